"""What the figures of this method show."""

from solver.blocks import beam
from solver.worksheet.drawing import Arrow, LoadingScheme, Plane, Station

_A, _B, _C, _D = "0", "l1", "l1 + l2", "l1 + 2 * l2"

SCHEME = LoadingScheme(
    stations=(
        Station("A", _A, "gear"),
        Station("B", _B, "bearing"),
        Station("C", _C, "gear"),
        Station("D", _D, "bearing"),
    ),
    planes=(
        Plane(
            beam.VERTICAL_PLANE,
            (Arrow("F1r", _A, "-1"), Arrow("yB", _B, "1"), Arrow("F2r", _C, "-1"), Arrow("yD", _D, "1")),
        ),
        Plane(
            beam.HORIZONTAL_PLANE,
            (Arrow("F1t", _A, "1"), Arrow("xB", _B, "-1"), Arrow("F2t", _C, "-1"), Arrow("xD", _D, "1")),
        ),
    ),
    convention=beam.SAGGING_POSITIVE,
)
