"""Answers a table of cases. Rows that differ only in their numbers go through as one array."""

from __future__ import annotations

import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from derive.catalogue import Entry
from numeric.calculation import Calculation, Output
from thalweg._request import answer, unknowns_in
from units.boundary import Typed
from units.errors import RangeWarning, ThalwegError
from units.reading import pint_unit, registry
from units.text import Text

Words = Mapping[str, object]
_AT_ONCE = 5000


@dataclass
class Outcome:
    """What became of one row."""

    outputs: dict[str, Output] = field(default_factory=dict)
    error: Text | None = None
    warnings: list[Text] = field(default_factory=list)


def answer_rows(
    what: Calculation | Entry, rows: Mapping[int, Words], progress: Callable[[int, int], None]
) -> dict[int, Outcome]:
    outcomes: dict[int, Outcome] = {}
    groups = defaultdict(list)
    for index, words in rows.items():
        groups[_form(index, what, words)].append(index)
    for indexes in groups.values():
        for start in range(0, len(indexes), _AT_ONCE):
            for index, outcome in _together(
                what, {i: rows[i] for i in indexes[start : start + _AT_ONCE]}
            ):
                outcomes[index] = outcome
                progress(len(outcomes), len(rows))
    return outcomes


def _form(index: int, what: Calculation | Entry, words: Words) -> object:
    """What rows must share to go together: their words, and the units of their numbers."""
    alone = isinstance(what, Calculation) and (what.slow or unknowns_in(words))
    if alone or any(isinstance(v, Typed) and v.reading.ratio for v in words.values()):
        return index
    return tuple((n, v.reading.unit if isinstance(v, Typed) else str(v)) for n, v in words.items())


def _together(
    what: Calculation | Entry, rows: Mapping[int, Words]
) -> Iterator[tuple[int, Outcome]]:
    indexes = list(rows)
    if len(rows) == 1:
        yield indexes[0], _alone(what, rows[indexes[0]])
        return
    words = dict(rows[indexes[0]])
    for name, first in rows[indexes[0]].items():
        if isinstance(first, Typed):
            values = np.array([row[name].reading.value for row in rows.values()])  # type: ignore[attr-defined]
            words[name] = registry().Quantity(values, pint_unit(first.reading.unit))
    try:
        outputs, caught = _watching(lambda: answer(what, words, "nan"))
    except ThalwegError:  # one row may have spoilt the section for all
        for half in (indexes[::2], indexes[1::2]):
            yield from _together(what, {index: rows[index] for index in half})
        return
    each = [warning._each(len(rows)) for warning in caught]
    spread = {name: np.broadcast_to(output.value, len(rows)) for name, output in outputs.items()}
    for place, index in enumerate(indexes):
        own = {name: Output(spread[name][place], o.symbol, o.kind) for name, o in outputs.items()}
        if any(output.kind and np.isnan(output.value) for output in own.values()):
            yield index, _alone(what, rows[index])  # for its message
        else:
            yield index, Outcome(own, warnings=[texts[place] for texts in each if place in texts])


def _alone(what: Calculation | Entry, words: Words) -> Outcome:
    try:
        outputs, caught = _watching(lambda: answer(what, words))
    except ThalwegError as error:
        return Outcome(error=error.text)
    return Outcome(
        outputs, warnings=list({str(warning): warning.text for warning in caught}.values())
    )


def _watching(
    work: Callable[[], dict[str, Output]],
) -> tuple[dict[str, Output], list[RangeWarning]]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", RangeWarning)
        outputs = work()
    return outputs, [w.message for w in caught if isinstance(w.message, RangeWarning)]
