"""Worked examples of other authors, held to the values recomputed from their data.

Where a source rounds Manning's unit factor to 1.486 or 1.49, the result is scaled by that rounding.
"""

import math

from pint import Quantity
from pytest import approx

import thalweg as tw

G, G_FEET = {"gravity": "9.81 m/s^2"}, {"gravity": "32.2 ft/s^2"}
UNIT_FACTOR = 0.3048 ** (-1 / 3)


def manning(n, factor):
    return tw.Manning(n * UNIT_FACTOR / factor)


def solve(name, unknown, unit="", **known):
    return Quantity(tw.relation(name).solve(unknown, **known)).m_as(unit)


def test_maurer_hydraulics_and_water_resources_chapter_5():
    canal = {
        "discharge": "360 cfs",
        "slope": 0.00088,
        "friction": manning(0.015, 1.4859),
        "side_slope": 1,
    }
    assert tw.uniform_width(depth="3 ft", **canal).m_as("ft") == approx(19.681467)
    best = tw.best_section(**canal)
    assert (best.width.m_as("ft"), best.depth.m_as("ft")) == approx((4.7675335, 5.754922))

    flume, flow = tw.Rectangle("0.5 m"), {"discharge": "2.2 m3/s", **G}
    on_step = tw.transition(flume, depth="2 m", step="0.25 m", **flow).downstream_depth
    assert (on_step.m, tw.alternate_depth(flume, depth=on_step, **flow).m) == approx(
        (1.6212995, 0.99009302)
    )

    section, flow = tw.Trapezoid("3 m", 2), {"discharge": "10 m3/s", **G}
    assert tw.critical_depth(section, **flow).m == approx(0.85550107)
    assert tw.normal_depth(section, slope=0.0009, friction=tw.Manning(0.015), **flow).m == approx(
        1.1471365
    )


def test_maurer_hydraulics_package():
    section = tw.Trapezoid("3 m", 2)
    discharge = tw.uniform_discharge(
        section, depth="1.83 m", slope=0.0005, friction=tw.Manning(0.013)
    )
    assert (discharge.m, tw.critical_depth(section, discharge=discharge).m) == approx(
        (22.199959, 1.3229522)
    )
    assert tw.froude_number(section, discharge=discharge, depth="1.83 m") == approx(0.53523402)


def test_chow_examples_10_1_and_14_1():
    section, flow = tw.Trapezoid("20 ft", 2), {"discharge": "400 cfs", "gravity": "32.174 ft/s2"}
    normal = tw.normal_depth(section, slope=0.0016, friction=manning(0.025, 1.486), **flow)
    assert (normal.m_as("ft"), tw.critical_depth(section, alpha=1.1, **flow).m_as("ft")) == approx(
        (3.3609678, 2.2124998)
    )

    crest = {
        "discharge": "75000 cfs",
        "length": "250 ft",
        "Cs": 4.03 / math.sqrt(64.4),
        "Va": "2.5 ft/s",
    }
    heads = [solve("spillway", name, "ft", **crest, **G_FEET) for name in ("total_head", "head")]
    assert heads == approx([17.696096, 17.599047])
    face = {"design_head": "17.599047 ft", "side_slope": 0.6}
    assert [solve("spillway-crest", name, "ft", **face) for name in ("x", "drop")] == approx(
        [35.182032, 31.695525]
    )


def test_ponce_course_problems():
    assert tw.critical_depth(tw.Wide(), discharge="50 m2/s", **G).m == approx(6.3400157)
    run = {"depth": "1.5 m", "slope": 0.003, "friction": tw.Manning(0.015)}
    assert tw.uniform_discharge(tw.Rectangle("5 m"), **run).m == approx(26.23281)


def test_gate_examination_problems():
    gate = {
        "width": "1 m",
        "opening": "0.2 m",
        "upstream_depth": "1 m",
        "contraction_coefficient": 1,
    }
    assert tw.sluice_gate(**gate, gravity="10 m/s2").discharge.m == approx(0.81649658)
    jet = solve("conjugate-depths", "y1", "m", y2="3 m", Fr2=0.35355339)
    assert (jet, solve("sluice-gate", "opening", "m", vena_contracta=f"{jet} m", Cc=0.9)) == approx(
        (0.62132034, 0.69035594)
    )


def test_erdc_convergent_wall():
    jump = tw.oblique_jump(froude=8.57 / 9.81**0.5, deflection="8.95 deg")
    assert (jump.wave_angle.m, jump.depth_ratio, jump.downstream_froude) == approx(
        (30.024153, 1.4997092, 2.0731566)
    )


