"""Part II, stages 1 and 2: the gear's sizes and the reliability of its interference fit."""

from solver.blocks import reliability, sizes
from solver.blocks.mistakes import Variation
from solver.methods.shaft_reliability.handbook import FITS
from solver.text import Text, same
from solver.units import PROBABILITY
from solver.worksheet.builder import Builder
from solver.worksheet.model import Rule
from solver.worksheet.tables import Option

R1 = Variation(
    "R1",
    "Засчитано, так как повторяет опечатку пособия: допуски под корнем нужно возводить в квадрат.",
    "Accepted because it repeats the manual's misprint: the tolerances under the root should be squared.",
)
R2 = Variation(
    "R2",
    "Засчитано, так как повторяет опечатку пособия: νf равен 0,095, а не 0,95.",
    "Accepted because it repeats the manual's misprint: νf is 0.095, not 0.95.",
)
CRUSH_FORGOTTEN = Variation(
    "crush_forgotten",
    "Из натяга не вычтено обмятие микронеровностей.",
    "The crushing of the asperities was not taken off the interference.",
)
RELAXATION_FORGOTTEN = Variation(
    "relaxation_forgotten",
    "Не учтено ослабление посадки со временем (коэффициент K).",
    "The fit's loosening with time (factor K) was left out.",
)
RADIUS_FOR_DIAMETER = Variation(
    "radius_for_diameter", "Взят радиус колеса вместо диаметра.", "The gear's radius was taken for its diameter."
)

HUB_DIAMETER = Text("Диаметр ступицы", "Hub diameter")
HUB_LENGTH = Text("Длина ступицы", "Hub length")
FINAL_DESIGN = Text("Окончательная конструкция", "The final design")


def add_gear_stage(sheet: Builder) -> None:
    sheet.stage(
        "gear",
        Text("Размеры колеса", "The gear's sizes"),
        Text(
            "Назначьте размеры ступицы и венца колеса 2 на окончательном валу.",
            "Size the hub and the rim of gear 2 on the final shaft.",
        ),
    )
    sheet.given("m", "m", "mm", Text("Модуль", "Module"))
    sheet.given("u", "U", "", Text("Передаточное число", "Gear ratio"))

    sheet.formula(
        "d_w",
        "d_w",
        "mm",
        Text("Делительный диаметр", "Pitch diameter"),
        "2 * R2",
        weight=0.5,
        mistakes=(RADIUS_FOR_DIAMETER("R2"),),
    )
    sheet.formula("d_hub", "d_ст", "mm", HUB_DIAMETER, "1.8 * D_final", hint=Text("1,8·D", "1.8·D"), weight=0.25)
    sheet.formula("l_hub", "l", "mm", HUB_LENGTH, "2 * D_final", hint=same("2·D"), weight=0.25)
    sheet.formula("a_w", "a_w", "mm", Text("Межосевое расстояние", "Centre distance"), "d_w * (1 + u) / 2")
    sheet.choice(
        "psi_ba", "ψ_ba", "", Text("Коэффициент ширины", "Face-width ratio"), "0.35",
        hint=Text("От 0,315 до 0,5: опоры симметричны.", "From 0.315 to 0.5, as the bearings are symmetric."),
        weight=0.25,
        rules=(sizes.between("psi_ba", 0.315, 0.5),),
    )  # fmt: skip
    sheet.formula("b_w", "b_w", "mm", Text("Ширина венца", "Face width"), "psi_ba * a_w")
    sheet.formula("S_rim", "S", "mm", Text("Толщина основания венца", "Rim thickness"), "2.2 * m + 0.05 * b_w")
    sheet.formula(
        "web", "C", "mm", Text("Толщина несущей стенки", "Web thickness"), "0.5 * (S_rim + (d_hub + D_final) / 2)"
    )
    sheet.limit(
        Rule(
            "hub_reaches_teeth",
            _hub_fits("d_hub"),
            Text("Ступица доходит до впадин зубьев колеса.", "The hub reaches the roots of the gear's teeth."),
        )
    )


def _hub_fits(hub: str) -> str:
    return f"{hub} < 2 * R2 - 2.5 * m"


