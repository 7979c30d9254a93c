"""The cases of Castro-Orgaz, Roldán and Dolz (2015), as two other integrators solve them."""

import json
import warnings
from pathlib import Path

import numpy as np
import pytest
from pint import Quantity
from pytest import approx
from scipy.integrate import solve_ivp

import thalweg as tw

RECORDS = json.loads((Path(__file__).parents[1] / "data/profiles.json").read_text("utf-8"))


def jump(inputs, **more):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", tw.RangeWarning)
        flow = {"unit_discharge": f"{inputs['R'] * 1e-6} m^2/s", "gravity": "9.81 m/s^2"}
        return tw.undular_jump(froude=inputs["F"], slope=inputs["S0"], **flow, **more)


@pytest.mark.parametrize("name", ["undular_case1", "undular_case2", "undular_case3_seeded"])
def test_crests_troughs_and_breaking(name):
    inputs, outputs = RECORDS[name].values()
    found = jump(inputs, wave=[1, 2, 3], initial_slope=inputs["slope0"])
    crests, troughs = outputs["extrema"][::2], outputs["extrema"][1::2]
    for kind, marks in (("crest", crests), ("trough", troughs)):
        for field, key in (("station", "x_hc"), ("depth", "h_hc")):
            ratios = (getattr(found, f"{kind}_{field}") / found.critical_depth).m
            assert ratios == approx([mark[key] for mark in marks], rel=1e-7)
    assert found.breaks.tolist() == [crest["breaks_by_eq19"] for crest in crests]
    assert np.all((found.breaking_station < found.crest_station[0]) == found.breaks)


def test_the_third_case_needs_a_disturbance():
    inputs, outputs = RECORDS["undular_case3_thresholds"].values()
    for share in (0, 0.99):
        with pytest.raises(
            tw.NoSolutionError, match=r"0\.0014, is above the friction slope, 0\.003235"
        ):
            jump(inputs, initial_slope=share * outputs["min_initial_slope"])
    assert jump(inputs, initial_slope=1.01 * outputs["min_initial_slope"]).crest_depth.m > 0.13


def test_a_breaking_wave_warns_and_is_drawn(cli, tmp_path):
    words = "calc undular-jump froude=1.39 unit_discharge=0.093m^2/s slope=1:170 --plot"
    run = cli(words, tmp_path / "waves.svg")
    assert run.status == 0 and run.err.count("the surface breaks") == 1
    assert ">breaks<" in (tmp_path / "waves.svg").read_text()


@pytest.mark.parametrize("name", [name for name in RECORDS if name.startswith("solitary")])
def test_the_solitary_wave(name):
    inputs, outputs = RECORDS[name].values()
    wave, known = tw.relation("solitary-wave"), {"Fr1": inputs["F"], "y1": "1 m"}
    assert wave.solve("y_crest", **known).m == approx(outputs["hm_h0"])
    assert wave.solve("k_wave", **known).m == approx(outputs["kappa_h0"])
    for x, depth in outputs["Y_at_x_h0"].items():
        assert wave.solve("y", x=f"{x} m", **known).m == approx(depth)


def test_the_cnoidal_wave_solves_the_energy_equation():
    q, g, crest, energy = 0.093, 9.80665, 0.12, 0.1485

    def rates(_, state):
        y, slope = state
        return slope, (3 * (2 * g * y**2 * (energy - y) / q**2 - 1) + slope**2) / (2 * y)

    exact = solve_ivp(
        rates,
        (0, 1),
        (crest, 0),
        rtol=1e-11,
        atol=1e-13,
        dense_output=True,
        events=lambda _, s: s[1],
    )
    half = exact.t_events[0][exact.t_events[0] > 0][0]
    x = np.linspace(0, 1, 9)
    depths = {"crest_depth": f"{crest} m", "trough_depth": f"{exact.sol(half)[0]} m"}
    wave = tw.cnoidal_wave(unit_discharge=f"{q} m^2/s", distance=Quantity(x, "m"), **depths)
    assert wave.wavelength.m == approx(2 * half)
    assert wave.depth.m == approx(exact.sol(x)[0])
