import re
from xml.etree import ElementTree

import pytest
from msgspec.structs import replace

from benchmarks.workbench import LARGEST
from solver.figures.canvas import BLUE, DASHED
from solver.workbench.analysis import analyse
from solver.workbench.design import Design, Step
from solver.workbench.diagrams import SHEETS, diagram
from tests.solver.workbench.shafts import EXAMPLE

UNLOADED = Design(steps=(Step(100, 30),), bearing_a=10, bearing_b=90)


def labels(svg):
    return {"".join(text.itertext()).strip() for text in ElementTree.fromstring(svg).iterfind(".//{*}text")}


def test_the_manuals_ordinates_are_written_on_the_diagrams():
    analysis = analyse(EXAMPLE)
    assert {"−4,5", "130,5", "−64,29", "1864", "135"} <= labels(diagram("vertical", analysis, "ru"))
    assert {"−287.4", "−259.8", "4106", "3248"} <= labels(diagram("horizontal", analysis, "en"))
    assert {"315,7", "675", "−900"} <= labels(diagram("moments", analysis, "ru"))


def test_the_plotted_moment_is_the_solvers():
    paths = ElementTree.fromstring(diagram("horizontal", analyse(EXAMPLE), "en")).iterfind(".//{*}path")
    _, moment, *_ = (path.get("d") for path in paths if (path.get("stroke"), path.get("stroke-width")) == (BLUE, "1.6"))
    points = [tuple(map(float, pair)) for pair in re.findall(r"([\d.]+) (-?[\d.]+)", moment)]
    (left, axis), (right, _), deepest = points[0], points[-1], max(y for _, y in points)
    plotted = {round((x - left) / (right - left) * 273): (y - axis) / (deepest - axis) for x, y in points}
    assert plotted == pytest.approx({0: 0, 12: 0, 82: 1, 152: 259.84 / 287.42, 232: 0, 273: 0}, abs=0.005)


def test_only_curves_that_differ_are_overlaid():
    analysis, other = analyse(EXAMPLE), analyse(replace(EXAMPLE, steel="Ст5"))
    assert diagram("strength", analysis, "ru", other).count(f'"{DASHED}"') == 1
    assert f'"{DASHED}"' not in diagram("moments", analysis, "ru", other)


@pytest.mark.parametrize("sheet", SHEETS)
@pytest.mark.parametrize(("design", "other"), [(LARGEST, UNLOADED), (UNLOADED, EXAMPLE)], ids=["largest", "unloaded"])
def test_any_diagram_is_plain_finite_svg(sheet, design, other):
    svg = diagram(sheet, analyse(design), "en", analyse(other))
    assert {"A", "B"} <= labels(svg)
    assert not re.search(r"<style|\sstyle=|nan|inf", svg)
