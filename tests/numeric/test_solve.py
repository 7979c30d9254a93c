import pickle

import numpy as np
import pytest
from pint import Quantity
from pytest import approx

import thalweg as tw

conjugate = tw.relation("conjugate-depths").solve
oblique = tw.relation("oblique-jump").solve


def test_any_symbol_by_either_name():
    # With y1 = 1 and y2 = 3, momentum gives Fr1² = 6 and q² = 6 g.
    assert conjugate("y2", y1="1 m", Fr1=6**0.5).m_as("m") == approx(3)
    assert conjugate("upstream_depth", downstream_depth="3 m", froude=6**0.5).m_as("m") == approx(1)
    assert conjugate("y1", y2="3 m", q="6 m2/s", g="6 m/s2").m_as("m") == approx(1)
    assert conjugate("gravity", y1="1 m", y2="3 m", Q="12 m3/s", b="2 m").m_as("m/s^2") == approx(6)
    assert conjugate("Fr2", r=3, y1="1 m") ** 2 == approx(2 / 9)
    loss = tw.relation("jump-energy-loss").solve
    assert loss("y2", y1="1 m", dE=Quantity(2 / 3, "m")).m_as("m") == approx(3)
    assert tw.relation("keulegan-integral").solve(
        "ks", y="1 m", f=6.194116337333166**-2
    ).m == approx(0.01)


def test_two_roots_need_a_branch():
    with pytest.raises(tw.InputError, match=r'28\.9212° with branch="weak".*86\.2912°.*"strong"'):
        oblique("wave_angle", froude=3, deflection="10 deg")
    assert oblique("Fr2", Fr1=3, delta="10 deg", branch="strong") == approx(0.4221145051996727)
    assert oblique("Fr2", Fr1=3, delta="10 deg", branch="upper") == approx(2.1864459492067896)


def test_roots_that_nearly_touch_are_both_found():
    near = {"froude": 2, "deflection": "19.5663 deg"}  # the limit is 19.56634°, at 64.451°
    weak, strong = (oblique("beta", **near, branch=b).m_as("deg") for b in ("weak", "strong"))
    assert 64.3 < weak < 64.451 < strong < 64.6


@pytest.mark.parametrize(
    ("unknown", "known", "error", "message"),
    [
        ("y2", {"y1": "1 m"}, tw.InputError, "also needs one of: .*upstream_froude"),
        ("y2", {"y1": "1 m", "Fr1": 0.5}, tw.NoSolutionError, "y2 > y1"),
        ("y2", {"y1": "1 m", "Fr1": 3, "r": 9}, tw.InputError, "contradict"),
        ("y2", {"y1": 1, "Fr1": 3}, tw.UnitError, "y1 needs a length"),
        ("y2", {"y2": "1 m"}, tw.InputError, "both given and asked"),
        ("y3", {}, tw.InputError, 'no symbol "y3"'),
    ],
)
def test_refusals(unknown, known, error, message):
    with pytest.raises(error, match=message):
        conjugate(unknown, **known)


def test_arrays_go_through_a_search():
    beta = oblique(
        "beta", froude=[2, 2, 3], deflection=["5°", "30°", "10°"], branch="weak", errors="nan"
    )
    assert beta.m_as("deg") == approx([35.35844741842605, np.nan, 28.92118320866735], nan_ok=True)


def test_functions_sections_results_and_errors_survive_pickling():
    def copied(thing):
        return pickle.loads(pickle.dumps(thing))

    jump = copied(tw.hydraulic_jump)(
        copied(tw.Rectangle("1 m")), discharge="6 m3/s", depth="1 m", gravity="6 m/s2"
    )
    assert copied(jump).downstream_depth.m_as("m") == approx(3)
    assert copied(tw.relation("sloped-jump")).name == "sloped-jump"
    with pytest.raises(tw.NoSolutionError) as caught:
        tw.oblique_jump(froude=2, deflection="25 deg")
    assert "19.57°" in str(copied(caught.value))
