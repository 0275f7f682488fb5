"""What the figures of this method show."""

from solver.blocks import beam
from solver.worksheet.drawing import Arrow, LoadingScheme, Plane, Station

_C, _A, _B, _D = "0", "l_gear", "l_gear + l_span", "l_gear + l_span + l_flange"

SCHEME = LoadingScheme(
    stations=(
        Station("C", _C, "gear"),
        Station("A", _A, "bearing"),
        Station("B", _B, "bearing"),
        Station("D", _D, "coupling"),
    ),
    planes=(
        Plane(
            beam.VERTICAL_PLANE,
            (
                Arrow("Fr", _C, "-1"),
                Arrow("Ma", _C, "1", couple=True),
                Arrow("Ray", _A, "-1"),
                Arrow("Rby", _B, "1"),
                Arrow("S", _D, "-1"),
            ),
        ),
        Plane(beam.HORIZONTAL_PLANE, (Arrow("Ft", _C, "1"), Arrow("Rax", _A, "-1"), Arrow("Rbx", _B, "1"))),
    ),
    convention=beam.SAGGING_POSITIVE,
)
