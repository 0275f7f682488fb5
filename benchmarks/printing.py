"""Times the documents and figures of each method: `python -m benchmarks.printing`."""

import random
import statistics
import time
from collections.abc import Callable

from solver.figures.gallery import figures
from solver.methods import BUILT_IN, load_method
from solver.printing import documents
from solver.printing.records import Heading, Task
from solver.worksheet.sheet import FULL, Worksheet

GROUP = 30
ROUNDS = 3
LIMIT = 3.0  # seconds for a group's task sheets


def group(sheet: Worksheet, seed: int) -> list[Task]:
    """New names and codes for each round, so that Typst's cache does not flatter the result."""
    codes = random.Random(seed).sample(list(sheet.method.variants.codes()), GROUP)
    return [Task(f"Студент {seed}-{n}", "С-31", n, code, sheet.variant(code)) for n, code in enumerate(codes, 1)]


def jobs(sheet: Worksheet) -> dict[str, Callable[[list[Task]], object]]:
    heading = Heading("Университет", "Кафедра", "Детали машин", document_prefix="ДМ.КП", year=2026)
    full, short = sheet.preset(FULL).steps, sheet.preset("short").steps
    return {
        "sheets, full": lambda tasks: documents.task_sheets(sheet, heading, tasks, full, "ru"),
        "sheets, short": lambda tasks: documents.task_sheets(sheet, heading, tasks, short, "ru"),
        "key, full": lambda tasks: documents.answer_key(sheet, heading, tasks, full, "ru"),
        "one solution": lambda tasks: documents.solution(sheet, sheet.solve(tasks[0].pins), "ru"),
        "its figures": lambda tasks: figures(sheet, sheet.solve(tasks[0].pins), "ru"),
    }


def seconds(job: Callable[[list[Task]], object], tasks: list[Task]) -> float:
    start = time.perf_counter()
    job(tasks)
    return time.perf_counter() - start


def main() -> None:
    print(f"Median seconds of {ROUNDS} rounds, {GROUP} students")
    slowest = 0.0
    for method_id in BUILT_IN:
        sheet = load_method(method_id)
        groups = [group(sheet, seed) for seed in range(ROUNDS)]
        times = {name: [seconds(job, tasks) for tasks in groups] for name, job in jobs(sheet).items()}
        print(f"{method_id:18}", *(f"{name}: {statistics.median(each):.2f}" for name, each in times.items()), sep="   ")
        slowest = max(slowest, *times["sheets, full"])
    print(f"Slowest run of task sheets: {slowest:.2f} s against a limit of {LIMIT:g} s")


if __name__ == "__main__":
    main()
