"""How time and memory grow with ten times the cases, rows, equations, variants or reaches."""

import io
import itertools
import tempfile
import tracemalloc
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import numpy as np
from pint import Quantity
from timing import Scorecard, best

import thalweg as tw
from thalweg.channels import profile_of
from thalweg.cli import main

SCRATCH = tempfile.TemporaryDirectory()
FOLDER = Path(SCRATCH.name)
EXAM = Path(__file__).parents[1] / "examples" / "exam.toml"


def command(*words):
    def run():
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
            assert main([*map(str, words)]) == 0

    return run


def cases(count):
    flows = Quantity(np.linspace(1, 300, count), "m^3/s")
    canal = {"slope": 0.001, "friction": tw.Manning(0.025)}
    return lambda: tw.normal_depth(tw.Trapezoid("6 m", 2), discharge=flows, **canal)


def rows(count):
    path = FOLDER / f"{count}.csv"
    path.write_text("discharge [m2/s]\n" + "".join(f"{1 + i / count}\n" for i in range(count)))
    return command("calc", "critical-depth", "section=wide", "--table", path)


def equations(count):
    """Sections of two premises and their consequence.

    Each run has new numbers, or SymPy's cache would hold all of the small document and not the large.
    """
    path, numbers = FOLDER / f"{count}.md", itertools.count(100 * count)

    def run():
        sections = (
            f"# Case {k}\n\nDefine\n\n$$a = {k} x^2$$\n\nAssume\n\n$$b = a + x$$\n\n"
            f"Hence\n\n$$b = x ({k} x + 1)$$\n\n"
            for k in itertools.islice(numbers, count // 3)
        )
        path.write_text("".join(sections))
        command("check", path)()

    return run


def variants(count):
    folder = FOLDER / f"exam-{count}"
    return command(
        "exam", EXAM, "--variants", count, "--format", "html", "--out", folder, "--force"
    )


def reaches(count):
    """Mild and steep by turns, so that every pair has a control and a jump. No two are alike."""
    canal = {"shape": "trapezoid", "width": "6 m", "side_slope": 2}
    chain = [
        {
            "length": f"{200 + i / count} m",
            "slope": (0.001, 0.02)[i % 2] * (1 + i / count / 10),
            "section": canal,
            "friction": {"manning": 0.025},
        }
        for i in range(count)
    ]
    return lambda: profile_of({"discharge": "30 m^3/s", "downstream": "4 m", "reach": chain}).points


def peak(work):
    tracemalloc.start()
    work()
    _, most = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return most


if __name__ == "__main__":
    card = Scorecard()
    sizes = {cases: 10**6, rows: 5000, equations: 60, variants: 10, reaches: 100}
    for make, count in sizes.items():
        few, many = make(count), make(10 * count)
        title = f"{10 * count:,} {make.__name__} over {count:,}"
        card.show(f"{title}: time", best(many, 2)[0] / best(few, 3)[0], at_most=12)
        card.show(f"{title}: memory", peak(many) / peak(few), at_most=12)
    card.close()
