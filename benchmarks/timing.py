"""Timing for the benchmarks. Times are processor times, and only their ratios are reported."""

import time


def best(work, repeats=5, calls=1):
    """The least time for one call, after one to warm up, and the result."""
    result = work()
    times = []
    for _ in range(repeats):
        start = time.process_time()
        for _ in range(calls):
            work()
        times.append((time.process_time() - start) / calls)
    return min(times), result


class Scorecard:
    """Prints each measure beside its target, and exits 1 if any is missed."""

    def __init__(self):
        self.missed = 0

    def show(self, measure, value, at_least=None, at_most=None):
        met = (at_least is None or value >= at_least) and (at_most is None or value <= at_most)
        target = f"≥ {at_least:g}" if at_least else f"≤ {at_most:g}" if at_most else ""
        print(f"{measure:<72}{value:>10.3g}  {target:<9}{'' if met else 'MISSED'}", flush=True)
        self.missed += not met

    def close(self):
        raise SystemExit(bool(self.missed))
