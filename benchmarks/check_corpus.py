"""Scores the checker on a folder of labelled documents.

    python benchmarks/check_corpus.py FOLDER [--only SET ...] [--against COMMIT] [--list]

FOLDER holds any of notes.json (scored as ``notes`` and ``plants``), corrections.json,
identities.json, derivation-graph.json and small-cases.json, with the files that they name.
``--against`` scores a commit of this repository in the same run. Each checker runs as the command
``thalweg check --json``, and its processor time includes its start and its worker.

An equation is judged if it is confirmed (proved or holds), approximate or flagged (wrong or a
suspect). A false alarm is a `wrong` that is not carried, on a line that no label calls an error.
"""

import argparse
import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
from collections import Counter
from pathlib import Path

from same_equation import restores

ROOT = Path(__file__).parents[1]


def confirmed(equation):
    return equation["verdict"] in ("proved", "holds")


def flagged(equation):
    return equation["verdict"] == "wrong" or equation.get("suspect", False)


def judged(equation):
    return confirmed(equation) or flagged(equation) or equation["verdict"] == "approximate"


EXPECTED = {
    "wrong": lambda e: e["verdict"] == "wrong",
    "flagged": flagged,
    "sound": lambda e: e["verdict"] != "unread" and not flagged(e),
    "confirmed": confirmed,
    "unconfirmed": lambda e: e["verdict"] != "unread" and not confirmed(e),
    "read": lambda e: e["verdict"] != "unread",
}


class Checker:
    """One source tree's checker, with the tally of the set in hand."""

    def __init__(self, tree, listing):
        self.tree, self.listing, self.tally = tree, listing, Counter()

    def check(self, documents):
        """The equations of each (name, bytes) pair."""
        with tempfile.TemporaryDirectory() as folder:
            paths = [
                Path(folder, f"{n}{Path(name).suffix}") for n, (name, _) in enumerate(documents)
            ]
            for path, (_, data) in zip(paths, documents, strict=True):
                path.write_bytes(data)
            before = os.times()
            run = subprocess.run(
                [sys.executable, "-m", "thalweg", "check", "--json", *paths],
                cwd=self.tree,
                env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
                stdout=subprocess.PIPE,
                check=False,
            )
            self.tally["processor seconds"] += round(sum(os.times()[2:4]) - sum(before[2:4]), 1)
        files = json.loads(run.stdout)["files"] if run.stdout else []
        found = {file["path"]: file["equations"] for file in files}
        return [found.get(str(path), []) for path in paths]

    def count(self, what, happened=True, name="", equation=None):
        """With ``--list``, an equation that is given is shown if the thing happened."""
        self.tally[what] += bool(happened)
        if self.listing and happened and name:
            e = equation or dict.fromkeys(("cell", "line", "verdict", "text", "reason", "repair"))
            place = f"{name}:{e['cell'] or ''}:{e['line']}"
            print(f"  {what}: {place} {e['verdict']}: {e['text']}\n      {e['reason']}", end="")
            print(f"\n      repair: {e['repair']}" if e["repair"] else "")

    def survey(self, equations):
        for e in equations:
            self.count("suspects", e.get("suspect"))
            self.count("inline equations listed", e.get("inline", False))
            if not e.get("inline"):
                self.count("equations")
                self.count("read", e["verdict"] != "unread")
                self.count("judged", judged(e))


def at(equations, line, cell=None, inline=False):
    """The equations of a label. It may name any line of a display, or the line before it."""
    if inline:
        return [e for e in equations if (e["cell"], e["line"]) == (cell, line)]
    equations = [e for e in equations if not e.get("inline")]
    near = [e for e in equations if e["cell"] == cell and line - 6 <= e["line"] <= line + 1]
    above = [e["line"] for e in near if e["line"] <= line]
    opening = max(above) if above and max(above) + 1 >= line else None
    opening = opening or min((e["line"] for e in near), key=lambda n: abs(n - line), default=None)
    return [e for e in near if e["line"] == opening]


def score_error(checker, name, found, what="errors"):
    checker.count(what)
    checker.count(f"{what} flagged", any(map(flagged, found)))
    for e in found[:1] if all(map(confirmed, found)) else ():
        checker.count(f"{what} confirmed", True, name, e)
    checker.count(f"{what} confirmed", False)


def score_repairs(checker, name, found, right):
    for e in [e for e in found if flagged(e) and e["repair"]][:1]:
        restored = any(restores(e["repair"], line["text"]) for line in right)
        checker.count("repairs offered")
        checker.count("repairs that do not restore the line", not restored, name, e)


def notes(checker, folder, records):
    for record in records:
        name = record["file"]
        (equations,) = checker.check([(name, (folder / name).read_bytes())])
        checker.survey(equations)
        errors = [at(equations, label["line"], label["cell"]) for label in record["errors"]]
        for found in errors:
            score_error(checker, name, found)
        for e in equations:
            erroneous = any(e in found for found in errors)
            alarm = e["verdict"] == "wrong" and not erroneous and not e["carried"]
            right = flagged(e) if erroneous else confirmed(e) or e["verdict"] == "approximate"
            checker.count("rightly judged", right)
            checker.count("false alarms", alarm, name, e)
            checker.count("unlabelled suspects", e.get("suspect") and not erroneous, name, e)
        for label in (label for label in record.get("sample", ()) if label["checkable"]):
            found = at(equations, label["line"], label["cell"])
            checker.count("checkable lines sampled")
            checker.count("of those, judged", any(map(judged, found)))
        for label in record["sound"]:
            for e in at(equations, label["line"], label["cell"]):
                checker.count("listed sound lines wrong", e["verdict"] == "wrong", name, e)


