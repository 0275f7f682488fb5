from importlib import import_module

from django.apps import AppConfig


class EpuraConfig(AppConfig):
    name = "epura"

    def ready(self) -> None:
        for module in ("epura.celery", "epura.checks"):
            import_module(module)
