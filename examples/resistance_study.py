"""Recomputes the tables of Ocón Gutiérrez (2005), and draws the friction chart.

The tables come out as Markdown. A cell "a / b" holds the printed value and the recomputed one.
"""

import argparse
import sys
import tomllib
import warnings
from pathlib import Path

import numpy as np
from pint import Quantity
from scipy.optimize import brentq

import thalweg as tw
from thalweg.render.friction_chart import Trace, friction_chart
from thalweg.render.svg import GREY, INK, SERIES, write_svg

PRINTED = tomllib.loads(Path(__file__).with_name("resistance_thesis.toml").read_text("utf-8"))
ROUGHNESS = np.array(PRINTED["relative_roughness"])
TABLE_7 = {name: np.array(factors) for name, factors in PRINTED["table7"].items()}
WIDTH, DEPTH, GRAVITY = "1.524 m", "1.22 m", "9.81 m/s^2"
SECTIONS = {
    "wide": tw.Wide(),
    "rectangle": tw.Rectangle(WIDTH),
    **{f"{angle}°": tw.Trapezoid(WIDTH, 1 / np.tan(np.radians(angle))) for angle in (60, 45, 30)},
}
BANKED = list(SECTIONS)[1:]
GROUPS = {"all": list(SECTIONS), "all but wide": BANKED, "trapezoids": BANKED[1:]}
GROUPS |= {name: [name] for name in BANKED}
CONSISTENT_SIGMA = 1.111
"""The σε with which the model's own log layer has κ = 0.4."""


def show(title, header, rows):
    print(f"\n### {title}\n")
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(row) + " |")


def pairs(printed, recomputed, form):
    return [f"{a:{form}} / {b:{form}}" for a, b in zip(printed, recomputed, strict=True)]


def by_law(law, relative_roughness):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", tw.RangeWarning)  # the study asks where the ranges end
        roughness = Quantity(relative_roughness, "m")
        return tw.friction_factor(law, roughness=roughness, hydraulic_radius="1 m")


def by_fit(k1, k2, relative_roughness):
    law = tw.relation("colebrook-type-law")
    return law.solve("f", k1=k1, k2=k2, relative_roughness=relative_roughness)


def fit(names, factors=TABLE_7, roughness=ROUGHNESS):
    return tw.fit_friction_law(
        relative_roughness=np.tile(roughness, len(names)),
        friction_factor=np.concatenate([factors[name] for name in names]),
    )


def crossings(law):
    """Each ks/h at which a law meets the log law of a wide channel, or else its nearest approach."""

    def gap(exponent):
        return by_law(law, 10.0**exponent) ** -0.5 - by_law("keulegan-psi", 10.0**exponent) ** -0.5

    exponents = np.linspace(-30, 0.7, 30_000)
    gaps = gap(exponents)
    changes = np.flatnonzero(gaps[:-1] * gaps[1:] < 0)
    if not len(changes):
        return f"none; nearest at {10 ** exponents[np.argmin(abs(gaps))]:.3g}"
    return " and ".join(f"{10 ** brentq(gap, *exponents[i : i + 2]):.4g}" for i in changes)


def table_2():
    rows = [(law, f"{root:.4g}", crossings(law)) for law, root in PRINTED["table2"].items()]
    show(
        "Table 2: ks/h at which each law meets the log law", ("Law", "Printed", "Recomputed"), rows
    )


def simulate(name, roughness, **options):
    radius = tw.geometry(SECTIONS[name], depth=DEPTH).hydraulic_radius
    flow = {"depth": DEPTH, "slope": 0.001, "roughness": roughness * radius}
    return tw.simulate_section(SECTIONS[name], **flow, **options)


def table_7(chosen, tolerance):
    """Returns the recomputed f of each section, with the printed constants."""
    rows, factors, errors = [], {}, []
    for name, printed in TABLE_7.items():
        print(f"simulating the section: {name}", file=sys.stderr)
        plain = simulate(name, ROUGHNESS[chosen], tolerance=tolerance)
        other = simulate(
            name, ROUGHNESS[chosen], tolerance=tolerance, sigma_epsilon=CONSISTENT_SIGMA
        )
        factors[name] = plain.friction_factor
        errors += [*plain.grid_error, *other.grid_error]
        columns = ROUGHNESS[chosen], printed[chosen], plain.friction_factor, other.friction_factor
        for ratio, theirs, *ours in zip(*columns, strict=True):
            beside = [f"{f:.5f} ({f / theirs - 1:+.1%})" for f in ours]
            rows.append((name, f"{ratio:.4g}", f"{theirs:.5f}", *beside))
    header = "Section", "ks/Rh", "Printed", "Recomputed", f"With σε = {CONSISTENT_SIGMA}"
    show("Table 7: f by the k-ε model", header, rows)
    law = fit(BANKED, factors, ROUGHNESS[chosen])
    print(f"\nThe largest grid error is {max(errors):.2%}.")
    print(f"Without the wide channel, the recomputed f give k1 = {law.k1:.3f}, k2 = {law.k2:.2f}.")
    return factors


def table_9():
    rows = []
    for group, names in GROUPS.items():
        law, printed = fit(names), PRINTED["table9"][group]
        line = pairs(printed[:3], (law.k1, law.intercept, law.correlation), ".4f")
        rows.append((group, *line, *pairs(printed[4:], [law.k2], ".2f")))
    show(
        "Table 9: the fits to the printed f", ("Data", "k1", "Intercept", "Correlation", "k2"), rows
    )


