from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.utils import timezone

from epura import backups
from epura.management.base import EpuraCommand


class Command(EpuraCommand):
    help = "Writes all data to one consistent archive. The site may keep running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, nargs="?", help="by default, a dated name in this folder")

    def handle(self, *_arguments: Any, file: Path | None, **_options: Any) -> None:
        file = file or Path(f"epura-{timezone.now():%Y%m%d-%H%M%S}.zip")
        self.stdout.write(f"Wrote {backups.write(file)} rows to {file}")
