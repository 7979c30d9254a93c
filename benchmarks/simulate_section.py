"""The k-ε model with its default tolerance: processor time and memory.

Exits 1 if a wide channel takes 1 s, a trapezoid 20 s, or the process 1 GB.
"""

import resource
import sys
import time

import thalweg as tw

GIGABYTE = 1e9
CASES = {
    "wide, ks/Rh = 0.001": (tw.Wide(), 1e-3, 1),
    "wide, ks/Rh = 0.00001": (tw.Wide(), 1e-5, 1),
    "trapezoid of 30°, ks/Rh = 0.001": (tw.Trapezoid("1.524 m", 3**0.5), 1e-3, 20),
    "banks of 1 and 20, ks/Rh = 0.00001": (tw.Trapezoid("1.524 m", 1, 20), 1e-5, 20),
}
"""The section, the relative roughness, and the seconds allowed."""


def timed(section, relative_roughness):
    roughness = relative_roughness * tw.geometry(section, depth="1.22 m").hydraulic_radius
    start = time.process_time()
    flow = tw.simulate_section(section, depth="1.22 m", slope=0.001, roughness=roughness)
    return time.process_time() - start, flow


def main():
    print(f"{'first call, which also derives':36}{timed(tw.Wide(), 0.1)[0]:6.2f} s")
    missed = False
    for name, (section, roughness, allowed) in CASES.items():
        seconds, flow = timed(section, roughness)
        missed |= seconds >= allowed
        mesh = f"{flow.fields.meshes[-1][0]} nodes, grid error {flow.grid_error:.3%}"
        print(f"{name:36}{seconds:6.2f} s (target {allowed}); {mesh}")
    unit = 1 if sys.platform == "darwin" else 1024
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit
    print(f"{'peak memory':36}{peak / GIGABYTE:6.2f} GB (target 1)")
    return int(missed or peak >= GIGABYTE)


if __name__ == "__main__":
    raise SystemExit(main())
