"""A profile's summary, as tables of text."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from derive.meanings import WORDS
from numeric.profiles.sweeps import Surface
from thalweg.channels import records
from units.boundary import Amount, in_system
from units.kinds import LENGTH, Kind
from units.text import Text

_HEADINGS = {
    "name": Text("name", "nombre"),
    "kind": Text("kind", "tipo"),
    "slope_class": Text("slope", "pendiente"),
    "start": Text("from", "desde"),
    "end": Text("to", "hasta"),
    "station": Text("station", "estación"),
    "upstream_depth": Text("y₁", "y₁"),
    "downstream_depth": Text("y₂", "y₂"),
    "upstream_froude": Text("Fr₁", "Fr₁"),
    "energy_loss": Text("loss", "pérdida"),
    "length": Text("length", "longitud"),
    "g_factor": Text("G", "G"),
    "position": Text("position", "posición"),
    "regime": Text("regime", "régimen"),
    "jet_depth": Text("jet", "chorro"),
    "normal_depth": Text("yn", "yn"),
    "critical_depth": Text("yc", "yc"),
    "greatest_depth": Text("deepest", "máximo"),
    "freeboard": Text("freeboard", "bordo libre"),
    "lining_volume": Text("lining", "revestimiento"),
}
_WORDS = {"gate": Text("gate", "compuerta"), "weir": Text("weir", "vertedor")}


def heading(name: str, kind: Kind | None, system: str) -> str:
    return f"{name} [{kind.unit(system)}]" if kind and kind.si else name


def station_text(station: float, system: str) -> str:
    return f"{in_system(station, LENGTH, system):z.3f}"


def worded(word: str, lang: str) -> str:
    text = _WORDS.get(word) or WORDS.get(word)
    return text.render(lang) if text else word


def tables(
    surface: Surface, reaches: list[records.ReachSummary], lang: str, system: str
) -> dict[str, list[tuple[str, ...]]]:
    """By title. The first row of each holds its headings."""
    parts: Mapping[Text, Sequence[Any]] = {
        Text("Reaches", "Tramos"): reaches,
        Text("Segments", "Segmentos"): records.segments(surface),
        Text("Jumps", "Saltos"): records.jumps(surface),
        Text("Structures", "Obras"): records.structures(surface),
    }
    return {title.render(lang): _table(rows, lang, system) for title, rows in parts.items() if rows}


def _table(rows: Sequence[Any], lang: str, system: str) -> list[tuple[str, ...]]:
    """Numbered rows, without the columns that say nothing."""
    columns = [["", *map(str, range(1, len(rows) + 1))]]
    for name, kind in records.kinds(rows[0]).items():
        values = [getattr(row, name) for row in rows]
        if any(values) or name in ("start", "station"):
            cells = (_cell(name, value, kind, lang, system) for value in values)
            columns.append([heading(_HEADINGS[name].render(lang), kind, system), *cells])
    return list(zip(*columns, strict=True))


def _cell(name: str, value: Any, kind: Kind | None, lang: str, system: str) -> str:
    if value is None:
        return "-"
    if kind is None:
        return str(value) if name == "name" else worded(value, lang)
    if name in ("start", "end", "station"):
        return station_text(value, system)
    return Amount(value, kind, 4).number(system)
