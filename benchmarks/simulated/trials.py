"""The trials of marking. Each returns None when marking did its job on one random sheet, or what went wrong."""

import random
from itertools import permutations

from benchmarks.simulated import WORK
from benchmarks.simulated.student import StuckError, Student
from grading.marking import mark_sheet
from solver.methods import load_method

GROUP_SIZE = 25
# A listed mistake that moves a value by less than this is within honest rounding, and nothing to name.
NOTICEABLE = 0.05


class SkipError(Exception):
    """This draw gives nothing to measure; take another."""


class Course:
    def __init__(self, method_id, preset, seed):
        self.sheet = load_method(method_id)
        self.rng = random.Random(seed)
        self.settings = self.sheet.read_pins(self.sheet.preset(preset).settings)
        self.asked = frozenset(self.sheet.with_needed_choices(self.sheet.preset(preset).steps))
        self.group = [(code, self.pins(code)) for code in dict.fromkeys(self.code() for _ in range(GROUP_SIZE))]

    def pins(self, code):
        return {**self.sheet.variant(code), **self.settings}

    def code(self):
        while True:
            code = "".join(self.rng.choice(part.labels) for part in self.sheet.method.variants.parts)
            if not self.sheet.problem(self.pins(code)):
                return code

    def student(self, code, seed=None, **fault):
        student = Student(self.sheet, self.pins(code), random.Random(seed or self.rng.random()), **fault)
        try:
            WORK[self.sheet.method.id](student)
        except (StuckError, ArithmeticError, ValueError, KeyError) as error:
            if not isinstance(error, StuckError) and not fault:
                raise
            raise SkipError from error
        return student

    def mark(self, code, answers, classmates=None):
        classmates = [each for each in (self.group if classmates is None else classmates) if each[0] != code]
        return mark_sheet(self.sheet, self.pins(code), answers, asked=self.asked, code=code, classmates=classmates)

    def steps(self, code, kind=None):
        given = self.sheet.solve(self.pins(code), self.sheet.givens)
        steps = (step for step in self.sheet.steps.values() if step.key in self.asked and step.applies(given))
        return [step for step in steps if kind in (None, step.kind)]


def wrong(marks):
    return {key: mark.mistake for key, mark in marks.steps.items() if mark.verdict not in ("correct", "carried")}


def honest(course):
    code = course.code()
    answers = course.student(code).answers()
    marks = course.mark(code, answers)
    failed = {
        key: (str(mark.verdict), answers.get(key), mark.reference)
        for key, mark in marks.steps.items()
        if mark.verdict != "correct"
    }
    return (code, failed, marks.flags) if failed or marks.flags or not marks.accepted else None


def one_slip(course):
    code = course.code()
    step = course.rng.choice(course.steps(code, "formula"))
    size = course.rng.uniform(0.1, 0.5)
    factor = 1 - size if step.is_probability or course.rng.random() < 0.5 else 1 + size
    student = course.student(code, slip=(step.key, factor))
    if abs(student.exact[step.key]) < (0.01 if step.is_probability else 1e-6):
        raise SkipError
    marks = course.mark(code, student.answers())
    if marks.steps[step.key].misprint:
        raise SkipError  # the slip happens to repeat the manual, which is accepted on purpose
    return (
        None
        if list(wrong(marks)) == [step.key] and not marks.flags
        else (code, step.key, round(factor, 2), wrong(marks), marks.flags)
    )


def listed_mistake(course):
    """Every mistake that this student could make is equally likely, whatever the number of steps that it fits."""
    code, seed = course.code(), course.rng.random()
    clean = course.student(code, seed)
    places = {}
    for step in course.steps(code):
        for mistake, value in clean.possible_mistakes.get(step.key, {}).items():
            if step.kind == "choice" or abs(value - clean.exact[step.key]) > NOTICEABLE * abs(clean.exact[step.key]):
                places.setdefault(mistake, []).append(step.key)
    mistake = course.rng.choice([*places, "sign", "power_of_ten", "swapped", "wrong_row"])
    if mistake in places:
        key = course.rng.choice(places[mistake])
        answers = course.student(code, seed, mistake=(key, mistake)).answers()
    else:
        key, answers = _general_mistake(course, code, clean, mistake)
    found = wrong(course.mark(code, answers, classmates=[]))
    if mistake == "wrong_row":
        if not found:
            raise SkipError
        key = next(iter(found))
    return None if found.get(key) == mistake else (code, key, mistake, found)


def _general_mistake(course, code, clean, mistake):
    steps = [
        step for step in course.steps(code, "formula") if not step.is_probability and abs(clean.exact[step.key]) > 1e-6
    ]
    if mistake == "wrong_row":
        variants = course.sheet.method.variants
        # Another scheme is another problem, with other fields; a misread row of numbers is what is listed.
        letter = course.rng.choice(
            [part.letter for part in variants.parts if part.letter != variants.letters_of("scheme")]
        )
        labels = variants.split(code)
        rows = next(part.labels for part in variants.parts if part.letter == letter)
        labels[letter] = course.rng.choice([row for row in rows if row != labels[letter]])
        return None, course.student("".join(labels.values())).answers()
    if mistake == "swapped":
        pairs = [
            (one.key, other.key)
            for one, other in permutations(steps, 2)
            if one.quantity.unit == other.quantity.unit
            and 0 < other.index - one.index < 4
            and abs(clean.exact[one.key] / clean.exact[other.key] - 1) > 0.2
        ]
        one, other = course.rng.choice(pairs)
        answers = clean.answers()
        return one, {**answers, one: answers[other], other: answers[one]}
    if mistake == "sign":
        steps = [step for step in steps if step.quantity.signed and not step.also]
    if not steps:
        raise SkipError
    key = course.rng.choice(steps).key
    factor = -1 if mistake == "sign" else course.rng.choice([0.001, 0.1, 10, 1000])
    return key, course.student(code, slip=(key, factor)).answers()


def copied(course):
    (code, pins), (source, source_pins) = course.rng.sample(course.group, 2)
    if all(pins[key] == source_pins[key] for key in pins.keys() & {"F1t", "P", "T", "N"}):
        raise SkipError
    marks = course.mark(code, course.student(source).answers())
    return None if marks.flags and marks.score <= 0.25 else (code, source, wrong(marks), float(marks.score))


def filler(course):
    code = course.code()
    fill = course.rng.choice(
        [
            lambda: "0",
            lambda: "1",
            lambda: f"{10 ** course.rng.uniform(-2, 4):.3g}",
            lambda: f"{course.rng.uniform(0, 100):.3g}",
        ]
    )
    answers = {
        step.key: course.rng.choice(step.quantity.options).value if step.quantity.options else fill()
        for step in course.steps(code)
    }
    marks = course.mark(code, answers)
    return None if marks.score <= 0.05 else (code, float(marks.score), marks.flags, answers)


TRIALS = (honest, one_slip, listed_mistake, copied, filler)


def run(trial, method_id, preset, sheets, seed=0):
    """What went wrong in `sheets` random sheets, and how many draws were skipped."""
    failures, done, skipped = [], 0, 0
    while done < sheets:
        if (done + skipped) % 100 == 0:
            course = Course(method_id, preset, f"{seed} {done + skipped}")
        try:
            failure = trial(course)
        except SkipError:
            skipped += 1
            continue
        done += 1
        if failure:
            failures.append(failure)
    return failures, skipped
