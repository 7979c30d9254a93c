"""Makes many variants of every kind of problem in each system of units, and checks each answer.

python benchmarks/exam_sweep.py [VARIANTS] [KIND...]
"""

import json
import math
import runpy
import sys
import time
import warnings
from itertools import pairwise
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import sympy as sp
from scipy.optimize import brentq

from derive.catalogue import entry
from derive.verify import verify
from thalweg.exam.key import exam_key
from thalweg.exam.kinds import kinds
from thalweg.exam.marking import mark_problem
from thalweg.exam.papers import make_exam

EQUATIONS = runpy.run_path(str(Path(__file__).with_name("exam_equations.py")))


def si(quantity):
    return math.radians(quantity["value"]) if quantity["unit"] == "deg" else quantity["value"]


def check_numbers(problem, entry):
    values = {name: si(quantity) for name, quantity in entry["given"].items()}
    values |= {part["name"]: si(part["answer"]) for part in entry["parts"]}
    pairs = list(EQUATIONS[entry["kind"].replace("-", "_")](SimpleNamespace(**values)))
    assert pairs and all(math.isclose(*pair, rel_tol=1e-7) for pair in pairs), (entry, pairs)
    for part in problem.parts:
        assert all(abs(mistake.value / part.value - 1) > 0.04 for mistake in part.mistakes)


def check_formulas(problem, entry):
    """At one flow, against plain geometry and a bracketed root."""
    m, k = (entry["given"][name]["value"] for name in ("side_slope", "width_ratio"))
    at = {"y": 1.3, "Q": 17.0, "g": 9.7, "C": 52.0, "S": 0.002}
    flow = SimpleNamespace(discharge=at["Q"], gravity=at["g"])
    area, perimeter, _ = EQUATIONS["trapezoid"](k * at["y"], m, at["y"])
    expected = (
        EQUATIONS["energy"](flow, at["y"], area),
        brentq(lambda y: EQUATIONS["froude"](flow, k * y, m, y) - 1, 0.01, 100),
        area * at["C"] * math.sqrt(area / perimeter * at["S"]),
    )
    for part, value in zip(problem.parts, expected, strict=True):
        found = part.formula.xreplace({s: at[s.name] for s in part.formula.free_symbols})
        assert math.isclose(found, value, rel_tol=1e-9), entry


PROVED = {}


def check_steps(problem, key):
    """One step differs from the catalogue's, by more than its form; the others are proved."""
    lines = [entry(key["relation"]).derivation.lines[n - 1] for n in key["lines"]]
    shown = [step.rows[0].parts[0] for step in problem.displays if hasattr(step, "rows")]
    (place,) = [i for i, line in enumerate(lines) if line.equation != shown[i]]
    assert place + 1 == key["parts"][0]["answer"]["value"]
    right, wrong = (e.lhs - e.rhs for e in (lines[place].equation, shown[place]))
    symbols = sorted(sp.Tuple(right, wrong).free_symbols, key=str)
    points = [
        {s: sp.Float(start + 0.037 * i) for i, s in enumerate(symbols)} for start in (0.3, 0.7)
    ]
    ratios = [complex((wrong / right).xreplace(point)) for point in points]
    assert abs(ratios[0] - ratios[1]) > 1e-9, key
    for line in lines:
        if line not in PROVED:
            PROVED[line] = verify(line).is_right
        assert PROVED[line]


def typed(entry):
    return {p["id"]: f"{p['answer']['value']} {p['answer']['unit']}" for p in entry["parts"]}


def copied(source, entry):
    """The share of a problem's parts in which another variant's answers pass."""
    marks = mark_problem({"parts": entry["parts"]}, typed(source))
    return np.mean([mark.verdict == "correct" for mark in marks])


def sweep(kind, system, count, seed=1):
    """Returns how often a neighbour's answer passes, and how often a distant student's does."""
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        text = f'units = "{system}"\n[[problem]]\nkind = "{kind}"'
        exam = make_exam(text, variants=count, seed=seed)
        key = json.loads(json.dumps(exam_key(exam), allow_nan=False))
    entries = [variant["problems"][0] for variant in key["variants"]]
    data = {json.dumps([e["given"], e.get("lines"), e.get("planted")]) for e in entries}
    assert len(data) == count
    check = {"wrong-step": check_steps, "derive-formula": check_formulas}.get(kind, check_numbers)
    for variant, one in zip(exam.variants, entries, strict=True):
        (problem,) = variant.problems
        check(problem, one)
        assert all(mark.verdict == "correct" for mark in mark_problem(one, typed(one))), one
        assert not problem.figure or "nan" not in problem.figure("en")
    near = np.mean([copied(*pair) for pair in pairwise(entries)])
    far = np.mean([copied(entries[i - count // 2], one) for i, one in enumerate(entries)])
    return near, far


def main():
    count = int(sys.argv[1]) if sys.argv[1:] else 1000
    print(f"{'kind':18} units  a neighbour's answer passes  another's passes  seconds")
    for kind in sys.argv[2:] or kinds():
        for system in ("si", "us"):
            start = time.process_time()
            near, far = sweep(kind, system, count)
            spent = time.process_time() - start
            print(f"{kind:18} {system:5} {near:28.1%} {far:17.1%} {spent:8.1f}", flush=True)
    print(f"All {count} variants of each kind, in each system, satisfy their equations.")


if __name__ == "__main__":
    main()
