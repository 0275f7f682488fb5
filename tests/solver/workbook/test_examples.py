"""Two methods from other subjects, which exist only as workbooks, against calculations by hand."""

import pytest

from grading.marking.results import Verdict
from grading.marking.whole_sheet import mark_sheet
from solver.workbook import load_workbook_method
from solver.worksheet.audit import audit
from tests.solver.workbook.books import EXAMPLES

# Code 257: p = 1.2 MPa, D = 300 mm, 12 bolts of class 8.8, χ = 0.2, k = 2.
# Q = 1.2·π·150² = 84 823 N; F = Q/12; preload 2·0.8·F; design force 1.3·11 310 + 0.2·7 069 = 16 116 N;
# d1 ≥ √(4·16 116/(π·256)) = 8.95 mm, so M12; tan ψ = 1.75/(π·10.863); T = 11 310·5.43·tan(2.935° + 9.8°).
BOLTS = {
    "Q": "84,82", "F": "7,069", "Fзат": "11,31", "Fр": "16,12", "σт": "640", "σ_adm": "256", "d1min": "8,953",
    "d": "12", "d1": "10,106", "σ": "200,9", "ψ": "2,935", "Tр": "13,88", "запас": "да",
}  # fmt: skip
# Code 21: scheme 2, 24 V behind 1 Ω, R1..R4 = 4, 6, 12, 3 Ω. 6 ∥ 15 = 30/7 Ω, so I = 24/(65/7) A.
CIRCUIT = {
    "Rb": "15", "Rp": "4.286", "R": "8.286", "I1": "2.585", "Up": "11.08", "I2": "1.846", "I3": "738.5",
    "P": "55.35", "η": "89.23", "hot": "yes",
}  # fmt: skip


@pytest.fixture(scope="module")
def bolts():
    return load_workbook_method(EXAMPLES / "bolted-joint.xlsx")


@pytest.fixture(scope="module")
def circuit():
    return load_workbook_method(EXAMPLES / "dc-circuit.xlsx")


@pytest.mark.parametrize(("name", "code", "by_hand"), [("bolts", "257", BOLTS), ("circuit", "21", CIRCUIT)])
def test_the_solution_is_the_hand_calculation(request, name, code, by_hand):
    sheet = request.getfixturevalue(name)
    values, expected = sheet.solve(sheet.variant(code)), sheet.read_pins(by_hand)
    for key in sheet.preset("full").steps:
        assert values[key] == (
            expected[key] if isinstance(values[key], str) else pytest.approx(expected[key], rel=5e-4)
        )
    assert mark_sheet(sheet, sheet.variant(code), by_hand).score == 1
    assert not audit(sheet).refused


def test_every_circuit_obeys_kirchhoff(circuit):
    for code in circuit.method.variants.codes():
        v = circuit.solve(circuit.variant(code))
        in_series = v["r"] + v["R1"] + (v["R4"] if v["scheme"] == "1" else 0)
        branch = v["R3"] + (v["R4"] if v["scheme"] == "2" else 0)
        assert v["I1"] * in_series + v["I2"] * v["R2"] == pytest.approx(v["E"])
        assert v["I3"] * branch == pytest.approx(v["I2"] * v["R2"])


def test_a_known_mistake_is_named_and_followed_through(circuit):
    # 24/8.286 = 2.897 A, and 2.897·4.286 = 12.41 V.
    steps = mark_sheet(circuit, circuit.variant("21"), {"Rp": "4,286 Ом", "I1": "2897 мА", "Up": "12,41 В"}).steps
    assert [steps[key].verdict for key in ("Rp", "I1", "Up")] == [Verdict.CORRECT, Verdict.WRONG, Verdict.CARRIED]
    assert steps["I1"].mistake == "no_internal"


@pytest.mark.parametrize(("thread", "verdict"), [("16", Verdict.CORRECT), ("10", Verdict.WRONG), ("13", Verdict.WRONG)])
def test_any_thread_that_meets_the_rules_is_right(bolts, thread, verdict):
    assert mark_sheet(bolts, bolts.variant("257"), BOLTS | {"d": thread}).steps["d"].verdict is verdict
