"""Settings, URLs, the Celery app and the `epura` command."""
