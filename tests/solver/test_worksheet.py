import json

import pytest

from solver.methods import BUILT_IN, load_method
from solver.text import InputError, same
from solver.worksheet.builder import column, table
from solver.worksheet.formula import UNCOMPUTABLE, Formula
from solver.worksheet.frozen import freeze, thaw
from solver.worksheet.tables import Axis, Lookup, Match, Origin, OutsideTableError


def lookup(axis, rows):
    return Lookup(table("t", same("t"), Origin.SUPPLIED, same(""), [axis], [column("y", "y")], rows))


@pytest.mark.parametrize(
    "text",
    [
        "a.real",
        "__import__('os')",
        "[1]",
        "a[0]",
        "lambda: 1",
        "open('x')",
        "(x for x in a)",
        "f'{a}'",
        "max(*a)",
        "a +",
        "1 << 9",
    ],
)
def test_a_formula_is_arithmetic_and_nothing_else(text):
    with pytest.raises(InputError):
        Formula(text, {})


@pytest.mark.parametrize("text", ["9 ** 9 ** 9", "(-8) ** 0.5", "1 / 0", "missing + 1"])
def test_impossible_arithmetic_is_uncomputable(text):
    with pytest.raises(UNCOMPUTABLE):
        Formula(text, {}).value({})


def test_a_linear_table_interpolates_and_knows_its_neighbouring_rows():
    read = lookup(Axis(same("d"), Match.LINEAR), [(30, 2.63), (50, 3.2)])
    assert read.value("y", 35) == pytest.approx(2.7725)
    assert (read.lowest("y", 35), read.highest("y", 35)) == (2.63, 3.2)
    assert (read.lowest("y", 50), read.highest("y", 50)) == (3.2, 3.2)


@pytest.mark.parametrize("x", [29.9, 50.1])
def test_no_look_up_extrapolates(x):
    with pytest.raises(OutsideTableError):
        lookup(Axis(same("d"), Match.LINEAR), [(30, 1), (50, 2)]).value("y", x)


def test_a_range_includes_its_upper_end_only():
    read = lookup(Axis(same("d"), Match.UP_TO, over=22), [(30, 8), (38, 10)])
    assert [read.value("y", d) for d in (30, 30.01, 38)] == [8, 10, 10]
    with pytest.raises(OutsideTableError):
        read.value("y", 22)


def test_a_code_decodes_as_the_manual_says():
    sheet = load_method("shaft-reliability")
    givens = sheet.variant("45670")
    assert [givens[key] for key in ("F1t", "nu2", "nu_f", "R1", "l1", "nu_a", "steel", "HB", "nu1", "sigma_T2")] == [
        *(2600, 0.08, 0.095, 140, 100, 0.2, "18ХГТ", 387, 0.06, 450)
    ]
    assert sheet.variant("123") == sheet.variant("12312")
    assert sheet.variant("1234") == sheet.variant("1 2 3 4 1")


@pytest.mark.parametrize(
    ("method", "code"),
    [
        ("shaft-reliability", "12"),
        ("shaft-reliability", "12a45"),
        ("bending-torsion", "123"),
        ("reducer-shaft", "14111"),
    ],
)
def test_a_bad_code_is_named(method, code):
    with pytest.raises(InputError, match=code):
        load_method(method).variant(code)


def test_the_odd_rows_of_the_perm_table():
    sheet = load_method("bending-torsion")
    rows = {code: sheet.solve(sheet.variant(code)) for code in ("70", "79", "19", "00")}
    assert {
        code: (row["steel"], row["P"] / 1e6, row["omega"], row["finish"], row["hypothesis"])
        for code, row in rows.items()
    } == {
        "70": ("60", 4, 35, "1", "4"),
        "79": ("30ХМ", 10, 12, "5", "4"),
        "19": ("40ХН", 8, 42, "1", "4"),
        "00": ("10", 40, 70, "1", "3"),
    }


def test_a_steel_is_found_in_either_alphabet():
    sheet = load_method("shaft-reliability")
    assert [sheet.read_pins({"steel": text})["steel"] for text in ("40xh", "20 ХНЗА")] == ["40ХН", "20ХН3А"]


@pytest.mark.parametrize("method", BUILT_IN)
def test_a_method_thaws_as_it_was_frozen(method):
    assert thaw(freeze(load_method(method).method)) == load_method(method).method


def test_a_newer_frozen_format_is_refused():
    with pytest.raises(InputError, match="newer"):
        thaw(json.dumps({"format": 999, "method": {}}))
