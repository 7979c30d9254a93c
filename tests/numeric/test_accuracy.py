"""A small share of ``benchmarks/accuracy.py``."""

import pytest
from exact import SWEEPS
from exact.sweep import misses

import thalweg as tw
from thalweg._offered import calculations

WITH_THEIR_OWN_TOLERANCE = {"simulate_section", "undular_jump"}


@pytest.mark.parametrize("sweep", SWEEPS, ids=[sweep.name for sweep in SWEEPS])
def test_every_digit_that_the_conditioning_allows(sweep):
    assert [miss for miss in misses(sweep, 3) if not miss.is_acceptable] == []


def test_every_function_is_swept():
    swept = {sweep.name.partition(":")[0] for sweep in SWEEPS} | WITH_THEIR_OWN_TOLERANCE
    assert {c.name for c in calculations().values()} - swept == {tw.manning_n.__name__}
