"""``/derive/NAME``: a derivation, with the prover's finding on each step."""

from __future__ import annotations

from http import HTTPStatus

import thalweg
from derive.builder import Role
from derive.prover import Finding, Verdict
from derive.verify import verify_relation
from thalweg._offered import calculations
from thalweg.check.report.results import WORDS
from thalweg.render.derivation import STANDINGS, derivation_page, validity
from thalweg.render.notation import raised
from thalweg.render.page import Step, Table
from thalweg.web.maths import Typesetter
from thalweg.web.views import address, refusal, render
from thalweg.web.visits import Reply, Visit, redirect
from units.errors import InputError


def page(visit: Visit) -> Reply:
    try:
        relation = thalweg.relation(visit.name)._entry
    except InputError as error:
        return refusal(visit, HTTPStatus.NOT_FOUND, error.text)
    if relation.name != visit.name:
        return redirect(address(visit.lang, f"/derive/{relation.name}"))
    lines, findings = relation.derivation.lines, _findings(relation.name)
    blocks = derivation_page(relation).blocks
    steps = [block for block in blocks if isinstance(block, Step)]
    body = render(
        "derive.html",
        visit,
        relation=relation,
        standing=STANDINGS[relation.standing],
        limits=validity(relation),
        steps=list(zip(lines, steps, findings, strict=True)),
        assumptions=[steps[i] for i, line in enumerate(lines) if line.role is Role.ASSUMPTION],
        symbols=next(block for block in blocks if isinstance(block, Table)),
        calculator={"as": "relation"} if relation.name in calculations() else {},
        verdicts=WORDS,
        raised=raised,
        math=Typesetter(visit.lang),
    )
    return Reply(body, lasting=_are_settled(findings))


_FOUND: dict[str, list[Finding]] = {}


def _findings(name: str) -> list[Finding]:
    findings = _FOUND.get(name) or verify_relation(name)
    if _are_settled(findings):
        _FOUND[name] = findings
    return findings


def _are_settled(findings: list[Finding]) -> bool:
    """On a busy machine the prover can run out of time, and may do better on the next visit."""
    return all(finding.verdict is not Verdict.UNDECIDED for finding in findings)
