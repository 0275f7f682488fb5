"""Both modes as real processes: embedded, and granian with PostgreSQL, Redis and a separate worker."""

import json
import os

import pytest

from benchmarks.seeding import seed
from benchmarks.visitors import Pupil, Visitor
from tests import backing
from tests.conftest import unavailable
from tests.processes import Site, wait_for

LEDGER = """
import json
from assignments.models import Work
from grading.models import Submission
print(json.dumps({
    "submissions": list(Submission.objects.values_list("work", "status", "charged")),
    "totals": {work.pk: [str(change.after) for change in work.changes.all()] for work in Work.objects.all()},
    "stale": Work.objects.stale().count(),
}))
"""


class Running:
    """A seeded site whose students have signed in."""

    def __init__(self, site, students, sweep=False, **options):
        if sweep:
            site.environment["EPURA_SWEEP_SECONDS"] = "0.5"
        self.site, self.seeded = site, seed(site, students, **options)
        site.serve()
        if "REDIS_URL" in site.environment:
            self.worker = site.work()
        self.pupils = [Pupil(site.port, record).sign_in() for record in self.seeded["students"]]
        self.teacher = Visitor(site.port).sign_in(self.seeded["instructor"])

    def health(self):
        return json.loads(Visitor(self.site.port).request("/health/").text)

    def settled(self):
        """What the database holds once nothing waits."""
        wait_for(lambda: self.health()["oldest_pending_seconds"] == 0, "marking to finish")
        return wait_for(
            lambda: (ledger := json.loads(self.site.python(LEDGER)))["stale"] == 0 and ledger, "fresh grades"
        )

    def assert_marked_once(self, acknowledged):
        """Every acknowledged submission is there, and whatever is there was marked once and charged once."""
        ledger = self.settled()
        works = [work for work, *_ in ledger["submissions"]]
        assert {pupil.work for pupil in acknowledged} <= set(works)
        assert sorted(ledger["submissions"]) == [[work, "marked", True] for work in sorted(set(works))]
        assert all(len(ledger["totals"][str(work)]) == 1 for work in works)


@pytest.fixture(scope="package")
def postgres():
    if reason := backing.missing():
        unavailable(reason)
    with backing.Postgres() as server:
        yield server


@pytest.fixture
def redis(postgres, tmp_path):
    with backing.Redis(tmp_path) as server:
        yield server


@pytest.fixture
def scaled(postgres, redis, tmp_path):
    with Site(tmp_path / "scaled", DATABASE_URL=postgres.new_database(), REDIS_URL=redis.url) as site:
        yield site


@pytest.fixture
def embedded(tmp_path):
    if os.name == "nt":
        unavailable("these tests kill processes with POSIX signals")
    with Site(tmp_path / "embedded") as site:
        yield site


@pytest.fixture(params=["embedded", "scaled"])
def either(request):
    return request.getfixturevalue(request.param)
