"""Reads a user's own file of laws, and refuses one that the checker could not use."""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from derive.laws import Law, library
from thalweg._toml import check_keys, located, parse_toml
from thalweg.check.engine.dimensions import clashes, may_hide_a_unit
from thalweg.check.laws.forms import letter, parsed
from thalweg.check.laws.versions import Compiled, written_symbols
from thalweg.check.parse.measures import dimension
from thalweg.check.parse.plain_tokens import Unreadable
from thalweg.check.parse.tree import Link, Unworkable
from units.errors import InputError
from units.files import read_text
from units.text import Text, joined, printable, quoted, suggestion

_MOST_LAWS = 1000
_MOST_ITEMS = 40


def _is_text(value: object) -> bool:
    return isinstance(value, str) and bool(value.strip())


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and 0 <= value < 1e100


def _is_list(value: object, test: Callable[[object], bool] = _is_text) -> bool:
    return isinstance(value, list) and len(value) <= _MOST_ITEMS and all(map(test, value))


def _is_table(value: object, test: Callable[[object], bool]) -> bool:
    return isinstance(value, dict) and _is_list(list(value.values()), test)


_Shape = tuple[Callable[[Any], bool], Text]
_TEXT: _Shape = _is_text, Text("a text in quotes", "un texto entre comillas")
_TEXTS: _Shape = _is_list, Text("a list of up to 40 texts", "una lista de hasta 40 textos")
_LAW: dict[str, _Shape] = {
    **dict.fromkeys(("en", "es", "author", "equation"), _TEXT),
    **dict.fromkeys("variants conventions where uniform named about unless".split(), _TEXTS),
    "symbols": (
        lambda value: _is_table(value, _is_text),
        Text('a table such as { V = "m/s" }', 'una tabla como { V = "m/s" }'),
    ),
    "optional": (
        lambda value: _is_table(value, lambda item: _is_number(item) and item in (0, 1)),
        Text("a table of symbols, each with 0 or 1", "una tabla de símbolos, cada uno con 0 o 1"),
    ),
    "constants": (
        lambda value: (
            _is_table(value, lambda item: bool(item) and _is_list(item, _is_number))
            and math.prod(map(len, value.values())) <= 100
        ),
        Text("a table such as { k = [1, 1.49] }", "una tabla como { k = [1, 1.49] }"),
    ),
}
_QUANTITY: dict[str, _Shape] = {
    **dict.fromkeys(("unit", "letters"), _TEXT),
    **dict.fromkeys(("en", "es"), _TEXTS),
    "typical": (_is_number, Text("a number, in SI", "un número, en el SI")),
}


def read_laws(path: str | os.PathLike[str]) -> dict[str, Any]:
    """The file's tables, as `Library.extended` takes them."""
    tables = parse_toml(read_text(path), path)
    with located(printable(str(path))):
        check_keys(tables, ("law", "quantity", "topic"), ("law",))
        _require_shapes(tables.get("topic", {}), dict.fromkeys(("en", "es"), _TEXT), ())
        for kind, shapes, needed in (
            ("quantity", _QUANTITY, ("unit",)),
            ("law", _LAW, ("equation", "symbols")),
        ):
            for name, table in _named_tables(tables.get(kind, {}), kind).items():
                with located(f"{kind} {quoted(name)}"):
                    _require_shapes(table, shapes, needed)
        for table in tables["law"].values():
            table.setdefault("named", [table[key] for key in ("en", "es") if key in table])
        extended = library().extended(tables)
        for name in tables["law"]:
            with located(f"law {quoted(name)}"):
                _require_usable(extended.laws[name], extended.quantities)
    return tables


def _named_tables(tables: object, kind: str) -> Mapping[str, Any]:
    if not isinstance(tables, dict) or len(tables) > _MOST_LAWS:
        text = Text(
            "each {kind} is a table of its own, such as [{kind}.name], and there may be {n}.",
            "cada {kind} es una tabla propia, como [{kind}.nombre], y puede haber {n}.",
        )
        raise InputError(text.fill(kind=kind, n=_MOST_LAWS))
    return tables


def _require_shapes(table: object, shapes: Mapping[str, _Shape], needed: tuple[str, ...]) -> None:
    for key, value in check_keys(table, shapes, needed).items():
        if not shapes[key][0](value):
            text = Text(
                "{key} must be {shape}; got {got}.", "{key} debe ser {shape}; se recibió {got}."
            )
            raise InputError(text.fill(key=key, shape=shapes[key][1], got=quoted(value)))


def _require_usable(law: Law, quantities: Mapping[str, object]) -> None:
    for symbol, quantity in law.symbols.items():
        if dimension(quantity.unit) is None:
            text = Text(
                "{symbol} is given as {unit}, which is no unit and no known quantity.",
                "{symbol} se da como {unit}, que no es una unidad ni una magnitud conocida.",
            ).fill(symbol=quoted(symbol), unit=quoted(quantity.unit))
            raise InputError(text + suggestion(quantity.unit, quantities))
    links = [_read(law, typed) for typed in (*law.forms, *law.conventions, *law.definitions)]
    used = {letter(name.text) for link in links for name in written_symbols(link.gap)}
    if idle := [s for s in (*law.constants, *law.optional, *law.uniform) if letter(s) not in used]:
        text = Text("{names} is in none of its equations.", "{names} no está en sus ecuaciones.")
        raise InputError(text.fill(names=quoted(idle[0])))
    with suppress(Unworkable):
        compiled = Compiled(law)
        if all(compiled.lowered(link).unknowns for link in links):
            return
    raise InputError(Text("it cannot be evaluated.", "no se puede evaluar."))


def _read(law: Law, typed: str) -> Link:
    sizes = {letter(symbol): dimension(quantity.unit) for symbol, quantity in law.symbols.items()}
    with located(quoted(typed)):
        try:
            link = parsed(law, typed)
        except Unreadable as error:
            raise InputError(joined([error.text, "."], "")) from None
        names = {name: sizes.get(letter(name.text)) for name in written_symbols(link.gap)}
        if missing := sorted(name.text for name, size in names.items() if size is None):
            text = Text("symbols does not give {names}.", "symbols no da {names}.")
            raise InputError(text.fill(names=joined(map(printable, missing))))
        known = {name: size for name, size in names.items() if size is not None}
        if (found := clashes([link], known)) and not may_hide_a_unit(link.gap):
            text = Text("the dimensions clash: {how}.", "las dimensiones no concuerdan: {how}.")
            raise InputError(text.fill(how=found[0].text))
    return link
