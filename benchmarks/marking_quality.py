"""Marks simulated students' sheets and prints the share that marking got right.

python -m benchmarks.marking_quality [--sheets 2000] [--honest-sheets 10000] [--show 5]
"""

import argparse
from concurrent.futures import ProcessPoolExecutor
from itertools import product

from benchmarks.simulated import trials
from solver.methods import BUILT_IN


def main():
    names = [trial.__name__ for trial in trials.TRIALS]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sheets", type=int, default=2000)
    parser.add_argument("--honest-sheets", type=int, default=10_000)
    parser.add_argument("--methods", nargs="+", default=BUILT_IN, choices=BUILT_IN)
    parser.add_argument("--presets", nargs="+", default=["full", "short"])
    parser.add_argument("--trials", nargs="+", default=names, choices=names)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--show", type=int, default=0, help="print this many failures of each trial")
    options = parser.parse_args()
    with ProcessPoolExecutor() as pool:
        jobs = []
        for name, method, preset in product(options.trials, options.methods, options.presets):
            sheets = options.honest_sheets if name == "honest" else options.sheets
            job = pool.submit(trials.run, getattr(trials, name), method, preset, sheets, options.seed)
            jobs.append((f"{name:15} {method:18} {preset:6}", sheets, job))
        for label, sheets, job in jobs:
            failures, skipped = job.result()
            print(
                f"{label} {1 - len(failures) / sheets:8.2%} of {sheets} "
                f"({len(failures)} failed, {skipped} draws skipped)",
                flush=True,
            )
            for failure in failures[: options.show]:
                print("   ", str(failure)[:300])


if __name__ == "__main__":
    main()
