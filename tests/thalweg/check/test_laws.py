"""Lines that state a law of the library, miss one by a slip, or only look like one."""

import re

import pytest
from same_equation import restores

from derive.laws import library

STATED = [
    (
        "In a pipe, the friction loss is",
        r"h_L = \lambda \frac{l}{d} \frac{U^2}{2 g}",
        "darcy-weisbach",
    ),
    ("By Darcy-Weisbach,", r"Q = \sqrt{\frac{\pi^2 g D^5 h_f}{8 f L}}", "darcy-weisbach"),
    ("Manning's formula in feet is", r"Q = \frac{1.486}{n} A R^{2/3} S^{1/2}", "manning"),
    ("La fórmula de Manning es", r"v = \frac{R_h^{2/3} \sqrt{I}}{n}", "manning"),
    ("In a viscous flow", r"Re = \frac{\rho \bar{V} D}{\mu}", "reynolds-number"),
    ("Water waves obey the dispersion relation", r"\sigma^2 = g k \tanh(k d)", "dispersion"),
    ("For incompressible flow, continuity is", r"\nabla \cdot \vec{V} = 0", "incompress"),
    (
        "The Navier-Stokes equation is",
        r"\rho \frac{D \vec{v}}{D t} = -\nabla p + \mu \nabla^2 \vec{v} + \rho \vec{g}",
        "navier-stokes",
    ),
    (
        "By Bernoulli's equation,",
        r"z_A + \frac{p_A}{\gamma} + \frac{V_A^2}{2 g} = z_B + \frac{p_B}{\gamma} + \frac{V_B^2}{2 g}",
        "",
    ),
]
SLIPS = [
    (
        "Manning's formula is",
        r"V = \frac{1}{n} R^{2/3} S",
        r"V = \frac{1}{n} R^{2/3} \sqrt{S}",
        "W",
    ),
    ("Darcy-Weisbach gives", r"h_f = f \frac{D}{L} \frac{V^2}{2 g}", r"h_f = f L V^2/(2 g D)", "W"),
    (
        "The Colebrook equation is",
        r"\frac{1}{\sqrt f} = -2 \log\left(\frac{k_s}{3.7 D} + \frac{5.21}{Re \sqrt f}\right)",
        r"\frac{1}{\sqrt f} = -2 \log\left(\frac{k_s}{3.7 D} + \frac{2.51}{Re \sqrt f}\right)",
        "W",
    ),
    ("The Reynolds number is", r"Re = \frac{\rho V D}{\nu}", r"Re = \frac{V D}{\nu}", "[WS]"),
    (
        "Across a normal shock,",
        r"\frac{p_2}{p_1} = 1 + \frac{2}{\gamma + 1} (M_1^2 - 1)",
        r"\frac{p_2}{p_1} = 1 + \frac{2 \gamma}{\gamma + 1} (M_1^2 - 1)",
        "[WS]",
    ),
    (
        "La ecuación de Bernoulli es",
        r"z_1 + \frac{p_1}{\gamma} + \frac{V_1^2}{2 g} = z_2 + \frac{p_2}{\gamma} + \frac{V_1^2}{2 g}",
        r"z_1 + \frac{p_1}{\gamma} + \frac{V_1^2}{2 g} = z_2 + \frac{p_2}{\gamma} + \frac{V_2^2}{2 g}",
        "[WS]",
    ),
    (
        "In a viscous fluid,",
        r"\frac{\partial \mathbf{u}}{\partial t} + \mathbf{u} \cdot \nabla \mathbf{u}"
        r" = \frac{1}{\rho} \nabla p + \nu \nabla^2 \mathbf{u}",
        r"\frac{\partial \mathbf{u}}{\partial t} + \mathbf{u} \cdot \nabla \mathbf{u}"
        r" = -\frac{1}{\rho} \nabla p + \nu \nabla^2 \mathbf{u}",
        "S",
    ),
]
NEITHER = [
    r"In a game of cards, $$a = b c \frac{w^2}{2 j k}$$",
    r"In a game of cards, $$a = b c \frac{w}{2 j k}$$",
    r"With $V$ the volume and $A$ the area of the tank, its flow rate is $$Q = V A$$",
    r"With Fanning's friction factor, the head loss is $$h_f = 4 f \frac{L}{D} \frac{V^2}{2 g}$$",
    r"In a pipe flow, $$Q = V_1 A_2$$",
    r"In a viscous fluid, $$u \frac{\partial u}{\partial x} = \nu \frac{\partial^2 u}{\partial z^2}$$",
]


@pytest.mark.parametrize(("lead", "line", "law"), STATED)
def test_a_stated_law_holds_and_is_named(report, lead, line, law):
    (found,) = report(f"{lead} $${line}$$").equations
    assert (found.verdict, found.rule) == ("holds", "law")
    name = re.search(r"\(([a-z-]+)\)", found.reason)[1]
    assert name in library().laws and law in name


@pytest.mark.parametrize(("lead", "line", "right", "mark"), SLIPS)
def test_a_slip_is_flagged_and_its_repair_is_the_law(report, marks, lead, line, right, mark):
    text = f"{lead} $${line}$$"
    assert re.fullmatch(mark, marks(text))
    assert restores(report(text).equations[0].repair, right)


@pytest.mark.parametrize("text", NEITHER)
def test_a_shape_or_a_convention_neither_confirms_nor_accuses(marks, text):
    assert marks(text) in ("P", "?")


def test_what_a_line_leaves_out_is_said(report):
    line = r"\frac{\partial u}{\partial x} + \frac{\partial v}{\partial y} = 0"
    (found,) = report(f"For an incompressible flow, continuity is $${line}$$").equations
    assert found.verdict == "holds" and "without its terms in" in found.reason


def test_a_counterexample_has_typical_values_under_the_authors_names(report):
    text = r"Darcy-Weisbach gives $$h_L = \lambda \frac{l}{d} \frac{U^2}{g}$$"
    found = report(text).equations[0].counterexample
    values = found.values
    assert (values["lambda"], values["g"]) == (0.02, 9.81)
    loss = values["lambda"] * values["l"] / values["d"] * values["U"] ** 2 / (2 * 9.81)
    assert (found.left, found.right) == pytest.approx((loss, 2 * loss))
