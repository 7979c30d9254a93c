"""The public face of a relation in the catalogue."""

from __future__ import annotations

from typing import Any

from derive.catalogue import Entry, entry
from derive.meanings import MEANINGS
from numeric.calculation import one_of
from numeric.solve import solve, symbols_of
from thalweg.render.derivation import derivation_page
from thalweg.render.formats import FORMATS
from units.boundary import from_si
from units.text import LANGUAGES


class Derivation:
    """A derivation to read. It prints as text, and renders as mathematics in a notebook."""

    def __init__(self, found: Entry) -> None:
        self._entry = found

    def render(self, format: str = "text", *, lang: str = "en") -> str:
        """As ``"text"``, ``"markdown"``, ``"latex"`` or ``"html"``, in ``"en"`` or ``"es"``."""
        writer = FORMATS[one_of("format", format, tuple(FORMATS))]
        return writer(one_of("lang", lang, LANGUAGES)).document(derivation_page(self._entry))

    def __repr__(self) -> str:
        return self.render()

    def _repr_markdown_(self) -> str:
        return self.render("markdown")

    def _repr_html_(self) -> str:
        return FORMATS["html"]("en").fragment(derivation_page(self._entry))


class Relation:
    """One relation: its derivation, and its equations solved for any of their symbols."""

    def __init__(self, found: Entry) -> None:
        self._entry = found

    @property
    def name(self) -> str:
        return self._entry.name

    @property
    def derivation(self) -> Derivation:
        return Derivation(self._entry)

    @property
    def symbols(self) -> dict[str, str]:
        """Each symbol, and the longer name by which `solve` also knows it."""
        return {s.name: MEANINGS[s].arguments[0] for s in symbols_of(self._entry)}

    def solve(
        self, unknown: str, /, *, branch: str | None = None, errors: str = "raise", **known: object
    ) -> Any:
        """The unknown, from enough of the other symbols. Two roots need ``branch=``.

        >>> round(relation("conjugate-depths").solve("Fr1", y1="0.5 m", y2="2 m") ** 2, 9)
        10.0
        """
        output = solve(self._entry, unknown, known, branch, errors)
        assert output.kind
        return from_si(output.value, output.kind)

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return relation, (self.name,)

    def __repr__(self) -> str:
        return f"<relation {self.name}: {self._entry.title}>"


def relation(name: str) -> Relation:
    """A relation of the catalogue, by a name that ``thalweg list`` shows."""
    return Relation(entry(str(name).strip().lower().replace("_", "-")))
