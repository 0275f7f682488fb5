import pytest

from solver.methods import BUILT_IN, load_method
from solver.text import InputError
from solver.workbook.editing import grids_of, with_changes
from solver.workbook.starter import starter_method
from solver.worksheet.sheet import Worksheet


def test_a_changed_cell_changes_that_variant_only():
    method = starter_method()
    sheet = Worksheet(with_changes(method, grids_of(method)["variants-0"], {(1, 0): 30.0}))
    # 0.4 m along a span of 1 m puts 40 % of the force on B.
    assert [sheet.solve(sheet.variant(code))["R_B"] for code in ("11", "21")] == pytest.approx([4_000, 12_000])


def test_a_changed_handbook_table_says_so_and_a_series_stays_in_order():
    method = load_method("transmission").method
    grid = grids_of(method)["table-1"]
    series = with_changes(method, grid, {(0, 0): 999.0}).tables[1]
    assert series.rows[-1] == (999.0,)
    assert series.source.en.endswith("Changed by the instructor.")
    with pytest.raises(InputError, match="twice"):
        with_changes(method, grid, {(0, 0): grid.rows[1][0]})


@pytest.mark.parametrize("method_id", BUILT_IN)
def test_a_cell_left_as_it_is_shown_reads_back_unchanged(method_id):
    for grid in grids_of(load_method(method_id).method).values():
        for row in grid.rows:
            for column, cell in zip(grid.columns, row[len(grid.fixed) :], strict=True):
                assert column.read(column.typed(cell, "ru")) == (cell if column.options else pytest.approx(cell))
