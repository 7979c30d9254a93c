"""``thalweg verify``"""

from __future__ import annotations

from argparse import Namespace
from collections import Counter

import thalweg
from derive.catalogue import entries
from derive.prover import Finding, Verdict
from derive.verify import verify
from thalweg.check.report import WORDS
from thalweg.cli import DONE, FOUND_WRONG
from thalweg.cli.terminal import print_json, print_verdicts, progress_bar
from thalweg.render.formats import aligned
from units.text import Text


def run(options: Namespace) -> int:
    chosen = [thalweg.relation(name)._entry for name in options.names] or entries()
    lang = options.lang
    found: dict[str, list[Finding]] = {}
    with progress_bar(Text("Proving", "Demostrando").render(lang)) as progress:
        for done, entry in enumerate(chosen):
            progress(done, len(chosen))
            found[entry.name] = [verify(line) for line in entry.derivation.lines]
    failed = [
        (name, number, finding)
        for name, findings in found.items()
        for number, finding in enumerate(findings, 1)
        if not finding.is_right and finding.verdict is not Verdict.PREMISE
    ]
    if options.json:
        relations = [
            {
                "name": name,
                "steps": [
                    {"number": n, "verdict": f.verdict.value, "reason": f.reason.render(lang)}
                    for n, f in enumerate(findings, 1)
                ],
            }
            for name, findings in found.items()
        ]
        print_json({"verified": not failed, "relations": relations})
        return FOUND_WRONG if failed else DONE
    print(aligned([(name, _tally(findings, lang)) for name, findings in found.items()], ""))
    rows = [(f.verdict.value, f"{name}, {n}: {f.reason.render(lang)}") for name, n, f in failed]
    total = Text(
        "{steps} steps in {relations} relations; {failed} not confirmed.",
        "{steps} pasos en {relations} relaciones; {failed} sin confirmar.",
    ).fill(steps=sum(map(len, found.values())), relations=len(found), failed=len(failed))
    print_verdicts([*rows, ("", total.render(lang))])
    return FOUND_WRONG if failed else DONE


def _tally(findings: list[Finding], lang: str) -> str:
    counts = Counter(finding.verdict for finding in findings)
    return ", ".join(f"{counts[v]} {word.render(lang)}" for v, word in WORDS.items() if counts[v])
