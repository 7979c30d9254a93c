"""Reasons to hold back an accusation. One false accusation costs more than ten silences."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from thalweg.check.latex.names import parts
from thalweg.check.latex.writing import latex
from thalweg.check.review.claims import Claim
from thalweg.check.review.dimensions import size_or_none
from thalweg.check.review.entries import Entry, Section
from thalweg.check.review.facts import Fact
from thalweg.check.review.lowering import Lowered
from thalweg.check.review.trees import lone_number
from thalweg.check.review.trials import features, has_unit
from units.text import Text

_OTHER_ALGEBRA = re.compile(
    r"\b(?:matri[xcz]\w*|(?:non-?)?commut\w+|conmut\w+|boolean\w*|boole|modular|congruen\w+|binary"
    r"|binari[oa]|quaternion\w*|cross product|producto vectorial|operator\w*|operador\w*|octal|hexadecimal)\b"
)
_COMPLEX = re.compile(
    r"\b(?:complex|complej\w+|imaginar\w+|phasor\w*|fasor\w*|impedanc\w+|euler)\b"
)
_REAL_I = re.compile(r"\b(?:current|corriente|interest|interes|slope|pendiente|gradient\w?)\b")
_NEW_PROBLEM = re.compile(
    r"\W*(?:\w+ )?(?:example|problem|exercise|case|question|ejemplo|problema|ejercicio|caso)"
)
_INCREMENT = re.compile(r"\\delta\s*(?:\\left)?\(")
_TOLERANCE = re.compile(r"=[\s(]*-?\d+(?:\.|\{?,\}?)\d+\s*(?:\\pm|±)\s*0[\d.,{}]+[^=]*$")
_UPRIGHT_AFTER_A_NUMBER = re.compile(r"\d(?:\\[,; ]|[\s~])*\\(?:text|mathrm)\{\s*(\w+)\s*\}")
_PHRASE = re.compile(r"\\text\{[^{}]{5,}\}")
_SMALL = re.compile(r"d .*|\\(?:delta|eta|(?:var)?epsilon).*|.*'")
_FARTHEST = 60
_WHOLE_TURNS = re.compile(
    r"\b[nkm](?:\s|\\,)*\\pi|\\pi(?:\s|\\,)*[nkm]\b|\(\s*[nm]\s*[xt]\s*\)|\(-1\)\^"
)
UNSTATED = Text(
    "it may rest on a choice of angle or constant that is not stated",
    "quizá dependa de una elección de ángulo o de constante que no se indica",
)


def of_reading(claim: Claim, facts: Sequence[Fact] = ()) -> Text | None:
    """Whether the formulas might not mean what we took them to."""
    entry = claim.entry
    if entry.cue.disowned:
        return Text(
            "the text itself seems to call it wrong", "el propio texto parece darla por errónea"
        )
    equations = [claim.equation, *(fact.equation for fact in facts)]
    if claim.chain.ambiguous or _is_shorthand(claim) or any(e.unsure for e in equations):
        return Text(
            "its notation can be read in more than one way", "su notación admite varias lecturas"
        )
    names = frozenset[str]().union(*(equation.names for equation in equations))
    prose = entry.section.prose
    unit = names & {"i", "j"} and (_COMPLEX.search(prose) or not _REAL_I.search(prose))
    if features(claim.equation) & {"abs", "sqrt"} and not facts and names and "negativ" in prose:
        return Text("its symbols may be negative", "sus símbolos quizá sean negativos")
    whole = _WHOLE_TURNS.search(entry.row.source) and "angle" in features(claim.equation)
    if whole:
        return Text(
            "it may be meant for whole numbers only", "quizá valga solo para números enteros"
        )
    if (
        unit
        or any("\\vec" in name or "\\nabla" in name for name in names)
        or _OTHER_ALGEBRA.search(prose)
    ):
        return Text(
            "its symbols may not be real numbers", "sus símbolos quizá no sean números reales"
        )
    return None


def _is_shorthand(claim: Claim) -> bool:
    """δ(x - y) may be an error bound, 2.2 ± 0.1 a measurement, and 20 CV in a unit that we lack."""
    source, names = claim.entry.row.source, claim.equation.names
    units = set(_UPRIGHT_AFTER_A_NUMBER.findall(source))
    only_units = bool(names) and all(re.sub(r"\\text|[{}]", "", n) in units for n in names)
    in_words = sum(bool(_PHRASE.fullmatch(name)) for name in claim.link.right.names) > 1
    return (
        only_units
        or (in_words and claim.chained)
        or bool(_INCREMENT.search(source) or _TOLERANCE.search(source))
    )


def of_arithmetic(claim: Claim, error: float) -> bool:
    """Whether a sum that is off may still be as its author meant it."""
    link = claim.link
    converts = lone_number(link.left) and lone_number(link.right)
    if claim.is_rough and (converts or error < 0.06):
        return True
    if (
        has_unit(link.left)
        and has_unit(link.right)
        and size_or_none(link.left) != size_or_none(link.right)
    ):
        return bool(converts) or "kg" in claim.entry.row.source or "lb" in claim.entry.row.source
    if link.left.kind == "sum" and link.left.args[-1].text == "%" != link.left.args[0].text:
        return True
    # π may be 3.14, and a calorie 4.186 J.
    inexact = converts or any(node.text == "pi" or node.text == "exp" for node in link.left.walk())
    return bool(inexact) and error < 6e-4 and (not converts or has_unit(link.left))


def of_quadrant(claim: Claim, left: float, right: float) -> bool:
    """Whether an inverse sine or tangent was taken in another quadrant."""
    nodes = (*claim.link.left.walk(), *claim.link.right.walk())
    if not any(node.text in ("asin", "acos", "atan") for node in nodes):
        return False
    turns = [gap / half for gap in (left - right, left + right) for half in (math.pi, 180)]
    return any(abs(turn - round(turn)) < 0.003 for turn in turns if 0.5 < abs(turn) < 3)


def integrates(section: Section) -> bool:
    return "integra" in section.prose or any(
        "\\int" in e.row.source for e in section.entries[:_FARTHEST]
    )


def sets_exercises(section: Section) -> bool:
    return bool(
        re.search(r"\b(?:solv|resolv|resuelv|exercis|ejercic|equations|ecuaciones)", section.prose)
    )


def of_data(claim: Claim, facts: Sequence[Fact], entries: Sequence[Entry]) -> bool:
    """Whether the values that we hold may have been replaced, in words, since they were given."""
    places = [
        fact.entry.place
        for fact in facts
        if fact.entry and fact.value_of and not is_a_constant(fact)
    ]
    if not places:
        return False
    if claim.entry.place - min(places) > _FARTHEST:
        return True
    since = entries[min(places) + 1 : claim.entry.place + 1]
    sections = {entry.section for entry in since} - {entries[min(places)].section}
    if any(_NEW_PROBLEM.match(section.prose) for section in sections):
        return True
    spoken = frozenset[str]().union(*(entry.numbers for entry in since))
    spoken -= {text for fact in facts for text in numbers_in(fact.equation)}
    turned = any(entry.cue.other for entry in since)
    if not lone_number(claim.equation.right):
        mantissas = {_mantissa(text) for text in numbers_in(claim.equation)}
        return turned or any(_mantissa(text) in mantissas for text in spoken)
    return turned or bool(spoken)


def is_a_constant(fact: Fact) -> bool:
    """A value with seven figures is no datum of one example."""
    return len(_mantissa(fact.equation.right.text)) > 6


def _mantissa(text: str) -> str:
    return text.replace(".", "").strip("0")


def numbers_in(equation: Lowered) -> set[str]:
    return {
        n.text
        for side in (equation.left, equation.right)
        for n in side.walk()
        if n.kind == "number"
    }


def of_small_terms(facts: Sequence[Fact]) -> bool:
    """Whether a symbol looks like a small change, whose products an author drops without a word."""
    return any(_SMALL.fullmatch(name) for fact in facts for name in fact.names)


def of_a_variant(claim: Claim, facts: Sequence[Fact]) -> bool:
    """Whether it is the formula above with other numbers or a new factor, as for other units.

    Mending it would only repeat that formula, which no step of algebra sets out to do.
    """
    if len(facts) != 1 or facts[0].adapted or claim.chained or claim.cue.rearranged:
        return False
    old, new = facts[0].equation, claim.equation
    if new.right.size < old.right.size:
        return False
    before, after = (
        [n.text for n in side.walk() if n.kind == "name" and n.text in old.names]
        for side in (old.right, new.right)
    )
    return latex(old.left) == latex(new.left) and bool(before) and sorted(before) == sorted(after)


def of_rivals(claim: Claim, facts: Sequence[Fact]) -> bool:
    """Whether a formula fails only where two earlier ones, each for its own case, happen to meet."""
    if not (claim.equation.left.names and claim.equation.right.names):
        return False
    subjects = [fact.shape[0] for fact in facts if fact.equation.left.kind == "name"]
    alone = all(fact.entry is claim.entry for fact in facts)
    return alone or len(set(subjects)) < len(subjects)


def are_kin(old: str, new: str) -> bool:
    """Whether an author might write one symbol for the other on purpose, as y for y₁."""
    (stem, index, primes), (other, second, marks) = parts(old), parts(new)
    if stem == other:
        return not (index and second) or primes != marks or {index, second} == {"0", "o"}
    return stem.lower() == other.lower() or {stem, other} in (
        {"v", "\\nu"},
        {"a", "\\alpha"},
        {"p", "\\rho"},
    )


def is_being_solved(entry: Entry, entries: Sequence[Entry], names: frozenset[str]) -> bool:
    """Whether this line or one soon after it gives a number for one of these symbols."""
    return any(
        is_solved(later, names)
        for later in entries[entry.place : entry.place + 8]
        if later.section is entry.section
    )


def is_solved(entry: Entry, names: frozenset[str]) -> bool:
    return any(
        chain.links[0].left.text in names and not chain.links[-1].right.names - {"n", "k"}
        for chain in entry.row.chains
    )
