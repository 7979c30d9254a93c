import warnings

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pint import Quantity
from pytest import approx

import thalweg as tw
from numeric.kernels import Formula

LAWS = {
    "wide_classic": "keulegan",
    "wide_psi": "keulegan-psi",
    "pipe_classic": "pipe",
    "pipe_psi": "pipe-psi",
}


def factor(law, relative):
    """For a depth, or a pipe's radius, of 1 m."""
    radius = "0.5 m" if law.startswith("pipe") else "1 m"
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", tw.RangeWarning)
        return tw.friction_factor(law, roughness=Quantity(relative, "m"), hydraulic_radius=radius)


@pytest.mark.records("a.values")
def test_reference_values(inputs, outputs):
    (relative,) = inputs.values()
    for name, law in LAWS.items():
        if outputs[name] < 0:
            with pytest.raises(tw.NoSolutionError, match="roughness below"):
                factor(law, relative)
        else:
            assert factor(law, relative) ** -0.5 == approx(outputs[name], rel=1e-12, abs=1e-15)


@given(st.sampled_from(list(LAWS)), st.floats(-8, 0.8).map(lambda x: 10**x))
def test_numbers_symbols_and_quadrature_agree(name, ks):
    place, form = name.split("_")
    with mpmath.workdps(50):
        start = mpmath.exp("-3.4") * ks if form == "psi" else 0
        weight = (lambda z: 1 - z) if place == "pipe" else (lambda z: 1)
        flow = mpmath.quad(
            lambda z: (2.5 * mpmath.log(z / ks) + 8.5) * weight(z), [start, ks / 7, 1]
        )
        expected = 8 * (mpmath.quad(weight, [start, 1]) / flow) ** 2
        one = mpmath.mpf(1)
        symbolic = Formula("keulegan-integral", f"{place} {form}").precise(
            p=start, ks=mpmath.mpf(ks), y=one, R=one
        )
        assert abs(symbolic / expected - 1) < 1e-25
    assert factor(LAWS[name], ks) == approx(expected, rel=1e-10)


@pytest.mark.parametrize(
    ("law", "limit"), [("keulegan", "11.02"), ("keulegan-psi", "29.96"), ("pipe", "6.686")]
)
def test_a_roughness_past_the_limit_is_told_the_limit(law, limit):
    with pytest.raises(tw.NoSolutionError, match=f"below {limit} m"):
        factor(law, 31)


def test_a_very_rough_bed_warns_the_caller():
    with pytest.warns(tw.RangeWarning, match="at most 0.2") as caught:
        tw.friction_factor("keulegan", roughness="0.5 m", hydraulic_radius="1 m")
    assert caught[0].filename == __file__
