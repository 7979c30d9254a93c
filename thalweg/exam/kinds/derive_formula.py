"""Derive the formula: the answers are expressions, graded by equivalence."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, partial
from random import Random

import sympy as sp

from derive.builder import equal
from derive.isolate import isolate
from derive.meanings import variables
from derive.symbols import A, P, Rh, T, b, m, y, yc
from thalweg.exam.draws import draws
from thalweg.exam.figures import sections
from thalweg.exam.figures.sketch import drawn
from thalweg.exam.kinds import register
from thalweg.exam.kinds.common import CONTINUITY, CRITICAL, ENERGY, measures, slip
from thalweg.exam.making import adjusted, givens, statement, tolerances_of
from thalweg.exam.model import LETTERS, Choice, Part, Problem, ProblemKind, Prose, Setting, shuffled
from thalweg.exam.recipe import Recipe, Rule, line, written_out
from thalweg.exam.solution import NO_NOTE, numbered
from thalweg.exam.tolerance import Tolerance
from thalweg.render.page import Math, Step
from units.kinds import RATIO, figure
from units.text import Text

k = sp.Symbol("k", positive=True)
_TITLE = Text("Derive the formula", "Deduzca la fórmula")
_STATEMENT = Text(
    "A family of trapezoidal canals has side slopes {side_slope} (horizontal to 1 vertical) and a"
    " bed width that is {width_ratio} times the depth. Each answer is a formula in the symbols"
    " named, such as 1.25*sqrt(g*y), with its numbers exact or to three significant figures.",
    "Una familia de canales trapeciales tiene taludes {side_slope} (horizontal por 1 vertical) y un"
    " ancho de fondo igual a {width_ratio} veces el tirante. Cada respuesta es una fórmula con"
    " los símbolos indicados, como 1.25*sqrt(g*y), con sus números exactos o con tres cifras"
    " significativas.",
)
_GENERAL = Text("Combine these, and put in the data", "Se combinan y se sustituyen los datos")
_SLIPS = (
    slip(
        {A: b * y}, "The area over the banks was left out.", "Se omitió el área sobre los taludes."
    ),
    slip({A: y * (b + m * y / 2)}, "Only one bank was counted.", "Solo se contó un talud."),
    slip(
        {A: y * (b + 2 * m * y)},
        "Each bank adds a triangle, not a rectangle.",
        "Cada talud añade un triángulo, no un rectángulo.",
    ),
    slip({T: b}, "The surface is wider than the bed.", "La superficie es más ancha que el fondo."),
    slip(
        {P: b + 2 * y},
        "The banks are longer than the depth.",
        "Los taludes son más largos que el tirante.",
    ),
    slip(
        {Rh: y}, "The hydraulic radius is not the depth.", "El radio hidráulico no es el tirante."
    ),
)


@dataclass(frozen=True)
class Task:
    name: str
    prompt: Text
    unknown: sp.Symbol
    rules: tuple[Rule, ...]
    """The last is the equation to solve; those before it are put into it."""


@cache
def _tasks() -> list[Task]:
    area, width, perimeter, radius = measures("trapezoid", "A T P Rh")
    energy = line("specific-energy", "plain", ENERGY)
    chezy = line("chezy", "V", Text("Chézy's formula", "La fórmula de Chézy"))
    discharge = line("chezy", "Q", CONTINUITY)
    prompts = (
        Text("Derive the specific energy", "Deduzca la energía específica"),
        Text("Derive the critical depth", "Deduzca el tirante crítico"),
        Text(
            "Derive the discharge of uniform flow, by Chézy's formula,",
            "Deduzca el caudal en flujo uniforme, con la fórmula de Chézy,",
        ),
    )
    return [
        Task("specific_energy", prompts[0], energy.unknown, (area, energy)),
        Task(
            "critical_depth",
            prompts[1],
            yc,
            (area, width, line("critical-depth", "plain", CRITICAL)),
        ),
        Task(
            "uniform_discharge",
            prompts[2],
            discharge.unknown,
            (area, perimeter, radius, chezy, discharge),
        ),
    ]


@cache
def _general(task: Task, mistake: int | None = None) -> sp.Expr:
    """The answer for any k and m, as it is or as one of the typical mistakes leaves it."""
    wrong = {} if mistake is None else _SLIPS[mistake].wrong
    rules = [replace(r, expression=wrong.get(r.unknown, r.expression)) for r in task.rules[:-1]]
    sides = (written_out(side, rules).subs(b, k * y) for side in task.rules[-1].equation.args)
    left, right = (sp.Add(*map(sp.factor, sp.Add.make_args(side))) for side in sides)
    if task.unknown == yc:
        right = right.subs(y, yc)
    return isolate(equal(left, right), task.unknown)


def derivations(setting: Setting, chance: Random) -> Iterator[Problem]:
    recipe = Recipe(setting.system, _STATEMENT, kinds={k: RATIO})
    recipe.give("side_slope", m, "0.5..3/0.25")
    recipe.give("width_ratio", k, "0.5..6/0.05")
    for task in _tasks():  # with every other symbol at 1, so that the coefficients get spread
        at_one = _general(task).subs({s: 1 for s in variables(_general(task)) if s != m})
        recipe.use(replace(task.rules[-1], unknown=task.unknown, expression=at_one))
        recipe.ask(task.name, task.unknown, task.prompt.en, task.prompt.es)
    recipe = adjusted(recipe, setting)
    tolerances = tolerances_of(recipe, {"tolerance": "1 %"})
    order = Random(chance.random())
    for draw in draws(recipe, tolerances, chance):
        given = givens(recipe, draw)
        data = {s: sp.Rational(figure(draw.values[s.name], 10)) for s in (k, m)}
        parts = [_part(task, data, tolerances[task.unknown.name], order) for task in _tasks()]
        words = statement(recipe, [datum for datum in given if datum.name != "gravity"])
        picture = partial(drawn, sections.trapezoid, given, _TITLE)
        yield Problem("derive-formula", _TITLE, words, parts, given, figure=picture)


register(derivations, ProblemKind("derive-formula", _TITLE, derivations, ("ranges",)))


def _part(
    task: Task, data: Mapping[sp.Symbol, sp.Expr], tolerance: Tolerance, chance: Random
) -> Part:
    terms = _terms(task, None, data)
    options = _options(task, data, tolerance)
    choices = [
        Choice(label, [equal(task.unknown, _rounded(option))], why is None, why)
        for label, (option, why) in zip(LETTERS, shuffled(chance, options), strict=False)
    ]
    steps = [Step(0, rule.principle, rule.source, [Math((rule.equation,))]) for rule in task.rules]
    rows = [
        equal(b, k * y),
        equal(task.unknown, _general(task)),
        equal(task.unknown, _rounded(terms)),
    ]
    steps.append(Step(0, _GENERAL, NO_NOTE, [Math(tuple(rows[:2])), Math((rows[2],))]))
    return Part(
        task.name,
        _prompt(task),
        numbered(steps),
        "formula",
        task.unknown,
        tolerance=tolerance,
        choices=choices,
        formula=sp.Add(*(sp.Float(number, 15) * body for body, number in terms.items())),
    )


def _prompt(task: Task) -> Prose:
    first, *others = (symbol for symbol in variables(_general(task)) if symbol != m)
    listed = [item for symbol in others for item in (", ", symbol)]
    return [task.prompt, Text(" in terms of ", " en función de "), first, *listed, "."]


Terms = dict[sp.Expr, float]
"""Each product of symbols, with its coefficient."""


def _terms(task: Task, mistake: int | None, data: Mapping[sp.Symbol, sp.Expr]) -> Terms:
    return {body: float(number.xreplace(data)) for number, body in _split(task, mistake)}


@cache
def _split(task: Task, mistake: int | None) -> list[tuple[sp.Expr, sp.Expr]]:
    general = _general(task, mistake)
    free = general.free_symbols - {k, m}
    return [term.as_independent(*free, as_Add=False) for term in sp.Add.make_args(general)]


def _options(
    task: Task, data: Mapping[sp.Symbol, sp.Expr], tolerance: Tolerance
) -> list[tuple[Terms, Text | None]]:
    """The right formula, and up to three wrong ones that differ from it and from each other."""
    options: list[tuple[Terms, Text | None]] = [(_terms(task, None, data), None)]
    for i, mistake in enumerate(_SLIPS):
        wrong = _terms(task, i, data)
        if all(any(tolerance.parts(wrong[t], one[t]) for t in one) for one, _ in options):
            options.append((wrong, mistake.why))
    return options[:4]


def _rounded(terms: Terms) -> sp.Expr:
    return sp.Add(*(t if n == 1 else sp.Float(figure(n, 4), 4) * t for t, n in terms.items()))
