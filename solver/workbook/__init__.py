"""A method as an Excel workbook that an instructor can read, change and hand back."""

from dataclasses import dataclass
from pathlib import Path

from solver.text import InputError, Text
from solver.workbook import limits
from solver.workbook.checks import checked
from solver.workbook.findings import Finding, Findings, WorkbookError
from solver.workbook.reading import read_method
from solver.workbook.writing import write_workbook
from solver.worksheet.sheet import Worksheet

__all__ = ["Finding", "Reading", "WorkbookError", "load_workbook_method", "read_workbook", "write_workbook"]


@dataclass(frozen=True)
class Reading:
    sheet: Worksheet
    findings: Findings  # the warnings, and the cell that each part came from


def read_workbook(data: bytes) -> Reading:
    """The checked method, or WorkbookError with every problem found."""
    findings = Findings()
    method, unreadable_units = read_method(data, findings)
    return Reading(checked(method, findings, unreadable_units), findings)


def load_workbook_method(path: str | Path) -> Worksheet:
    try:
        with Path(path).open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(Text("не удаётся открыть файл {path}", "cannot open {path}").format(path=str(path))) from error
    return read_workbook(data).sheet
