"""Installs Epura and serves it. Takes the options of `epura serve`: --demo, --host, --port."""

import os
import subprocess
import sys
from contextlib import suppress

from bootstrap import PYTHON, ROOT, install

if __name__ == "__main__":
    install("requirements.txt")
    os.environ.setdefault("EPURA_DATA", str(ROOT / "data"))
    command = [str(PYTHON), str(ROOT / "manage.py"), "serve", *sys.argv[1:]]
    if os.name != "nt":
        os.execv(PYTHON, command)  # so that stopping this process stops the server
    with suppress(KeyboardInterrupt):
        sys.exit(subprocess.call(command))
