"""Refreshes the Russian catalogues from the source and compiles them. Needs GNU gettext.

The compiled files are committed, so that running the site does not need gettext.
"""

import os
import subprocess
import sys

from bootstrap import ROOT

# An app with a locale folder of its own keeps its own catalogue; the rest go to the site's.
IGNORED = [f"--ignore={name}" for name in ("tests", "benchmarks", "docs", "data", "dist", "solver", ".venv")]

if __name__ == "__main__":
    environment = {**os.environ, "DJANGO_SETTINGS_MODULE": "epura.settings_for_checks"}
    for command in (["makemessages", "--no-location", "--no-obsolete", "--no-wrap"], ["compilemessages"]):
        subprocess.run(
            [sys.executable, "manage.py", *command, "--locale=ru", *IGNORED], cwd=ROOT, env=environment, check=True
        )
