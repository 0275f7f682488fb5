"""What one method may hold. A formula's own limits are in `solver.worksheet.formula`."""

from solver.text import Text

FILE_BYTES = 8 * 2**20
UNPACKED_BYTES = 24 * 2**20
SHEETS = 30
SHEET_ROWS = 10_000
SHEET_COLUMNS = 200
CELLS = 300_000  # all sheets together, each from A1 to its last filled cell
CHARACTERS = 3_000_000

STEPS = 2_000
ASKED_STEPS = 500
CHOICES = 60
STAGES = 20
PRESETS = 20
NOTES = 200
FORMULA_CHARACTERS = 200_000  # all formulas together

OPTIONS = 100  # of one quantity or one axis
ALTERNATIVES = 10  # known mistakes, other forms, rules, band values or fallbacks of one step
STAGE_LIMITS = 20

TABLES = 60
TABLE_ROWS = 1_000
TABLE_COLUMNS = 30
TABLE_AXES = 4
TABLE_SPARSENESS = 12  # places in the grid of its axes, for each row
CURVES = 20
TABLE_CELLS = 50_000  # handbook and variant tables together

CODE_DIGITS = 12
PART_ROWS = 100

PICTURES = 30
PICTURE_BYTES = 2**20
ALL_PICTURE_BYTES = 5 * 2**20
PICTURE_SIDE = 3_000
DRAWING_CHARACTERS = 60_000

NAME_LENGTH = 40
TITLE_LENGTH = 200
TEXT_LENGTH = 2_000
LARGEST_NUMBER = 1e15

# In operations, as `checks.effort` counts them.
SOLVING_EFFORT = 200_000
MARKING_EFFORT = 100_000_000

FINDINGS = 100


def too_many(what: Text, limit: int) -> Text:
    return Text("{what}: больше {limit} нельзя", "{what}: no more than {limit} are allowed").format(
        what=what, limit=limit
    )