def add_fit_stage(sheet: Builder) -> None:
    sheet.stage(
        "fit",
        Text("Надёжность посадки", "The fit's reliability"),
        Text(
            "Найдите надёжность посадки H7/r6 по сцеплению и по прочности "
            "ступицы. Если она ниже [P], измените посадку, "
            "диаметр или длину ступицы.",
            "Find the reliability of the H7/r6 fit by grip and by hub strength. If it is under [P], change the fit, "
            "the seat or the hub's length.",
        ),
    )
    sheet.given("sigma_T2", "σ_т2", "MPa", Text("Предел текучести ступицы", "Yield strength of the hub"))
    sheet.given("nu_f", "ν_f", "", Text("Вариация коэффициента трения", "Variation of friction"))
    sheet.given("nu_yield", "ν_t", "", Text("Вариация предела текучести", "Variation of the yield strength"))
    sheet.given("nu_torque", "ν_T", "", Text("Вариация крутящего момента", "Variation of the torque"))
    sheet.given(
        "Rz", "R_z", "um", Text("Шероховатость вала и отверстия", "Roughness of the shaft and the hole"), "0.004"
    )
    sheet.given("E", "E", "MPa", Text("Модуль упругости", "Young's modulus"), "210000")
    sheet.given("friction", "f", "", Text("Коэффициент трения", "Coefficient of friction"), "0.12")
    sheet.given("relaxation", "K", "", Text("Ослабление посадки со временем", "Loosening of the fit with time"), "1.5")
    sheet.given(
        "P_fit_required",
        "[P]",
        PROBABILITY,
        Text("Требуемая надёжность посадки", "Required reliability of the fit"),
        "0.95",
        setting=True,
    )

    sheet.group(Text("Натяг и давление", "Interference and pressure"))
    sheet.formula("crush", "u", "um", Text("Обмятие микронеровностей", "Crushing of the asperities"), "1.2 * (Rz + Rz)")
    sheet.formula(
        "psi_hub", "ψ", "", Text("Коэффициент размеров ступицы", "Hub's shape factor"),
        "(1 + (D_final / d_hub)**2) / (1 - (D_final / d_hub)**2)",
    )  # fmt: skip
    _joint(sheet, "", "'r6'", "D_final", "d_hub", "l_hub")
    sheet.yes_or_no("fit_enough", Text("Выполнено ли P ≥ [P]?", "Does P ≥ [P] hold?"), "P_fit >= P_fit_required")
    _redesign(sheet)


