"""Part II, stage 3: the reliability of the teeth. The manual sets it without working it, so all of it is supplied."""

from solver.blocks import reliability, sizes
from solver.blocks.mistakes import Variation
from solver.methods.shaft_reliability.joint import FINAL_DESIGN
from solver.text import Text
from solver.units import PROBABILITY
from solver.worksheet.builder import Builder
from solver.worksheet.model import Alternative, Rule

WHOLE_TEETH = Variation(
    "whole_teeth", "Число зубьев округлено до целого.", "The number of teeth is rounded to a whole one."
)
DYNAMICS_FORGOTTEN = Variation(
    "dynamics_forgotten", "Не учтена динамическая нагрузка в зацеплении.", "The dynamic load in the mesh was left out."
)
FEWEST_TEETH = 12


def both(formula: str) -> Text:
    """A formula for a hint, given with decimal commas."""
    return Text(formula, formula.replace(",", "."))


def add_stage(sheet: Builder) -> None:
    sheet.stage(
        "teeth",
        Text("Надёжность зубьев", "The teeth's reliability"),
        Text(
            "Найдите надёжность зубьев колеса 2 (7-я степень точности) по контактной "
            "и изгибной выносливости. Если она ниже [P], "
            "измените ширину, модуль или твёрдость. В пособии этот расчёт не показан: формулы (по ГОСТ 21354-87) "
            "и рассеяние пределов выносливости добавили мы.",
            "Find the reliability of gear 2's teeth (accuracy grade 7) in contact "
            "and in bending fatigue. If it is under [P], "
            "change the width, the module or the hardness. The manual does not "
            "work this stage: we supplied its formulas "
            "(after GOST 21354-87) and assumed the scatter of the endurance limits.",
        ),
    )
    sheet.given("v", "v", "m/s", Text("Окружная скорость", "Pitch-line velocity"))
    sheet.given("HB", "HB", "", Text("Твёрдость зубьев", "Hardness of the teeth"))
    sheet.given(
        "nu0",
        "ν_0",
        "",
        Text("Вариация базового предела выносливости", "Variation of the base endurance limit"),
        "0.09",
        setting=True,
    )
    sheet.given(
        "P_teeth_required",
        "[P]",
        PROBABILITY,
        Text("Требуемая надёжность зубьев", "Required reliability of the teeth"),
        "0.95",
        setting=True,
    )

    sheet.group(Text("Рассеяние", "Scatter"))
    sheet.formula(
        "nu_Hlim",
        "ν_Hlim",
        "",
        Text("Вариация контактного предела", "Variation of the contact limit"),
        "hypot(nu0, 0.05)",
        hint=both("√(ν₀² + 0,05²)"),
    )
    sheet.formula(
        "nu_Flim",
        "ν_Flim",
        "",
        Text("Вариация изгибного предела", "Variation of the bending limit"),
        "hypot(0.6 * nu0, 0.14)",
        hint=both("√((0,6ν₀)² + 0,14²)"),
    )
    sheet.formula(
        "nu_H",
        "ν_σH",
        "",
        Text("Вариация контактного напряжения", "Variation of the contact stress"),
        "nu_torque / 2",
        hint=both("νT/2"),
        weight=0.25,
    )
    _teeth(sheet, "", "HB", "m", "b_w")
    sheet.yes_or_no("teeth_enough", Text("Выполнено ли P ≥ [P]?", "Does P ≥ [P] hold?"), "P_teeth >= P_teeth_required")
    sheet.limit(
        Rule(
            "too_few_teeth",
            f"z1 >= {FEWEST_TEETH}",
            Text("У колеса слишком мало зубьев.", "The gear has too few teeth."),
        )
    )
    _redesign(sheet)


