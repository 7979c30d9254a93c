"""Reads a user's own file of laws, and refuses one that the checker could not use."""

from __future__ import annotations

import math
import os
import re
import warnings
from collections.abc import Callable, Mapping
from contextlib import suppress
from difflib import get_close_matches
from typing import Any

from derive.laws import Law, Library, library
from thalweg._toml import check_keys, located, parse_toml
from thalweg.check.engine.dimensions import clashes, may_hide_a_unit
from thalweg.check.laws.forms import letter, parsed
from thalweg.check.laws.versions import Compiled, written_symbols
from thalweg.check.parse.measures import dimension
from thalweg.check.parse.plain_tokens import Unreadable
from thalweg.check.parse.tree import Link, Unworkable
from units.errors import InputError, NameWarning
from units.files import file_error, read_text
from units.text import Text, joined, printable, quoted, without_accents

_MOST_LAWS = 1000
_MOST_ITEMS = 40
_KINDS = {
    "law": Text("law {name}", "ley {name}"),
    "quantity": Text("quantity {name}", "magnitud {name}"),
}
_USE_A_UNIT = Text(
    'Give a unit such as "m^3/s", or "1" for a pure number.',
    'Indique una unidad como "m^3/s", o "1" si es adimensional.',
)
_PIECES = re.compile(
    r"#.*|'{3}(?s:.*?)(?:'{3}|\Z)|'[^'\n]*'?"
    r'|(?P<escaped>"{3}(?s:.*?)(?:"{3}|\Z)|"(?:\\.|[^"\\\n])*"?|\\[A-Za-z]+[^\s=\\]*(?= *=))'
)
"""TOML's comments and strings, and a key that is bare LaTeX."""
_ESCAPES = re.compile(r"\\(?:\\|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|(?P<command>[A-Za-z]{2,}))")


def _is_text(value: object) -> bool:
    return isinstance(value, str) and bool(value.strip())


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and 0 <= value < 1e100


def _is_list(value: object, test: Callable[[object], bool] = _is_text) -> bool:
    return isinstance(value, list) and len(value) <= _MOST_ITEMS and all(map(test, value))


def _is_table(value: object, test: Callable[[object], bool]) -> bool:
    return isinstance(value, dict) and _is_list(list(value.values()), test)


_Shape = tuple[Callable[[Any], bool], Text]
_TEXT: _Shape = _is_text, Text("a text in quotes, not empty", "un texto entre comillas, no vacío")
_TEXTS: _Shape = _is_list, Text("a list of up to 40 texts", "una lista de hasta 40 textos")
_LAW: dict[str, _Shape] = {
    **dict.fromkeys(("en", "es", "author", "equation"), _TEXT),
    **dict.fromkeys("variants conventions where uniform named about unless".split(), _TEXTS),
    "symbols": (
        lambda value: _is_table(value, _is_text),
        Text(
            'a table of up to 40 symbols, such as { V = "m/s", K = "1" }',
            'una tabla de hasta 40 símbolos, como { V = "m/s", K = "1" }',
        ),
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
        Text(
            "a table such as { k = [1, 1.49] }, with no negative number and up to 100 combinations",
            "una tabla como { k = [1, 1.49] }, sin números negativos y con hasta 100 combinaciones",
        ),
    ),
}
_QUANTITY: dict[str, _Shape] = {
    **dict.fromkeys(("unit", "letters"), _TEXT),
    **dict.fromkeys(("en", "es"), _TEXTS),
    "typical": (_is_number, Text("a number, in SI", "un número, en el SI")),
}


def read_laws(path: str | os.PathLike[str]) -> dict[str, Any]:
    """The file's tables, as `Library.extended` takes them."""
    text = read_text(path)
    _require_single_quotes(text, path)
    tables = parse_toml(text, path)
    with located(printable(str(path))):
        if "equation" in tables:
            raise _no_heading("law")
        check_keys(tables, ("law", "quantity", "topic"), ("law",))
        with located("[topic]"):
            _require_shapes(tables.get("topic", {}), dict.fromkeys(("en", "es"), _TEXT), ())
        for kind, shapes, needed in (
            ("quantity", _QUANTITY, ("unit",)),
            ("law", _LAW, ("equation", "symbols")),
        ):
            for name, table in _named_tables(tables.get(kind, {}), kind).items():
                with located(_place(kind, name)):
                    _require_shapes(table, shapes, needed)
        for table in tables["law"].values():
            table.setdefault("named", [table[key] for key in ("en", "es") if key in table])
        extended = library().extended(tables)
        for name, table in tables.get("quantity", {}).items():
            with located(_place("quantity", name)):
                if dimension(table["unit"]) is None:
                    why = Text("{unit} is no unit.", "{unit} no es una unidad.")
                    raise InputError(why.fill(unit=quoted(table["unit"])) + _USE_A_UNIT)
        for name in tables["law"]:
            with located(_place("law", name)):
                _require_usable(extended.laws[name], extended)
    _warn_of_replacements(tables, path)
    return tables


