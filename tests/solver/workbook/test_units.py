import pytest

from solver.text import InputError
from solver.typed import read_number
from solver.units import DIMENSIONS, UNITS


@pytest.mark.parametrize(
    ("typed", "unit", "expected"),
    [
        ("5 мВт", "W", 0.005),
        ("5 МВт", "W", 5e6),
        ("2 МОм", "kohm", 2000),
        ("2 мОм", "ohm", 0.002),
        ("4.7 kΩ", "ohm", 4700),
        ("220 B", "V", 220),  # a Latin B for the Cyrillic В
        ("3 См", "mS", 3000),
        ("3 CM", "mm", 30),
        ("12 см⁴", "mm^4", 120_000),
        ("90 мин", "h", 1.5),
        ("36 км/ч", "m/s", 10),
    ],
)
def test_other_subjects_units_are_read(typed, unit, expected):
    assert read_number(typed, unit) == pytest.approx(expected)


def test_a_current_is_no_voltage():
    with pytest.raises(InputError, match="a current where a voltage"):
        read_number("2 А", "V")


def test_every_unit_has_a_dimension_and_reads_by_its_own_labels():
    for unit in UNITS.values():
        assert unit.measures in DIMENSIONS
        for label in (unit.label.ru, unit.label.en):
            if not label[:1].isdigit():
                assert read_number(f"2 {label}", unit.name) == 2
