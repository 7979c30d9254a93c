"""``/calc/NAME``: a calculation or a relation, with its figure and its worked solution."""

from __future__ import annotations

import shlex
import warnings
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from http import HTTPStatus

import numpy as np
import sympy as sp
from markupsafe import Markup

from derive.catalogue import Entry, entry
from derive.meanings import MEANINGS
from numeric import working
from numeric.calculation import Calculation, Output
from thalweg._offered import calculation_named
from thalweg._request import UNKNOWN, answer, every_word, find, typed_system
from thalweg.render.figures import calculation_figure
from thalweg.render.notation import raised
from thalweg.render.outputs import DIGITS, as_word
from thalweg.render.page import Step
from thalweg.render.working import worked_steps
from thalweg.web.calculator import Calculator
from thalweg.web.examples import example
from thalweg.web.forms import Field, units_field
from thalweg.web.maths import Typesetter
from thalweg.web.sweep import sweep_figure
from thalweg.web.views import refusal, render
from thalweg.web.visits import TAKES_LONG, Reply, Visit
from thalweg.web.wording import label_of
from units.boundary import Amount
from units.errors import InputError, RangeWarning, ThalwegError
from units.text import Text

_SETTINGS = ("units", "vary", "as")


@dataclass(frozen=True)
class Result:
    name: str
    label: Text
    symbol: sp.Symbol | None
    shown: str


@dataclass(frozen=True)
class Solution:
    results: list[Result]
    warnings: list[Text]
    steps: list[Step]
    figure: Markup
    vary: Field | None
    command: str


def page(visit: Visit) -> Reply:
    typed = {name: value for name, value in visit.words.items() if name not in _SETTINGS}
    try:
        what = entry(visit.name) if visit.get("as") == "relation" else find(visit.name, typed)
    except InputError as error:
        return refusal(visit, HTTPStatus.NOT_FOUND, error.text)
    is_slow = isinstance(what, Calculation) and what.slow
    if is_slow and not visit.may_take_long:
        return TAKES_LONG
    with warnings.catch_warnings(action="ignore"):
        typed = typed or example(what)
    vary = typed.pop("vary", visit.get("vary"))
    form = Calculator(what, typed)
    units = units_field(visit.get("units"))
    system = units.value or typed_system(form.words)
    solution = None
    try:
        if typed and not form.error:
            solution = _solution(form, vary, visit.lang, system)
    except ThalwegError as error:
        form.report(error.text)
    body = render(
        "calc.html",
        visit,
        system,
        form=form,
        solution=solution,
        is_slow=is_slow,
        is_relation=isinstance(what, Entry),
        has_namesake=isinstance(what, Entry) and calculation_named(what.name) is not None,
        units=units,
        math=Typesetter(visit.lang, system),
    )
    return Reply(body)


def _solution(form: Calculator, vary: str, lang: str, system: str) -> Solution:
    with warnings.catch_warnings(record=True) as caught, working.recording() as record:
        warnings.simplefilter("always", RangeWarning)
        outputs = answer(form.what, form.words)
    cautions = {
        str(w.message): w.message.text for w in caught if isinstance(w.message, RangeWarning)
    }
    with warnings.catch_warnings(action="ignore"):
        figure, choice = _figure(form, outputs, vary, lang, system)
    words = [f"{name}={value}" for name, value in form.words.items()]
    options = [] if system == typed_system(form.words) else ["--units", system]
    return Solution(
        [_result(name, output, lang, system) for name, output in outputs.items()],
        list(cautions.values()),
        worked_steps([step for step in record if np.ndim(step.value) == 0]),
        Markup(figure or ""),
        choice,
        shlex.join(["thalweg", "calc", form.what.name.replace("_", "-"), *words, *options]),
    )


def _result(name: str, output: Output, lang: str, system: str) -> Result:
    if output.kind is None or output.symbol is None:
        return Result(name, label_of(name), None, as_word(output, lang))
    shown = raised(Amount(float(output.value), output.kind, DIGITS).render(lang, system))
    return Result(name, MEANINGS[output.symbol].name, output.symbol, shown.replace("inf", "∞"))


def _figure(
    form: Calculator, outputs: Mapping[str, Output], vary: str, lang: str, system: str
) -> tuple[str | None, Field | None]:
    """The calculation's own figure; or else a sweep, with the field that chooses what varies."""
    with suppress(ThalwegError):
        return calculation_figure(form.what, form.words, outputs, lang, system), None
    takes = every_word(form.what)
    data = {
        field.name: field
        for field in (*form.main, *form.more)
        if isinstance(takes[field.name], sp.Symbol) and field.value and ";" not in field.value
    }
    results = [(name, output) for name, output in outputs.items() if output.kind]
    data = {name: field for name, field in data.items() if field.value != UNKNOWN}
    if form.is_backwards or not data or not results:
        return None, None
    choices = [(field.name, field.label) for field in data.values()]

    def swept(name: str, level: bool) -> str | None:
        varied = name, takes[name], form.kind(takes[name])
        return sweep_figure(form.what, form.words, varied, results[0], lang, system, level)

    # Unless the reader has chosen, plot against the first datum that moves the result.
    for name in [vary] if vary in data else data:
        if figure := swept(name, level=vary in data):
            break
    return figure, Field("vary", Text("plotted against", "en función de"), name, choices=choices)