def _joint(sheet: Builder, s: str, fit: str, d: str, hub: str, length: str) -> None:
    """`s` is "" for the first pass, which is asked in full, and "_final" for the redesign."""
    with sheet.within(asked=not s):
        sheet.reading(
            f"ei{s}",
            "ei",
            "um",
            Text("Нижнее отклонение вала", "Lower deviation of the shaft"),
            f"deviations('ei', {d}, {fit})",
        )
        sheet.reading(f"t_shaft{s}", "t_e", "um", Text("Допуск вала", "Tolerance of the shaft"), f"grades('IT6', {d})")
        sheet.reading(
            f"t_hole{s}", "t_E", "um", Text("Допуск отверстия", "Tolerance of the hole"), f"grades('IT7', {d})"
        )
    sheet.formula(
        f"N_mean{s}", "N", "um", Text("Средний натяг", "Mean interference"), f"ei{s} + (t_shaft{s} - t_hole{s}) / 2"
    )
    unsquared = f"sqrt(in_unit(t_hole{s} + t_shaft{s}, 'um')) / (6 * in_unit(N_mean{s}, 'um'))"
    sheet.formula(
        f"nu_N{s}",
        "ν_N",
        "",
        Text("Вариация натяга", "Variation of the interference"),
        f"hypot(t_hole{s}, t_shaft{s}) / (6 * N_mean{s})",
        misprints=(R1(unsquared),),
    )
    sheet.formula(
        f"p{s}",
        "p",
        "MPa",
        Text("Среднее давление", "Mean pressure"),
        f"(N_mean{s} - crush) * E / ({d} * (1 + psi_hub))",
        mistakes=(CRUSH_FORGOTTEN(f"N_mean{s} * E / ({d} * (1 + psi_hub))"),),
    )
    sheet.formula(
        f"nu_p{s}",
        "ν_p",
        "",
        Text("Вариация давления", "Variation of the pressure"),
        f"nu_N{s} / (1 - crush / N_mean{s})",
    )

    if not s:
        sheet.group(Text("Прочность сцепления", "Grip"))
    friction_torque = f"pi * {d}**2 * {length} * p{s} * friction / 2"
    sheet.formula(
        f"T_lim{s}",
        "T_lim",
        "N*m",
        Text("Предельный момент сцепления", "Torque at which the fit slips"),
        f"{friction_torque} / relaxation",
        mistakes=(RELAXATION_FORGOTTEN(friction_torque),),
    )
    reliability.variation(
        sheet,
        f"nu_lim{s}",
        "ν_lim",
        Text("Вариация предельного момента", "Variation of the slipping torque"),
        f"nu_p{s}",
        "nu_f",
        misprints=(R2(f"hypot(nu_p{s}, 0.95 if nu_f == 0.095 else nu_f)"),),
    )
    sheet.formula(f"n_grip{s}", "n_с", "", Text("Запас сцепления", "Safety factor of the grip"), f"T_lim{s} / T")
    reliability.quantile(sheet, f"grip{s}", "с", f"n_grip{s}", f"nu_lim{s}", "nu_torque")
    reliability.survival(sheet, f"grip{s}", "с")

    if not s:
        sheet.group(Text("Прочность ступицы", "The hub's strength"))
    sheet.formula(
        f"sigma_hub{s}",
        "σ_экв",
        "MPa",
        Text("Эквивалентное напряжение в ступице", "Equivalent stress in the hub"),
        f"2 * p{s} / (1 - ({d} / {hub})**2)",
    )
    sheet.formula(
        f"n_hub{s}", "n_ст", "", Text("Запас прочности ступицы", "Safety factor of the hub"), f"sigma_T2 / sigma_hub{s}"
    )
    reliability.quantile(sheet, f"hub{s}", "ст", f"n_hub{s}", "nu_yield", f"nu_p{s}")
    reliability.survival(sheet, f"hub{s}", "ст")
    reliability.probability(
        sheet,
        f"P_fit{s}",
        "P",
        Text("Надёжность посадки в целом", "Reliability of the whole fit"),
        f"P_grip{s} * P_hub{s}",
        key_result=bool(s),
    )


def _redesign(sheet: Builder) -> None:
    sheet.group(FINAL_DESIGN)
    goal = Rule(
        "fit_not_reliable",
        "P_fit_final >= P_fit_required",
        Text(
            "С этим выбором посадка не достигает требуемой надёжности.",
            "With this choice the fit does not reach the required reliability.",
        ),
    )
    sheet.choice(
        "d_seat_final", "d", "mm", Text("Посадочный диаметр", "Seat diameter"), "D_final",
        hint=Text(
            "Кратен 5 мм и не меньше D; диаметр ступицы 1,8·d. Если первая посадка надёжна, повторите её.",
            "A multiple of 5 mm, at least D; the hub is 1.8·d across. If the first fit is reliable, repeat it.",
        ),
        goal=goal, fallbacks=("D_final + 5", "D_final + 10"),
        rules=(
            sizes.multiple_of("d_seat_final", 5),
            sizes.strong_enough("d_seat_final", "D_final"),
            Rule(
                "hub_too_large", f"d_seat_final == D_final or {_hub_fits('1.8 * d_seat_final')}",
                Text("Такая ступица не помещается в колесе.", "Such a hub does not fit inside the gear."),
            ),
        ),
    )  # fmt: skip
    sheet.choice(
        "fit_final", "", "", Text("Посадка", "Fit"), "'r6'",
        options=tuple(Option(fit, same(f"H7/{fit}")) for fit in FITS),
        goal=goal, fallbacks=("'s6'", "'u6'", "'p6'"),
    )  # fmt: skip
    sheet.choice(
        "l_hub_final", "l", "mm", HUB_LENGTH, "2 * d_seat_final",
        hint=Text("От d до 3·d.", "From d to 3·d."),
        goal=goal, fallbacks=("2.5 * d_seat_final", "3 * d_seat_final"),
        rules=(sizes.between("l_hub_final", "d_seat_final", "3 * d_seat_final"),),
    )  # fmt: skip
    sheet.formula("d_hub_final", "d_ст", "mm", HUB_DIAMETER, "1.8 * d_seat_final", asked=False)
    _joint(sheet, "_final", "fit_final", "d_seat_final", "d_hub_final", "l_hub_final")
