"""Draws sound data for a recipe: round, within its conditions, never twice, and well spread.

Each variant depends only on the seed and on those before it, so more students change none.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from random import Random

import numpy as np

from thalweg.exam.measures import size
from thalweg.exam.postfix import Values, evaluate, postfix, run
from thalweg.exam.recipe import Recipe, Slip
from thalweg.exam.tolerance import Tolerance
from units.boundary import Floats
from units.errors import InputError
from units.text import Text, joined

_BATCH = 512
_BARREN_BATCHES = 60
_RIVALS = 8
"""Candidates for each variant, of which the one least like the others is kept."""
_PATIENCE = 30
"""Repeats in a row, for each variant made, after which the ranges are taken to be used up."""
_NEIGHBOURS = 4


@dataclass(frozen=True)
class Draw:
    indexes: tuple[int, ...]
    """Of each datum in its range."""
    values: dict[str, float]
    """By symbol. The result of a question's nth typical mistake is under ``"name n"``."""


def draws(recipe: Recipe, tolerances: Mapping[str, Tolerance], chance: Random) -> Iterator[Draw]:
    """``tolerances`` go by the symbols of the answers."""
    candidates = _candidates(recipe, chance)
    used: set[tuple[int, ...]] = set()
    earlier = {symbol: np.zeros(0) for symbol in tolerances}

    def likeness(draw: Draw) -> float:
        """How many earlier answers would pass for this one's, a neighbour's counting most."""
        passes = [t.admits(earlier[s], draw.values[s]) for s, t in tolerances.items()]
        return float(sum(one.sum() + 1000 * one[-_NEIGHBOURS:].sum() for one in passes))

    while rivals := _unused(candidates, used):
        best = min(rivals, key=likeness)
        used.add(best.indexes)
        earlier = {symbol: np.append(seen, best.values[symbol]) for symbol, seen in earlier.items()}
        yield best


def _unused(candidates: Iterator[Draw], used: set[tuple[int, ...]]) -> list[Draw]:
    rivals: list[Draw] = []
    repeats = 0
    while len(rivals) < _RIVALS and repeats <= (100 if rivals else _PATIENCE * len(used)):
        draw = next(candidates)
        repeats = repeats + 1 if draw.indexes in used else 0
        rivals += [] if repeats else [draw]
    return rivals


def _candidates(recipe: Recipe, chance: Random) -> Iterator[Draw]:
    operations = [operation for rule in recipe.rules for operation in rule.operations()]
    failures: list[Floats] = []
    fruitful = False
    while fruitful or len(failures) < _BARREN_BATCHES:
        indexes, data = _batch(recipe, chance)
        values = run(operations, data)
        tests = _tests(recipe, values)
        passed = np.array([np.broadcast_to(test, _BATCH) for test, _ in tests], bool)
        sound = np.flatnonzero(passed.all(axis=0))
        if not len(sound):
            failures += [] if fruitful else [passed]
            continue
        fruitful = True
        data = {name: value[sound] for name, value in data.items()}
        values = {name: np.broadcast_to(value, _BATCH)[sound] for name, value in values.items()}
        for question in recipe.questions:
            for i, slip in enumerate(question.slips):
                wrong = _slipped(slip, values)
                found = run(operations, data | wrong)[str(question.symbol)] if wrong else None
                values[f"{question.name} {i}"] = (
                    evaluate(postfix(slip.wrong), values) if found is None else found
                )
        table = np.array([np.broadcast_to(v, len(sound)) for v in values.values()]).T.tolist()
        for case, row in zip(indexes[sound].tolist(), table, strict=True):
            yield Draw(tuple(case), dict(zip(values, row, strict=True)))
    raise _unmet(np.hstack(failures), [wording for _, wording in tests])


def _slipped(slip: Slip, values: Values) -> Values:
    """The wrong values that a mistake gives to earlier symbols."""
    changes = slip.wrong if isinstance(slip.wrong, Mapping) else {}
    return {symbol.name: evaluate(postfix(wrong), values) for symbol, wrong in changes.items()}


def _batch(recipe: Recipe, chance: Random) -> tuple[Floats, Values]:
    shares = np.array([[chance.random() for _ in recipe.data] for _ in range(_BATCH)])
    indexes = (shares * [datum.span.count for datum in recipe.data]).astype(int)
    data = {}
    for datum, column in zip(recipe.data, indexes.T, strict=True):
        numbers = np.array([float(datum.span.number(index)) for index in column.tolist()])
        data[datum.symbol.name] = numbers * size(datum.span.unit, recipe.kind(datum.symbol))
    return indexes, data


def _tests(recipe: Recipe, values: Values) -> list[tuple[Floats, Text]]:
    tests = [(evaluate(postfix(c.test), values), c.wording) for c in recipe.conditions]
    for rule in recipe.rules:
        value, positive = values[rule.unknown.name], rule.unknown.is_positive
        wording = Text("one real value of {name}", "un solo valor real de {name}")
        if positive:
            wording = Text("one positive value of {name}", "un solo valor positivo de {name}")
        found = np.isfinite(value) & ((value > 0) | (not positive))
        tests.append((found, wording.fill(name=rule.unknown.name)))
    return tests


def _unmet(passed: Floats, wordings: list[Text]) -> InputError:
    """Names the conditions that nothing met; or else the rarest, until together they leave none."""
    blamed = [i for i, row in enumerate(passed) if not row.any()][:2]
    left = np.full(passed.shape[1], not blamed)
    while left.any():
        blamed.append(int(np.argmin((passed & left).sum(axis=1))))
        left &= passed[blamed[-1]]
    text = Text(
        "no data in these ranges meet this: {conditions}. Change the ranges.",
        "ningún dato de estos intervalos cumple esto: {conditions}. Cambie los intervalos.",
    )
    return InputError(text.fill(conditions=joined((wordings[i] for i in blamed), "; ")))
