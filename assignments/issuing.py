"""Gives each student a variant code: distinct, solvable, and unlike their neighbours'."""

import itertools
import math
import random
from collections.abc import Iterator

from django.db import transaction

from assignments.models import Assignment, Student, Work
from solver.text import InputError, Text
from solver.worksheet.formula import Values
from solver.worksheet.model import Kind
from solver.worksheet.variants import Variants

_SHUFFLED_WHOLE = 20_000
_DRAWS = 5000
_PICKY_DRAWS = 200
_random = random.SystemRandom()

_TAKEN = Text("шифр {code} уже занят", "code {code} is already taken")
_UNSOLVABLE = Text("вариант {code} нельзя выдать: {why}", "variant {code} cannot be issued: {why}")
_RUN_OUT = Text(
    "у методики не осталось свободных решаемых шифров (всего их {count}); выдайте остальным группам отдельное задание",
    "the method has no free solvable code left (it has {count} in all); give "
    "the other groups an assignment of their own",
)
_OF_STUDENT = Text("{name}: {why}", "{name}: {why}")


def check_variant(assignment: Assignment, code: str, own_data: dict[str, str] | None = None) -> str:
    """The code in full, or InputError with the reason why it cannot be solved."""
    code = assignment.sheet.method.variants.normalise(code)
    if problem := assignment.sheet.problem(assignment.pins(code, own_data), [stage.key for stage in assignment.stages]):
        raise InputError(_UNSOLVABLE.format(code=code, why=problem.message))
    return code


def check_free(code: str, taken: set[str]) -> None:
    if code in taken:
        raise InputError(_TAKEN.format(code=code))


def codes_in_use(assignment: Assignment, besides: Work | None = None) -> set[str]:
    works = assignment.works.values_list("pk", "code", "practice_code")
    return {
        code
        for pk, held, practice in works
        for code in (practice, "" if besides and pk == besides.pk else held)
        if code
    }


@transaction.atomic
def issue(assignment: Assignment) -> int:
    """Give a code to everyone in the assignment's groups who has none. All or nothing."""
    Assignment.objects.select_for_update().get(pk=assignment.pk)
    students = Student.objects.filter(group__assignments=assignment, left=False).select_related("user", "group")
    register = sorted(students, key=lambda student: student.register_order)
    codes = dict(assignment.works.values_list("student", "code"))
    newcomers = [student for student in register if student.pk not in codes]
    picker = _Picker(assignment)
    for student in newcomers:
        if student.preset_code and _is_code_of(assignment, student.preset_code):
            codes[student.pk] = picker.take_preset(student)
    for place, student in enumerate(register):
        if student.pk not in codes:
            neighbours = [codes[other.pk] for other in register[max(place - 1, 0) : place + 2] if other.pk in codes]
            codes[student.pk] = picker.take(neighbours)
    Work.objects.bulk_create(
        [Work(assignment=assignment, student=student, code=codes[student.pk]) for student in newcomers], batch_size=500
    )
    return len(newcomers)


def _draws(variants: Variants) -> Iterator[str]:
    """Random codes; a small method's are all tried, so that its last free one is found."""
    for _ in range(min(_PICKY_DRAWS, variants.count) if variants.count <= _SHUFFLED_WHOLE else _DRAWS):
        yield "".join(_random.choice(part.labels) for part in variants.parts)
    if variants.count <= _SHUFFLED_WHOLE:
        yield from _random.sample(list(variants.codes()), variants.count)


class _Picker:
    def __init__(self, assignment: Assignment) -> None:
        self._assignment = assignment
        self._variants = assignment.sheet.method.variants
        self._unavailable = codes_in_use(assignment)
        self._loads_in_use = set(map(self._loads, self._unavailable))

    def take_preset(self, student: Student) -> str:
        try:
            code = check_variant(self._assignment, student.preset_code)
            check_free(code, self._unavailable)
        except InputError as error:
            raise InputError(_OF_STUDENT.format(name=student.user.full_name, why=error.reason)) from error
        self._unavailable.add(code)
        return code

    def take(self, neighbours: list[str]) -> str:
        nearby = [self._loads(code) for code in neighbours]

        def unlike_neighbours(code: str) -> bool:
            return all(
                mine != theirs for other in nearby for mine, theirs in zip(self._loads(code), other, strict=True)
            )

        candidates = itertools.chain(
            (
                code
                for code in itertools.islice(_draws(self._variants), _PICKY_DRAWS)
                if self._loads(code) not in self._loads_in_use and unlike_neighbours(code)
            ),
            filter(unlike_neighbours, _draws(self._variants)),
            _draws(self._variants),
        )
        for code in candidates:
            if code not in self._unavailable:
                self._unavailable.add(code)
                if _is_solvable(self._assignment, code):
                    self._loads_in_use.add(self._loads(code))
                    return code
        raise InputError(_RUN_OUT.format(count=self._variants.count))

    def _loads(self, code: str) -> tuple[str, ...]:
        labels = self._variants.split(code)
        return tuple(labels[part.letter] for part in self._variants.parts if part.sets_loads)


def _is_code_of(assignment: Assignment, code: str) -> bool:
    """A roster's codes are for one method, and the course may set others too."""
    try:
        assignment.sheet.method.variants.split(code)
    except InputError:
        return False
    return True


def _is_solvable(assignment: Assignment, code: str) -> bool:
    try:
        check_variant(assignment, code)
    except InputError:
        return False
    return True


def practice_code(work: Work) -> str | None:
    """A code that nobody holds and whose answers are no use at any stage of the student's own."""
    assignment, variants = work.assignment, work.assignment.sheet.method.variants
    held = set(assignment.works.values_list("code", flat=True))
    own_labels, own = variants.split(work.code), assignment.sheet.solve(work.pins)
    for code in _draws(variants):
        differs = all(label != own_labels[letter] for letter, label in variants.split(code).items())
        if (
            differs
            and code not in held
            and _is_solvable(assignment, code)
            and not _shares_answers(assignment, own, code)
        ):
            return code
    return None


def _shares_answers(assignment: Assignment, own: Values, code: str) -> bool:
    sheet, rules = assignment.sheet, assignment.rules
    other = sheet.solve(assignment.pins(code))
    steps = [sheet.steps[key] for key in rules.steps if key in own and key in other]
    computed = [step for step in steps if step.kind is Kind.FORMULA and not step.is_probability]
    alike = [step for step in computed if math.isclose(own[step.key], other[step.key], rel_tol=2 * rules.tolerance)]
    return any(step.is_key_result for step in alike) or any(
        2 * sum(step.quantity.stage == stage.key for step in alike)
        > sum(step.quantity.stage == stage.key for step in computed)
        for stage in assignment.stages
    )
