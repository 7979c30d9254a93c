"""Scores the checker on the four LaTeX sources, against their lists of errata and sound equations.

    python benchmarks/check_sources.py FOLDER [--list] [--only NAME]

FOLDER holds ``sources/`` and ``reference/`` (errata.json and sound.json).
"""

import argparse
import json
from collections import Counter
from pathlib import Path

import thalweg as tw

NAMES = ("basics", "undular", "structures", "resistance")


def labels(folder):
    """The class of each displayed equation, by document and line."""
    sound, errata = (
        json.loads((folder / "reference" / f"{n}.json").read_text("utf-8"))
        for n in ("sound", "errata")
    )
    classes = {(record["doc"], record["line"]): record["class"] for record in sound}
    return classes | {(r["doc"], r["line"]): "erratum" for r in errata if r["display"]}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--list", action="store_true", help="show each equation's verdict")
    parser.add_argument("--only", choices=NAMES)
    options = parser.parse_args()
    classes, tally = labels(options.folder), Counter()
    for name, path in zip(NAMES, sorted((options.folder / "sources").iterdir()), strict=False):
        if options.only not in (None, name):
            continue
        report = tw.check(path)
        wrong, suspects = ([e.line for e in found] for found in (report.wrong, report.suspects))
        print(f"{name}: wrong {wrong}, suspects {suspects}")
        for equation in report.equations:
            kind = classes.get((name, equation.line), "unlisted")
            tally[kind, "suspect" if equation.suspect else equation.verdict] += 1
            if options.list:
                print(
                    f"  {name} {equation.line} {kind} {equation.verdict}: {equation.reason} {equation.repair or ''}"
                )
    for kind in sorted({kind for kind, _ in tally}):
        counts = {verdict: n for (k, verdict), n in sorted(tally.items()) if k == kind}
        print(f"{kind} ({sum(counts.values())}): {counts}")


if __name__ == "__main__":
    main()