def _place(kind: str, name: str) -> Text:
    return _KINDS[kind].fill(name=quoted(name))


def _require_single_quotes(text: str, path: object) -> None:
    r"""In double quotes TOML refuses \sqrt, and silently reads \frac or \nu as something else."""
    for piece in _PIECES.finditer(text):
        if command := next(filter(None, _ESCAPES.findall(piece["escaped"] or "")), None):
            why = Text(
                "LaTeX goes in single quotes, as in '\\{command}' (see line {n})",
                "el LaTeX va entre comillas simples, como '\\{command}' (vea la línea {n})",
            )
            line = text.count("\n", 0, piece.start()) + 1
            raise file_error(path, why.fill(command=command[:20], n=line))


def _warn_of_replacements(tables: Mapping[str, Any], path: object) -> None:
    """No error, since a file must still open once the library has gained one of its names."""
    text = Text(
        "{path}: {place} replaces the library's of that name; rename it to keep both.",
        "{path}: la {place} sustituye a la de la biblioteca; cámbiele el nombre para tener ambas.",
    ).fill(path=printable(str(path)))
    for kind, ours in (("law", library().laws), ("quantity", library().quantities)):
        for name in sorted(ours.keys() & tables.get(kind, {}).keys()):
            warnings.warn(NameWarning(text.fill(place=_place(kind, name))), stacklevel=5)


def _no_heading(kind: str) -> InputError:
    text = Text(
        "each {kind} is a table of its own, under a heading such as [{kind}.name].",
        "cada una va en su propia tabla, bajo un encabezado como [{kind}.nombre].",
    )
    return InputError(text.fill(kind=kind))


def _named_tables(tables: object, kind: str) -> Mapping[str, Any]:
    if not isinstance(tables, dict) or not all(isinstance(t, dict) for t in tables.values()):
        raise _no_heading(kind)
    if len(tables) > _MOST_LAWS:
        text = Text("it has more than {n} [{kind}] tables.", "tiene más de {n} tablas [{kind}].")
        raise InputError(text.fill(kind=kind, n=_MOST_LAWS))
    return tables


def _require_shapes(table: object, shapes: Mapping[str, _Shape], needed: tuple[str, ...]) -> None:
    for key, value in check_keys(table, shapes, needed).items():
        fits, shape = shapes[key]
        if not fits(value):
            entries = value.items() if isinstance(value, dict) else ()
            got = next((f"{k} = {v!r}" for k, v in entries if not fits({k: v})), value)
            text = Text(
                "{key} must be {shape}; got {got}.", "{key} debe ser {shape}; se recibió {got}."
            )
            raise InputError(text.fill(key=key, shape=shape, got=quoted(got)))


def _nearest(typed: str, names: Mapping[str, str]) -> Text | None:
    """``names`` gives the name for each way to say it."""
    close = get_close_matches(without_accents(typed.lower()), names, n=1, cutoff=0.8)
    text = Text("Did you mean {name}?", "¿Quiso decir {name}?")
    return text.fill(name=printable(names[close[0]])) if close else None


def _require_usable(law: Law, known: Library) -> None:
    for symbol, quantity in law.symbols.items():
        if dimension(quantity.unit) is None:
            text = Text(
                "{symbol} is given as {unit}, which is no unit and no known quantity.",
                "{symbol} se da como {unit}, que no es una unidad ni una magnitud conocida.",
            ).fill(symbol=quoted(symbol), unit=quoted(quantity.unit))
            names = {noun: name for name, q in known.quantities.items() for noun in q.nouns}
            names |= {name: name for name in known.quantities}
            raise InputError(text + (_nearest(quantity.unit, names) or _USE_A_UNIT))
    for item in law.where:
        if isinstance(item, Law) and item.name == law.name:
            raise InputError(Text("where names the law itself.", "where nombra a la propia ley."))
        if isinstance(item, str) and re.fullmatch(r"[\w\s-]+", item):
            text = Text(
                "where has {item}, which is no equation and no known law.",
                "where contiene {item}, que no es una ecuación ni una ley conocida.",
            ).fill(item=quoted(item))
            listing = Text("See `thalweg list --laws`.", "Vea `thalweg list --laws`.")
            raise InputError(
                text + (_nearest(item, {name: name for name in known.laws}) or listing)
            )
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
