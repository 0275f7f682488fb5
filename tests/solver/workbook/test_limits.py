"""What is too large or too slow is refused before any of it is worked."""

import pytest

from solver.workbook import limits
from tests.solver.workbook.books import ROD, picture, place_picture, problems, repacked, rod, sheet_of, with_steps

STEPS_PART = "xl/worksheets/sheet4.xml"
RULE_HEADINGS = ["Шаг или этап", "Условие", "Сообщение", "Вид"]


def only_problem(data):
    [cause] = problems(data).values()
    return cause


def with_markup(old, new):
    return repacked(rod(), lambda parts: parts.update({STEPS_PART: parts[STEPS_PART].replace(old, new)}))


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"PK" + bytes(limits.FILE_BYTES), "over 8 MB"),
        (lambda: repacked(rod(), lambda parts: parts.update(filler=bytes(limits.UNPACKED_BYTES))), "unpacks to over"),
        (lambda: b"key;formula", "not an .xlsx"),
        (lambda: rod()[:-200], "damaged"),
        (lambda: rod(Шаги=None), "no sheet “Steps”"),
        (lambda: rod({"Шаги!XFD1048576": 1}), "cell XFD1048576"),
        (lambda: rod({"Шаги!GR9000": 1}), "cells in a workbook"),
        (lambda: rod(**{f"Лист{n}": [] for n in range(30)}), "sheets: no more than 30"),
        (lambda: with_markup(b"<worksheet", b'<!DOCTYPE w [<!ENTITY e "e">]><worksheet'), "damaged"),
        (lambda: with_steps(*([f"x{n}", "1"] for n in range(limits.STEPS))), "no more than 2000"),
        (lambda: with_steps(*([f"x{n}", "1"] for n in range(limits.ASKED_STEPS))), "asked steps"),
        (lambda: with_steps(*([f"x{n}", f"1{' ' * 490}+1"] for n in range(410))), "characters in all formulas"),
        (
            lambda: rod({"Шаги!H2": "x" * 30_000, "Шаги!GA5": 1}, lambda book: book["Шаги"].merge_cells("H2:FZ5")),
            "characters",
        ),
        (lambda: with_steps(["x", "1+" * 250 + "1"]), "longer than 500"),
        (lambda: with_steps(["x", "+".join("1" * 40)]), "deeper than 30"),
        (lambda: with_steps(["x", "1" + "0" * 400 + "+1"]), "not allowed"),
        (lambda: with_steps(["x", "d", "мм", "выбор", None, None, "d\n" * 11 + "d"]), "no more than 10"),
        (lambda: rod(Ошибки=[["Шаг", "Формула", "Сообщение"], *[["A", "d^2", "Нет"]] * 11]), "no more than 10"),
        (lambda: rod({"Дано!D1": "Значения", "Дано!D4": ";".join(map(str, range(101)))}), "options: no more than 100"),
    ],
)
def test_past_a_limit_the_file_is_refused(make, cause):
    assert cause in only_problem(make())


def test_a_long_table_is_refused():
    rows = ROD["Таблицы"] + [[None, f"s{n}", 1] for n in range(limits.TABLE_ROWS)]
    assert "no more than 1000" in problems(rod(Таблицы=rows))["Таблицы!B1"]


def test_scattered_rows_are_no_table():
    rows = [
        ["Таблица", "t"],
        ["Ключ", None, None, "z"],
        ["Поиск", "точно", "точно"],
        *([None, n, n, 1] for n in range(50)),
    ]
    assert "do not form a grid" in only_problem(rod(Схемы=rows))


def test_one_long_text_cannot_be_multiplied_over_many_cells():
    def share(parts):
        parts["xl/sharedStrings.xml"] = b"<sst><si><t>" + b"x" * 30_000 + b"</t></si></sst>"
        parts[STEPS_PART] = (
            b"<worksheet><sheetData>" + b'<row><c t="s"><v>0</v></c></row>' * 200 + b"</sheetData></worksheet>"
        )

    assert "characters in a workbook" in only_problem(repacked(rod(), share))


def test_a_merge_over_the_whole_sheet_costs_only_the_filled_part():
    data = with_markup(b"</sheetData>", b'</sheetData><mergeCells><mergeCell ref="H1:XFD1048576"/></mergeCells>')
    assert sheet_of(data).method == sheet_of(rod()).method


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (picture((3001, 1)), "over 3000 pixels"),
        (picture() + bytes(limits.PICTURE_BYTES), "over 1 MB"),
        (picture()[:50], "damaged"),
        (picture(kind="GIF"), "neither PNG nor JPEG"),
        (b'<svg xmlns="http://www.w3.org/2000/svg"/>', "neither PNG nor JPEG"),
    ],
    ids=["wide", "heavy", "cut", "gif", "svg"],
)
def test_a_picture_is_judged_by_its_content(content, cause):
    data = rod(touch=lambda book: place_picture(book, picture()), Рисунки=[])
    assert cause in problems(repacked(data, lambda parts: parts.update({"xl/media/image1.png": content})))["Рисунки!C2"]


def test_nested_redesigns_are_counted_and_not_run():
    # Twelve choices of ten tries each, all aiming at one goal that none reaches: 10¹² solutions.
    tries = "\n".join(map(str, range(2, 11)))
    choices = [[f"c{n}", "1", None, "выбор", None, None, tries] for n in range(12)]
    total = ["итог", "+".join(f"c{n}" for n in range(12))]
    rules = [
        [f"c{n}", condition, "Нет", kind]
        for n in range(12)
        for condition, kind in (("итог < 0", "цель выбора"), (f"c{n} > 0", None))
    ]
    assert "too long to solve" in problems(with_steps(*choices, total, Условия=[RULE_HEADINGS, *rules]))["Шаги!B6"]


def test_a_chain_too_long_to_mark_is_refused():
    chain = [["x0", "A", "мм²"], *([f"x{n}", f"x{n - 1}*1,01", "мм²"] for n in range(1, 400))]
    assert "too long to mark" in only_problem(with_steps(*chain))


def test_the_drawing_is_held_to_the_same_rules():
    def drawing(z):
        station = f'{{"label":"A","z":"{z}","part":"gear"}}'
        return rod(Чертёж=[[f'|{{"stations":[{station}],"planes":[],"convention":{{"ru":"","en":""}}}}|']])

    assert sheet_of(drawing("d")).method.scheme.stations[0].z == "d"
    assert "is a text where a number" in only_problem(drawing("сталь * round_up(1e9, 1 < 2)"))
    assert "unknown name “l”" in only_problem(drawing("l"))
    assert "damaged" in only_problem(rod(Чертёж=[["|{|"]]))
