"""An M1 curve beside pyopenchannel in the same run, and how the time grows with the reaches.

Needs the ``benchmark`` extra. Exits 1 if a target is missed.
"""

import math
import time

from pyopenchannel import TrapezoidalChannel
from pyopenchannel.gvf import BoundaryType, GVFSolver
from pyopenchannel.units import get_gravity
from scipy.integrate import solve_ivp

from numeric.profiles.solver import solve
from thalweg.channels import profile_of
from thalweg.channels.reader import read_channel

WIDTH, BANK, Q, SLOPE, N, LENGTH, DAM = 6.0, 2.0, 30.0, 0.001, 0.025, 3000.0, 4.0
ACCURACY, GROWTH = 1e-6, 12
REACH = {
    "section": {"shape": "trapezoid", "width": f"{WIDTH} m", "side_slope": BANK},
    "friction": {"manning": N},
}
FLOW = {"discharge": f"{Q} m^3/s", "gravity": f"{get_gravity()} m/s^2", "downstream": f"{DAM} m"}


def best(works, rounds):
    """The least processor time of each, taken in turns, and its result."""
    times, results = [math.inf] * len(works), [None] * len(works)
    for _ in range(rounds):
        for i, work in enumerate(works):
            start = time.process_time()
            results[i] = work()
            times[i] = min(times[i], time.process_time() - start)
    return times, results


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


def chain(count):
    """Mild and steep by turns, so that every pair has a control and a jump. No two are alike."""
    reaches = [
        REACH
        | {"length": f"{200 + i / count} m", "slope": (0.001, 0.02)[i % 2] * (1 + i / count / 10)}
        for i in range(count)
    ]
    return lambda: profile_of(FLOW | {"reach": reaches}).points


def main():
    channel = read_channel(DAMMED, None).channel
    works = {
        "thalweg, units and points": lambda: profile_of(DAMMED).points.depth[0].m,
        "pyopenchannel, with its points": theirs,
        "thalweg, the solver alone": lambda: solve(channel).curves[0].upstream,
        "pyopenchannel, the fewest points": lambda: theirs(max_step=LENGTH),
    }
    times, depths = best(list(works.values()), 30)
    errors = [abs(depth / exact() - 1) for depth in depths]
    for name, seconds, error in zip(works, times, errors, strict=True):
        print(f"{name:34}{seconds * 1e3:7.2f} ms, error {error:.0e}")
    print(
        f"ratios{times[1] / times[0]:35.1f} and {times[3] / times[2]:.1f} (target: the first above 1)"
    )
    (short, long), _ = best([chain(100), chain(1000)], 3)
    print(f"1,000 reaches over 100{long / short:19.1f} (target {GROWTH}); {long:.1f} s for 1,000")
    return int(times[0] > times[1] or errors[0] > ACCURACY or long > GROWTH * short)


if __name__ == "__main__":
    raise SystemExit(main())
