"""The fast paths give what the safeguarded solvers give, and leave them every doubtful case."""

import warnings

import numpy as np
import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pint import Quantity
from pytest import approx

import thalweg as tw
from numeric.express.solvers import Solver

SECTIONS = [tw.Trapezoid("6 m", 2), tw.Circle("2 m"), tw.Triangle(0, 3), tw.Rectangle("1 ft")]
NUMBERS = st.floats(-40, 40).map(lambda x: 10**x) | st.floats(0.01, 20)
NUMBERS |= st.sampled_from([0.0, -1.0, np.inf, np.nan, 1e-320, 1e308])


def outcome(call):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            found = call()
        except tw.ThalwegError as error:
            return str(error), []
    return approx(getattr(found, "m", found), rel=1e-9, abs=0), [str(w.message) for w in caught]


def declined(*_):
    raise ArithmeticError


@pytest.mark.parametrize("section", SECTIONS, ids=repr)
@given(q=NUMBERS, y=NUMBERS)
def test_one_call_is_the_same_with_the_fast_paths_off(section, q, y):
    flow, depth = {"discharge": Quantity(q, "ft^3/s")}, {"depth": Quantity(y, "ft")}
    canal = {"slope": 0.001, "friction": tw.Manning(0.02)}
    calls = [
        lambda: tw.normal_depth(section, **flow, **canal),
        lambda: tw.uniform_discharge(section, **depth, **canal),
        lambda: tw.critical_depth(section, **flow),
        lambda: tw.conjugate_depth(section, **flow, **depth),
        lambda: tw.froude_number(section, **flow, **depth),
        lambda: tw.specific_energy(section, **flow, **depth),
    ]
    fast = [outcome(call) for call in calls]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Solver, "one", declined)
        safe = [outcome(call) for call in calls]
    for (found, warned), (right, warnings_due) in zip(fast, safe, strict=True):
        assert (getattr(found, "expected", found), warned) == (right, warnings_due)


def test_an_array_of_several_pieces_with_extreme_cases_among_them():
    discharge = np.geomspace(1e-60, 1e60, 40_000).reshape(4, -1)
    depth = tw.critical_depth(
        tw.Triangle(1), discharge=Quantity(discharge, "m^3/s"), gravity="2 m/s2"
    )
    assert np.allclose(depth.m_as("m"), discharge**0.4, rtol=1e-13, atol=0)


def test_a_fast_call_follows_a_change_of_registry():
    def depth():
        return tw.critical_depth(tw.Wide(), discharge=Quantity(3, "m^2/s"), gravity="9 m/s2")

    depth()
    before = pint.get_application_registry().get()
    pint.set_application_registry(other := pint.UnitRegistry())
    try:
        assert depth() + other.Quantity(1, "m") == other.Quantity(2, "m")
    finally:
        pint.set_application_registry(before)
