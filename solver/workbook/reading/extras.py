"""The sheets that a method can do without: pictures, notes and the drawing."""

from typing import Any, get_type_hints

import msgspec

from solver.text import InputError, Text, same
from solver.workbook import layout, limits
from solver.workbook.checks.inventory import DRAWING
from solver.workbook.findings import Place
from solver.workbook.pictures import media_type_of
from solver.workbook.reading.book import Book
from solver.workbook.reading.formulas import FormulaReader
from solver.worksheet.model import Erratum, Method, Picture

_WHAT = Text("рисунков", "pictures")
_UNPAIRED = Text(
    "строк на листе {rows}, а рисунков {pictures}: каждой строке нужен один рисунок поверх ячеек, а не внутри ячейки",
    "the sheet has {rows} rows and {pictures} pictures: each row needs one picture over the cells, not inside a cell",
)
_TOO_HEAVY = Text("все рисунки вместе больше {n} МБ", "the pictures come to over {n} MB")
_ELSEWHERE = Text(
    "рисунок пропущен: рисункам место на листе «{name}»", "a picture is skipped: pictures belong on the sheet “{name}”"
)


def read_pictures(book: Book, formulas: FormulaReader) -> tuple[Picture, ...]:
    """Pictures are paired with rows from the top down, since a dragged picture seldom sits squarely in its row."""
    findings, place = book.findings, book.place(layout.PICTURES)
    for name, markup in book.package.sheets.items():
        if markup.pictures and name != place.sheet:
            findings.warn(Place(name), _ELSEWHERE.format(name=layout.PICTURES.name))
    records = list(book.records(layout.PICTURES, _WHAT, limits.PICTURES))
    parts = book.markup(layout.PICTURES).pictures
    if len(parts) > limits.PICTURES:
        raise findings.refuse_now(place, limits.too_many(_WHAT, limits.PICTURES))
    if records and len(records) != len(parts):
        findings.refuse(place, _UNPAIRED.format(rows=len(records), pictures=len(parts)))
        return ()
    pictures: list[Picture] = []
    for index, (row, part) in enumerate(parts):
        try:
            content = book.package.content(part)
            media_type = media_type_of(content)
        except InputError as error:
            findings.refuse(Place(place.sheet, f"C{row}"), error.reason)
            continue
        caption = records[index].words(layout.LABEL, limits.TITLE_LENGTH) if records else None
        when = formulas.condition(records[index][layout.WHEN], ("picture", len(pictures))) if records else ""
        pictures.append(Picture(caption or Text("Схема", "Scheme"), media_type, content, when))
        if sum(len(each.content) for each in pictures) > limits.ALL_PICTURE_BYTES:
            raise findings.refuse_now(place, _TOO_HEAVY.format(n=limits.ALL_PICTURE_BYTES // 2**20))
    return tuple(pictures)


def read_notes(book: Book) -> tuple[tuple[Erratum, ...], tuple[Text, ...]]:
    errata: list[Erratum] = []
    topics = []
    for record in book.records(layout.NOTES, Text("заметок", "notes"), limits.NOTES):
        kind = record[layout.NOTE_KIND].word(layout.NOTE_KIND, layout.DEFENCE_TOPIC)
        text = record.required_words(layout.NOTE)
        if kind == layout.DEFENCE_TOPIC:
            topics.append(text)
        else:
            name = record[layout.CODE].text(limits.NAME_LENGTH) or str(len(errata) + 1)
            errata.append(Erratum(name, text, kind == layout.ACCEPTED_ERRATUM))
    return tuple(errata), tuple(topics)


def read_drawing(book: Book) -> Any:
    """The figure data: JSON in pieces, each between bars so that no program trims its spaces."""
    place = book.findings.places[DRAWING] = book.place(layout.DRAWING)
    cells = (row[0].value for row in book.rows(layout.DRAWING))
    document = "".join(text[1:-1] for text in cells if isinstance(text, str) and text.startswith("|"))
    if len(document) > limits.DRAWING_CHARACTERS:
        raise book.findings.refuse_now(place, limits.too_many(Text("знаков", "characters"), limits.DRAWING_CHARACTERS))
    try:
        return msgspec.json.decode(document or "null", type=get_type_hints(Method)["scheme"])
    except (msgspec.DecodeError, RecursionError) as error:
        reason = Text(
            "лист повреждён ({why}): верните его из скачанной книги или удалите",
            "the sheet is damaged ({why}): restore it from the downloaded workbook, or delete it",
        )
        book.findings.refuse(place, reason.format(why=same(str(error)[:120])))
        return None
