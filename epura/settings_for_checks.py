"""For mypy and pytest: the real settings with a throw-away data folder, and tasks that run at once."""

import atexit
import os
import shutil
import tempfile

os.environ["EPURA_DATA"] = tempfile.mkdtemp(prefix="epura-checks-")
atexit.register(shutil.rmtree, os.environ["EPURA_DATA"], ignore_errors=True)
for _name in ("DATABASE_URL", "REDIS_URL", "EPURA_URL", "EPURA_DEMO"):
    os.environ.pop(_name, None)

from epura.settings import *  # noqa: E402, F403

CELERY_TASK_ALWAYS_EAGER = True
VERDICT_WAIT_SECONDS = 0.01
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
