"""The installation's own secret key, made on first start."""

import secrets
import time
from pathlib import Path


def read_or_create_secret(path: Path) -> str:
    try:
        path.touch(mode=0o600, exist_ok=False)
    except FileExistsError:
        if not path.stat().st_size:
            time.sleep(0.5)  # another process may have just made it, and be about to write
    if not path.stat().st_size:  # new, or left empty by a start that was cut short or met a full disk
        path.write_text(secrets.token_urlsafe(50))
    return path.read_text().strip()