def _teeth(sheet: Builder, s: str, HB: str, m: str, b: str) -> None:
    """`s` is "" for the first pass and "_final" for the redesign, of which only the main results are asked."""
    first = not s
    if first:
        sheet.group(Text("Зацепление", "The mesh"))
    with sheet.within(asked=first):
        _mesh(sheet, s, HB, m, b)
    for kind, heading, add in (
        ("H", Text("Контактная выносливость", "Contact fatigue"), _contact),
        ("F", Text("Изгибная выносливость", "Bending fatigue"), _bending),
    ):
        if first:
            sheet.group(heading)
        add(sheet, s, HB, m, b)
        sheet.formula(
            f"n_{kind}{s}", f"n_{kind}", "", Text("Запас по средним значениям", "Safety factor on mean values"),
            f"sigma_{kind}lim{s} / ((1 - 1.28 * nu0) * sigma_{kind}{s})",
            hint=both(f"σ{kind}lim/((1 − 1,28ν₀)·σ{kind})"),
        )  # fmt: skip
        reliability.quantile(
            sheet, kind + s, kind, f"n_{kind}{s}", f"nu_{kind}lim", "nu_H" if kind == "H" else "nu_torque"
        )
        with sheet.within(asked=first):
            reliability.survival(sheet, kind + s, kind)
    reliability.probability(
        sheet,
        f"P_teeth{s}",
        "P",
        Text("Надёжность зубьев в целом", "Reliability of the teeth"),
        f"P_H{s} * P_F{s}",
        key_result=not first,
    )


def _mesh(sheet: Builder, s: str, HB: str, m: str, b: str) -> None:
    for key, written, title, formula in (
        (f"z1{s}", "z_1", Text("Число зубьев колеса", "Teeth of the gear"), f"d_w / {m}"),
        (f"z2{s}", "z_2", Text("Число зубьев парного колеса", "Teeth of its mate"), f"u * z1{s}"),
    ):
        sheet.formula(key, written, "", title, formula, weight=0.5, also=(WHOLE_TEETH(f"round_to({formula}, 1)"),))
    sheet.formula(
        f"eps{s}",
        "ε_α",
        "",
        Text("Коэффициент перекрытия", "Contact ratio"),
        f"1.88 - 3.2 * (1 / z1{s} + 1 / z2{s})",
        hint=both("1,88 − 3,2(1/z₁ + 1/z₂)"),
    )
    sheet.reading(
        f"K_beta{s}",
        "K_β",
        "",
        Text("Неравномерность нагрузки", "Load concentration"),
        f"face_load('soft' if {HB} <= 350 else 'hard', min({b} / d_w, 1))",
    )
    for kind, delta, rule in (
        (
            "H",
            f"(0.06 if {HB} <= 350 else 0.14)",
            Text("δ = 0,06 до 350 HB, иначе 0,14", "δ = 0.06 up to 350 HB, else 0.14"),
        ),
        ("F", "0.16", both("δ = 0,16")),
    ):
        sheet.formula(
            f"w_{kind}{s}",
            f"w_{kind}",
            "N/mm",
            Text("Удельная динамическая сила", "Dynamic force per unit width"),
            f"min({delta} * (4.7 if {m} <= 3.55 else 5.3) * in_unit(v, 'm/s') * "
            f"sqrt(in_unit(a_w, 'mm') / u), 240 if {m} <= 3.55 else 310)",
            hint=Text(
                "δ·g₀·v·√(aw/U); {rule}. При m ≤ 3,55 мм g₀ = 4,7 и w ≤ 240, иначе 5,3 и 310.",
                "δ·g₀·v·√(aw/U); {rule}. For m ≤ 3.55 mm, g₀ = 4.7 and w ≤ 240; else 5.3 and 310.",
            ).format(rule=rule),
        )
        sheet.formula(
            f"K_{kind}v{s}",
            f"K_{kind}v",
            "",
            Text("Коэффициент динамичности", "Dynamic factor"),
            f"1 + w_{kind}{s} * {b} / F2t",
            hint=both("1 + w·b/F₂t"),
        )


def _with_and_without_dynamics(template: str, factor: str) -> tuple[str, tuple[Alternative, ...]]:
    return template.format(f" * {factor}"), (DYNAMICS_FORGOTTEN(template.format("")),)


