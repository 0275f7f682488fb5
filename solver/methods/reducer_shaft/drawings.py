"""What the figures of this method show."""

from solver.blocks import beam
from solver.worksheet.drawing import Arrow, LoadingScheme, Plane, Station

SCHEME = LoadingScheme(
    stations=(
        Station("A", "0", "bearing"),
        Station("B", "l3", "bearing"),
        Station("1", "z_1", "gear"),
        Station("2", "z_2", "gear", when="two_gears"),
        Station("M", "z_end", "coupling", when="coupled"),
        Station("K", "z_end", "coupling", when="overhung_force"),
    ),
    planes=(
        Plane(beam.VERTICAL_PLANE, (
            Arrow("Ya", "0", "1"), Arrow("Yb", "l3", "1"),
            Arrow("Fr", "z_1", "dir_r1"), Arrow("Ma", "z_1", "dir_a1", couple=True),
            Arrow("Fr2", "z_2", "dir_r2"), Arrow("Ma2", "z_2", "dir_a2", couple=True),
        )),
        Plane(beam.HORIZONTAL_PLANE, (
            Arrow("Xa", "0", "-1"), Arrow("Xb", "l3", "1"), Arrow("Ft", "z_1", "dir_t1"), Arrow("Ft2", "z_2", "dir_t2"),
            Arrow("Fm", "z_end", "dir_m"), Arrow("Fk", "z_end", "dir_k"),
        )),
    ),
    convention=beam.SAGGING_POSITIVE,
)  # fmt: skip
