"""The arguments that name a method and a variant."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from solver.methods import BUILT_IN, load_method
from solver.text import InputError, same
from solver.worksheet.formula import Values
from solver.worksheet.sheet import NO_VALUE, Worksheet


def add_method(parser: ArgumentParser) -> None:
    parser.add_argument("method", metavar="METHOD", help=f"{', '.join(BUILT_IN)}, or the path of a method workbook")


def add_variant(parser: ArgumentParser) -> None:
    add_method(parser)
    parser.add_argument("code", metavar="CODE", nargs="?", help="a variant code; without one, the manual's example")
    parser.add_argument(
        "--set", metavar="KEY=VALUE", action="append", default=[], help="pin a given, reading or choice"
    )
    parser.add_argument("--language", choices=["ru", "en"], default="ru", help="of titles, messages and PDFs")


def open_method(name: str) -> Worksheet:
    if name in BUILT_IN or not (Path(name).suffix or Path(name).is_file()):
        return load_method(name)
    from solver.workbook import load_workbook_method  # its libraries are slow to import

    return load_workbook_method(Path(name))


def read_variant(options: Namespace) -> tuple[Worksheet, Values]:
    sheet, typed = open_method(options.method), {}
    for setting in options.set:
        key, _, text = setting.partition("=")
        if not text.strip():
            raise InputError(same(f"--set takes KEY=VALUE, not “{setting[:80]}”"))
        typed[key.strip()] = text
    pins = {**sheet.variant(options.code), **sheet.read_pins(typed)}
    # Trouble in a later stage still leaves something worth printing.
    problem = sheet.problem(pins, [sheet.method.stages[0].key])
    if problem and problem.id.startswith(NO_VALUE):
        raise InputError(problem.message)
    return sheet, pins
