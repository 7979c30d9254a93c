"""thalweg, with units, beside pyopenchannel, hydroflow-py and fluids without them.

Needs the ``benchmark`` extra. Each peer is timed on a sample of our million cases, one by one, with
its channel built beforehand.
"""

import fluids
import hydroflow
import numpy as np
import pyopenchannel as poc
from pint import Quantity
from pyopenchannel.flow_analysis import MomentumEquation
from pyopenchannel.units import get_gravity
from timing import Scorecard, best

import thalweg as tw

CASES, SAMPLE = 1_000_000, 2000
WIDTH, SIDE, N, SLOPE, G = 6.0, 2.0, 0.025, 0.001, get_gravity()

chance = np.random.default_rng(0)
discharges = 10 ** chance.uniform(-0.5, 2.5, CASES)
shallow = (discharges**2 / (G * WIDTH**2)) ** (1 / 3) * chance.uniform(0.2, 0.6, CASES)
reynolds, roughness = 10 ** chance.uniform(4, 8, CASES), 10 ** chance.uniform(-6, -2, CASES)

canal, flume, manning = tw.Trapezoid(f"{WIDTH} m", SIDE), tw.Rectangle(f"{WIDTH} m"), tw.Manning(N)
gravity, quarter, water = Quantity(G, "m/s^2"), Quantity(0.25, "m"), Quantity(1e-6, "m^2/s")
poc_canal, poc_flume = poc.TrapezoidalChannel(WIDTH, SIDE), poc.RectangularChannel(WIDTH)
hydro_canal = hydroflow.TrapezoidalChannel(WIDTH, SIDE, SLOPE, N)

# Each task's data with their units, our function of them, and each peer's.
TASKS = {
    "normal depth": (
        [(discharges, "m^3/s")],
        lambda q: tw.normal_depth(canal, discharge=q, slope=SLOPE, friction=manning),
        {
            "pyopenchannel": lambda q: poc.NormalDepth.calculate(poc_canal, q, SLOPE, N),
            "hydroflow-py": hydro_canal.normal_depth,
        },
    ),
    "critical depth": (
        [(discharges, "m^3/s")],
        lambda q: tw.critical_depth(canal, discharge=q, gravity=gravity),
        {
            "pyopenchannel": lambda q: poc.CriticalDepth.calculate(poc_canal, q),
            "hydroflow-py": hydro_canal.critical_depth,
        },
    ),
    "conjugate depth": (
        [(discharges, "m^3/s"), (shallow, "m")],
        lambda q, y: tw.conjugate_depth(flume, discharge=q, depth=y, gravity=gravity),
        {"pyopenchannel": lambda q, y: MomentumEquation.conjugate_depths(poc_flume, q, y)},
    ),
    "Colebrook": (
        [(reynolds * 1e-6, "m/s"), (roughness, "m")],
        lambda v, ks: tw.friction_factor(
            "colebrook", roughness=ks, hydraulic_radius=quarter, velocity=v, viscosity=water
        ),
        {"fluids": lambda v, ks: fluids.friction_factor(v * 1e6, ks)},
    ),
}


def forward(depth):
    """Manning's formula once, in plain NumPy."""
    area = (WIDTH + SIDE * depth) * depth
    return (
        area * (area / (WIDTH + 2 * depth * np.sqrt(1 + SIDE**2))) ** (2 / 3) * np.sqrt(SLOPE) / N
    )


def compare(card, task, data, ours, peers):
    arrays = [Quantity(values, unit) for values, unit in data]
    plain = list(zip(*(values[:SAMPLE].tolist() for values, _ in data), strict=True))
    typed = [[Quantity(x, unit) for x, (_, unit) in zip(row, data, strict=True)] for row in plain]
    together, answers = best(lambda: ours(*arrays))
    singly, singles = best(lambda: [ours(*row) for row in typed])
    answers = getattr(answers, "magnitude", answers)
    singles = [getattr(single, "magnitude", single) for single in singles]
    print(
        f"\n{task}: {together / CASES * 1e9:.0f} ns a case in an array, {singly / SAMPLE * 1e6:.1f} µs a call"
    )
    card.show(
        "  one call against the array: largest relative gap",
        np.max(abs(answers[:SAMPLE] / singles - 1)),
        at_most=1e-12,
    )
    for name, peer in peers.items():
        theirs, results = best(lambda peer=peer: [peer(*row) for row in plain])
        # hydroflow-py fixes its own gravity, which moves a critical depth by 1e-4.
        card.show(
            f"  {name}: largest relative gap",
            np.max(abs(answers[:SAMPLE] / results - 1)),
            at_most=2e-4,
        )
        speed = (theirs / SAMPLE) / (together / CASES)
        target = 100 if task in ("normal depth", "conjugate depth") else None
        card.show(f"  {name}: its time for a case over ours in an array", speed, at_least=target)
        card.show(
            f"  {name}: our time for one call over its",
            singly / theirs,
            at_most=1 if name == "pyopenchannel" else None,
        )
    if task == "normal depth":
        card.show(
            "  the array's time over one forward evaluation",
            together / best(lambda: forward(answers))[0],
            at_most=4,
        )


if __name__ == "__main__":
    scorecard = Scorecard()
    for task, parts in TASKS.items():
        compare(scorecard, task, *parts)
    scorecard.close()
