"""The task's data, and the shaft's sizes from torsion alone."""

from solver.blocks import beam, fatigue, mistakes, sizes
from solver.blocks.mistakes import Variation
from solver.methods.reducer_shaft.handbook import STEELS
from solver.methods.reducer_shaft.task import SCHEME_NAMES
from solver.text import Text
from solver.worksheet.builder import Builder, named_options
from solver.worksheet.model import Rule

COLLAR_WIDTH = 10
EXACT_MODULUS = Variation("exact_modulus", "Принято Wк = πd³/16.", "Wt = πd³/16 is used.")
AS_IN_EXAMPLE = Variation(
    "as_in_example", "Значение взято как в примере пособия.", "The value is taken as in the manual's example."
)
NORMAL_SIZE = Text("Из ряда нормальных размеров.", "From the normal sizes.")


def add_stage(sheet: Builder) -> None:
    sheet.stage(
        "design",
        Text("Проектный расчёт", "Design"),
        Text(
            "Найдите диаметр из расчёта на кручение и назначьте диаметры ступеней. Стандартный "
            "размер может быть меньше расчётного не более чем на 3 %.",
            "Find the diameter from torsion and size the steps. A standard size "
            "may be at most 3% under the computed one.",
        ),
    )
    _scheme(sheet)
    _loads(sheet)
    _lengths(sheet)
    sheet.given("steel", "", "", fatigue.STEEL, options=named_options(str(row[0]) for row in STEELS.rows))

    sheet.group(Text("Расчёт на кручение", "Torsion"))
    sheet.choice(
        "tau_allow", "[τ]", "MPa", Text("Допускаемое напряжение", "Allowable stress"), "25",
        hint=Text("От 15 до 25 МПа.", "From 15 to 25 MPa."), weight=0.25, rules=(sizes.between("tau_allow", 15, 25),),
    )  # fmt: skip
    sheet.formula(
        "d_min",
        "d_min",
        "mm",
        Text("Наименьший диаметр", "Least diameter"),
        "cbrt(T / (0.2 * tau_allow))",
        key_result=True,
        also=(EXACT_MODULUS("cbrt(16 * T / (pi * tau_allow))"),),
        mistakes=(
            mistakes.W_FOR_WK("cbrt(T / (0.1 * tau_allow))"),
            mistakes.SQUARE_FOR_CUBE_ROOT("sqrt(T / (0.2 * tau_allow))"),
        ),
    )
    _end(sheet)
    _seats(sheet)
    _collar(sheet)


def _scheme(sheet: Builder) -> None:
    sheet.given("scheme", "", "", Text("Схема", "Scheme"), options=named_options(SCHEME_NAMES))
    for key, orders in (
        ("coupled", ("MA1B", "1ABM")),
        ("overhung_force", ("A1BK", "KA1B")),
        ("overhung1", ("1ABM",)),
        ("overhung2", ("2A1B",)),
        ("intermediate", ("A12B",)),
        ("end_on_left", ("MA1B", "KA1B", "2A1B")),
    ):
        sheet.layout(
            key, "", "1 if " + " or ".join(f"schemes('order', scheme) == '{order}'" for order in orders) + " else 0"
        )
    sheet.layout("two_gears", "", "intermediate + overhung2")
    for n in "12":
        for force in "tra":
            sheet.layout(f"dir_{force}{n}", "", f"schemes('{force}{n}', scheme)")
    sheet.layout("dir_m", "", "coupled * schemes('end', scheme)")
    sheet.layout("dir_k", "", "overhung_force * schemes('end', scheme)")


def _loads(sheet: Builder) -> None:
    """The variant table holds T and the gear; the rest follow in the example's proportions, unless set by hand."""
    sheet.given("T", "T", "N*m", beam.TORQUE)
    for n, s, when in (("1", "", ""), ("2", "2", "two_gears")):
        with sheet.within(when=when):
            sheet.given(
                f"d_gear{s}",
                f"d_{n}",
                "mm",
                Text("Делительный диаметр колеса {n}", "Pitch diameter of gear {n}").format(n=n),
                "d_gear / 2" if s else "",
            )
            sheet.given(
                f"Ft{s}",
                f"F_t{n}",
                "N",
                Text("Окружная сила на колесе {n}", "Tangential force on gear {n}").format(n=n),
                f"round_to(2 * T / d_gear{s}, 1)",
            )
            sheet.given(
                f"Fr{s}",
                f"F_r{n}",
                "N",
                Text("Радиальная сила на колесе {n}", "Radial force on gear {n}").format(n=n),
                f"round_to(0.4 * Ft{s}, 1)",
            )
            sheet.given(
                f"Fa{s}",
                f"F_a{n}",
                "N",
                Text("Осевая сила на колесе {n}", "Axial force on gear {n}").format(n=n),
                f"round_to(0.2 * Ft{s}, 1)",
            )
    end_load = "round_to(125 * sqrt(in_unit(T, 'N*m')), 1)"
    sheet.given("Fm", "F_м", "N", Text("Сила от муфты", "Force from the coupling"), end_load, when="coupled")
    sheet.given("Fk", "F_K", "N", Text("Консольная сила", "Overhung force"), end_load, when="overhung_force")


