"""Many students at once. Each case yields its result lines."""

import json
import random
import statistics
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import psycopg

from benchmarks.machine import Steal, cpu_seconds, peak_megabytes
from benchmarks.seeding import seed
from benchmarks.visitors import Pupil, Visitor
from tests.processes import ROOT, Process, free_port, wait_for

# The longest stage of any method.
STAGE = "fatigue"
_MARKED = (
    "from grading.models import Submission as S; print(S.objects.filter(stage='fatigue', status='marked').count())"
)


def launch(site):
    site.serve()
    if "REDIS_URL" in site.environment:
        site.work("--queues", "live")
        site.work("--queues", "bulk")


def signed_in(site, records):
    """They signed in long before the case begins, so their connections are gone."""

    def enter(record):
        pupil = Pupil(site.port, record).sign_in()
        pupil.hang_up()
        return pupil

    with ThreadPoolExecutor(4) as pool:
        return list(pool.map(enter, records))


def spread(seconds):
    cuts = statistics.quantiles(seconds, n=20, method="inclusive")
    return f"median {cuts[9]:.2f} s, 95% {cuts[18]:.2f} s, worst {max(seconds):.2f} s"


def timed(action):
    start = time.monotonic()
    action()
    return time.monotonic() - start


def at_random_moments(action, items, seconds):
    """Arrivals do not wait for the server, as people do not. Any error ends the run."""
    chance = random.Random(0)
    moments = sorted(chance.uniform(0, seconds) for _ in items)
    start = time.monotonic()
    with ThreadPoolExecutor(len(items)) as pool:
        jobs = []
        for moment, item in zip(moments, items, strict=True):
            time.sleep(max(start + moment - time.monotonic(), 0))
            jobs.append(pool.submit(action, item))
    return [job.result() for job in jobs]


def time_to_verdict(pupil, stage=STAGE):
    start = time.monotonic()
    reply = pupil.wait_for_verdicts(stage, pupil.submit(stage))
    assert reply.status == 200
    assert "verdict-correct" in reply.text
    return time.monotonic() - start


def rush(site):
    students = seed(site, 1000, submitted=1)["students"]
    launch(site)

    def finish_typing_and_submit(pupil):
        for field in list(pupil.answers[STAGE].items())[-3:]:
            assert pupil.save_draft(STAGE, dict([field])).status == 200
            time.sleep(1)
        return time_to_verdict(pupil)

    pupils = signed_in(site, students)
    steal, cpu_before = Steal(), cpu_seconds(site.server)
    waits = at_random_moments(finish_typing_and_submit, pupils, 60)
    stolen, cpu = str(steal), cpu_seconds(site.server) - cpu_before
    fields = len(students[0]["answers"][STAGE])
    yield (
        f"1000 submissions of {fields} fields and 3000 drafts in 60 s; "
        f"{site.python(_MARKED).strip()} marked; verdict in {spread(waits)}; {stolen}"
    )
    if "REDIS_URL" not in site.environment:
        yield f"{1000 * cpu / len(pupils):.0f} ms of CPU a student; peak memory {peak_megabytes(site.server):.0f} MB"


def sustained(site):
    students = seed(site, 2000, submitted=1)["students"]
    launch(site)
    pupils = signed_in(site, students)

    def send_all_and_drain():
        with ThreadPoolExecutor(8) as pool:
            assert {reply.status for reply in pool.map(lambda pupil: pupil.submit(STAGE), pupils)} == {200}
        while json.loads(pupils[0].request("/health/").text)["oldest_pending_seconds"]:
            time.sleep(0.25)

    rate = len(pupils) / timed(send_all_and_drain)
    assert int(site.python(_MARKED)) == len(pupils)
    bare = _bare_inserts_a_second(site, pupils[0])
    yield f"{rate:.0f} marked submissions a second; a bare Django insert does {bare:.0f}; ratio {rate / bare:.3f}"


def _bare_inserts_a_second(site, pupil, count=5000):
    with psycopg.connect(site.environment["DATABASE_URL"]) as database:
        database.execute("CREATE TABLE bare (id serial PRIMARY KEY, body text)")
    port = free_port()
    options = f"--interface wsgi --workers 2 --blocking-threads 3 --port {port} benchmarks.bare_insert:application"
    site.processes.append(
        Process(
            [sys.executable, "-m", "granian", *options.split()],
            site.folder / "bare.log",
            env=site.environment,
            cwd=ROOT,
        )
    )
    wait_for(lambda: site.processes[-1].output.count("Started worker") == 2, "the bare server")

    def insert(_number):
        visitor = Visitor(port)
        visitor.cookies = pupil.cookies
        assert visitor.request("/", pupil.answers[STAGE]).status == 200
        visitor.hang_up()

    with ThreadPoolExecutor(8) as pool:
        return count / timed(lambda: list(pool.map(insert, range(count))))


def sign_in(site):
    students = seed(site, 300)["students"]
    launch(site)

    def enter(pupil):
        assert pupil.request(pupil.sign_in().request("/").location).status == 200

    waits = at_random_moments(lambda record: timed(lambda: enter(Pupil(site.port, record))), students, 10)
    yield f"{len(waits)} of 300 got in from one address; the task page in {spread(waits)}"


def regrade(site):
    seeded = seed(site, 1000, submitted=2)
    launch(site)
    teacher, base = Visitor(site.port).sign_in(seeded["instructor"]), f"/assignments/{seeded['assignment']}"
    steps = {f"ask_{key}": "on" for answers in seeded["students"][0]["answers"].values() for key in answers}
    pupils = iter(signed_in(site, seeded["students"][:300]))

    def until(url, words):
        while words not in teacher.request(url).text:
            time.sleep(0.7)  # as the page does

    def regrade_to(tolerance):
        rules = {"method": 1, "tolerance": tolerance, "carried_credit": 100, "late_penalty": 10, **steps}
        url = teacher.request(f"{base}/rules/", rules).location
        return timed(lambda: until(url, "Would gain")), timed(
            lambda: (teacher.request(url, {}), until(url, "is applied"))
        )

    def live_marking_during(action):
        job, waits = threading.Thread(target=action), []
        job.start()
        while job.is_alive():
            waits.append(time_to_verdict(next(pupils), "reliability"))
        return spread(waits)

    yield "1000 works previewed in {:.1f} s and regraded in {:.1f} s".format(*regrade_to(3))
    yield f"a verdict during a regrade in {live_marking_during(lambda: regrade_to(4))}"
    waits = live_marking_during(lambda: until(teacher.request(f"{base}/export/detail/").location, "?download"))
    yield f"a verdict during an export in {waits}"


def start_up(site):
    site.serve("--demo").kill()
    starts = []
    for _ in range(5):
        site.server.kill()
        starts.append(timed(lambda: site.serve("--demo")))
    visitor = Visitor(site.port)
    visitor.request(site.links["Instructor"].removeprefix(site.address))
    idle = peak_megabytes(site.server)
    for path in (
        "/assignments/1/",
        "/review/1/",
        "/assignments/1/export/detail/",
        "/assignments/1/groups/1/tasks.pdf",
        "/workbench/",
    ):
        assert visitor.request(path).status == 200
    yield (
        f"serving {statistics.median(starts):.1f} s after a warm start (worst {max(starts):.1f} s); "
        f"{idle:.0f} MB, and {peak_megabytes(site.server):.0f} MB after an export, PDFs and the workbench"
    )
