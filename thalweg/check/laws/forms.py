"""A law's equations as trees."""

from __future__ import annotations

import re
from functools import lru_cache

from derive.laws import Law
from thalweg.check.parse.names import Notation
from thalweg.check.parse.plain_tokens import Unreadable
from thalweg.check.parse.rows import read_row
from thalweg.check.parse.tree import Link
from units.text import Text

_DRESS = re.compile(
    r"\\(?:text|mathrm|mathit|var(?=[a-z]))|[\\{}\s~]|(?<=[A-Za-z\d]),(?=[A-Za-z\\])"
)
_BOLD = re.compile(r"\\(?:vec|underline)\b")


@lru_cache(maxsize=8192)
def letter(spelling: str) -> str:
    """What is the same in all the ways to type a symbol. An arrow is the same as bold type."""
    return _DRESS.sub("", _BOLD.sub("mathbf", spelling))


@lru_cache(maxsize=4096)
def parsed(law: Law, equation: str) -> Link:
    """Raises `Unreadable`."""
    stems = {re.split(r"[_^']", symbol)[0] for symbol in law.symbols}
    notation = Notation(
        words=frozenset(stem for stem in stems if stem.isalpha() and len(stem) > 1),
        letters=frozenset("".join(map(chr, range(65, 123)))),
        euler="e" not in law.symbols,
        levels=frozenset("n" for symbol in law.symbols if re.search(r"\^\{?n", symbol)),
        lone_marks=frozenset({"d", "\\delta"}.intersection(law.symbols)),
    )
    row = read_row(equation, notation, readings=False)
    links = [link for chain in row.chains for link in chain.links]
    if row.unread or len(links) != 1 or not links[0].is_equation:
        raise Unreadable(row.unread or Text("it is not one equation", "no es una sola ecuación"))
    return links[0]
