"""The calculations that have a figure of their own, in the place of the section's."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from numeric.calculation import Calculation
from thalweg._request import plain_name
from thalweg.render.friction_chart import fit_figure
from thalweg.render.isovels import simulation_figure
from thalweg.render.undular import undular_figure

Words = Mapping[str, object]


def _simulation(what: Calculation, words: Words, result: Any, lang: str, system: str) -> str:
    return simulation_figure(result.fields, float(result.friction_factor), lang, system)


def _fit(what: Calculation, words: Words, result: Any, lang: str, system: str) -> str:
    given = {plain_name(name): value for name, value in words.items()}
    roughness, factors = (series.to_si(name, given[name]) for name, series in what.takes.items())
    return fit_figure(roughness, factors, float(result.k1), float(result.k2), lang)


OWN_FIGURES: dict[str, Callable[[Calculation, Words, Any, str, str], str]] = {
    "simulate_section": _simulation,
    "fit_friction_law": _fit,
    "undular_jump": undular_figure,
}
"""Each is given the function, the words typed, its whole result in SI, the language and the units."""