def misses(group, name):
    """Percentages of the fitted f. Like the thesis, this takes k1 and k2 as Table 9 rounds them."""
    fitted = by_fit(*PRINTED["table9"][group][3:], ROUGHNESS)
    return 100 * abs(fitted - TABLE_7[name]) / fitted


def error_table(number, names, title):
    rows = []
    for group, printed in PRINTED[f"table{number}"].items():
        errors = [misses(group, name) for name in names]
        errors.append(np.concatenate(errors))
        for place, (word, measure) in enumerate((("largest", np.max), ("mean", np.mean))):
            cells = pairs(printed[place::2], map(measure, errors), ".2f")
            rows.append((f"{group}, {word}", *cells))
    show(f"Table {number}: {title}", ("Fit", *names, "overall"), rows)


def tables_10_to_12():
    error_table(10, list(SECTIONS), "errors of each fit (%)")
    error_table(11, BANKED, "the same without the wide channel (%)")
    columns = [pairs(PRINTED["table12"][n], misses("all but wide", n), ".2f") for n in BANKED]
    rows = zip((f"{ratio:.4g}" for ratio in ROUGHNESS), *columns, strict=True)
    show("Table 12: errors of the chosen law (%)", ("ks/Rh", *BANKED), rows)


def table_13():
    canal, rows = tw.Trapezoid("2.5 m", 2), []
    flow = {"discharge": "10 m^3/s", "slope": 0.0001, "gravity": GRAVITY}
    for n, ks, factor, *printed in PRINTED["table13"].values():
        models = tw.Manning(n), tw.Darcy(roughness=f"{ks} m", law="trapezoid")
        depths = [tw.normal_depth(canal, friction=model, **flow) for model in models]
        radius = tw.geometry(canal, depth=depths[1]).hydraulic_radius.m_as("m")
        cells = pairs([factor], [by_law("trapezoid", ks / radius)], ".6f")
        cells += pairs(printed, (depth.m_as("m") for depth in depths), ".3f")
        rows.append((str(n), str(ks), *cells))
    header = "n", "ks (m)", "f", "Depth by Manning (m)", "Depth by Darcy (m)"
    show("Table 13: normal depths", header, rows)


def strickler_constant(points):
    """Least squares on log f with the power held at 1/3, which is a geometric mean."""
    roughness = np.geomspace(0.0002, 0.2, points)
    given = {"f": by_law("keulegan-psi", roughness), "ks": Quantity(roughness, "m"), "Rh": "1 m"}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", tw.RangeWarning)
        return np.exp(np.log(tw.relation("manning-roughness").solve("Km", **given)).mean())


def manning_range():
    solve, constant = tw.relation("manning-roughness").solve, strickler_constant(25)
    rows = [
        (str(points), f"{PRINTED['strickler_constant']:.5f}", f"{strickler_constant(points):.5f}")
        for points in (25, 1000)
    ]
    show("K_m, for ks/h from 0.0002 to 0.2", ("Points, even in log", "Printed", "Recomputed"), rows)
    rows = []
    for radius, printed in PRINTED["table14"].items():
        ends = solve("n", Km=constant, ks=[0.001, 0.2] * tw.quantity(radius), g=GRAVITY)
        rows.append((radius, *pairs(printed, ends.magnitude, ".4f")))
    show("Table 14: the range of Manning's n", ("Rh", "At ks/Rh = 0.001", "At ks/Rh = 0.2"), rows)
    roughness = np.geomspace(0.001, 0.2, 200)
    power = solve("f", Km=constant, ks=Quantity(roughness, "m"), Rh="1 m")
    gaps = power / by_law("keulegan-psi", roughness) - 1
    print(f"\nIn that range Manning's f is {gaps.min():+.1%} to {gaps.max():+.1%} off the log law.")


def chart(roughness, factors):
    smooth = np.geomspace(0.001, 0.2, 100)
    manning = tw.relation("manning-roughness").solve("f", ks=Quantity(smooth, "m"), Rh="1 m")
    traces = [
        Trace("log law, wide channel", smooth, by_law("keulegan-psi", smooth), INK, "7 4"),
        Trace("the thesis's law, V.3", smooth, by_law("trapezoid", smooth), INK, "2 3"),
        Trace("Manning's formula", smooth, manning, GREY, "10 3 2 3"),
    ]
    for name, colour in zip(SECTIONS, SERIES, strict=False):
        traces.append(Trace(f"{name}, recomputed", roughness, factors[name], colour, ""))
        traces.append(Trace(f"{name}, printed", ROUGHNESS, TABLE_7[name], colour))
    return friction_chart(traces, "Friction in rough channels")


def main(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="coarse meshes, and two roughnesses")
    parser.add_argument("--chart", default="friction-chart.svg", help="where to draw the chart")
    options = parser.parse_args(arguments)
    chosen, tolerance = (slice(0, 4, 3), "10 %") if options.quick else (slice(None), "0.5 %")
    table_2()
    factors = table_7(chosen, tolerance)
    table_9()
    tables_10_to_12()
    table_13()
    manning_range()
    write_svg(options.chart, chart(ROUGHNESS[chosen], factors))


if __name__ == "__main__":
    try:
        main()
    except tw.ThalwegError as error:
        sys.exit(str(error))
