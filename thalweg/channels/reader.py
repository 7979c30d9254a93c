"""From the tables of a channel file to a `Channel`, with errors that name the reach and the key."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from derive.meanings import ANY, FROM_ONE, FROM_ZERO, Range
from numeric.calculation import GRAVITY, exactly_one
from numeric.profiles.channel import Channel, End, Gate, Reach, Weir, reach_place
from numeric.shapes import Shape
from thalweg._request import typed_system
from thalweg._toml import check_keys, located
from thalweg.channels.beds import read_bed
from thalweg.channels.parts import read_friction, read_gate, read_section, read_weir
from thalweg.channels.values import measured, optional, texts
from units.errors import InputError, UnitError
from units.kinds import ACCELERATION, DISCHARGE, LENGTH, RATIO, SLOPE, UNIT_DISCHARGE
from units.text import Text, joined, printable, quoted

_T = TypeVar("_T")

_KEYS = (
    "title", "discharge", "alpha", "beta", "gravity", "upstream", "downstream", "elevation",
    "bed_angle", "jump", "height", "lining", "reach",
)  # fmt: skip
_REACH_KEYS = (
    "name", "length", "slope", "bed", "section", "friction", "gate", "weir", "step", "height",
    "lining",
)  # fmt: skip
_SIZES = Range(1e-6, 1e8, True, True)
"""Of lengths in metres. Outside them, stations lose their digits."""
_DISCHARGES = Range(1e-9, 1e7, True, True)
_LEVELS = Range(-1e5, 1e5)
_SINES = Range(-1.0, 1.0)
_SLOPES = Range(-100.0, 100.0)


@dataclass(frozen=True)
class Described:
    channel: Channel
    title: str
    typed: Mapping[str, Any]

    @property
    def system(self) -> str:
        """The system of units that most of the file's values are in."""
        return system_of(self.typed)

    @property
    def is_wide(self) -> bool:
        return _is_wide(self.channel.reaches[0].shape)


def system_of(data: Mapping[str, Any]) -> str:
    valued = {text for text in texts(data) if text[:1].isdigit() or text in ("ft", "m")}
    return typed_system({text: text if text[0].isdigit() else f"1 {text}" for text in valued})


def read_channel(data: Mapping[str, Any], folder: Path | None) -> Described:
    check_keys(data, _KEYS, ["reach"])
    tables = data["reach"]
    if not isinstance(tables, list) or not tables:
        raise InputError(
            Text(
                "reach: head each reach with [[reach]], in double brackets.",
                "reach: encabece cada tramo con [[reach]], entre corchetes dobles.",
            )
        )
    bed_angle = data.get("bed_angle", False)
    if not isinstance(bed_angle, bool):
        raise InputError(
            Text("bed_angle must be true or false.", "bed_angle debe ser true o false.")
        )
    walls = {name: optional(data, name, LENGTH) for name in ("height", "lining")}
    reader = _Reaches(folder, _SINES if bed_angle else _SLOPES, walls)
    reaches = []
    for number, table in enumerate(tables, 1):
        name = printable(str(table.get("name", "")))[:60] if isinstance(table, Mapping) else ""
        with located(reach_place(number, name)):
            reaches.append(reader.read(table, name, number == 1))
            _require_fit(reaches[-1], reaches[0], number == len(tables))
    with located(reach_place(1, reaches[0].name)):
        upstream = _end("upstream", data.get("upstream"))
    with located(reach_place(len(reaches), reaches[-1].name)):
        downstream = _end("downstream", data.get("downstream"))
    elevation = optional(data, "elevation", LENGTH, _LEVELS)
    channel = Channel(
        tuple(reaches),
        _discharge(data, upstream, reaches[0]),
        measured("gravity", data.get("gravity", GRAVITY), ACCELERATION, _SIZES),
        measured("alpha", data.get("alpha", 1), RATIO, FROM_ONE),
        measured("beta", data.get("beta", 1), RATIO, FROM_ONE),
        upstream,
        downstream,
        bed_angle,
        _long_jumps(data["jump"]) if "jump" in data else None,
        reader.elevation if elevation is None else elevation,
    )
    return Described(channel, printable(str(data.get("title", "")))[:120], data)


