"""The case with which each calculator opens."""

from __future__ import annotations

from contextlib import suppress
from urllib.parse import parse_qsl

from derive.builder import System
from derive.catalogue import Entry
from derive.meanings import MEANINGS
from numeric.calculation import Calculation
from thalweg._request import answer
from units.boundary import Amount
from units.errors import ThalwegError

_CANAL = "section=trapezoid&width=6 m&side_slope=2"
_FLOW = f"{_CANAL}&discharge=30 m^3/s"
_JET = "section=rectangle&width=2 m&discharge=5 m^3/s&depth=40 cm"
_LINING = "friction=manning&n=0.025"
CASES = {
    "geometry": f"{_CANAL}&depth=2 m",
    "froude_number": f"{_FLOW}&depth=2 m",
    "flow_regime": f"{_FLOW}&depth=2 m",
    "velocity_coefficients": "section=surveyed&stations=0; 2; 4; 6 m&elevations=2; 0; 0; 2 m"
    "&depth=2 m&velocities=0.8; 1.4; 0.9 m/s",
    "specific_energy": f"{_FLOW}&depth=2 m",
    "critical_depth": _FLOW,
    "alternate_depth": f"{_FLOW}&depth=2 m",
    "transition": "section=rectangle&width=3 m&discharge=6 m^3/s&depth=1.5 m&step=20 cm",
    "specific_force": _JET,
    "conjugate_depth": _JET,
    "hydraulic_jump": _JET,
    "undular_jump": "froude=1.11&unit_discharge=0.093 m^2/s&slope=1:282",
    "sloped_jump": "depth=10 cm&froude=4&angle=5 deg&length_ratio=3&vary=froude",
    "oblique_jump": "froude=3&deflection=10 deg&vary=deflection",
    "sluice_gate": "width=3 m&opening=40 cm&upstream_depth=2 m&vary=opening",
    "normal_depth": f"{_FLOW}&slope=0.001&{_LINING}",
    "uniform_discharge": f"{_CANAL}&depth=2 m&slope=0.001&{_LINING}",
    "uniform_slope": f"{_FLOW}&depth=2 m&{_LINING}",
    "uniform_width": f"discharge=30 m^3/s&depth=2 m&slope=0.001&{_LINING}&side_slope=2",
    "critical_slope": f"{_FLOW}&{_LINING}",
    "best_section": f"discharge=30 m^3/s&slope=0.001&{_LINING}&side_slope=1",
    "manning_n": "material=concrete",
    "friction_factor": "law=keulegan&roughness=1 cm&hydraulic_radius=1 m",
    "fit_friction_law": "relative_roughness=0.001; 0.004; 0.02; 0.1"
    "&friction_factor=0.015; 0.021; 0.032; 0.058",
    "simulate_section": "section=wide&depth=1.2 m&slope=0.001&roughness=4 cm",
    "sharp_weir": "head=30 cm&width=2 m&crest_height=60 cm",
    "v_notch_weir": "head=20 cm&angle=90 deg&discharge_coefficient=0.585",
    "broad_weir": "head=30 cm&width=2 m&crest_height=50 cm",
    "culvert": "section=circle&diameter=1 m&length=30 m&slope=0.002&friction=manning&n=0.024"
    "&headwater=2.5 m&tailwater=1.5 m&vary=headwater",
}
"""A function that is not here opens with an empty form."""


def example(what: Calculation | Entry) -> dict[str, str]:
    if isinstance(what, Calculation):
        return dict(parse_qsl(CASES.get(what.name, "")))
    cases = [words for system in what.derivation.systems if (words := _typical(what, system))]
    for words in (*cases, *(case | {"branch": "upper"} for case in cases)):
        with suppress(ThalwegError):
            answer(what, words)
            return words
    return {}


def _typical(relation: Entry, system: System) -> dict[str, str]:
    words = {}
    for symbol in (s for s in system.symbols if s.name in relation.example):
        meaning = MEANINGS[symbol]
        amount = Amount(relation.example[symbol.name], meaning.kind)
        words[meaning.arguments[0]] = amount.number() if meaning.kind.bare else amount.render()
    return words
