"""Hands each line of a derivation to the prover, with only the lines that it rests on."""

from __future__ import annotations

import sympy as sp

from derive.builder import Line, Role
from derive.catalogue import entry
from derive.meanings import MEANINGS, dimensions
from derive.prover import Finding, Rounded, Statement, Verdict, prove
from derive.prover.dimensions import clashes
from derive.verdicts import GIVEN


def verify(line: Line) -> Finding:
    """Whether the line follows and its dimensions agree. A premise needs only the second."""
    statements = [Statement.of(equation) for equation in line.equations]
    finding = Finding(Verdict.PREMISE, GIVEN)
    if line.rests_on:
        before = (*line.assumptions, *line.rests_on)
        premises = [Statement.of(equation) for earlier in before for equation in earlier.equations]
        claim, rounded = statements[0], None
        if line.role is Role.ROUNDED:
            claim, rounded = _printed(claim, premises)
        finding = prove(claim, premises, rounded=rounded)
    found = [clash for statement in statements for clash in clashes(statement, dimensions())]
    return Finding(Verdict.WRONG, found[0].text, finding.counterexample) if found else finding


def verify_relation(name: str) -> list[Finding]:
    return [verify(line) for line in entry(name).derivation.lines]


def _printed(claim: Statement, premises: list[Statement]) -> tuple[Statement, Rounded]:
    """The claim with its decimals exact, and with them loose. Constants get their values."""
    for symbol in frozenset().union(*(premise.symbols for premise in premises)):
        if MEANINGS[symbol].fixed:
            premises.append(Statement.of(sp.Eq(symbol, MEANINGS[symbol].default)))
    numbers = list(sp.ordered(sp.Tuple(*claim.sides).atoms(sp.Float)))
    loose = {number: sp.Symbol(f"#{i}", real=True) for i, number in enumerate(numbers)}
    exact = {number: sp.Rational(str(number)) for number in numbers}
    places = {number: len(str(number).partition(".")[2]) for number in numbers}
    decimals = {loose[n]: (exact[n], sp.Rational(1, 10 ** places[n])) for n in numbers}
    return claim.replace(exact), Rounded(claim.replace(loose).options, decimals)
