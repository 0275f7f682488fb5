"""A CSV for Moodle's gradebook import, which matches students by e-mail or ID number."""

import csv
import io

from assignments.models import Assignment
from grading.gradebook import Row


def _as_text(text: str) -> str:
    """CSV has no types; the apostrophe stops a spreadsheet from running a cell as a formula."""
    return f"'{text}" if text.startswith(("=", "+", "-", "@", "\t", "\r")) else text


def moodle_csv(assignment: Assignment, rows: list[Row]) -> bytes:
    stream = io.StringIO()
    writer = csv.writer(stream)
    writer.writerow(["First name", "Last name", "ID number", "Email address", _as_text(assignment.title)])
    for row in rows:
        student, user = row.work.student, row.work.student.user
        names = (f"{user.first_name} {user.middle_name}".strip(), user.last_name, student.record_book, student.email)
        writer.writerow([*map(_as_text, names), "" if row.total is None else f"{row.total:.1f}"])
    return stream.getvalue().encode()