def _lengths(sheet: Builder) -> None:
    sheet.given("l_hub", "l_ст", "mm", Text("Длина ступиц", "Length of the hubs"))
    sheet.given("gap", "Δ", "mm", Text("Добавка к длинам", "Addition to the lengths"), asked=False)
    sheet.given("l1", "l_1", "mm", Text("От опоры A до колеса 1", "From bearing A to gear 1"), "l_hub + gap")
    sheet.given(
        "l3",
        "l_3",
        "mm",
        Text("Между опорами", "Between the bearings"),
        "3 * l1 + 20 if intermediate else 2 * l1 + gap - 10",
    )
    sheet.given(
        "l2",
        "l_2",
        "mm",
        Text("От опоры A до колеса 2", "From bearing A to gear 2"),
        "round_to(l1 + 0.55 * (l3 - l1), 1)",
        when="intermediate",
    )
    sheet.given(
        "lm",
        "l_м",
        "mm",
        Text("Вылет муфты или колеса 2", "Overhang of the coupling or gear 2"),
        "l_hub + 15 + gap / 2",
        when="coupled or overhung2",
    )
    sheet.given(
        "lk",
        "l_K",
        "mm",
        Text("Вылет консольной силы", "Overhang of the overhung force"),
        "l_hub + 15 + gap / 2",
        when="overhung_force",
    )
    sheet.layout("z_1", "mm", "-l1 if overhung1 else l1")
    overhang = "(lk if overhung_force else lm)"
    # Where the torque leaves: the shaft's end, or the second gear of an intermediate shaft.
    sheet.layout("z_end", "mm", f"l2 if intermediate else -{overhang} if end_on_left else l3 + {overhang}")
    sheet.layout("z_2", "mm", "z_end")
    sheet.layout("towards", "", "-1 if end_on_left else 1")
    sheet.limit(
        Rule(
            "gears_do_not_fit",
            f"l1 > l_hub / 2 and (overhung1 or l1 + l_hub / 2 < l3) and (not intermediate or "
            f"l1 + l_hub + {COLLAR_WIDTH} <= l2 < l3 - l_hub / 2)",
            Text("Ступицы не помещаются между опорами.", "The hubs do not fit between the bearings."),
        )
    )


def _end(sheet: Builder) -> None:
    sheet.group(Text("Конец вала", "The shaft's end"))
    with sheet.within(when="not intermediate"):
        sheet.choice(
            "d_end",
            "d",
            "mm",
            Text("Диаметр конца вала", "Diameter of the end"),
            "end_sizes(d_min)",
            hint=Text("Из ряда выходных концов.", "From the series of shaft ends."),
            key_result=True,
            rules=(
                sizes.in_table("d_end", "end_sizes"),
                sizes.strong_enough("d_end", f"{sizes.UNDERSIZE} * d_min"),
                sizes.proportionate("d_end", "d_min"),
            ),
        )
        sheet.reading("l_end", "l", "mm", Text("Длина конца вала", "Length of the end"), "shaft_ends('l', d_end)")
        sheet.reading("t_shoulder", "t_ц", "mm", Text("Высота заплечика", "Shoulder height"), "shoulders('t', d_end)")
        sheet.reading(
            "r_end",
            "r^Г",
            "mm",
            Text("Радиус галтели у конца вала", "Fillet radius at the end"),
            "fillet_radii('r', d_end)",
        )
    sheet.limit(Rule(
        "end_reaches_bearing", "intermediate or l_end / 2 < max(-z_end, z_end - l3)",
        Text("Конец вала заходит за опору.", "The shaft's end reaches past the bearing."),
    ))  # fmt: skip


