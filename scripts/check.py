"""Installs the development tools and runs every check. Any arguments go to pytest."""

import subprocess
import sys

from bootstrap import PYTHON, ROOT, install

CHECKS = {
    "ruff check": ["-m", "ruff", "check", "."],
    "ruff format": ["-m", "ruff", "format", "--check", "."],
    "mypy": ["-m", "mypy"],
    "import-linter": ["-c", "from importlinter.cli import lint_imports_command; lint_imports_command()"],
    "pytest": ["-m", "pytest", *sys.argv[1:]],
}

if __name__ == "__main__":
    install("requirements-dev.txt")
    failed = []
    for name, arguments in CHECKS.items():
        print(f"== {name}", flush=True)
        if subprocess.call([PYTHON, *arguments], cwd=ROOT):
            failed.append(name)
    sys.exit(f"Failed: {', '.join(failed)}" if failed else 0)