@dataclass
class _Reaches:
    folder: Path | None
    slopes: Range
    walls: Mapping[str, float | None]
    elevation: float | None = None
    """That of the first reach's bed, if it is tabulated."""
    _parts: dict[tuple[str, str], Any] = field(default_factory=dict)

    def read(self, given: object, name: str, is_first: bool) -> Reach:
        table = check_keys(given, _REACH_KEYS, ["section", "friction"])
        structure: Gate | Weir | None = None
        if "gate" in table or "weir" in table:
            exactly_one(gate=table.get("gate"), weir=table.get("weir"))
            key, reader = ("gate", read_gate) if "gate" in table else ("weir", read_weir)
            with located(key):
                structure = reader(table[key])
        reach = Reach(
            self._pieces(table, is_first),
            self._shared("section", table, read_section),
            self._shared("friction", table, read_friction),
            structure,
            optional(table, "step", LENGTH, _LEVELS) or 0.0,
            optional(table, "height", LENGTH) or self.walls["height"],
            optional(table, "lining", LENGTH) or self.walls["lining"],
            name,
        )
        if reach.friction and (reach.friction.relation == "" or reach.shape.name == "surveyed"):
            with (
                located("friction"),
                np.errstate(all="ignore"),
            ):  # it must have a model for each part
                reach.friction.discharge(reach.shape, np.float64(min(reach.shape.top, 1)), 1.0, 1.0)
        return reach

    def _shared(self, key: str, table: Mapping[str, Any], read: Callable[[object], _T]) -> _T:
        """Reaches that describe a part in the same words get the same object."""
        words = key, repr(table[key])
        if words not in self._parts:
            with located(key):
                self._parts[words] = read(table[key])
        part: _T = self._parts[words]
        return part

    def _pieces(self, table: Mapping[str, Any], is_first: bool) -> tuple[tuple[float, float], ...]:
        if "bed" not in table:
            check_keys(table, _REACH_KEYS, ["length", "slope"])
            length = measured("length", table["length"], LENGTH, _SIZES)
            return ((length, measured("slope", table["slope"], SLOPE, self.slopes)),)
        if "length" in table or "slope" in table:
            raise InputError(
                Text(
                    "bed fixes the length and the slope; give it, or those two.",
                    "bed fija la longitud y la pendiente; dé bed, o length y slope.",
                )
            )
        with located("bed"):
            x, z = read_bed(table["bed"], self.folder)
            lengths, slopes = np.diff(x), -np.diff(z) / np.diff(x)
            for extreme in (np.min, np.max):
                measured("length", f"{extreme(lengths):.17e} m", LENGTH, _SIZES)
                measured("slope", float(extreme(slopes)), SLOPE, self.slopes)
        if is_first:
            self.elevation = measured("bed", f"{z[0]:.17e} m", LENGTH, _LEVELS)
        return tuple(zip(lengths.tolist(), slopes.tolist(), strict=True))


def _is_wide(shape: Shape) -> bool:
    return shape.name == "wide"


def _require_fit(reach: Reach, first: Reach, is_last: bool) -> None:
    wide, structure = _is_wide(reach.shape), reach.structure
    if wide != _is_wide(first.shape):
        text = Text(
            "section: a wide section takes its discharge per unit width, so every reach must be wide, or none.",
            "section: una sección wide lleva caudal por unidad de ancho; deben serlo todos los tramos, o ninguno.",
        )
    elif wide and (
        reach.lining or (structure and (structure.width or getattr(structure, "angle", 0)))
    ):
        text = Text(
            "a wide section has no width, so it takes no lining, no notch, and no width for a gate or weir.",
            "una sección wide no tiene ancho: no admite lining, escotadura ni width de compuerta o vertedor.",
        )
    elif reach.step and is_last:
        text = Text(
            'step needs a reach after it; for a free overfall, write downstream = "critical".',
            'step requiere un tramo después; para una caída libre, escriba downstream = "critical".',
        )
    elif reach.lining and not reach.height and np.isinf(reach.shape.top):
        text = Text(
            "lining needs the height of the walls.",
            "lining requiere la altura de los muros, height.",
        )
    else:
        return
    raise InputError(text)


def _end(key: str, given: object) -> End:
    if given is None:
        return End()
    if isinstance(given, Mapping):
        with located(key):
            level = check_keys(given, ["reservoir"], ["reservoir"])["reservoir"]
            return End(
                "reservoir",
                measured("reservoir", level, LENGTH, _SIZES if key == "upstream" else ANY),
            )
    word = str(given).strip().lower()
    if word == "normal":
        return End("normal")
    if word in ("critical", "crítico", "critico"):
        return End("critical")
    try:
        return End("depth", measured(key, given, LENGTH, _SIZES))
    except UnitError:
        if any(character.isdigit() for character in word):
            raise
    text = Text(
        '{key} must be "normal", "critical", a depth such as "1.5 m", or {table}; got {got}.',
        '{key} debe ser "normal", "critical", un tirante como "1.5 m", o {table}; se recibió {got}.',
    )
    raise InputError(text.fill(key=key, table='{ reservoir = "2 m" }', got=quoted(given)))


def _discharge(data: Mapping[str, Any], upstream: End, first: Reach) -> float | None:
    if upstream.kind != "reservoir":
        check_keys(data, _KEYS, ["discharge"])
        kind = UNIT_DISCHARGE if _is_wide(first.shape) else DISCHARGE
        return measured("discharge", data["discharge"], kind, _DISCHARGES)
    if "discharge" in data:
        text = Text(
            "a reservoir upstream settles the discharge; leave out discharge, or upstream.",
            "un embalse en upstream determina el caudal; quite discharge, o upstream.",
        )
        raise InputError(joined([reach_place(1, first.name), text], ": "))
    return None


def _long_jumps(given: object) -> tuple[float, float]:
    with located("jump"):
        table = check_keys(given, ("length_ratio", "shape_factor"), ["length_ratio"])
        return (
            measured("length_ratio", table["length_ratio"], RATIO),
            measured("shape_factor", table.get("shape_factor", 1), RATIO, FROM_ZERO),
        )