def _contact(sheet: Builder, s: str, HB: str, m: str, b: str) -> None:
    formula, wrong = _with_and_without_dynamics(
        f"190 * 2.49 * sqrt((4 - eps{s}) / 3) * sqrt(F2t{{}} * K_beta{s} * (u + 1) / ({b} * d_w * u))", f"K_Hv{s}"
    )
    sheet.formula(
        f"sigma_H{s}", "σ_H", "MPa", Text("Контактное напряжение", "Contact stress"), formula,
        hint=both("190·2,49·√((4 − εα)/3)·√(F₂t·KHv·Kβ·(U + 1)/(b·dw·U))"), mistakes=wrong,
    )  # fmt: skip
    sheet.reading(
        f"sigma_Hlim{s}", "σ_Hlim", "MPa", Text("Предел контактной выносливости", "Contact endurance limit"),
        f"2 * {HB} + 70 if {HB} <= 350 else 17 * hardness('HRC', {HB}) + 200",
        hint=Text("2·HB + 70 до 350 HB, иначе 17·HRC + 200", "2·HB + 70 up to 350 HB, else 17·HRC + 200"),
    )  # fmt: skip


def _bending(sheet: Builder, s: str, HB: str, m: str, b: str) -> None:
    formula, wrong = _with_and_without_dynamics(
        f"F2t{{}} * K_beta{s} * (3.47 + 13.2 / z1{s}) / ({b} * {m})", f"K_Fv{s}"
    )
    sheet.formula(
        f"sigma_F{s}", "σ_F", "MPa", Text("Напряжение изгиба", "Bending stress"), formula,
        hint=both("F₂t·KFv·Kβ·(3,47 + 13,2/z₁)/(b·m)"), mistakes=wrong,
    )  # fmt: skip
    limit = f"1.75 * {HB} if {HB} <= 350 else {{}}"
    sheet.reading(
        f"sigma_Flim{s}",
        "σ_Flim",
        "MPa",
        Text("Предел изгибной выносливости", "Bending endurance limit"),
        limit.format(520),
        hint=Text("1,75·HB до 350 HB, иначе от 460 до 580 МПа", "1.75·HB up to 350 HB, else 460 to 580 MPa"),
        band=(limit.format(460), limit.format(580)),
    )


def _redesign(sheet: Builder) -> None:
    sheet.group(FINAL_DESIGN)
    goal = Rule(
        "teeth_not_reliable",
        "P_teeth_final >= P_teeth_required",
        Text(
            "С этим выбором зубья не достигают требуемой надёжности.",
            "With this choice the teeth do not reach the required reliability.",
        ),
    )
    sheet.choice(
        "HB_final", "HB", "", Text("Твёрдость", "Hardness"), "HB",
        hint=Text(
            "От заданной до 460 HB. Если первый вариант зубьев надёжен, повторите его.",
            "From the given one up to 460 HB. If the first teeth are reliable, repeat them.",
        ),
        goal=goal, fallbacks=("max(HB, 350)", "460"), rules=(sizes.between("HB_final", "HB", 460),),
    )  # fmt: skip
    sheet.choice(
        "m_final",
        "m",
        "mm",
        Text("Модуль", "Module"),
        "m",
        hint=Text("Стандартный; зубьев не меньше {n}.", "A standard one, leaving at least {n} teeth.").format(
            n=FEWEST_TEETH
        ),
        goal=goal,
        fallbacks=("max(m, 4)", "max(m, 6)", "8"),
        rules=(sizes.in_table("m_final", "modules"), sizes.between("m_final", 1, f"2 * R2 / {FEWEST_TEETH}")),
    )
    sheet.choice(
        "b_final", "b", "mm", Text("Ширина венца", "Face width"), "b_w",
        hint=Text("От 0,2·dw до dw.", "From 0.2·dw to dw."),
        goal=goal, fallbacks=("round_to(0.7 * d_w, 5)", "d_w"), rules=(sizes.between("b_final", "0.2 * d_w", "d_w"),),
    )  # fmt: skip
    _teeth(sheet, "_final", "HB_final", "m_final", "b_final")
