"""`python -m reshebnik`, for machines where pip's scripts are not on the PATH."""

from generator.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
