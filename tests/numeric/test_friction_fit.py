import numpy as np
import pytest
from pytest import approx

import thalweg as tw


@pytest.mark.parametrize(("k1", "k2"), [(-2.0, 14.8), (-0.7, 3.0), (-6.0, 900.0)])
def test_exact_data_give_back_their_law(k1, k2):
    roughness = np.geomspace(1e-6, 0.5, 9)
    factors = (k1 * np.log10(roughness / k2)) ** -2
    law = tw.fit_friction_law(relative_roughness=roughness, friction_factor=factors)
    assert (law.k1, law.k2, law.correlation, law.points) == approx((k1, k2, 1, 9))
    assert law.largest_error < 1e-9


def test_the_squares_are_of_f_itself():
    # With two roughnesses, the best law passes through the mean f at each: 1/64 and 1/16.
    factors = np.array([0.5, 1.5, 3, 5]) / 64
    law = tw.fit_friction_law(relative_roughness=[0.001, 0.001, 0.1, 0.1], friction_factor=factors)
    assert (law.k1, law.k2, law.largest_error, law.mean_error) == approx((-2, 10, 0.5, 0.375))
    assert law.correlation**2 == approx(1 - 2.5 / 11.5)


@pytest.mark.parametrize(
    ("roughness", "factors", "error", "message"),
    [
        ([0.01, 0.1], [0.02], tw.InputError, "for each"),
        ([0.01, 0.01], [0.02, 0.03], tw.InputError, "two different"),
        ([], [], tw.InputError, "two different"),
        ([0.01, -0.1], [0.02, 0.03], tw.InputError, "index 1"),
        ([15, 60, 500], [0.05, 0.03, 0.02], tw.NoSolutionError, "inverse"),
        ([0.001, 0.01, 0.1], [0.02, 0.02, 0.02], tw.NoSolutionError, "no law"),
    ],
)
def test_refusals(roughness, factors, error, message):
    with pytest.raises(error, match=message):
        tw.fit_friction_law(relative_roughness=roughness, friction_factor=factors)
