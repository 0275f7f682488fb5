"""A small seeded run of benchmarks/marking_quality.py."""

import pytest

from benchmarks.simulated import trials
from solver.methods import BUILT_IN


@pytest.mark.parametrize("method", BUILT_IN)
@pytest.mark.parametrize("preset", ["full", "short"])
@pytest.mark.parametrize(("trial", "sheets"), [(trials.honest, 100), (trials.copied, 10), (trials.filler, 4)])
def test_never_fails(method, preset, trial, sheets):
    assert trials.run(trial, method, preset, sheets)[0] == []


@pytest.mark.parametrize(("trial", "least"), [(trials.one_slip, 0.99), (trials.listed_mistake, 0.95)])
def test_reaches_its_share_over_all_methods(trial, least):
    failures = [failure for method in BUILT_IN for failure in trials.run(trial, method, "full", 100)[0]]
    assert 1 - len(failures) / (100 * len(BUILT_IN)) >= least, failures
