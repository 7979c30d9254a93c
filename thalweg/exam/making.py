"""Makes the variants of a problem from its recipe and the lecturer's settings."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from random import Random

import sympy as sp

from derive.meanings import ANY, MEANINGS, POSITIVE
from derive.symbols import g
from numeric.cases import Cases
from thalweg._toml import check_keys, located
from thalweg.exam.draws import Draw, draws
from thalweg.exam.figures.sketch import drawn
from thalweg.exam.measures import Span, read_span, shown, size
from thalweg.exam.model import (
    LETTERS,
    Choice,
    Given,
    Mistake,
    Part,
    Problem,
    Prose,
    Setting,
    pick,
    shuffled,
)
from thalweg.exam.postfix import evaluate, postfix
from thalweg.exam.recipe import Datum, Question, Recipe, Rule
from thalweg.exam.solution import NO_NOTE, amounts, conversions, numbered, steps_of
from thalweg.exam.tolerance import Tolerance, read_tolerance
from thalweg.render.page import Math, Step
from units.errors import InputError
from units.kinds import ACCELERATION, Kind
from units.text import Text, quoted

RECIPE_KEYS = ("ranges", "tolerance", "tolerances", "multiple_choice")
FIELD = re.compile(r"\{(\w+)\}")
_TOLERANCE = "2 %"
_GRAVITY = {"si": "9.81 m/s^2", "us": "32.2 ft/s^2"}
_CHOICES = 4
_COMPARE = Text("Compare", "Se compara")


def problems(
    name: str, title: Text, recipe: Recipe, setting: Setting, chance: Random
) -> Iterator[Problem]:
    recipe = adjusted(recipe, setting)
    tolerances = tolerances_of(recipe, setting.options)
    working = [operation for rule in recipe.rules for operation in rule.operations()]
    displays = [Math(tuple(recipe.formulas))] if recipe.formulas else []
    choosing = _flag(setting.options, "multiple_choice")
    order = Random(chance.random())  # apart, so that multiple choice leaves the data as they were
    for draw in draws(recipe, tolerances, chance):
        given = givens(recipe, draw)
        parts = _parts(recipe, given, draw, tolerances)
        if choosing:
            parts = [_as_choice(part, order) if part.form == "number" else part for part in parts]
        figure = partial(drawn, recipe.figure, given, title) if recipe.figure else None
        words = statement(recipe, given)
        yield Problem(name, title, words, parts, given, displays, figure, working, recipe.about)


def gravity(setting: Setting) -> Datum:
    if setting.gravity is None:
        return Datum("gravity", g, Span.of(_GRAVITY[setting.system]))
    return Datum("gravity", g, checked_span("gravity", g, ACCELERATION, setting.gravity))


def adjusted(recipe: Recipe, setting: Setting) -> Recipe:
    """With gravity among its data, and the lecturer's ranges in the place of its own."""
    has_own = any(datum.symbol == g for datum in recipe.data)
    data = [*recipe.data] if has_own else [*recipe.data, gravity(setting)]
    with located("ranges"):
        ranges = check_keys(setting.options.get("ranges", {}), [datum.name for datum in data])
        for i, datum in enumerate(data):
            if datum.name in ranges:
                kind = recipe.kind(datum.symbol)
                span = checked_span(datum.name, datum.symbol, kind, ranges[datum.name])
                data[i] = replace(datum, span=span)
    return replace(recipe, data=data)


def checked_span(name: str, symbol: sp.Symbol, kind: Kind, given: object) -> Span:
    """A lecturer's range, if both its ends make sense for the symbol."""
    span = read_span(name, given, kind)
    usual = POSITIVE if symbol.is_positive else ANY
    allowed = MEANINGS[symbol].range if symbol in MEANINGS else usual
    for index in (0, span.count - 1):
        Cases().within(name, float(span.number(index)) * size(span.unit, kind), kind, allowed)
    return span


def tolerances_of(recipe: Recipe, options: Mapping[str, object]) -> dict[str, Tolerance]:
    """By the symbol of each numeric answer."""
    numeric = [question for question in recipe.questions if question.symbol is not None]
    with located("tolerances"):
        own = check_keys(options.get("tolerances", {}), [question.name for question in numeric])
    found = {}
    for question in numeric:
        typed = own.get(question.name, options.get("tolerance", _TOLERANCE))
        kind = recipe.kind(question.symbol)
        with located(question.name):
            found[str(question.symbol)] = read_tolerance(typed, kind, size(question.unit, kind))
            _require_workable(found[str(question.symbol)])
    return found


def _require_workable(tolerance: Tolerance) -> None:
    if tolerance.amount == 0 or (tolerance.way == "relative" and tolerance.amount > 0.5):
        text = Text(
            "a tolerance must be above zero and at most 50 %; got {got}.",
            "la tolerancia debe ser mayor que cero y de 50 % a lo sumo; se recibió {got}.",
        )
        raise InputError(text.fill(got=quoted(tolerance.text)))


def _flag(options: Mapping[str, object], name: str) -> bool:
    value = options.get(name, False)
    if not isinstance(value, bool):
        text = Text("{name} must be true or false.", "{name} debe ser true o false.")
        raise InputError(text.fill(name=name))
    return value


