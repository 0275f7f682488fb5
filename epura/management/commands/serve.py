from argparse import ArgumentParser
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.db import connections

from assignments import sign_in
from assignments.models import Department, Invitation, Role, User
from epura import demo, servers, upgrading
from epura.management.base import EpuraCommand
from solver.text import InputError, same

_LOOPBACK = ("127.0.0.1", "localhost", "::1")
_EVERY_ADDRESS = ("0.0.0.0", "::")


class Command(EpuraCommand):
    help = "Migrates and runs the site: with its own workers, or on granian when REDIS_URL is set."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--demo", action="store_true", help="use a separate data folder with a simulated group")
        parser.add_argument(
            "--host", nargs="?", const="0.0.0.0", default="127.0.0.1", help="alone, opens the site to the local network"
        )
        parser.add_argument("--port", type=int, default=8000, help="0 takes any free one")
        parser.add_argument("--workers", type=int, default=2, help="web processes, with REDIS_URL")

    def handle(self, *_arguments: Any, host: str, port: int, workers: int, **options: Any) -> None:
        if options["demo"] and not settings.DEMO:
            raise InputError(same("write --demo in full"))
        port = servers.free_port(host, port)
        upgrading.upgrade()
        address = self._open_to(host, port)
        links = demo.prepare() if settings.DEMO else self._first_administrator()
        lines = [
            f"Epura is at {address}/",
            f"Data: {settings.DATA_DIR}",
            *(f"{who}: {address}{path}" for who, path in links.items()),
        ]
        connections.close_all()
        server = servers.Granian(host, port, workers) if settings.REDIS_URL else servers.Embedded(host, port)
        self.stdout.write("\n".join([*lines, "Press Ctrl+C to stop."]))
        self.stdout.flush()
        with suppress(KeyboardInterrupt):
            server.run()

    def _open_to(self, host: str, port: int) -> str:
        """The address for other people. A classroom reaches the machine by whatever name it has there."""
        if settings.PUBLIC_URL:
            return str(settings.PUBLIC_URL)
        name = servers.own_address() if host in _EVERY_ADDRESS else host
        address = f"http://{f'[{name}]' if ':' in name else name}:{port}"
        if host not in _LOOPBACK:
            settings.ALLOWED_HOSTS, settings.PUBLIC_URL = ["*"], address
        return address

    def _first_administrator(self) -> dict[str, str]:
        if User.objects.filter(role=Role.ADMINISTRATOR).exists():
            return {}
        Invitation.objects.filter(role=Role.ADMINISTRATOR).delete()
        return {
            "Create the first administrator (one use)": sign_in.invite(
                Role.ADMINISTRATOR, Department.objects.order_by("pk").first()
            )
        }
