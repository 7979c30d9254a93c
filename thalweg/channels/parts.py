"""The sections, friction models, gates and weirs of a channel file."""

from __future__ import annotations

import inspect
from collections.abc import Mapping
from typing import Any

from derive.meanings import FROM_ZERO, MEANINGS, UP_TO_ONE
from derive.topics.weirs import gamma
from numeric.calculation import exactly_one, one_of
from numeric.models import Friction
from numeric.parts import Part, Series
from numeric.profiles.channel import Gate, Weir
from numeric.resistance import ByPart, Resistance
from numeric.sections import Section
from numeric.shapes import Shape
from thalweg._offered import members
from thalweg._toml import check_keys
from thalweg.channels.values import measured, optional, require_single, with_unit
from units.errors import InputError
from units.kinds import ANGLE, LENGTH, RATIO
from units.text import Text

_WEIR_KEYS = {
    "sharp": (("width", "discharge_coefficient"), ()),
    "broad": (("width", "discharge_coefficient"), ()),
    "v-notch": ((), ("angle", "discharge_coefficient")),
}
"""For each kind, its optional keys and its required ones."""


def read_section(given: object) -> Shape:
    classes = members(Section)
    every = {name for cls in classes.values() for name in cls._takes}
    table = {"shape": given} if isinstance(given, str) else given
    own = dict(check_keys(table, ["shape", *sorted(every), "unit"], ["shape"]))
    cls = classes[one_of("shape", own.pop("shape"), tuple(classes))]
    if any(isinstance(takes, Series) for takes in cls._takes.values()):
        unit = own.pop("unit", None)
        own = {name: with_unit(value, unit) for name, value in own.items()}
    shape: Shape = _built(cls, own)._core
    return shape


def read_friction(given: object) -> Resistance | None:
    """``{ manning = 0.015 }``, or the arguments of one model, as ``calc`` takes them."""
    if given == "none":
        return None
    classes = members(Friction)
    every = {name for cls in classes.values() for name in cls._takes}
    own = dict(check_keys(given, [*classes, "model", *sorted(every)]))
    named = [word for word in classes if word in own]
    if "model" in own:
        named.append(one_of("model", own.pop("model"), tuple(classes)))
    fitting = named or [word for word, cls in classes.items() if set(own) <= set(cls._takes)]
    if len(fitting) != 1:
        exactly_one(**dict.fromkeys(classes))
    word, cls = fitting[0], classes[fitting[0]]
    value, short = own.pop(word, None), str(cls._shorthand)
    if isinstance(value, Mapping):
        return _core(cls, own | dict(value))
    if value is not None:
        exactly_one(**{word: value, short: own.get(short)})
    if isinstance(value, list) and value:
        return ByPart("", {}, tuple(_core(cls, own | {short: item}) for item in value))
    if value == 0 and value is not False and word != "chezy" and not own:
        return None
    return _core(cls, own if value is None else own | {short: value})


def _core(cls: type[Part], arguments: Mapping[str, Any]) -> Resistance:
    core: Resistance = _built(cls, arguments)._core
    return core


def _built(cls: type[Part], arguments: Mapping[str, Any]) -> Part:
    parameters = inspect.signature(cls).parameters.values()
    check_keys(arguments, cls._takes, [p.name for p in parameters if p.default is p.empty])
    for name, value in arguments.items():
        if not isinstance(cls._takes[name], Series):
            require_single(name, value)
    return cls(**arguments)


def read_gate(given: object) -> Gate:
    keys = ("opening", "discharge_coefficient", "contraction_coefficient", "width")
    table = check_keys(given, keys, ["opening"])
    return Gate(
        measured("opening", table["opening"], LENGTH),
        optional(table, "discharge_coefficient", RATIO, UP_TO_ONE),
        optional(table, "contraction_coefficient", RATIO, UP_TO_ONE),
        optional(table, "width", LENGTH),
    )


def read_weir(given: object) -> Weir:
    table = check_keys(given, ("kind", "crest_height", "width", "discharge_coefficient", "angle"))
    kind = one_of("kind", table.get("kind", "sharp"), tuple(_WEIR_KEYS))
    allowed, required = _WEIR_KEYS[kind]
    check_keys(table, ("kind", "crest_height", *allowed, *required), ("crest_height", *required))
    weir = Weir(
        kind,
        measured("crest_height", table["crest_height"], LENGTH, FROM_ZERO),
        optional(table, "discharge_coefficient", RATIO),
        optional(table, "width", LENGTH),
        optional(table, "angle", ANGLE, MEANINGS[gamma].range),
    )
    if not weir.crest_height and not (weir.discharge_coefficient and (weir.width or weir.angle)):
        raise InputError(
            Text(
                "a crest_height of zero needs a width and a discharge_coefficient.",
                "un crest_height nulo requiere width y discharge_coefficient.",
            )
        )
    return weir
