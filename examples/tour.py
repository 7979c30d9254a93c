"""A refutation, a derivation and a calculation."""

import sys
from pathlib import Path

import thalweg as tw

sys.stdout.reconfigure(encoding="utf-8")

print("1. A step from published lecture notes, refuted\n")
report = tw.check(Path(__file__).with_name("jump-printed.steps"))
for equation in report.wrong:
    found = equation.counterexample
    print(f"   {equation.text}")
    print(f"   is wrong: {equation.reason}.")
    print("   A counterexample:", ", ".join(f"{k} = {v:.6g}" for k, v in found.values.items()))
    print(f"   satisfies the premises, yet the sides are {found.left:.6g} and {found.right:.6g}.")

print("\n\n2. The right derivation\n")
print(tw.relation("conjugate-depths").derivation)

print("\n\n3. A calculation in feet and litres\n")
jump = tw.hydraulic_jump(tw.Rectangle("2 ft"), discharge="300 L/s", depth="4 in")
print("   300 L/s runs 4 in deep along a flume 2 ft wide.")
print(f"   Its Froude number is {jump.upstream_froude:.2f}, which makes a {jump.kind} jump")
print(f"   to a depth of {jump.downstream_depth.to('ft'):.2f~P},")
print(f"   losing {jump.energy_loss.to('ft'):.2f~P} of head over {jump.length.to('ft'):.1f~P}.")
try:
    tw.hydraulic_jump(tw.Rectangle("2 ft"), discharge="300 L", depth="4 in")
except tw.UnitError as error:
    print(f"\n   A slip of units is refused:\n   {error}")