def planted(data, plant):
    """The document with the first ``old`` from the plant's line on replaced."""

    def edit(text):
        lines = text.split("\n")
        head, tail = lines[: plant["line"] - 1], "\n".join(lines[plant["line"] - 1 :])
        return "\n".join([*head, tail.replace(plant["old"], plant["new"], 1)])

    text = data.decode("utf-8", "surrogateescape")
    if plant["cell"] is None:
        return edit(text).encode("utf-8", "surrogateescape")
    notebook = json.loads(text)
    cells = [cell for sheet in notebook.get("worksheets", [notebook]) for cell in sheet["cells"]]
    cell = cells[plant["cell"] - 1]
    cell["source"] = edit("".join(cell["source"]))
    return json.dumps(notebook).encode()


def plants(checker, folder, records):
    cases = [(record["file"], plant) for record in records for plant in record["plants"]]
    documents = [(name, planted((folder / name).read_bytes(), plant)) for name, plant in cases]
    names = list(dict.fromkeys(name for name, _ in cases))
    sound = checker.check([(name, (folder / name).read_bytes()) for name in names])
    for (name, plant), equations in zip(cases, checker.check(documents), strict=True):
        found = at(equations, plant["line"], plant["cell"])
        score_error(checker, name, found)
        checker.count("missed", not any(map(flagged, found)), name, found[0] if found else None)
        right = at(sound[names.index(name)], plant["line"], plant["cell"])
        score_repairs(checker, name, found, right)
        for what, among in (
            ("in stated laws", plant.get("role") == "law"),
            ("in confirmed lines", right and all(map(confirmed, right))),
        ):
            checker.count(what, among)
            checker.count(f"{what}, flagged", among and any(map(flagged, found)))


def corrections(checker, folder, records):
    def lines(state):
        places = [record[state] for record in records]
        documents = [(p["file"], (folder / p["file"]).read_bytes()) for p in places]
        for record, equations in zip(records, checker.check(documents), strict=True):
            (first, last), cell = record[state]["lines"], record[state]["cell"]
            inline = record["form"] == "inline"
            yield [e for n in range(first, last + 1) for e in at(equations, n, cell, inline)]

    for record, before, after in zip(records, lines("before"), lines("after"), strict=True):
        name, wrong = record["id"], [e for e in after if e["verdict"] == "wrong"]
        score_error(checker, name, before)
        found = any(map(flagged, before)) and not any(map(flagged, after))
        checker.count("flagged before and not after", found)
        checker.count("corrected lines wrong", wrong, name, wrong and wrong[0])
        score_repairs(checker, name, before, after)


def _checked(checker, cases):
    documents = [(c.get("name") or f"a.{c['ext']}", c["text"].encode()) for c in cases]
    return zip(cases, checker.check(documents), strict=True)


def identities(checker, _, records):
    for case, equations in _checked(checker, records["cases"]):
        e, true = equations[-1], case["truth"]
        checker.count("equations")
        checker.count("settled", confirmed(e) if true else flagged(e))
        checker.count("unsettled", not (confirmed(e) or flagged(e)), case["id"], e)
        checker.count("errors confirmed", not true and confirmed(e), case["id"], e)
        checker.count("false alarms", true and e["verdict"] == "wrong", case["id"], e)
        checker.count("true lines suspected", true and e.get("suspect"), case["id"], e)


def derivation_graph(checker, _, records):
    for case, equations in _checked(checker, records["cases"]):
        if case["truth"]:
            checker.survey(equations)
            for e in equations:
                checker.count("wrong", e["verdict"] == "wrong" and not e["carried"], case["id"], e)
        else:
            checker.count("twins")
            checker.count("twins flagged", any(map(flagged, equations)))


def small_cases(checker, _, records):
    for case, equations in _checked(checker, records):
        for line, word in case["expect"].items():
            e = next((e for e in equations if e["line"] == int(line)), None)
            met = e and EXPECTED[word](e)
            checker.count(f"{case['kind']}: met", met)
            checker.count(f"{case['kind']}: missed", not met, f"{case['name']} ({word})", e)


SETS = {
    "notes": ("notes.json", notes),
    "plants": ("notes.json", plants),
    "corrections": ("corrections.json", corrections),
    "identities": ("identities.json", identities),
    "derivation-graph": ("derivation-graph.json", derivation_graph),
    "small-cases": ("small-cases.json", small_cases),
}


def exported(commit, folder):
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as tar:
        tar.extractall(folder, filter="data")
    return folder


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", nargs="+", choices=SETS, default=list(SETS))
    parser.add_argument("--file", default="", help="only the notes whose name holds this")
    parser.add_argument("--against", metavar="COMMIT", help="score this commit too")
    parser.add_argument("--list", action="store_true", help="show each miss and false alarm")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        trees = {"this tree": ROOT}
        if options.against:
            trees[options.against] = exported(options.against, scratch)
        for name in options.only:
            labels, score = SETS[name]
            if not (options.folder / labels).exists():
                continue
            records = json.loads((options.folder / labels).read_text("utf-8"))
            if labels == "notes.json":
                records = [record for record in records if options.file in record["file"]]
            for title, tree in trees.items():
                checker = Checker(tree, options.list)
                score(checker, options.folder, records)
                tally = ", ".join(f"{what} {n:g}" for what, n in checker.tally.items())
                print(f"{name}, {title}: {tally}", flush=True)


if __name__ == "__main__":
    main()
