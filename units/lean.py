"""A pint registry of only the units in our vocabulary, for a command that starts and ends at once.

pint takes longer to load its thousand definitions than a calculation takes in all. The few that are
needed are copied from pint's own files, so their values stay pint's.
"""

from __future__ import annotations

import re
from importlib.resources import files
from typing import Any

import pint

from units import vocabulary

_PREFIXES = ("micro", "milli", "centi", "deci", "hecto", "kilo", "mega")
_ALSO = ("arcminute", "arcsecond", "kelvin", "ampere", "mole", "candela")
_SYSTEM = ("@system mks", "meter", "kilogram", "second", "@end")


def lean_registry() -> Any:
    """None if pint's files are not as expected."""
    try:
        text = "\n".join(
            (files("pint") / f"{name}_en.txt").read_text("utf-8")
            for name in ("constants", "default")
        )
        lines = [line.partition("#")[0].strip() for line in text.splitlines()]
        terms = [
            [term.strip() for term in line.split("=")]
            for line in lines
            if re.match(r"[\w-]+ *=", line)
        ]
        by_name = {name: row for row in reversed(terms) for name in (row[0], *row[2:])}
        chosen = {prefix: by_name[f"{prefix}-"] for prefix in _PREFIXES}
        wanted = [*vocabulary.pint_names(), *_ALSO]
        while wanted:
            name = wanted.pop()
            row = by_name.get(name) or by_name[re.sub(f"^({'|'.join(_PREFIXES)})", "", name)]
            if row[0] not in chosen:
                chosen[row[0]] = row
                wanted += (
                    [] if row[1].startswith("[") else re.findall(r"(?<![\w.])[^\W\d]\w*", row[1])
                )
        definitions = [" = ".join(row) for row in chosen.values()]
        return pint.UnitRegistry([*definitions, *_SYSTEM], system="mks")
    except (OSError, KeyError, ValueError, pint.PintError):
        return None
