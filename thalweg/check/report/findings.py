"""Puts each finding into the reader's language."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from derive.verdicts import Verdict
from thalweg.check.bind.statements import Role, Statement
from thalweg.check.decide import Finding
from thalweg.check.parse.tree import symbol
from thalweg.check.parse.writing import equation
from thalweg.check.read.blocks import Block
from thalweg.check.report.results import Equation, Report
from thalweg.check.rules.evidence import Kind, sources
from units.text import Text, joined


def reported(
    name: str,
    lang: str,
    statements: Sequence[Statement],
    findings: Sequence[Finding],
    blocks: Sequence[Block],
) -> Report:
    shown = [
        (s, f)
        for s, f in zip(statements, findings, strict=True)
        if s.shown or f.is_confirmed or f.is_flagged
    ]
    shown.sort(key=lambda pair: (pair[0].cell or 0, pair[0].line))
    places = {statement: place for place, (statement, _) in enumerate(shown)}
    equations, origins = [], []
    for statement, finding in shown:
        evidence, wrong = finding.evidence, finding.verdict is Verdict.WRONG
        origin = (
            evidence.origin if evidence and wrong and evidence.origin is not statement else None
        )
        near_miss = finding.verdict is Verdict.PREMISE
        repair = evidence.repair if evidence and (finding.is_flagged or near_miss) else None
        with np.errstate(all="ignore"):
            example = (
                evidence.counterexample()
                if evidence and evidence.counterexample and finding.is_flagged
                else None
            )
        reason = (
            joined([finding.reason, *_hints(statement, statements)], "; ")
            if wrong and not origin
            else finding.reason
        )
        origins.append(places.get(origin) if origin else None)
        equations.append(
            Equation(
                line=statement.line,
                text=statement.text,
                verdict=finding.verdict.value,
                reason=reason.render(lang),
                label=statement.labels[0] if statement.labels else None,
                counterexample=example,
                repair=equation(repair.link) if repair else None,
                carried=origin is not None,
                carried_from=origin.line if origin else None,
                cell=statement.cell,
                suspect=finding.suspect,
                inline=not statement.shown,
                rule=evidence.rule if evidence and evidence.kind is not Kind.DATA else None,
                rests_on=tuple(
                    dict.fromkeys(s.line for s in sources(evidence.facts) if s is not statement)
                )
                if evidence
                else (),
            )
        )
    explanations = tuple(tuple(row.render(lang) for row in _explanation(*pair)) for pair in shown)
    displays = tuple(statement.block for statement, _ in shown if statement.block)
    return Report(
        name, tuple(equations), lang, tuple(origins), tuple(blocks), displays, explanations
    )


def _hints(here: Statement, statements: Sequence[Statement]) -> Iterator[Text]:
    """For a claim of a `.steps` file that was perhaps meant otherwise."""
    if here.lead.role is not Role.CLAIM:
        return
    given = (
        k
        for s in statements[: here.place]
        if s.lead.role is Role.GIVEN
        for c in s.chains
        for k in c.links
    )
    known, link = {name for k in given for name in k.gap.symbols}, here.chains[0].links[0]
    if symbol("e") in link.gap.symbols - known:
        yield Text(
            "e is a plain symbol here: write exp(x)", "aquí e es un símbolo más: escriba exp(x)"
        )
    elif (
        link.op == "="
        and link.left.kind == "symbol"
        and link.left not in known | link.right.symbols
    ):
        yield Text(
            "if this defines {name}, start it with `given`",
            "si define {name}, empiécela con `given`",
        ).fill(name=link.left.text)


def _explanation(here: Statement, finding: Finding) -> Iterator[Text]:
    role, evidence = (
        Text("role: {role}", "papel: {role}").fill(role=finding.role.value),
        finding.evidence,
    )
    if finding.role is not here.lead.role:
        role += Text(
            "(it goes on a chain, or follows an arrow)",
            "(continúa una cadena o sigue a una flecha)",
        )
    elif here.lead.marker:
        role += Text('(from "{words}")', "(por «{words}»)").fill(words=here.lead.marker)
    yield role
    if not evidence:
        yield Text("evidence: no rule found any", "indicios: ninguna regla halló ninguno")
    else:
        yield Text("evidence: {kind} (rule {rule})", "indicios: {kind} (regla {rule})").fill(
            kind=evidence.kind.value, rule=evidence.rule
        )
        if evidence.offered:
            yield Text(
                "it counts as a consequence, since the text names its law or states its condition",
                "cuenta como consecuencia, pues el texto nombra su ley o enuncia su condición",
            )
    for source in (s for s in sources(evidence.facts) if s is not here) if evidence else ():
        yield Text("rests on {place}: {text}", "se apoya en {place}: {text}").fill(
            place=source.named(here), text=source.text
        )
    for name, why in finding.guards:
        yield Text("guard: {name} ({why})", "salvaguarda: {name} ({why})").fill(name=name, why=why)
    if not finding.guards:
        yield Text("guard: none", "salvaguarda: ninguna")
