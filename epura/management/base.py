"""Makes a bad call end as it does in the offline commands: one line, and exit status 2."""

from typing import Any

from django.core.management.base import BaseCommand, CommandError

from solver.text import InputError


class EpuraCommand(BaseCommand):
    def execute(self, *arguments: Any, **options: Any) -> Any:
        try:
            return super().execute(*arguments, **options)
        except InputError as error:
            raise CommandError(str(error), returncode=2) from error
        except OSError as error:
            raise CommandError(f"{error.filename or ''} {error.strerror}".strip(), returncode=2) from error
