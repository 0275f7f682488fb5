"""The method that a new author begins from: a beam on two supports, with one of everything."""

import io

from PIL import Image, ImageDraw, ImageFont

from solver.text import Text
from solver.workbook.reading.presets import default_presets
from solver.worksheet.builder import Builder, by_digit, column, named_options, table
from solver.worksheet.model import Alternative, Method, Picture, Rule
from solver.worksheet.tables import Axis, Match, Origin
from solver.worksheet.variants import CodePart, Variants

_VARIANTS = Variants(
    parts=(CodePart("А", sets_loads=True), CodePart("Б", sets_loads=True)),
    tables=(
        by_digit(
            "А", "F steel", *zip((10, 12, 14, 16, 18, 20, 22, 24, 26, 8), ("20", "35", "45") * 3 + ("20",), strict=True)
        ),
        by_digit(
            "Б",
            "l a",
            *zip(
                (1, 1.2, 1.4, 1.6, 1.8, 2, 2.2, 2.4, 2.6, 0.8),
                (0.4, 0.5, 0.4, 0.6, 0.7, 0.5, 0.9, 1.5, 1.7, 0.3),
                strict=True,
            ),
        ),
    ),
    origin=Origin.SUPPLIED,
    note=Text(
        "Первая цифра шифра выбирает строку для столбцов А, вторая для столбцов Б.",
        "The first digit of the code picks the row for columns А, the second for columns Б.",
    ),
)
_STEELS = table(
    "steels",
    Text("Пределы текучести сталей", "Yield strengths of steels"),
    Origin.SUPPLIED,
    Text("Учебные значения для нормализованной стали.", "Teaching values for normalised steel."),
    [Axis(Text("Сталь", "Steel"), Match.EXACT)],
    [column("σ_T", "σ_т", "MPa")],
    [("20", 245), ("35", 315), ("45", 355)],
)


def starter_method() -> Method:
    sheet = Builder()
    _add_statics(sheet)
    _add_strength(sheet)
    return Method(
        id="beam",
        title=Text("Балка на двух опорах", "A beam on two supports"),
        source=Text("Образец для своей методики", "A starter for your own method"),
        stages=tuple(sheet.stages),
        quantities=tuple(sheet.quantities),
        tables=(_STEELS,),
        variants=_VARIANTS,
        example={"F": 15.0, "steel": "45", "l": 1.5, "a": 0.5},
        presets=tuple(default_presets({quantity.key: quantity for quantity in sheet.quantities}).values()),
        pictures=(Picture(Text("Схема балки", "The beam"), "image/png", _drawing()),),
    )


def _add_statics(sheet: Builder) -> None:
    sheet.stage(
        "statics",
        Text("Реакции и момент", "Reactions and moment"),
        Text(
            "Найдите реакции опор и наибольший изгибающий момент.",
            "Find the reactions and the greatest bending moment.",
        ),
    )
    sheet.given("F", "F", "kN", Text("Сила", "Force"))
    sheet.given("l", "l", "m", Text("Пролёт", "Span"))
    sheet.given("a", "a", "m", Text("Расстояние от опоры A до силы", "Distance from support A to the force"))
    wrong_arm = Text("Плечо силы отмерено от другой опоры.", "The force's arm is measured from the other support.")
    sheet.formula(
        "R_B",
        "R_B",
        "kN",
        Text("Реакция опоры B", "Reaction at B"),
        "F*a/l",
        mistakes=(Alternative("arm", "F*(l - a)/l", wrong_arm),),
    )
    sheet.formula("R_A", "R_A", "kN", Text("Реакция опоры A", "Reaction at A"), "F - R_B")
    sheet.formula("M", "M", "kN*m", Text("Наибольший момент", "Greatest moment"), "R_A*a", key_result=True)
    sheet.limit(Rule("off_span", "0 < a < l", Text("Сила лежит вне пролёта.", "The force lies outside the span.")))


