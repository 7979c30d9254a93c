"""Finds whether a document writes derivatives as subscripts, as in u_t + c u_x = 0."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence

_STEM = r"(\\[A-Za-z]+|[A-Za-z])"
_MARKED = re.compile(rf"{_STEM}\s*_\s*(?:([txyz])|\{{\s*([txyz]{{1,4}})\s*\}})(\s*\^)?")
_COUNTED = re.compile(rf"{_STEM}_\{{\s*t\s*[-+]\s*\d")
_COMPONENT = re.compile(rf"(?:\\partial|\{{\s*d)\s*{_STEM}_\{{?[xyz]")
_FLOWING = frozenset(r"u h \rho \eta \zeta \phi \varphi \psi".split())
_FIELDS = _FLOWING | frozenset(r"v w p c C T U H \theta \omega \Phi \Psi".split())


def subscripted(formulas: Sequence[str]) -> frozenset[str]:
    """The letters whose subscripts t, x, y and z are derivatives, and not components or dates."""
    found: set[str] = set()
    others: set[str] = set()
    for formula in formulas:
        if "_" not in formula:
            continue
        others.update(_COUNTED.findall(formula), _COMPONENT.findall(formula))
        for row in formula.split("\\\\"):
            found |= _shown(row)
    return frozenset(found - others)


def _shown(row: str) -> set[str]:
    if "=" not in row or re.search(r"\\(?:sin|cos|hat|sqrt|partial|begin)|matrix", row):
        return set()
    marks: dict[str, set[str]] = defaultdict(set)
    for stem, one, several, raised in _MARKED.findall(row):
        if stem in _FIELDS and not raised:
            marks[stem].add(one or several)
    for stem, own in marks.items():
        timed, doubled = own & {"t", "tt"}, own & {"xx", "yy", "zz", "xxx", "xxxx"}
        balanced = re.search(r"=[\s&]*0(?![.,]?\d)", row)
        moves = timed and own & {"x", "y", "z"} and stem in _FLOWING and (balanced or stem == "u")
        if moves or (timed and doubled) or (len(doubled) > 1 and balanced and "xy" not in own):
            return set(marks)
    return set()
