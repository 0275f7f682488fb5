import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from epura.commands import variant
from epura.commands.output import print_json, print_table
from grading.marking import Policy, StepMark, mark_sheet
from grading.marking.policy import DEFAULT_TOLERANCE
from solver.spreadsheets.decoding import decode
from solver.spreadsheets.reading import MAX_BYTES, check_size
from solver.text import InputError, same
from solver.worksheet.sheet import FULL, Worksheet


def add_arguments(parser: ArgumentParser) -> None:
    variant.add_variant(parser)
    parser.add_argument("--answers", metavar="FILE", type=Path, required=True, help='JSON: {"KEY": "typed text"}')
    parser.add_argument("--preset", default=FULL, help="which steps are asked: full or short")
    parser.add_argument("--tolerance", metavar="PERCENT", type=float, default=DEFAULT_TOLERANCE * 100)
    parser.add_argument("--classmate", metavar="CODE", action="append", default=[], help="a code to trace copying to")


def read_answers(path: Path, sheet: Worksheet) -> dict[str, str]:
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    check_size(data)
    try:
        # Numbers are kept as they were written, for the same reader as typed text.
        answers = json.loads(decode(data), parse_float=str, parse_int=str, parse_constant=str)
    except (json.JSONDecodeError, RecursionError) as error:
        raise InputError(same(f"{path} is not JSON: {error}")) from error
    if not isinstance(answers, dict) or not all(isinstance(text, str | None) for text in answers.values()):
        raise InputError(same(f"{path} must hold an object of keys and typed texts"))
    return {sheet.step(key.strip()).key: text or "" for key, text in answers.items()}


def _as_json(mark: StepMark) -> dict[str, str | None]:
    return {
        "verdict": mark.verdict,
        "mistake": mark.mistake,
        "misprint": mark.misprint,
        "note": mark.message.en if mark.message else None,
    }


def run(options: Namespace) -> None:
    sheet, pins = variant.read_variant(options)
    if not 0 < options.tolerance < 100:
        raise InputError(same("--tolerance is a percentage between 0 and 100"))
    answers, preset = read_answers(options.answers, sheet), sheet.preset(options.preset)
    settings = sheet.read_pins(preset.settings)
    marks = mark_sheet(
        sheet,
        {**settings, **pins},
        answers,
        asked=sheet.with_needed_choices(preset.steps),
        policy=Policy(tolerance=options.tolerance / 100),
        code=options.code,
        classmates=[(code, {**settings, **sheet.variant(code)}) for code in options.classmate],
    )
    flags = [flag.id for flag in marks.flags]
    if options.json:
        steps = {key: _as_json(mark) for key, mark in marks.steps.items()}
        print_json(
            {
                "score": round(float(marks.score), 4),
                "accepted": marks.accepted,
                "flags": flags,
                "first_mistake": marks.first_mistake,
                "steps": steps,
            }
        )
        return
    print_table(
        [
            (
                key,
                answers.get(key, ""),
                mark.verdict,
                mark.message.in_language(options.language) if mark.message else "",
            )
            for key, mark in marks.steps.items()
        ]
    )
    print(
        f"\nscore {float(marks.score):.1%}; "
        f"{'accepted' if marks.accepted else 'not accepted'}; flags: {', '.join(flags) or 'none'}"
    )
