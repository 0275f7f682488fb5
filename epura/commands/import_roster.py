import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from assignments.rosters import parsing, tables
from epura.cli import use_settings
from epura.commands.output import print_json, print_table
from solver.spreadsheets.reading import MAX_BYTES
from solver.text import InputError, same

_FIELDS = ("last_name", "first_name", "middle_name", "group", "email", "record_book")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help=".xlsx, .xls, .ods or .csv")
    target = parser.add_mutually_exclusive_group(required=True)
    target.add_argument("--dry-run", action="store_true", help="read the list and save nothing")
    target.add_argument("--course", metavar="ID", type=int, help="the number in the course page's address")
    parser.add_argument("--group", default="", help="used where the list names no group")


def run(options: Namespace) -> None:
    with options.file.open("rb") as file:
        roster = parsing.parse(tables.sheets_of_file(file.read(MAX_BYTES + 1)), options.group)
    students = [
        {name: getattr(entry, name) for name in _FIELDS} | ({"code": entry.code} if entry.code else {})
        for entry in roster.students
    ]
    problems = [{"sheet": problem.sheet, "row": problem.row, "cause": problem.cause.en} for problem in roster.problems]
    codes = [] if options.dry_run or problems else _save(options.course, roster)
    if options.json:
        print_json({"students": students, "problems": problems} | ({} if options.dry_run else {"sign_in_codes": codes}))
    else:
        print_table(
            [[student[name] for name in _FIELDS] for student in students]
            if options.dry_run
            else [list(each.values()) for each in codes]
        )
        for problem in roster.problems:
            print(f"{problem.sheet} row {problem.row}: {problem.cause.en}".strip(), file=sys.stderr)
    if problems and not options.dry_run:
        raise InputError(same("nothing was saved, because the list has problems"))


def _save(course_id: int, roster: parsing.Roster) -> list[dict[str, str]]:
    import django

    use_settings()
    django.setup()
    from assignments.courses import issue_to_newcomers
    from assignments.models import Course
    from assignments.rosters.merging import merge
    from epura.upgrading import require_current

    require_current()
    course = Course.objects.filter(pk=course_id, term__archived=False).first()
    if course is None:
        raise InputError(same(f"there is no open course {course_id}"))
    codes = merge(course, roster.students)
    for reason in issue_to_newcomers(course):
        print(reason.en, file=sys.stderr)
    return [{"name": str(student), "group": student.group.name, "code": code} for student, code in codes]
