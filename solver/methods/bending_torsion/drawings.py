"""What the figures of this method show."""

from solver.blocks import beam
from solver.worksheet.drawing import Arrow, LoadingScheme, Plane, Station

SCHEME = LoadingScheme(
    stations=tuple(Station(at, f"z_{at}", "bearing" if at in "AB" else "gear") for at in "ABCD"),
    planes=(
        Plane(
            beam.VERTICAL_PLANE,
            (
                Arrow("RAy", "z_A", "1"),
                Arrow("RBy", "z_B", "1"),
                Arrow("Fr1", "z_C", "-up1"),
                Arrow("F1", "z_C", "side1"),
                Arrow("Fr2", "z_D", "-up2"),
                Arrow("F2", "z_D", "-side2"),
            ),
        ),
        Plane(
            beam.HORIZONTAL_PLANE,
            (
                Arrow("RAx", "z_A", "1"),
                Arrow("RBx", "z_B", "1"),
                Arrow("Fr1", "z_C", "-side1"),
                Arrow("F1", "z_C", "-up1"),
                Arrow("Fr2", "z_D", "-side2"),
                Arrow("F2", "z_D", "up2"),
            ),
        ),
    ),
    convention=beam.SAGGING_POSITIVE,
)
