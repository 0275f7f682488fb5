"""The wheel, installed outside the checkout, serves the demo with all that its pages need."""

import os
import re
import subprocess
import sys
import sysconfig

from benchmarks.visitors import Visitor
from tests.processes import ROOT, Site


def test_the_wheel_serves_the_demo(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", tmp_path], cwd=ROOT, check=True
    )
    (wheel,) = tmp_path.glob("*.whl")
    environment = tmp_path / "environment"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", environment], check=True)
    programs = environment / ("Scripts" if os.name == "nt" else "bin")
    install = ["install", "--quiet", "--no-deps", "--no-index", wheel]
    subprocess.run([sys.executable, "-m", "pip", "--python", environment, *install], check=True)

    # The dependencies are borrowed from this environment, so the test needs no network; Epura itself is not in it.
    with Site(tmp_path / "elsewhere", command=[programs / "epura"], PYTHONPATH=sysconfig.get_path("purelib")) as site:
        site.serve("--demo")
        visitor = Visitor(site.port)
        visitor.cookies["django_language"] = "ru"
        visitor.request(site.links["Instructor"].removeprefix(site.address))
        pages = {
            path: visitor.request(path)
            for path in (
                "/assignments/1/",
                "/workbench/",
                "/methods/",
                "/methods/starter.xlsx",
                "/assignments/1/groups/1/tasks.pdf",
            )
        }
        files = {link for page in pages.values() for link in re.findall(r'"(/static/[^"]+)"', page.text)}
        files.add("/static/vendor/stix-two-math/stix-two-math.woff2")
        assert {page.status for page in pages.values()} | {visitor.request(file).status for file in files} == {200}
        assert "Правила и сроки" in pages["/assignments/1/"].text
        assert str(environment) in site.python("import solver; print(solver.__file__)")
