"""The tables of the direct step, the standard step and Simpson's rule."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from numeric.calculation import one_of
from numeric.profiles.by_hand import METHODS, Row, Worked
from numeric.profiles.channel import SAME
from numeric.profiles.curves import UNIFORM
from numeric.profiles.sweeps import Surface
from thalweg.channels.records import grouped, json_value
from thalweg.channels.summary import station_text
from thalweg.render.formats import aligned
from units.boundary import Amount, from_si
from units.errors import InputError
from units.kinds import AREA, LENGTH, RATIO, SLOPE, VELOCITY, Kind, per_width
from units.text import Text, quoted

_MOST_STEPS = 1000
_COLUMNS = {
    "depth": (Text("y", "y"), LENGTH),
    "area": (Text("A", "A"), AREA),
    "hydraulic_radius": (Text("Rh", "Rh"), LENGTH),
    "velocity": (Text("V", "V"), VELOCITY),
    "specific_energy": (Text("E", "E"), LENGTH),
    "friction_slope": (Text("Sf", "Sf"), SLOPE),
    "mean_friction_slope": (Text("mean Sf", "Sf media"), SLOPE),
    "froude": (Text("Fr", "Fr"), RATIO),
    "dx/dy": (Text("dx/dy", "dx/dy"), RATIO),
    "step_length": (Text("Δx", "Δx"), LENGTH),
    "station": (Text("x", "x"), LENGTH),
    "exact_station": (Text("exact x", "x exacta"), LENGTH),
    "exact_depth": (Text("exact y", "y exacto"), LENGTH),
    "error": (Text("error", "error"), LENGTH),
}
_TITLES = {
    "direct-step": Text("the direct step", "el paso directo"),
    "standard-step": Text("the standard step", "el paso estándar"),
    "simpson": Text("Simpson's rule", "la regla de Simpson"),
}


@dataclass(frozen=True, repr=False)
class StepTable:
    """One curve in one reach, from the end at which it is controlled."""

    method: str
    segment: int
    reach: int
    kind: str
    _rows: list[Row] = field(repr=False)
    _lang: str
    _system: str
    _wide: bool

    @property
    def rows(self) -> list[dict[str, Any]]:
        """Quantities by column, with None for an empty cell."""
        return [
            {name: None if v is None else from_si(v, self._kind(name)) for name, v in row.items()}
            for row in self._rows
        ]

    def as_dict(self) -> dict[str, Any]:
        rows = [{n: json_value(v, self._kind(n)) for n, v in row.items()} for row in self._rows]
        names = "method", "segment", "reach", "kind"
        return {name: getattr(self, name) for name in names} | {"rows": rows}

    def __repr__(self) -> str:
        title = Text(
            "Segment {segment}, {kind} in reach {reach}, by {method}",
            "Segmento {segment}, {kind} en el tramo {reach}, con {method}",
        ).fill(segment=self.segment, kind=self.kind, reach=self.reach, method=_TITLES[self.method])
        names = [_COLUMNS[name][0].render(self._lang) for name in self._rows[0]]
        units = [self._kind(name).unit(self._system) for name in self._rows[0]]
        cells = [[self._cell(name, value) for name, value in row.items()] for row in self._rows]
        return f"{title.render(self._lang)}\n{aligned([names, units, *cells])}"

    def _kind(self, name: str) -> Kind:
        return per_width(_COLUMNS[name][1]) if self._wide else _COLUMNS[name][1]

    def _cell(self, name: str, value: float | None) -> str:
        if value is None:
            return ""
        if name.endswith("station"):
            return station_text(value, self._system)
        digits = {"error": 2, "depth": 5, "exact_depth": 5, "specific_energy": 5}.get(name, 4)
        return Amount(value, self._kind(name), digits).number(self._system)


def step_tables(
    surface: Surface,
    method: str,
    steps: int,
    segment: int | None,
    lang: str,
    system: str,
    wide: bool,
) -> tuple[StepTable, ...]:
    method, groups = one_of("method", method, tuple(METHODS)), grouped(surface)
    _require_count("steps", steps, _MOST_STEPS)
    if segment is not None:
        _require_count("segment", segment, len(groups))
    if method == "simpson" and steps % 2:
        raise InputError(
            Text(
                "Simpson's rule needs an even number of steps.",
                "la regla de Simpson requiere un número par de pasos.",
            )
        )
    tables = []
    for number, curves in enumerate(groups, 1):
        for curve in curves if segment in (None, number) else ():
            if curve.kind != UNIFORM and abs(curve.upstream / curve.downstream - 1) > 10 * SAME:
                rows = METHODS[method](Worked(curve), steps)
                tables.append(
                    StepTable(
                        method, number, curve.cell.number, curve.kind, rows, lang, system, wide
                    )
                )
    if not tables:
        raise InputError(
            Text(
                "the depth does not change there, so there is no table to work.",
                "ahí el tirante no cambia, así que no hay tabla que calcular.",
            )
        )
    return tuple(tables)


def _require_count(name: str, given: object, most: int) -> None:
    if not isinstance(given, int) or not 1 <= given <= most:
        text = Text(
            "{name} must be a whole number from 1 to {most}; got {got}.",
            "{name} debe ser un entero de 1 a {most}; se recibió {got}.",
        )
        raise InputError(text.fill(name=name, most=most, got=quoted(given)))
