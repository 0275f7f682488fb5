"""Deflection, slope and twist of the stepped shaft, which the manual leaves to a program."""

from solver.blocks import beam
from solver.blocks.beam import Beam
from solver.methods.reducer_shaft.design import COLLAR_WIDTH
from solver.methods.reducer_shaft.statics import HORIZONTAL, VERTICAL
from solver.text import Text
from solver.worksheet.builder import Builder

# Everything but these stretches has the bearing seat's diameter.
STEPS = (
    "((z_1 - l_hub / 2, z_1 + l_hub / 2, d_seat), (z_B, z_collar, d_shoulder), "
    "(z_end - l_last / 2, z_end + l_last / 2, d_last))"
)


def add_stage(sheet: Builder) -> None:
    sheet.stage(
        "stiffness",
        Text("Жёсткость", "Stiffness"),
        Text(
            "Найдите прогиб, углы поворота и угол закручивания. Под ступицами вал "
            "имеет диаметр посадки, на конце диаметр конца; "
            "буртик шириной {width} мм примыкает к колесу 1 в сечении Б-Б; всё остальное имеет диаметр под подшипник.",
            "Find the deflection, the slopes and the twist. Under a hub the shaft has "
            "the seat's diameter, and at its end the end's; "
            "a collar {width} mm wide adjoins gear 1 at section B-B; all the rest has the bearing seat's diameter.",
        ).format(width=COLLAR_WIDTH),
    )
    sheet.given("E", "E", "MPa", Text("Модуль упругости", "Young's modulus"), "210000")
    sheet.given("G", "G", "MPa", Text("Модуль сдвига", "Shear modulus"), "80000")
    sheet.layout("z_collar", "mm", f"z_B + towards * {COLLAR_WIDTH}")
    with sheet.within(asked=False):
        sheet.formula(
            "l_last",
            "l",
            "mm",
            Text("Длина ступени, отдающей момент", "Length of the step that gives off the torque"),
            "l_hub if intermediate else l_end",
        )
        sheet.formula("d_last", "d", "mm", Text("Её диаметр", "Its diameter"), "d_wheel if intermediate else d_end")

    for key, written, unit, title, function, z in (
        ("f_gear", "f^1", "um", Text("Прогиб под колесом 1", "Deflection at gear 1"), "deflection", "z_1"),
        ("theta_a", "θ^A", "deg", Text("Угол поворота в опоре A", "Slope at bearing A"), "slope", "0"),
        ("theta_b", "θ^B", "deg", Text("Угол поворота в опоре B", "Slope at bearing B"), "slope", "l3"),
    ):
        for axis, plane, loads in (("y", beam.VERTICAL_PLANE, VERTICAL), ("x", beam.HORIZONTAL_PLANE, HORIZONTAL)):
            formula = f"{function}({z}, (0, l3), E, d_bearing, {STEPS}, {_loads(loads)})"
            in_plane = Text("{title}: {plane}", "{title}: {plane}").format(
                title=title, plane=Text(plane.ru.lower(), plane.en.lower())
            )
            sheet.formula(
                f"{key}_{axis}", written.replace("^", f"_{axis}^"), unit, in_plane, formula, signed=True, asked=False
            )
        beam.resultant(sheet, key, written, unit, title, f"{key}_x", f"{key}_y")
    sheet.formula(
        "phi", "φ", "deg", Text("Угол закручивания", "Angle of twist"), f"twist(z_1, z_end, T, G, d_bearing, {STEPS})"
    )


def _loads(plane: Beam) -> str:
    upward = [f"({bearing.z}, {bearing.size})" for bearing in (plane.left, plane.right)]
    upward += [f"({force.z}, -{force.size})" for force in plane.forces]
    return f"({', '.join(upward)}), ({', '.join(f'({couple.z}, {couple.size})' for couple in plane.couples)})"
