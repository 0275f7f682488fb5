"""Lets a submission's own request wait a moment for its verdicts, where marking runs in the same process.

The student is answered sooner, and the server is spared the polls. Whoever cannot wait, or waits in vain, polls.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django.conf import settings

# Each holds a web thread, and some must stay free for everyone else.
MOST_WAITING = 5

_lock = threading.Lock()
_waiting: dict[int, threading.Event] = {}


@contextmanager
def expecting(work_id: int) -> Iterator[Callable[[], bool]]:
    """Enter before queueing the work. Gives a function that waits, and says whether the work was graded meanwhile."""
    graded = threading.Event()
    with _lock:
        admitted = settings.VERDICT_WAIT_SECONDS and len(_waiting) < MOST_WAITING and work_id not in _waiting
        if admitted:
            _waiting[work_id] = graded
    try:
        yield lambda: graded.wait(settings.VERDICT_WAIT_SECONDS if admitted else 0)
    finally:
        if admitted:
            del _waiting[work_id]


def announce(work_id: int) -> None:
    if graded := _waiting.get(work_id):
        graded.set()