def _add_strength(sheet: Builder) -> None:
    sheet.stage(
        "strength",
        Text("Подбор сечения", "Sizing the section"),
        Text(
            "Подберите диаметр круглой балки и проверьте её прочность.",
            "Choose the diameter of the round beam and check its strength.",
        ),
    )
    sheet.given("steel", "", "", Text("Сталь", "Steel"), options=named_options(("20", "35", "45")))
    sheet.given("n", "[n]", "", Text("Требуемый запас прочности", "Required safety factor"), "1.5", setting=True)
    sheet.reading("σ_T", "σ_т", "MPa", Text("Предел текучести", "Yield strength"), "steels('σ_T', steel)")
    sheet.formula("σ_adm", "[σ]", "MPa", Text("Допускаемое напряжение", "Allowable stress"), "σ_T/n")
    sheet.formula(
        "W_min", "W_min", "cm^3", Text("Требуемый момент сопротивления", "Required section modulus"), "M/σ_adm"
    )
    polar = Text(
        "Взят полярный момент сопротивления вместо осевого.", "The polar section modulus is taken for the axial one."
    )
    sheet.formula(
        "d_min",
        "d_min",
        "mm",
        Text("Наименьший диаметр", "Least diameter"),
        "cbrt(32*W_min/pi)",
        mistakes=(Alternative("polar", "cbrt(16*W_min/pi)", polar),),
    )
    sheet.choice(
        "d",
        "d",
        "mm",
        Text("Принятый диаметр", "Chosen diameter"),
        "round_up(d_min, 5)",
        hint=Text("Кратный 5 мм.", "A multiple of 5 mm."),
        key_result=True,
        rules=(
            Rule(
                "not_standard",
                "d == round_to(d, 5)",
                Text("Диаметр не кратен 5 мм.", "The diameter is not a multiple of 5 mm."),
            ),
            Rule(
                "out_of_range",
                "d_min <= d <= 1.5*d_min",
                Text(
                    "Диаметр меньше расчётного или много больше.",
                    "The diameter is below the computed one, or far above it.",
                ),
            ),
        ),
    )
    sheet.formula("σ", "σ", "MPa", Text("Наибольшее напряжение", "Greatest stress"), "32*M/(pi*d**3)", key_result=True)
    sheet.yes_or_no("underloaded", Text("Недогрузка больше 10 %?", "Is it understressed by over 10%?"), "σ < 0.9*σ_adm")


def _drawing() -> bytes:
    """Drawn at twice its size and reduced, which smooths the lines."""
    image = Image.new("L", (1080, 520), "white")
    pen, font = ImageDraw.Draw(image), ImageFont.load_default(44)
    left, load, right, axis = 140, 440, 940, 220
    pen.line((left, axis, right, axis), "black", 12)
    pen.line((load, 50, load, axis - 40), "black", 6)
    pen.polygon((load, axis - 6, load - 14, axis - 56, load + 14, axis - 56), "black")
    for x, ground in ((left, 56), (right, 70)):
        pen.polygon((x, axis + 6, x - 30, axis + 56, x + 30, axis + 56), outline="black", width=4)
        pen.line((x - 50, axis + ground, x + 50, axis + ground), "black", 4)
    for end, y in ((load, 380), (right, 470)):
        pen.line((left, y, end, y), "black", 2)
        for x in (left, end):
            pen.line((x, axis + 84, x, y + 14), "black", 2)
            pen.line((x - 10, y + 10, x + 10, y - 10), "black", 4)
    for text, x, y in (
        ("A", left - 50, 190),
        ("B", right + 50, 190),
        ("F", load + 36, 80),
        ("a", 290, 350),
        ("l", 540, 440),
    ):
        pen.text((x, y), text, "black", font, "mm")
    file = io.BytesIO()
    image.reduce(2).save(file, "PNG", optimize=True)
    return file.getvalue()
