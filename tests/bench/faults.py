"""Plants the faults of faults.toml, one at a time, in a temporary copy of the project, and counts those caught.

`python -m tests.bench.faults` plants them all; with words after it, only the faults whose names
hold one of them. A fault is caught by a test that fails with it and passes without it. Only the tests listed for
a fault are run. The exit status is 1 if a fault survives or no longer applies.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import tomllib
from importlib.util import cache_from_source
from pathlib import Path

ROOT = Path(__file__).parents[2]
COPIED = ("docs", "generator", "solver", "tests", "variants", "mkdocs.yml", "pyproject.toml", "README.md")


def pytest(copy, arguments):
    command = [sys.executable, "-m", "pytest", "-x", "-q", "-rfE", "--tb=no", *arguments]
    environment = os.environ | {"PYTHONPATH": str(copy), "PYTHONDONTWRITEBYTECODE": ""}
    return subprocess.run(command, cwd=copy / "tests/generator", env=environment, capture_output=True, text=True)


def rewrite(path, content):
    """Python would take an edit of the same size, made within the same second, for no edit and run its old bytecode."""
    path.write_bytes(content)
    Path(cache_from_source(path)).unlink(missing_ok=True)


def outcome(copy, fault):
    path = copy / fault["file"]
    whole, old, new = path.read_bytes() if path.exists() else b"", fault["old"].encode(), fault["new"].encode()
    if old not in whole:
        return "STALE", f"{fault['file']} no longer has this text"
    rewrite(path, whole.replace(old, new, 1))
    planted = pytest(copy, shlex.split(fault["tests"]))
    rewrite(path, whole)
    if planted.returncode == 0:
        return "SURVIVED", planted.stdout.splitlines()[-1]
    failed = re.search(r"^(?:FAILED|ERROR) (\S+::[^\[\s]+)", planted.stdout, re.MULTILINE)
    if not failed:
        return "STALE", "its tests do not run"
    chosen = shlex.split(fault["tests"])
    if pytest(copy, [failed[1], *(chosen[-2:] if "-k" in chosen else [])]).returncode:
        return "STALE", f"{failed[1]} fails without it"
    return "caught", failed[1]


def main(words):
    faults = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    chosen = [name for name in faults if not words or any(word in name for word in words)]
    caught = 0
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch)
        for name in COPIED:
            (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, copy / name)
        for name in chosen:
            word, detail = outcome(copy, faults[name])
            caught += word == "caught"
            print(f"{word:9}{name}: {detail}", flush=True)
    print(f"Caught {caught} of {len(chosen)}")
    return int(not chosen or caught < len(chosen))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
