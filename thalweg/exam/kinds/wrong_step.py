"""Find the wrong step: a run of proved lines, one of them miscopied and refuted by the prover."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from random import Random

import sympy as sp

from derive.builder import Line, Role, equal
from derive.catalogue import entry
from derive.meanings import MEANINGS, variables
from derive.prover import Finding, Statement, Verdict, prove
from derive.symbols import g
from thalweg.exam.kinds import register
from thalweg.exam.making import gravity
from thalweg.exam.measures import size
from thalweg.exam.model import (
    Choice,
    Given,
    Part,
    Problem,
    ProblemKind,
    Prose,
    Setting,
    pick,
    shuffled,
)
from thalweg.exam.recipe import origin
from thalweg.exam.solution import NO_NOTE
from thalweg.render.notation import Notation
from thalweg.render.page import Math, Step
from units.boundary import Amount
from units.errors import InputError
from units.kinds import ACCELERATION, figure
from units.text import Text, joined

_TITLE = Text("Find the wrong step", "Encuentre el paso incorrecto")
_RELATIONS = (
    "critical-depth conjugate-depths jump-energy-loss sloped-jump oblique-jump chezy sudden-expansion"
).split()
_FEWEST, _MOST, _MOST_PREMISES = 4, 6, 6
_SWAPS = {sp.sin: sp.cos, sp.cos: sp.sin, sp.tan: sp.sin}


@dataclass(frozen=True)
class Excerpt:
    relation: str
    premises: tuple[Line, ...]
    steps: tuple[Line, ...]


@dataclass(frozen=True)
class Plant:
    excerpt: Excerpt
    place: int
    wrong: sp.Eq


def wrong_steps(setting: Setting, chance: Random) -> Iterator[Problem]:
    """Each is of another excerpt, step or error than all before it."""
    left = list(dict.fromkeys(_relations(setting)))
    piles: dict[str, list[Plant]] = {}
    last = -1
    while left:
        name = left[pick(chance, len(left))]
        if name not in piles:
            piles[name] = shuffled(chance, _plants(name))
        pile = piles[name]
        if not pile:
            left.remove(name)
            continue
        plant = pile.pop(next((i for i, one in enumerate(pile) if one.place != last), 0))
        finding = _refutation(plant.excerpt.premises, plant.wrong)
        if finding.verdict is Verdict.WRONG and finding.counterexample:
            last = plant.place
            yield _problem(plant, finding, setting)


register(wrong_steps, ProblemKind("wrong-step", _TITLE, wrong_steps, ("relations",)))


def _relations(setting: Setting) -> list[str]:
    chosen = setting.options.get("relations")
    if not chosen:
        return _RELATIONS
    names = [entry(str(name)).name for name in (chosen if isinstance(chosen, list) else [chosen])]
    for name in names:
        if not _excerpts(name):
            text = Text(
                "{name} has no run of {count} algebraic steps. Choose from: {names}.",
                "{name} no tiene {count} pasos algebraicos seguidos. Elija entre: {names}.",
            )
            raise InputError(text.fill(name=name, count=_FEWEST, names=joined(_RELATIONS)))
    return names


@cache
def _excerpts(relation: str) -> list[Excerpt]:
    """Every run of steps in which each one works on the last."""
    found = []
    for end in entry(relation).derivation.lines:
        run = [end]
        while run[0].role is Role.DERIVED and len(run) <= _MOST:
            before = [line for step in run for line in (*step.assumptions, *step.rests_on)]
            premises = sorted({*before} - {*run}, key=lambda line: line.number)
            plain = all(map(_is_algebra, [*premises, *run]))
            if len(run) >= _FEWEST and len(premises) <= _MOST_PREMISES and plain:
                found.append(Excerpt(relation, tuple(premises), tuple(run)))
            run.insert(0, run[0].rests_on[0])
    return found


def _is_algebra(line: Line) -> bool:
    return not sp.Tuple(*line.equations).has(sp.Integral, sp.Limit, sp.Derivative, sp.Float)


@cache
def _plants(relation: str) -> list[Plant]:
    return [
        Plant(excerpt, place, wrong)
        for excerpt in _excerpts(relation)
        for place, step in enumerate(excerpt.steps)
        for wrong in _miscopies(step.equation)
    ]


@cache
def _miscopies(equation: sp.Eq) -> list[sp.Eq]:
    """With one sign, factor, power or function changed, and not in a lone symbol."""
    left, right = equation.args
    found = [equal(wrong, right) for wrong in _changed(left) if wrong != 0]
    found += [equal(left, wrong) for wrong in _changed(right) if wrong != 0]
    written = {Notation()(wrong): wrong for wrong in found if not wrong.has(sp.I, sp.zoo, sp.nan)}
    written.pop(Notation()(equation), None)
    return [written[text] for text in sorted(written)]


def _changed(node: sp.Expr) -> Iterator[sp.Expr]:
    if node.is_Add:
        yield from (node - 2 * term for term in node.args if term != node.args[0])
        yield from (node + term for term in node.args if term.is_Number)
    elif node.is_Mul and abs(coefficient := node.as_coeff_Mul()[0]) != 1:
        yield from (node / abs(coefficient), node * 2)
    elif node.is_Pow and node.exp.is_Integer and node.exp != -1:
        yield from (node * node.base, node / node.base)
    elif node.func in _SWAPS:
        yield _SWAPS[node.func](*node.args)
    if node.is_Mul and node.as_coeff_Mul()[0] == 1:
        yield node / 2
    for i, arg in enumerate(node.args[:1] if node.is_Pow else node.args):
        yield from (node.func(*node.args[:i], new, *node.args[i + 1 :]) for new in _changed(arg))


@lru_cache(maxsize=4096)
def _refutation(premises: tuple[Line, ...], wrong: sp.Eq) -> Finding:
    """Against all that the student is shown, so that the counterexample respects it."""
    given = [Statement.of(equation) for line in premises for equation in line.equations]
    return prove(Statement.of(wrong), given)


def _problem(plant: Plant, finding: Finding, setting: Setting) -> Problem:
    excerpt, number = plant.excerpt, plant.place + 1
    statement = Text(
        "These lines come from a derivation: “{title}”. The unnumbered ones are right. One of the"
        " numbered steps has been miscopied, and is the only one that is false.",
        "Estas líneas proceden de una deducción: «{title}». Las que no llevan número son correctas."
        " Uno de los pasos numerados se copió mal, y es el único falso.",
    ).fill(title=entry(excerpt.relation).title)
    displays: list[Math | Step] = [
        Math(line.equations[i : i + 2])
        for line in excerpt.premises
        for i in range(0, len(line.equations), 2)
    ]
    for i, step in enumerate(excerpt.steps):
        row = Math((plant.wrong if i == plant.place else step.equation,))
        displays.append(Step(i + 1, step.why, NO_NOTE, [row]))
    choices = [Choice(str(i + 1), [], i == plant.place) for i in range(len(excerpt.steps))]
    prompt = Text("Which step is wrong?", "¿Qué paso es incorrecto?")
    part = Part("wrong_step", [prompt], _solution(plant, finding), "choice")
    datum = gravity(setting)
    value = float(datum.span.low) * size(datum.span.unit, ACCELERATION)
    return Problem(
        "wrong-step",
        _TITLE,
        [statement, *_legend([*excerpt.premises, *excerpt.steps])],
        [replace(part, value=number, choices=choices)],
        [Given("gravity", g, ACCELERATION, value, datum.span.printed(0))],
        displays,
        about={
            "relation": excerpt.relation,
            "lines": [step.number for step in excerpt.steps],
            "planted": Notation()(plant.wrong),
        },
    )


def _legend(lines: Sequence[Line]) -> Prose:
    symbols = variables(sp.Tuple(*(equation for line in lines for equation in line.equations)))
    prose: list[object] = []
    for symbol in symbols:
        prose += ["; " if prose else Text(" Symbols: ", " Símbolos: "), symbol, ", "]
        prose.append(MEANINGS[symbol].name)
    return [*prose, "."]


def _solution(plant: Plant, finding: Finding) -> list[Step]:
    step, point = plant.excerpt.steps[plant.place], finding.counterexample
    assert point
    refuted = Text(
        "With arbitrary numbers that satisfy the lines before it, the two sides of step {number} come to"
        " {left} and {right}",
        "Con números arbitrarios que cumplen las líneas anteriores, los dos lados del paso {number} valen"
        " {left} y {right}",
    ).fill(number=plant.place + 1, left=figure(point.left, 6), right=figure(point.right, 6))
    used = [symbol for symbol in variables(plant.wrong) if symbol.name in point.values]
    places = {symbol: sp.Dummy() for symbol in used}
    numbers = {places[symbol]: Amount(point.values[symbol.name], digits=6) for symbol in used}
    at = tuple(equal(*pair) for pair in places.items())
    rows = [Math((plant.wrong,)), *(Math(at[i : i + 5], numbers) for i in range(0, len(at), 5))]
    source = origin(plant.excerpt.relation, step.number)
    return [
        Step(1, refuted, NO_NOTE, rows),
        Step(2, Text("It should read", "Debe decir"), source, [Math((step.equation,))]),
    ]
