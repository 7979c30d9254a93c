"""An M1 curve beside pyopenchannel in the same run.

Needs the ``benchmark`` extra. Exits 1 if a target is missed.
"""

import math

from pyopenchannel import TrapezoidalChannel
from pyopenchannel.gvf import BoundaryType, GVFSolver
from pyopenchannel.units import get_gravity
from scipy.integrate import solve_ivp
from timing import Scorecard, best

from numeric.profiles.solver import solve
from thalweg.channels import profile_of
from thalweg.channels.reader import read_channel

WIDTH, BANK, Q, SLOPE, N, LENGTH, DAM = 6.0, 2.0, 30.0, 0.001, 0.025, 3000.0, 4.0
REACH = {
    "section": {"shape": "trapezoid", "width": f"{WIDTH} m", "side_slope": BANK},
    "friction": {"manning": N},
}
FLOW = {"discharge": f"{Q} m^3/s", "gravity": f"{get_gravity()} m/s^2", "downstream": f"{DAM} m"}


def exact():
    def gradient(_, y):
        area, perimeter = (WIDTH + BANK * y) * y, WIDTH + 2 * y * math.hypot(1, BANK)
        friction = (N * Q / area) ** 2 / (area / perimeter) ** (4 / 3)
        return (SLOPE - friction) / (1 - Q**2 * (WIDTH + 2 * BANK * y) / (get_gravity() * area**3))

    return solve_ivp(gradient, (LENGTH, 0), [DAM], "DOP853", rtol=1e-13, atol=0).y[0, -1]


DAMMED = FLOW | {"reach": [REACH | {"length": f"{LENGTH} m", "slope": SLOPE}]}


def theirs(**options):
    solver = GVFSolver(enable_event_detection=False, enable_validation=False)
    data = TrapezoidalChannel(WIDTH, BANK), Q, SLOPE, N, 0, LENGTH, DAM
    found = solver.solve_profile(*data, BoundaryType.DOWNSTREAM_DEPTH, **options)
    return found.profile_points[-1].depth


if __name__ == "__main__":
    card, channel = Scorecard(), read_channel(DAMMED, None).channel
    pairs = {
        "with units and points": (lambda: profile_of(DAMMED).points.depth[0].m, theirs),
        "the solver alone": (
            lambda: solve(channel).curves[0].upstream,
            lambda: theirs(max_step=LENGTH),
        ),
    }
    for name, works in pairs.items():
        rounds = [[best(work, 3, calls=10) for work in works] for _ in range(10)]
        (our_time, ours), (their_time, their_depth) = map(min, zip(*rounds, strict=True))
        card.show(f"{name}: our error", abs(ours / exact() - 1), at_most=1e-6)
        card.show(f"{name}: pyopenchannel's error", abs(their_depth / exact() - 1))
        card.show(f"{name}: our time over its", our_time / their_time, at_most=1)
    card.close()
