"""Reads TOML files, with errors that say which table and which key."""

from __future__ import annotations

import tomllib
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from units.errors import InputError, ThalwegError
from units.files import file_error
from units.text import Text, joined, printable, quoted, suggestion

FORMAT = 1


def parse_toml(text: str, name: object) -> dict[str, Any]:
    """The file's tables, without its optional ``format`` key."""
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        why = Text(
            'it is not valid TOML ({why}); a value with a unit needs quotes, as in "2 m"',
            'no es TOML válido ({why}); un valor con unidad lleva comillas, como "2 m"',
        )
        raise file_error(name, why.fill(why=printable(str(error))[:120])) from None
    version = data.pop("format", FORMAT)
    if version != FORMAT or isinstance(version, bool):
        why = Text(
            "its format is {got}, and this release of thalweg reads format {known}",
            "su formato es {got}, y esta versión de thalweg lee el formato {known}",
        )
        raise file_error(name, why.fill(got=quoted(version), known=FORMAT))
    return data


def check_keys(
    table: object, known: Collection[str], required: Collection[str] = ()
) -> Mapping[str, Any]:
    """The table, if it is one, with no unknown key and none missing."""
    if not isinstance(table, Mapping):
        text = Text(
            "a table of keys is needed; got {got}.",
            "se requiere una tabla de claves; se recibió {got}.",
        )
        raise InputError(text.fill(got=quoted(table)))
    for key in table:
        if key not in known:
            unknown = Text("unknown key {key}.", "clave desconocida {key}.")
            raise InputError(unknown.fill(key=quoted(key)) + suggestion(key, known))
    if missing := [key for key in required if key not in table]:
        raise InputError(
            Text("missing key: {keys}.", "falta la clave: {keys}.").fill(keys=joined(missing))
        )
    return table


@contextmanager
def located(place: Text | str) -> Iterator[None]:
    """Puts a place, such as "reach 2", before the message of any error raised inside."""
    try:
        yield
    except ThalwegError as error:
        raise type(error)(joined([place, error.text], ": ")) from None
