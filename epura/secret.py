"""The installation's own secret key, made on first start."""

import os
import secrets
import time
from pathlib import Path


def read_or_create_secret(path: Path) -> str:
    try:
        descriptor = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600)
    except FileExistsError:
        if not path.stat().st_size:
            time.sleep(0.5)  # another process has just made it, and is about to write
        if not path.stat().st_size:
            path.write_text(secrets.token_urlsafe(50))  # a first start was cut short, or met a full disk
    else:
        with os.fdopen(descriptor, "w") as file:
            file.write(secrets.token_urlsafe(50))
    return path.read_text().strip()
