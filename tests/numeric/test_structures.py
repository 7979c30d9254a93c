"""Transitions, gates, weirs, spillways and culverts against reference values and first principles."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pint import Quantity
from pytest import approx
from scipy.optimize import brentq

import thalweg as tw

G = {"gravity": "9.81 m/s^2"}


def solve(name, unknown, **known):
    return getattr(found := tw.relation(name).solve(unknown, **known), "magnitude", found)


@pytest.mark.records("turning_")
def test_turning_function(inputs, outputs):
    assert solve("turning-function", "turning_angle", froude=inputs["Fr"]) == approx(
        outputs["nu_deg"], rel=1e-13
    )
    assert solve("turning-function", "depth", froude=inputs["Fr"], E="1 m") == approx(
        outputs["y_E"]
    )
    assert solve("wave-angle", "wave_angle", froude=inputs["Fr"]) == approx(
        math.degrees(math.asin(1 / inputs["Fr"]))
    )


@pytest.mark.records("simple_wave")
def test_gradual_turn(inputs, outputs):
    known = {"froude": inputs["Fr1"], "deflection": f"{inputs['theta_deg']} deg"}
    if outputs["exists"]:
        found = [solve("gradual-turn", name, **known) for name in ("Fr2", "r")]
        assert found == approx([outputs["Fr2"], outputs["y2_y1"]], rel=1e-11)
    else:
        with pytest.raises(tw.NoSolutionError):
            solve("gradual-turn", "Fr2", **known)


@pytest.mark.records("expansion_")
def test_sudden_expansion(inputs, outputs):
    ratios = {"froude": inputs["Fr1"], "width_ratio": 1 / inputs["B2_B1"]}
    names = {
        "r": "y3_y1",
        "Kl": "K_exact",
        "dE": "loss_m",
        "K0": "K_first_term",
        "K2": "K_consistent_series",
    }
    for symbol, name in names.items():
        assert solve("sudden-expansion", symbol, **ratios, y1="1 m", **G) == approx(
            outputs[name], rel=1e-11
        )
    assert solve("henderson-expansion", "Kl", **ratios) == approx(outputs["K_eq8"])
    slowed = Quantity(ratios["width_ratio"] / outputs["y3_y1"], "m/s")
    assert solve("expansion-loss", "dE", V1="1 m/s", V2=slowed, gravity="0.5 m/s2") == approx(
        outputs["K_eq9"]
    )


@pytest.mark.records("weir_")
def test_sharp_crests(inputs, outputs):
    head = {"head": f"{inputs['H_m']} m", **G}
    if "angle_deg" in inputs:
        found = tw.v_notch_weir(
            angle=f"{inputs['angle_deg']}°", discharge_coefficient=inputs["Cd"], **head
        )
    elif "P_m" in inputs:
        found = tw.sharp_weir(width=f"{inputs['B_m']} m", crest_height=f"{inputs['P_m']} m", **head)
    else:
        found = tw.sharp_weir(
            width="1 m", side_slope="1H:4V", discharge_coefficient=inputs["Cd"], **head
        )
    assert found.m == approx(outputs["Q"], rel=1e-13)
    if "Q_eq33" in outputs:
        assert solve("thomson-weir", "Q", head=head["head"]) == approx(outputs["Q_eq33"])


@pytest.mark.records("broad_crested")
def test_broad_crests(inputs, outputs):
    ratio = inputs["H_over_H_plus_W"]
    height = {"crest_height": Quantity(0.3 / ratio - 0.3, "m")} if ratio else {}
    weir = tw.broad_weir(head="0.3 m", width="2 m", **height, **G)
    assert weir.weir_coefficient == approx(outputs["C"], rel=1e-13)
    assert weir.discharge.m == approx(outputs.get("Q_for_H0.3_B2", weir.discharge.m))
    assert 0.3 + weir.approach_velocity.m**2 / 19.62 == approx(1.5 * weir.critical_depth.m)


def test_weirs_warn_when_submerged_and_refuse_a_closed_notch():
    weir = {"head": "0.3 m", "width": "2 m", "discharge_coefficient": 0.62}
    with pytest.warns(tw.RangeWarning, match="submerged"):
        tw.sharp_weir(**weir, tailwater_head="1 cm")
    with pytest.warns(tw.RangeWarning, match="90 % of the head"):
        tw.broad_weir(**weir, tailwater_head="27 cm")
    tw.broad_weir(**weir, tailwater_head="20 cm")
    assert tw.sharp_weir(**weir, contractions=2) / tw.sharp_weir(**weir) == approx(0.97)
    with pytest.raises(tw.InputError, match="below 180°"):
        tw.v_notch_weir(head="1 m", angle="180°", discharge_coefficient=0.6)


def test_spillway_and_toe():
    crest = {"length": "30 m", "piers": 2, "k_p": 0.01, "k_a": 0.1, "Cs": 0.49, **G}
    assert solve("spillway", "discharge", head="3 m", **crest) == approx(330.2163221234856)
    assert solve("spillway", "head", discharge="330.2163221234856 m3/s", **crest) == approx(3)
    assert solve(
        "toe-velocity", "V", fall="21 m", depth="1 m", loss_share=0.1, gravity="9 m/s2"
    ) == approx(18)


@given(
    st.floats(0.2, 5),
    st.floats(0.1, 3),
    st.integers(-50, 100).map(lambda n: n / 100),
    st.floats(0.4, 1.3),
)
def test_a_transition_conserves_energy_and_chokes_only_when_it_must(q, y, step, width):
    found = tw.transition(
        tw.Rectangle("1 m"),
        discharge=f"{q!r} m3/s",
        depth=f"{y!r} m",
        step=f"{step!r} m",
        throat_width=f"{width!r} m",
        **G,
    )

    def energy(depth, b):
        return depth + (q / b / depth) ** 2 / 19.62

    y1, y2, critical = found.upstream_depth.m, found.downstream_depth.m, (q**2 / 9.81) ** (1 / 3)
    assert energy(y1, 1) == approx(step + energy(y2, width), rel=1e-10)
    assert found.choked == (energy(y, 1) - step < 1.5 * critical / width ** (2 / 3))
    if found.choked:
        assert y1 > max(y, critical)
        assert y2 == approx(critical / width ** (2 / 3))
    else:
        assert y1 == y
        assert (y2 > critical / width ** (2 / 3)) == (y > critical)


@given(st.floats(0.03, 0.6), st.integers(0, 999).map(lambda n: n / 1000))
def test_a_gate_conserves_energy_and_momentum(opening, tailwater):
    gate = tw.sluice_gate(
        width="1 m",
        opening=f"{opening!r} m",
        upstream_depth="1 m",
        tailwater=f"{tailwater!r} m",
        **G,
    )
    q, jet, surface = gate.discharge.m, gate.vena_contracta.m, gate.depth_at_gate.m

    def force(pressure_depth, flow_depth):
        return pressure_depth**2 / 2 + q**2 / (9.81 * flow_depth)

    assert 1 + q**2 / 19.62 == approx(surface + (q / jet) ** 2 / 19.62)
    assert gate.force.m == approx(9810 * (force(1, 1) - force(surface, jet)))
    if gate.regime == "drowned":
        assert jet <= surface <= tailwater
        assert force(surface, jet) == approx(force(tailwater, tailwater))
    else:
        assert tailwater <= gate.max_free_tailwater.m
        assert force(jet, jet) == approx(
            force(gate.max_free_tailwater.m, gate.max_free_tailwater.m)
        )


def test_the_gate_of_the_teaching_canal():
    gate = tw.sluice_gate(
        width="0.6 m",
        opening="8 cm",
        upstream_depth="0.657601106180597 m",
        discharge_coefficient=0.58,
        **G,
    )
    assert (gate.discharge.m, gate.vena_contracta.m) == approx((0.1, 0.048065847358169024))


BOX = {"height": "2 m", "length": "30 m", "friction": tw.Manning(0.013), **G}


def test_a_full_culvert_uses_2g_and_not_29():
    found = tw.culvert(
        tw.Circle("1 m"),
        length="30 m",
        slope=0,
        friction=tw.Manning(0.024),
        headwater="2.5 m",
        tailwater="1.5 m",
        **G,
    )
    assert (found.flow_type, found.discharge.m) == (4, approx(1.8412278767152812))


def test_the_six_types_are_told_apart():
    levels = {
        "headwater": Quantity([1.5, 1.5, 1.5, 4, 4, 4], "m"),
        "tailwater": Quantity([0, 0, 1.3, 3, 0, 0], "m"),
    }
    barrel = BOX | {
        "slope": [0.02, 0.001, 0.001, 0.001, 0.02, 0],
        "length": Quantity([30] * 5 + [900], "m"),
    }
    found = tw.culvert(tw.Rectangle("2 m"), **levels, **barrel, discharge_coefficient=0.9)
    assert found.flow_type.tolist() == [1, 2, 3, 4, 5, 6]
    critical = 1.5 * 2 * 0.81 / (1 + 2 * 0.81)
    assert found.discharge.m[0] == approx(2 * math.sqrt(9.81 * critical**3))
    orifice = tw.culvert(tw.Rectangle("2 m"), **BOX, slope=0.02, headwater="4.5 m", rounding=0.01)
    assert orifice.effective_coefficient == approx((0.51 + 0.56 + 0.54 + 0.59) / 4)
    assert orifice.discharge.m == approx(0.55 * 4 * math.sqrt(19.62 * 4.5))


@pytest.mark.parametrize("tailwater", [0, 1.3])
def test_outlet_control_balances_its_losses(tailwater):
    found = tw.culvert(
        tw.Rectangle("2 m"),
        **BOX,
        slope=0.001,
        headwater="1.5 m",
        tailwater=f"{tailwater} m",
        discharge_coefficient=0.9,
    )
    flow = found.discharge.m
    outlet = max(tailwater, (flow**2 / 4 / 9.81) ** (1 / 3))

    def loss(inlet):
        ends = [2 * y * (y / (1 + y)) ** (2 / 3) / 0.013 for y in (inlet, outlet)]
        return 30 * flow**2 / np.prod(ends)

    def energy(y):
        return y + (flow / 2 / y) ** 2 / 19.62

    inlet = brentq(
        lambda y: 0.03 + energy(y) - energy(outlet) - loss(y),
        outlet * 0.95 if tailwater else outlet,
        2,
    )
    assert flow == approx(
        0.9 * 2 * outlet * math.sqrt(19.62 * (1.53 - outlet - loss(inlet))), rel=1e-9
    )


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({}, "give discharge_coefficient"),
        ({"tailwater": "2.5 m"}, "nothing flows"),
        ({"tailwater": "2.1 m", "slope": 0.05}, "none of the six"),
        ({"height": None}, "Rectangle together with height"),
        ({"friction": tw.Darcy(f=0.02)}, "Manning"),
    ],
)
def test_culvert_refusals(changes, message):
    with pytest.raises(tw.ThalwegError, match=message):
        tw.culvert(tw.Rectangle("2 m"), **BOX | {"slope": 0.001, "headwater": "1.5 m"} | changes)


@pytest.mark.records("b.F")
@pytest.mark.filterwarnings("ignore::thalweg.RangeWarning")
def test_rajaratnam(inputs, outputs):
    jump = tw.sloped_jump(
        depth="1 m", froude=inputs["F1"], angle=f"{inputs['theta_deg']}°", method="rajaratnam"
    )
    assert {"G": jump.g_factor, "ratio": jump.downstream_depth.m} == approx(outputs["rajaratnam"])
