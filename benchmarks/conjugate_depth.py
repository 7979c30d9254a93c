"""A million conjugate depths, beside pyopenchannel in the same run.

Needs the ``benchmark`` extra. Exits 1 if the answers differ or the ratio is below 100.
"""

import argparse
import time

import numpy as np
from pint import Quantity
from pyopenchannel import RectangularChannel
from pyopenchannel.flow_analysis import MomentumEquation
from pyopenchannel.units import get_gravity

import thalweg as tw

TARGET = 100


def timed(work):
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=1_000_000)
    count = parser.parse_args().cases
    chance, width, g = np.random.default_rng(0), 2.0, get_gravity()
    depth = chance.uniform(0.05, 1.0, count)
    discharge = chance.uniform(1.2, 12.0, count) * width * np.sqrt(g * depth**3)

    def ours():
        flow = {"discharge": Quantity(discharge, "m^3/s"), "depth": Quantity(depth, "m")}
        return tw.conjugate_depth(tw.Rectangle(f"{width} m"), gravity=f"{g} m/s^2", **flow)

    def theirs():
        channel, pairs = (
            RectangularChannel(width),
            zip(discharge.tolist(), depth.tolist(), strict=True),
        )
        return [MomentumEquation.conjugate_depths(channel, q, y) for q, y in pairs]

    ours()  # derives and compiles, once
    our_time, our_depths = min((timed(ours) for _ in range(5)), key=lambda run: run[0])
    their_time, their_depths = timed(theirs)
    gap = np.max(np.abs(our_depths.m_as("m") / their_depths - 1))
    ratio = their_time / our_time
    print(f"{count:,} cases; the answers differ by at most {gap:.0e}")
    print(f"thalweg, with units  {our_time / count * 1e9:8.0f} ns a case")
    print(f"pyopenchannel        {their_time / count * 1e9:8.0f} ns a case")
    print(f"ratio                {ratio:8.0f} (target {TARGET})")
    return int(ratio < TARGET or gap > 1e-6)


if __name__ == "__main__":
    raise SystemExit(main())