def _seats(sheet: Builder) -> None:
    sheet.group(Text("Посадочные места", "The seats"))
    sheet.formula(
        "d_bearing_min",
        "d_п^min",
        "mm",
        Text("Наименьший диаметр под подшипник", "Least bearing seat"),
        "d_end + max(2 * t_shoulder, 2 * keys('t_hub', d_end) + 0.5)",
        hint=Text(
            "По заплечику и так, чтобы подшипник прошёл над шпонкой.",
            "By the shoulder, and so that the bearing passes over the key.",
        ),
        when="not intermediate",
    )
    sheet.choice(
        "d_bearing",
        "d_п",
        "mm",
        Text("Диаметр под подшипник", "Bearing seat"),
        "round_down(d_min, 5) if intermediate else round_up(d_bearing_min, 5)",
        hint=Text(
            "Кратен 5 мм. У промежуточного вала не меньше dmin − 10 мм.",
            "A multiple of 5 mm. On an intermediate shaft, at least dmin − 10 mm.",
        ),
        key_result=True,
        rules=(
            sizes.multiple_of("d_bearing", 5),
            sizes.strong_enough(
                "d_bearing", f"(max(d_min - 10, 20) if intermediate else {sizes.UNDERSIZE} * d_bearing_min)"
            ),
            sizes.proportionate("d_bearing", "d_min if intermediate else d_bearing_min"),
        ),
    )
    sheet.choice(
        "d_wheel",
        "d_кол",
        "mm",
        Text("Диаметр под колесом", "Gear seat"),
        "normal_size(max(d_bearing + 1, d_min))",
        hint=Text(
            "Из ряда нормальных размеров, толще места подшипника.",
            "From the normal sizes, thicker than the bearing seat.",
        ),
        when="not overhung1",
        rules=(
            sizes.in_table("d_wheel", "allowed_size"),
            sizes.strong_enough("d_wheel", f"max(d_bearing + 1, {sizes.UNDERSIZE} * d_min)"),
            sizes.proportionate("d_wheel", "d_bearing"),
        ),
    )
    # An overhung gear sits on an end like the coupling's, against the bearing's step.
    sheet.formula(
        "d_seat",
        "d^А",
        "mm",
        Text("Диаметр под колесом 1", "Seat of gear 1"),
        "d_end if overhung1 else d_wheel",
        asked=False,
    )
    sheet.limit(Rule(
        "seat_reaches_teeth", "not two_gears or 1.3 * d_wheel < d_gear2",
        Text("Вал не помещается в колесе 2.", "The shaft does not fit inside gear 2."),
    ))  # fmt: skip


def _collar(sheet: Builder) -> None:
    sheet.group(Text("Буртик", "The collar"))
    with sheet.within(when="not overhung1"):
        sheet.reading(
            "r_bearing",
            "r_п",
            "mm",
            Text("Координата фаски подшипника", "Bearing's chamfer"),
            "shoulders('r', d_bearing)",
            also=(AS_IN_EXAMPLE("2.5 if d_bearing == 60 else shoulders('r', d_bearing)"),),
        )
        sheet.reading(
            "f_wheel", "f", "mm", Text("Фаска колеса", "Gear's chamfer"), "shoulders('f', d_wheel)",
            also=(AS_IN_EXAMPLE("2.5 if 45 <= d_wheel <= 70 else shoulders('f', d_wheel)"),),
        )  # fmt: skip
        sheet.formula(
            "d_collar_min",
            "d_б^min",
            "mm",
            Text("Наименьший диаметр буртика", "Least collar diameter"),
            "max(d_bearing + 3 * r_bearing, d_wheel + 3 * f_wheel)",
            hint=Text(
                "Один буртик служит упором и подшипнику, и колесу.", "One collar serves both the bearing and the gear."
            ),
        )
        sheet.choice(
            "d_collar", "d_б", "mm", Text("Диаметр буртика", "Collar diameter"), "normal_size(d_collar_min)",
            hint=NORMAL_SIZE,
            rules=(
                sizes.in_table("d_collar", "allowed_size"),
                sizes.strong_enough("d_collar", f"max(d_wheel + 1, {sizes.UNDERSIZE} * d_collar_min)"),
                sizes.proportionate("d_collar", "d_collar_min"),
            ),
        )  # fmt: skip
    sheet.formula(
        "d_shoulder",
        "D^Б",
        "mm",
        Text("Диаметр уступа у колеса 1", "Shoulder beside gear 1"),
        "d_bearing if overhung1 else d_collar",
        asked=False,
    )
    sheet.reading(
        "r_seat",
        "r^Б",
        "mm",
        Text("Радиус галтели у колеса 1", "Fillet radius beside gear 1"),
        "fillet_radii('r', d_seat)",
        also=(AS_IN_EXAMPLE("1.5 if d_seat == 63 else fillet_radii('r', d_seat)"),),
    )
