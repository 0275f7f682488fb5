"""From rows of text to students, naming the row and cause of each problem."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from assignments.rosters import columns
from assignments.rosters.tables import MAX_STUDENTS
from solver.spreadsheets.reading import TOO_MANY_ROWS, Sheet
from solver.text import InputError, Text

MAX_FIELD = 100
_HEADER_WITHIN = 30
_ROWS_BENEATH = 10

_GROUP_TITLE = re.compile(
    r"(?i:\b(?:групп[аыеу]|груп[аы]|гр\.|group))\s*[:№]?\s*[«\"]?"
    r"([^\s,;«»\"]*\d[^\s,;«»\"]*|[^\W\d_]{1,6} \d[\w/-]*)"
)
_TITLE_OR_TOTAL = re.compile(
    r"#\s|(?:всего|итого|усяго|total|количество|декан|зам\.? декана|староста|куратор|секретарь|подпись|дата|"
    r"список|спіс|ведомость|факультет|кафедра|министерство|специальность|направление|учебный год|"
    r"группа|група|group|list of)\b",
    re.IGNORECASE,
)
# These are last names too; a signature line has initials or a rule after them.
_POST_AS_LAST_NAME = re.compile(r"(?:Декан|Староста|Куратор|Секретарь)(?: [А-ЯЁІ][а-яёіў]+){1,2}(?: \S*[\d@]\S*)*")
_DEFAULT_SHEET = re.compile(
    r"(лист|аркуш|sheet|table|таблица|список|студенты|students|participants|участники)?\s*\d{0,2}", re.IGNORECASE
)
_NOTES_SHEET = re.compile(r"примечани[яе]|заметки|справка|инструкция|notes?|read ?me|help", re.IGNORECASE)
# “(староста)”, or a former last name. An id or an address in brackets is kept.
_REMARK = re.compile(r"\([^()\d@]*\)")
_LEADING_NUMBER = re.compile(r"^(?:\d{1,5}[.)]\s*|\d{1,3}\s+|[-•*–]\s+)")
_SPACED_HYPHEN = re.compile(r"\s*[-‐‑–]\s*(?=[^\W\d_])")
_PARTICLES = {"оглы", "кызы", "улы", "уулу", "гызы", "угли", "кизи"}

_NO_STUDENTS = Text("в списке не найдено ни одного студента", "no student was found in the list")
_NO_NAME = Text("нужны фамилия и имя", "a last name and a first name are needed")
_NOT_A_NAME = Text("«{text}» не похоже на имя", "“{text}” does not look like a name")
_LOST_LETTERS = Text(
    "буквы в «{text}» потеряны при сохранении: сохраните файл в UTF-8",
    "letters in “{text}” were lost on saving: save the file as UTF-8",
)
_TOO_LONG = Text("значение длиннее {n} знаков", "a value is over {n} characters").format(n=MAX_FIELD)
_BAD_EMAIL = Text("«{text}» не адрес почты", "“{text}” is not an e-mail address")
_LOST_DIGITS = Text(
    "номер «{text}» искажён таблицей: задайте столбцу текстовый формат",
    "the spreadsheet has mangled “{text}”: format the column as text",
)
_REPEATED = Text("«{text}» уже стоит в строке {row}", "“{text}” is already in row {row}")


@dataclass(frozen=True)
class Entry:
    last_name: str = ""
    first_name: str = ""
    middle_name: str = ""
    group: str = ""
    email: str = ""
    record_book: str = ""
    code: str = ""
    sheet: str = ""
    row: int = 0


@dataclass(frozen=True)
class Problem:
    sheet: str
    row: int
    cause: Text


@dataclass
class Roster:
    students: list[Entry] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def parse(sheets: list[Sheet], default_group: str = "") -> Roster:
    roster = Roster()
    seen: dict[str, int] = {}
    for sheet in [each for each in sheets if not _NOTES_SHEET.fullmatch(each.name.strip())] or sheets:
        group = default_group if _DEFAULT_SHEET.fullmatch(sheet.name) else _group_in(sheet.name) or sheet.name.strip()
        for entry in _entries(sheet, group):
            if cause := _fault(entry) or _repeat(entry, seen):
                roster.problems.append(Problem(entry.sheet, entry.row, cause))
            else:
                roster.students.append(entry)
        if len(roster.students) + len(roster.problems) > MAX_STUDENTS:
            raise InputError(TOO_MANY_ROWS.format(n=MAX_STUDENTS))
    if not roster.students and not roster.problems:
        raise InputError(_NO_STUDENTS)
    return roster


def _group_in(title: str) -> str:
    match = _GROUP_TITLE.search(title)
    return match[1].rstrip(".:)") if match else ""


def _is_title_or_total(row: list[str]) -> bool:
    filled = [cell for cell in row if cell]
    if _POST_AS_LAST_NAME.fullmatch(" ".join(filled)):
        return False
    return bool(
        _TITLE_OR_TOTAL.match(filled[0])
        or (len(filled) == 1 and _group_in(filled[0]) and _TITLE_OR_TOTAL.search(filled[0]))
    )


def _is_student_of_named_group(row: list[str], layout: columns.Columns) -> bool:
    """“Группа 101” in the column of groups is no title when a name stands beside it."""
    return bool(_group_in(columns.cell_of(row, layout, "group"))) and columns.has_name(row, layout)


def _entries(sheet: Sheet, group: str) -> Iterator[Entry]:
    # A row with no letter is blank, a spare numbered line, or the "1 2 3" under a header; with an id it is a lost name.
    rows = [
        (number, row)
        for number, row in enumerate(sheet.rows, 1)
        if any(map(str.isalpha, "".join(row))) or any(map(columns.RECORD_BOOK.fullmatch, row))
    ]

    def header_in(at: int, layout: columns.Columns) -> columns.Columns | None:
        return columns.from_header_over(rows[at][1], [row for _, row in rows[at + 1 : at + _ROWS_BENEATH]], layout)

    header_at = next((number for at, (number, _) in enumerate(rows[:_HEADER_WITHIN]) if header_in(at, {})), 0)
    layout = {} if header_at else columns.from_cells([row for _, row in rows[:500] if not _is_title_or_total(row)])
    merged_group = ""
    for at, (number, row) in enumerate(rows):
        if header := header_in(at, layout):
            layout = header
        elif number < header_at or (_is_title_or_total(row) and not _is_student_of_named_group(row, layout)):
            if titled := _group_in(" ".join(row)):
                group, merged_group = titled, ""
        else:
            cells = {name: row[index] for name, index in layout.items() if index < len(row)}
            if header_at and not any(cells.values()):
                continue  # only a remark, in a column that is not ours
            entry = _entry(cells)
            # Excel leaves all but the first of merged cells empty; Moodle leaves a student with no group empty too.
            merged_group = entry.group or ("" if entry.email else merged_group)
            yield replace(entry, group=merged_group or group, sheet=sheet.name, row=number)


def _entry(cells: dict[str, str]) -> Entry:
    cells = {name: text for name, text in cells.items() if text.strip("-–—")}
    if "last_name" in cells or "full_name" not in cells:
        first, middle = cells.get("first_name", ""), cells.get("middle_name", "")
        if not middle:  # Moodle keeps the patronymic in the first name
            first, _, middle = first.partition(" ")
        names = [cells.get("last_name", ""), first, middle]
    else:
        names = _split_full_name(cells)
    last, first, middle = map(_in_usual_case, names)
    return Entry(
        last,
        first,
        middle,
        cells.get("group", ""),
        cells.get("email", ""),
        cells.get("record_book", ""),
        cells.get("code", ""),
    )


def _split_full_name(cells: dict[str, str]) -> list[str]:
    """A pasted line may hold its numbering, a record book and an address too; those move into `cells`."""
    words: list[str] = []
    line = _REMARK.sub(" ", _LEADING_NUMBER.sub("", cells["full_name"]))
    for word in _SPACED_HYPHEN.sub("-", line).split():
        word = word.strip(",;<>()" if "@" in word else ",;()")
        if columns.EMAIL.fullmatch(word):
            cells.setdefault("email", word)
        elif columns.RECORD_BOOK.fullmatch(word):
            cells.setdefault("record_book", word)
        elif word.strip("-–—"):
            words += re.findall(r"\w\.", word) if re.fullmatch(r"(\w\.){2}", word) else [word]
    return [" ".join(words[:1]), " ".join(words[1:2]), " ".join(words[2:])]


def _in_usual_case(name: str) -> str:
    if not (name.isupper() or name.islower()):
        return name
    return " ".join(
        word if word in _PARTICLES else "-".join(map(str.capitalize, word.split("-"))) for word in name.lower().split()
    )


def _fault(entry: Entry) -> Text | None:
    names = (entry.last_name, entry.first_name, entry.middle_name)
    if max(map(len, (*names, entry.group, entry.email, entry.record_book, entry.code))) > MAX_FIELD:
        return _TOO_LONG
    if not (entry.last_name and entry.first_name):
        return _NO_NAME
    for name in filter(None, names):
        if "?" in name or "\ufffd" in name:
            return _LOST_LETTERS.format(text=name)
        if not any(map(str.isalpha, name)):
            return _NOT_A_NAME.format(text=name)
    if entry.email and not columns.EMAIL.fullmatch(entry.email):
        return _BAD_EMAIL.format(text=entry.email)
    if re.fullmatch(r"\d[.,]\d+[eE]\+\d+|\d{4}-\d\d-\d\d.*", entry.record_book):
        return _LOST_DIGITS.format(text=entry.record_book)
    return None


def _repeat(entry: Entry, seen: dict[str, int]) -> Text | None:
    """Namesakes are welcome; two students with one record book or address are not."""
    for text in filter(None, (entry.record_book, entry.email)):
        if text.lower() in seen:
            return _REPEATED.format(text=text, row=seen[text.lower()])
        seen[text.lower()] = entry.row
    return None
