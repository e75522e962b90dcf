from argparse import ArgumentParser, Namespace
from pathlib import Path

from generator.arguments import add_variants_folder
from generator.course import open_course

HELP = "собрать сайт"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--out", metavar="ПАПКА", type=Path, default=Path("site"), help="куда; по умолчанию site")
    add_variants_folder(parser)
    parser.add_argument("--no-pdf", action="store_true", help="без брошюр PDF")


def run(args: Namespace) -> None:
    from generator.site.build import build_site
    from generator.site.edition import solve_course

    build_site(solve_course(open_course(args.variants), booklets=not args.no_pdf), args.out)
