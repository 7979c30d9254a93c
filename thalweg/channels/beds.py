"""A reach's bed as a table of stations and elevations, inline or in a CSV or ``.xlsx`` file."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from derive.topics.sections import elevation, station
from numeric.parts import Series
from thalweg._toml import check_keys, located
from thalweg.channels.values import with_unit
from thalweg.tables.files import open_table
from units.boundary import Floats, to_si
from units.errors import InputError
from units.kinds import LENGTH
from units.text import Text, printable, without_accents

_COLUMNS = {
    "station": ("station", "stations", "x", "distance", "chainage", "estacion", "distancia", "cadenamiento"),
    "elevation": ("elevation", "elevations", "z", "bed", "cota", "elevacion", "fondo"),
}  # fmt: skip


def read_bed(given: object, folder: Path | None) -> tuple[Floats, Floats]:
    if isinstance(given, str):
        x, z = _from_file(given, folder)
    else:
        table = check_keys(given, ("stations", "elevations", "unit"), ("stations", "elevations"))
        x, z = (
            Series(symbol).to_si(name, with_unit(table[name], table.get("unit")))
            for name, symbol in (("stations", station), ("elevations", elevation))
        )
    if len(x) != len(z) or len(x) < 2:
        text = Text(
            "at least 2 stations are needed, each with an elevation; got {x} and {z}.",
            "se requieren al menos 2 estaciones, cada una con su cota; se recibieron {x} y {z}.",
        )
        raise InputError(text.fill(x=len(x), z=len(z)))
    if (back := ~(np.diff(x) > 0)).any():
        text = Text(
            "stations must rise downstream, and point {i} does not; for a vertical drop, end the"
            " reach there with a step.",
            "las estaciones deben crecer aguas abajo, y el punto {i} no lo hace; para una caída"
            " vertical, termine ahí el tramo con un step.",
        )
        raise InputError(text.fill(i=int(np.argmax(back)) + 2))
    return x, z


def _role(heading: str) -> str | None:
    name = without_accents(heading).lower()
    return next((role for role, names in _COLUMNS.items() if name in names), None)


def _from_file(name: str, folder: Path | None) -> tuple[Floats, Floats]:
    if folder is None:
        raise InputError(
            Text(
                "no file can be opened here; write stations and elevations in the table itself.",
                "aquí no se pueden abrir archivos; escriba stations y elevations en la propia tabla.",
            )
        )
    opened = open_table(folder / name, lambda heading: _role(heading) is not None)
    table = opened.table
    roles = [_role(heading.name) for heading in table.headings]
    if any(roles.count(role) != 1 for role in _COLUMNS):
        text = Text(
            '{path} needs one column of each: "station [m]" and "elevation [m]".',
            '{path} requiere una columna de cada una: "estación [m]" y "cota [m]".',
        )
        raise InputError(text.fill(path=printable(name)))
    columns = {role: roles.index(role) for role in _COLUMNS}
    opened.settle_decimal(columns.values())
    line = Text("{path}, row {row}", "{path}, fila {row}").fill(path=printable(name))
    points = []
    for row in table.body:
        with located(line.fill(row=opened.line(row))):
            cells = {r: table.quantity(row, c, table.headings[c].unit) for r, c in columns.items()}
            points.append([to_si(role, cell, LENGTH) for role, cell in cells.items()])
    x, z = np.reshape(points, (-1, 2)).T
    return x, z
