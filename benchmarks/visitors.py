"""Simulated students who use the site over real HTTP, with real sign-in and CSRF."""

import http.client
import re
import time
from http.cookies import SimpleCookie
from typing import NamedTuple
from urllib.parse import urlencode

POLL_SECONDS = 0.3  # as the page does


class Reply(NamedTuple):
    status: int
    text: str
    location: str


class Visitor:
    """Talks to loopback only. A connection for each request, which is the server's worst case."""

    def __init__(self, port):
        self.port = port
        self.cookies = SimpleCookie("django_language=en")

    def request(self, path, data=None, scripted=False):
        headers = {"Cookie": "; ".join(f"{name}={morsel.value}" for name, morsel in self.cookies.items())}
        if scripted:
            headers["HX-Request"] = "true"
        if data is not None:
            headers |= {
                "Content-Type": "application/x-www-form-urlencoded",
                "X-CSRFToken": self.cookies["csrftoken"].value,
            }
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        try:
            connection.request(
                "GET" if data is None else "POST", path, None if data is None else urlencode(data), headers
            )
            response = connection.getresponse()
            for header in response.headers.get_all("Set-Cookie", []):
                self.cookies.load(header)
            return Reply(
                response.status, response.read().decode(errors="replace"), response.headers.get("Location", "")
            )
        finally:
            connection.close()

    def sign_in(self, code):
        self.request("/sign-in/")
        reply = self.request("/sign-in/", {"code": code})
        assert reply.status == 302, reply.status
        return self


class Pupil(Visitor):
    """`record` is one student of benchmarks.seeding: a work, a sign-in code and answers by stage."""

    def __init__(self, port, record):
        super().__init__(port)
        self.work, self.code, self.answers = record["work"], record["code"], record["answers"]

    def sign_in(self, code=None):
        return super().sign_in(code or self.code)

    def url(self, stage):
        return f"/work/{self.work}/stage/{stage}/"

    def save_draft(self, stage, answers):
        return self.request(
            self.url(stage) + "draft/", {f"a-{key}": text for key, text in answers.items()}, scripted=True
        )

    def submit(self, stage, **changes):
        return self.request(
            self.url(stage), {f"a-{key}": text for key, text in (self.answers[stage] | changes).items()}, scripted=True
        )

    def wait_for_verdicts(self, stage, reply, seconds=60):
        deadline = time.monotonic() + seconds
        while reply.status == 204 or "/verdicts/" in reply.text:
            if time.monotonic() > deadline:
                raise TimeoutError(f"no verdicts for work {self.work}")
            time.sleep(POLL_SECONDS)
            reply = self.request(self.url(stage) + "verdicts/", scripted=True)
        return reply

    def form_values(self, stage):
        return dict(re.findall(r'name="a-(\w+)" value="([^"]*)"', self.request(self.url(stage)).text))
