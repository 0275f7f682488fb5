"""Standard sizes and keys."""

from solver.handbook.axes import diameter_up_to
from solver.handbook.sources import REDUCER_MANUAL, cite
from solver.text import Text
from solver.worksheet.builder import column, series, table
from solver.worksheet.tables import Origin

_NORMAL = [18, 19, 20, 21, 22, 24, 25, 26, 28, 30, 32, 34, 36, 38, 40, 42, 45, 48, 50, 53, 56, 60, 63, 67, 71, 75]
_NORMAL += [80, 85, 90, 95, 100, 105, 110, 120, 125, 130, 140, 150, 160]
_BEARING_SEATS = [35, 47, 52, 55, 62, 65, 70, 72]

NORMAL_SIZES = series(
    "normal_size",
    Text("Нормальные линейные размеры", "Normal linear sizes"),
    Origin.STANDARD,
    cite(REDUCER_MANUAL, "2.1", Text("По ГОСТ 6636-69.", "After GOST 6636-69.")),
    _NORMAL,
)
ALLOWED_SIZES = series(
    "allowed_size",
    Text("Нормальные размеры вместе с размерами подшипниковых мест", "Normal sizes together with bearing-seat sizes"),
    Origin.STANDARD,
    NORMAL_SIZES.source,
    sorted(_NORMAL + _BEARING_SEATS),
)

KEYS = table(
    "keys",
    Text("Призматические шпонки и пазы", "Parallel keys and keyways"),
    Origin.STANDARD,
    cite(REDUCER_MANUAL, "2.10", Text("По ГОСТ 23360-78.", "After GOST 23360-78.")),
    [diameter_up_to(over=10)],
    [column("b", "b", "mm"), column("h", "h", "mm"), column("t", "t_1", "mm"), column("t_hub", "t_2", "mm")],
    [
        (12, 4, 4, 2.5, 1.8),
        (17, 5, 5, 3, 2.3),
        (22, 6, 6, 3.5, 2.8),
        (30, 8, 7, 4, 3.3),
        (38, 10, 8, 5, 3.3),
        (44, 12, 8, 5, 3.3),
        (50, 14, 9, 5.5, 3.8),
        (58, 16, 10, 6, 4.3),
        (65, 18, 11, 7, 4.4),
        (75, 20, 12, 7.5, 4.9),
        (85, 22, 14, 9, 5.4),
        (95, 25, 14, 9, 5.4),
        (110, 28, 16, 10, 6.4),
        (130, 32, 18, 11, 7.4),
    ],
)
