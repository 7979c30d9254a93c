"""``thalweg verify``"""

from __future__ import annotations

import os
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from multiprocessing import get_context
from signal import SIG_IGN, SIGINT, signal

import thalweg
from derive.catalogue import entries
from derive.prover import Finding, Verdict
from derive.verify import verify_relation
from thalweg.check.report.results import WORDS
from thalweg.cli import DONE, FOUND_WRONG
from thalweg.cli.terminal import print_json, print_verdicts, progress_bar
from thalweg.render.formats import aligned
from units.text import Text


def run(options: Namespace) -> int:
    chosen = [thalweg.relation(name)._entry for name in options.names] or entries()
    lang = options.lang
    names = list(dict.fromkeys(entry.name for entry in chosen))
    found: dict[str, list[Finding]] = {}
    with progress_bar(Text("Proving", "Demostrando").render(lang)) as progress:
        for name, findings in zip(names, _proved(names), strict=True):
            found[name] = findings
            progress(len(found), len(names))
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


def _proved(names: list[str]) -> Iterator[list[Finding]]:
    """In a few processes if there are many relations and the system allows it."""
    workers = min(os.cpu_count() or 1, len(names) // 8, 8)
    try:
        pool = (
            get_context("spawn").Pool(workers, signal, (SIGINT, SIG_IGN)) if workers > 1 else None
        )
    except (OSError, ImportError):
        pool = None
    if pool is None:
        yield from map(verify_relation, names)
        return
    with pool:
        yield from pool.imap(verify_relation, names)


def _tally(findings: list[Finding], lang: str) -> str:
    counts = Counter(finding.verdict for finding in findings)
    return ", ".join(f"{counts[v]} {word.render(lang)}" for v, word in WORDS.items() if counts[v])
