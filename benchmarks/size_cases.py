"""How cost grows with the amount stored."""

import random
import statistics

from benchmarks.load_cases import STAGE, signed_in, timed
from benchmarks.seeding import seed
from benchmarks.visitors import Visitor

_EXPORT = """
import resource, time
from assignments.models import Assignment
from grading.exports.kinds import KINDS
start = time.monotonic()
KINDS["detail"].build(Assignment.objects.last(), None)
print(f"{time.monotonic() - start:.1f} s, {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")
"""


def _median_milliseconds(requests):
    def fetch(visitor, path):
        assert visitor.request(path).status == 200

    return 1000 * statistics.median(timed(lambda request=request: fetch(*request)) for request in requests)


def size(site):
    """Courses of 2,000 students, each student with ten submissions."""
    first = seed(site, 2000, submitted=10, attempts=4)
    for students in (2000, 20_000):
        site.python(f"from benchmarks.seeding import pad\nfor _ in range({students // 2000 - 1}): pad(2000)")
        site.serve()
        sample = random.Random(students).sample(first["students"], 150)
        pupils, teacher = signed_in(site, sample), Visitor(site.port).sign_in(first["instructor"])
        pages = {
            "task page": [(pupil, f"/work/{pupil.work}/") for pupil in pupils],
            "answer form": [(pupil, pupil.url(STAGE)) for pupil in pupils],
            "group's grid": [
                (teacher, f"/assignments/{first['assignment']}/?group={record['group']}") for record in sample
            ],
        }
        costs = ", ".join(f"{name} {_median_milliseconds(requests):.0f} ms" for name, requests in pages.items())
        yield f"{students} students, {10 * students} submissions: {costs}"
        site.server.kill()


def export(site):
    for students in (1000, 10_000):
        seed(site, students, submitted=2, steps=100)
        yield f"{students} students by 100 steps: {site.python(_EXPORT).strip()}"
