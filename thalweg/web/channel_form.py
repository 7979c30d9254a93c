"""The form of a channel, and the tables of a channel file that it stands for."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from numeric.models import Friction
from numeric.parts import Part, Series
from numeric.profiles.channel import reach_place
from numeric.sections import Section
from thalweg._offered import members
from thalweg._request import Word, words_of
from thalweg.web.faults import NEEDED, parts_of, place_error, with_labels
from thalweg.web.forms import OPTIONAL, Field, field_of
from units.reading import split_list
from units.text import Text, joined

MOST_REACHES = 30
Typed = Mapping[str, str]

_REACH_NAME = re.compile(r"reach(\d{1,3})\.(.+)")
_LACKS = Text("a value is missing.", "falta un valor.")
_CORRECT = Text("correct the field “{label}”.", "corrija el campo «{label}».")
_END = Text("normal, critical, 2 m", "normal, crítico, 2 m")
_GENERAL = (
    Field("discharge", Text("discharge", "caudal"), hint="m^3/s, cfs…"),
    Field("alpha", Text("energy coefficient α", "coeficiente de energía α"), hint="1"),
    Field("upstream", Text("depth upstream", "tirante aguas arriba"), hint=_END),
    Field("downstream", Text("depth downstream", "tirante aguas abajo"), hint=_END),
)
_BED = (
    Field("length", Text("length", "longitud"), hint="m, ft…"),
    Field("slope", Text("slope", "pendiente"), hint="0.001, 0.1 %"),
)
_ENDINGS = {
    "": Text("nothing", "nada"),
    "gate": Text("a gate", "una compuerta"),
    "weir": Text("a weir", "un vertedor"),
    "step": Text("a step", "un escalón"),
}
_COEFFICIENT = Text("discharge coefficient", "coeficiente de descarga")
_CRESTS = (("sharp", Text("sharp", "delgada")), ("broad", Text("broad", "ancha")))
_ENDING_FIELDS = {
    "gate": (
        Field("gate.opening", Text("opening", "abertura"), hint="m, ft…"),
        Field("gate.discharge_coefficient", _COEFFICIENT, hint=OPTIONAL),
    ),
    "weir": (
        Field("weir.crest_height", Text("crest height", "altura de la cresta"), hint="m, ft…"),
        Field("weir.kind", Text("crest", "cresta"), choices=_CRESTS),
        Field("weir.discharge_coefficient", _COEFFICIENT, hint=OPTIONAL),
    ),
    "step": (Field("step", Text("rise of the bed", "ascenso del fondo"), hint="m, ft…"),),
}


@dataclass(frozen=True)
class ReachForm:
    """The first field of each group but ``bed`` chooses what the others are."""

    bed: list[Field]
    section: list[Field]
    friction: list[Field]
    ending: list[Field]

    @property
    def arguments(self) -> dict[str, Field]:
        return _by_key([*self.bed, *self.section[1:], *self.friction[1:], *self.ending[1:]])

    def table(self) -> dict[str, Any]:
        table = _filled(self.bed)
        shape, model, ending = self.section[0].value, self.friction[0].value, self.ending[0].value
        table["section"] = {"shape": shape, **_filled(self.section[1:])}
        for name, takes in members(Section)[shape]._takes.items():
            if isinstance(takes, Series) and name in table["section"]:
                table["section"][name] = split_list(table["section"][name])
        table["friction"] = {"model": model, **_filled(self.friction[1:])}
        own = _filled(self.ending[1:])
        return table | ({ending: own} if ending in ("gate", "weir") else own)


class ChannelForm:
    def __init__(self, typed: Typed) -> None:
        self.general = [_typed_in(field, typed) for field in _GENERAL]
        self.reaches = [_reach(f"reach{n}.", own) for n, own in enumerate(reaches_in(typed), 1)]
        self.error: Text | None = None

    def tables(self) -> dict[str, Any]:
        return _filled(self.general) | {"reach": [reach.table() for reach in self.reaches]}

    def report(self, error: Text) -> None:
        """The error stands in the place of the figure, and its last clause by its field."""
        place = next((text for text in parts_of(error) if text.en == reach_place(1).en), None)
        own = self.reaches[int(str(place.values["number"])) - 1].arguments if place else {}
        fields, cause = _by_key(self.general) | own, _without_place(error)
        self.error = with_labels(error, fields)
        if "keys" in cause.values:
            for key in str(cause.values["keys"]).split(", "):
                if key in fields:
                    fields[key].error = NEEDED
            self.error = joined([place, _LACKS], ": ") if place else _LACKS
        elif field := place_error(cause, fields):
            where = [place] if field in own.values() else []
            self.error = joined([*where, _CORRECT.fill(label=field.label)], ": ")


def reaches_in(typed: Typed) -> list[dict[str, str]]:
    """The words of each reach, in the order of their numbers. There is always one."""
    found: dict[int, dict[str, str]] = {}
    for name, value in typed.items():
        if match := _REACH_NAME.fullmatch(name):
            found.setdefault(int(match[1]), {})[match[2]] = value
    return [found[number] for number in sorted(found)] or [{}]


def with_reaches(typed: Typed, reaches: list[dict[str, str]]) -> dict[str, str]:
    words = {name: value for name, value in typed.items() if not _REACH_NAME.fullmatch(name)}
    for number, reach in enumerate(reaches, 1):
        words |= {f"reach{number}.{key}": value for key, value in reach.items()}
    return {name: value for name, value in words.items() if value}


def _reach(prefix: str, own: Typed) -> ReachForm:
    kind = own["ending"] if own.get("ending") in _ENDINGS else ""
    ending = Field("ending", Text("at its end", "al final"), kind, choices=list(_ENDINGS.items()))
    groups = (
        [_typed_in(field, own) for field in _BED],
        _part("section", members(Section), own),
        _part("friction", members(Friction), own),
        [ending, *(_typed_in(field, own) for field in _ENDING_FIELDS.get(kind, ()))],
    )
    return ReachForm(*([replace(f, name=prefix + f.name) for f in group] for group in groups))


def _part(name: str, classes: Mapping[str, type[Part]], own: Typed) -> list[Field]:
    chosen = own[name] if own.get(name) in classes else next(iter(classes))
    choice = field_of(Word(name, tuple(classes)), {name: chosen})
    return [choice, *(field_of(word, own) for word in words_of(classes[chosen]))]


def _by_key(fields: list[Field]) -> dict[str, Field]:
    """By their keys in a channel file."""
    return {field.name.rpartition(".")[2]: field for field in fields}


def _filled(fields: list[Field]) -> dict[str, Any]:
    return {key: field.value for key, field in _by_key(fields).items() if field.value}


def _typed_in(field: Field, typed: Typed) -> Field:
    return replace(field, value=typed.get(field.name, "").strip())


def _without_place(error: Text) -> Text:
    """``reach 2: gate: opening must be…`` from its last clause on."""
    place, rest = error.values.get("p0"), error.values.get("p1")
    is_place = isinstance(place, Text) or place in ("section", "friction", "gate", "weir")
    is_located = error.en == "{p0}: {p1}" and is_place
    return _without_place(rest) if is_located and isinstance(rest, Text) else error
