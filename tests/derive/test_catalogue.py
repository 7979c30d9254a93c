"""Every derivation verifies, and the prover can fail."""

import random
from dataclasses import replace

import pytest
import sympy as sp

from derive.builder import Role, equal
from derive.catalogue import entries, entry
from derive.meanings import MEANINGS
from derive.special import spelled_out
from derive.verify import verify

NAMES = [found.name for found in entries()]
CORE = ["conjugate-depths", "jump-energy-loss", "keulegan-integral", "oblique-jump", "sloped-jump"]


@pytest.mark.parametrize("name", NAMES)
def test_every_step_is_confirmed_and_has_both_reasons(name):
    for line in entry(name).derivation.lines:
        expected = ("proved", "holds") if line.rests_on else ("premise",)
        assert verify(line).verdict in expected, line.number
        assert line.why.en and line.why.es and line.why.en != line.why.es


def corruptions(equation, chance):
    """One wrong sign, one wrong coefficient and one wrong exponent, each at a random place."""
    sides = [spelled_out(side) for side in equation.args]
    place = max((0, 1), key=lambda i: sp.count_ops(sides[i]))
    nodes = list(sp.preorder_traversal(sides[place]))
    terms = [(n, term) for n in nodes if n.is_Add for term in n.args] or [(nodes[0], nodes[0])]
    powers = [n for n in nodes if n.is_Pow and n.exp.is_Rational]
    powers = powers or [n for n in nodes if n.is_Symbol]
    edits = []
    for factor in (-1, 2):
        whole, term = chance.choice(terms)
        edits.append({whole: whole + (factor - 1) * term})
    if powers:
        power = chance.choice(powers)
        edits.append({power: power * power.as_base_exp()[0]})
    for edit in edits:
        changed = list(sides)
        changed[place] = sides[place].xreplace(edit)
        yield equal(*changed)


@pytest.mark.parametrize("name", NAMES)
def test_corrupted_steps_are_caught(name):
    chance = random.Random(name)
    derived = [line for line in entry(name).derivation.lines if line.role is Role.DERIVED]
    verdicts = []
    for line in derived if name in CORE else derived[-1:]:
        for corrupt in corruptions(line.equation, chance):
            finding = verify(replace(line, equations=(corrupt,)))
            verdicts.append(finding.verdict)
            assert not finding.is_right or same_solutions(line, corrupt), (line.number, corrupt)
    # The rest leave nothing real under a root, so they fail with no counterexample.
    assert verdicts.count("undecided") <= 1 + len(verdicts) // 10


def same_solutions(line, corrupt):
    """Whether SymPy alone shows that the line's own vanishing factor survives the corruption."""
    before, after = (sp.factor(e.lhs - e.rhs) for e in (line.equation, corrupt))
    factors = [f.as_base_exp()[0] for f in sp.Mul.make_args(sp.numer(before))]
    main = max(factors, key=sp.count_ops)
    return sp.denom(sp.cancel(sp.numer(after) / main)).is_number


def test_a_line_with_clashing_dimensions_fails_even_as_a_premise():
    law = entry("conjugate-depths").derivation.lines[1]
    length = next(symbol for symbol in MEANINGS if symbol.name == "y")
    finding = verify(replace(law, equations=(equal(law.equation.lhs * length, law.rhs),)))
    assert finding.verdict == "wrong"
