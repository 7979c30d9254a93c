"""Prints each function's error against mpmath, as a Markdown table. Takes a number of cases."""

import sys
from collections import defaultdict

from exact import SWEEPS
from exact.sweep import TARGET, misses


def row(name, found):
    errors = sorted(miss.error for miss in found)
    calm = max(miss.error for miss in found if miss.forced < TARGET / 100)
    beyond = [miss.error / miss.forced for miss in found if miss.error > TARGET]
    multiple = f"{max(beyond):.1f}" if beyond else "–"
    return f"| `{name}` | {errors[len(errors) // 2]:.0e} | {calm:.0e} | {multiple} |"


if __name__ == "__main__":
    by_function = defaultdict(list)
    for sweep in SWEEPS:
        by_function[sweep.name.partition(":")[0]] += misses(sweep, int([*sys.argv, 200][1]))
    print("| Function | Median | Worst, well conditioned | Worst multiple, elsewhere |")
    print("| --- | --- | --- | --- |")
    print("\n".join(row(name, found) for name, found in by_function.items()))
    raise SystemExit(not all(m.is_acceptable for found in by_function.values() for m in found))