def givens(recipe: Recipe, draw: Draw) -> list[Given]:
    return [
        Given(
            d.name, d.symbol, recipe.kind(d.symbol), draw.values[d.symbol.name], d.span.printed(i)
        )
        for d, i in zip(recipe.data, draw.indexes, strict=True)
    ]


def statement(recipe: Recipe, given: Sequence[Given]) -> Prose:
    """With each ``{name}`` filled in, and then every datum that it has not mentioned."""
    named = {datum.name: datum for datum in given}
    english, spanish = FIELD.split(recipe.statement.en), FIELD.split(recipe.statement.es)
    assert english[1::2] == spanish[1::2], "both languages give the data in one order"
    prose: list[object] = [Text(english[0], spanish[0])]
    for name, en, es in zip(english[1::2], english[2::2], spanish[2::2], strict=True):
        if name not in named:
            prose.append(f"{{{name}}}")
        else:
            prose += _stated(named[name]) if recipe.names_symbols else [named[name].printed]
        prose.append(Text(en, es))
    others = [datum for datum in given if datum.name not in english[1::2]]
    for i, datum in enumerate(others):
        joint = Text(" and ", " y ") if i == len(others) - 1 else ", "
        prose += [joint if i else Text(" Take ", " Considere "), *_stated(datum)]
    return [*prose, "." if others else ""]


def _stated(datum: Given) -> Prose:
    return [datum.symbol, f"\xa0=\xa0{datum.printed}"]


def _parts(
    recipe: Recipe, given: Sequence[Given], draw: Draw, tolerances: Mapping[str, Tolerance]
) -> list[Part]:
    values = amounts(recipe, draw.values)
    pending = conversions(given, values, recipe.system)
    parts = []
    for question in recipe.questions:
        rules = question.rules or _finding(recipe, question)
        steps = [step for rule in rules for step in steps_of(rule, values)]
        if pending and any(r.equation.has(pending[0].rows[0].parts[0]) for r in question.rules):
            steps, pending = pending + steps, []
        if question.symbol is None:
            choices = _words(question, draw)
            place = next(i for i, choice in enumerate(choices) if choice.right)
            tests = tuple(sp.ordered(sp.And.make_args(question.options[place][0])))
            steps.append(Step(0, _COMPARE, NO_NOTE, [Math(tests), Math(tests, values)]))
            part = Part(question.name, [question.prompt], numbered(steps), "choice")
            parts.append(replace(part, value=place + 1, choices=choices))
        else:
            parts.append(_number(recipe, question, draw, tolerances[question.symbol.name], steps))
    return parts


def _finding(recipe: Recipe, question: Question) -> list[Rule]:
    """The rule for an answer that an earlier part has worked out on its way."""
    rules = (inner for rule in recipe.rules for inner in (rule, *rule.through))
    return [rule for rule in rules if rule.unknown == question.symbol]


def _words(question: Question, draw: Draw) -> list[Choice]:
    return [
        Choice(label, [word], bool(evaluate(postfix(test), draw.values)), when=postfix(test))
        for label, (test, word) in zip(LETTERS, question.options, strict=False)
    ]


def _number(
    recipe: Recipe, question: Question, draw: Draw, tolerance: Tolerance, steps: list[Step]
) -> Part:
    value = draw.values[str(question.symbol)]
    mistakes: list[Mistake] = []
    for i, slip in enumerate(question.slips):
        wrong = draw.values[f"{question.name} {i}"]
        taken = [value, *(mistake.value for mistake in mistakes)]
        if math.isfinite(wrong) and all(tolerance.parts(wrong, other) for other in taken):
            mistakes.append(Mistake(wrong, slip.why))
    return Part(
        question.name,
        [question.prompt],
        numbered(steps),
        symbol=question.symbol,
        value=value,
        kind=recipe.kind(question.symbol),
        unit=question.unit,
        tolerance=tolerance,
        mistakes=mistakes,
        routes=[postfix(route) for route in question.routes],
    )


def _as_choice(part: Part, chance: Random) -> Part:
    """The typical mistakes as distractors, made up to four with values on either side."""
    options: dict[float, Text | None] = {part.value: None}
    options |= {m.value: m.why for m in part.mistakes[: _CHOICES - 1] if m.value * part.value > 0}
    gap = max(0.15 * abs(part.value), 3 * part.tolerance.band(part.value)) or 1.0
    while len(options) < _CHOICES:
        other = part.value + gap * (1 + 3 * chance.random()) * (1, -1)[pick(chance, 2)]
        if other * part.value >= 0 and all(part.tolerance.parts(other, one) for one in options):
            options[other] = None
        gap *= 1.05
    digits = next(
        n
        for n in range(3, 18)
        if len({shown(v, part.unit, part.kind, n) for v in options}) == _CHOICES
    )
    choices = [
        Choice(label, [shown(v, part.unit, part.kind, digits)], v == part.value, options[v])
        for label, v in zip(LETTERS, shuffled(chance, list(options)), strict=False)
    ]
    return replace(part, form="choice", choices=choices)