def test_bodhaine_examples_6_and_8():
    pipe = {
        "length": "50 ft",
        "friction": manning(0.012, 1.486),
        "rounding": 0.075,
        "gravity": "32.16 ft/s2",
    }
    drowned = tw.culvert(tw.Circle("4 ft"), slope=0, headwater="7 ft", tailwater="5 ft", **pipe)
    assert (drowned.flow_type, drowned.discharge.m_as("ft^3/s")) == (4, approx(124.70851))
    free = tw.culvert(
        tw.Circle("4 ft"), slope=0.02, headwater="7 ft", tailwater="1 ft", flow_type=6, **pipe
    )
    assert free.discharge.m_as("ft^3/s") == approx(176.36446)


def test_hds_5_and_mays_example_16_2_1():
    inlet = {"ci": 0.0496, "Yi": 0.53, "slope": 0.02, "diameter": "1 ft", "area": "1 ft2"}
    heads = solve(
        "culvert-inlet-control", "headwater", "ft", discharge=Quantity([4, 6, 8], "ft^3/s"), **inlet
    )
    assert heads == approx([1.3136, 2.3056, 3.6944])

    box = {"discharge": "300 cfs", "area": "30 ft2", "height": "5 ft", "slope": 0.02}
    assert solve("culvert-inlet-control", "headwater", "ft", ci=0.0423, Yi=0.82, **box) == approx(
        8.28
    )
    critical = tw.critical_depth(tw.Rectangle("6 ft"), discharge="300 cfs", **G_FEET)
    box |= {
        "yc": critical,
        "tailwater": "4 ft",
        "Ke": 0.5,
        "length": "250 ft",
        "Rh": "30/22 ft",
        **G_FEET,
    }
    box["n"] = 0.012 * UNIT_FACTOR * math.sqrt(29 / 64.4)  # the book's rounded friction constant
    found = [
        solve("culvert-outlet-control", name, "ft", **box) for name in ("h3", "dE", "headwater")
    ]
    assert [critical.m_as("ft"), *found] == approx([4.2660707, 4.6330353, 3.4012462, 3.0342815])


def test_hec_ras_normal_depths():
    rough = {"friction": tw.Manning(0.03)}
    assert tw.normal_depth(
        tw.Trapezoid("5 m", 0, 0), discharge="4.211434416 m3/s", slope=0.001, **rough
    ).m == approx(0.99999997)
    assert tw.normal_depth(
        tw.Trapezoid("3 m", 2, 2), discharge="3.225676663 m3/s", slope=0.0015, **rough
    ).m == approx(0.79999986)


def test_fossee_companion_examples_15_2_to_15_4():
    run = {"depth": "6 ft", "slope": 0.0016, **G_FEET}
    for model, expected in [
        (tw.Darcy(f=0.016), 502.90791),
        (tw.Darcy("0.005 ft", viscosity="1.2e-5 ft2/s"), 495.92797),
    ]:
        assert tw.uniform_discharge(tw.Rectangle("10 ft"), friction=model, **run).m_as(
            "ft^3/s"
        ) == approx(expected)
    f = tw.friction_factor("limerinos", roughness="0.72 ft", hydraulic_radius="4.3 ft")
    q = tw.uniform_discharge(
        tw.Wide(), depth="4.3 ft", slope=0.003, friction=tw.Darcy(f=round(f, 3)), **G_FEET
    )
    n = (
        tw.relation("friction-conversions").solve("n", f=round(f, 3), Rh="4.3 ft", **G_FEET).m
        * 1.49
        / UNIT_FACTOR
    )
    assert (f, 100 * q.m_as("ft^2/s"), n) == approx((0.12980757, 2174.0252, 0.042683801))


def test_the_fluids_package():
    assert solve("manning", "V", "m/s", Rh="0.2859 m", S=0.005236, n=0.03) == approx(1.0467782)
    assert solve(
        "ackers-weir", "Q", "m^3/s", head="0.9 m", crest_height="0.6 m", width="5 m"
    ) == approx(9.2519382)
    notch = {
        "head": "0.6 m",
        "angle": "45°",
        "discharge_coefficient": 0.57875,
        "head_correction": "1.575 mm",
    }
    assert tw.v_notch_weir(**notch).m == approx(0.15893291)


def test_cleveland_surge_from_a_closed_gate():
    closure = {"y1": "3 m", "upstream_velocity": "1 m/s", "downstream_velocity": "0 m/s", **G}
    assert solve("moving-surge", "y2", "m", **closure) == approx(3.5767392)
    assert solve("moving-surge", "surge_speed", "m/s", **closure) == approx(5.2016581)
