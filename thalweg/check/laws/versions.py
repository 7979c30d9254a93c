"""The equations that a law comes to, once a line has shown which symbols it keeps."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import product

from derive.laws import Law
from thalweg.check.engine.algebra import simplified
from thalweg.check.engine.continuum import FieldLowering, coordinates_of
from thalweg.check.engine.formulas import Formula
from thalweg.check.engine.sampler import Domain
from thalweg.check.engine.trials import Trial
from thalweg.check.laws.forms import letter, parsed
from thalweg.check.parse.tree import ZERO, Link, Node, Unworkable, add, group, number, rewrite

_GRAVITIES = (9.81, 32.2)
DIFFERENTIAL = frozenset({"derivative", "differential", "nabla"})


@dataclass(frozen=True, eq=False)
class Version:
    """One form of a law, with its constants and without the symbols that the line leaves out."""

    compiled: Compiled
    written: Link
    formula: Formula
    definitions: tuple[Formula, ...]
    values: Mapping[Node, float]
    conventional: bool

    def trial(self, *more: Formula, alone: bool = False) -> Trial:
        """``alone``, with only the definitions. A bare log has the law's base."""
        logs = ("ln",) if "ln" in self.written.features else ("log10",)
        return Trial([*[self.formula][alone:], *self.definitions, *more], Domain(), logs)

    @cached_property
    def defined(self) -> frozenset[Node]:
        return frozenset[Node]().union(*(formula.unknowns for formula in self.definitions))

    @cached_property
    def is_material(self) -> bool:
        return any(n.kind == "derivative" and n.text == "D" for n in self.written.walk())

    def without(self, parts: frozenset[Node]) -> Version | None:
        """With some of its derivatives at zero."""
        link = self.formula.link.where(dict.fromkeys(parts, ZERO))
        formula = Formula.of(*map(simplified, link.sides))
        return replace(self, formula=formula) if len(formula.essential) > 1 else None


class Compiled:
    """A law's trees. Raises `Unreadable`."""

    def __init__(self, law: Law) -> None:
        self.law = law
        self.forms = [parsed(law, text) for text in (*law.forms, *law.conventions)]
        self.definitions = [parsed(law, text) for text in law.definitions]
        names = {letter(s.text): s for k in (*self.forms, *self.definitions) for s in k.gap.symbols}
        self.nodes = {s: names[letter(s)] for s in law.symbols if letter(s) in names}
        self.uniform = frozenset(names[letter(s)] for s in (*law.uniform, *law.constants))
        self.optional = {names[letter(s)]: value for s, value in law.optional.items()}
        self.constants = {names[letter(s)]: values for s, values in law.constants.items()}
        self.linked = frozenset[Node]().union(*(k.gap.symbols for k in self.definitions))
        self.lowering = FieldLowering(self.uniform, coordinates_of(self.forms))
        self._versions: dict[tuple[object, ...], Version | None] = {}

    def lowered(self, link: Link) -> Formula:
        """Raises `Unworkable`."""
        return self.lowering.formula(
            (Link(self._summed(link.left), "=", self._summed(link.right)),)
        )

    def _summed(self, node: Node) -> Node:
        """A sum over members is one over two of them."""
        if "total" not in node.features:
            return node
        node = node.over(*map(self._summed, node.args))
        if node.kind != "total":
            return node
        second = {s: Node(s.kind, s.text + "″") for s in node.args[0].symbols - self.uniform}
        return group(add(node.args[0], rewrite(node.args[0], second)))

    def versions(self, kept: frozenset[Node], spare: int, numeric: bool) -> Iterator[Version]:
        """Those that a line with these symbols might be, but for ``spare`` symbols too few or many.

        A ``numeric`` line may have put in a number for gravity.
        """
        for place, form in enumerate(self.forms):
            own = written_symbols(form.gap)
            reached = self._reached(kept - own, own)
            missing = own - kept - reached
            choices: dict[Node, Sequence[float]] = {
                name: [self.optional[name]] if name in self.optional else self.constants[name]
                for name in missing
                if name in self.optional or name in self.constants
            }
            gravity = [g for g in missing - set(choices) if g.text == "g" and numeric]
            choices |= dict.fromkeys(gravity, _GRAVITIES)
            if len(missing - set(choices)) + len(kept - own - self.linked) > spare:
                continue
            for values in product(*choices.values()):
                key = place, frozenset(zip(choices, values, strict=True))
                if key not in self._versions:
                    self._versions[key] = self._version(place, dict(key[1]))
                if version := self._versions[key]:
                    yield version

    def _reached(self, others: frozenset[Node], own: frozenset[Node]) -> frozenset[Node]:
        """The form's symbols that the definitions tie to those of the line which it lacks."""
        found = others
        for _ in self.definitions if others else ():
            ties = (k.gap.symbols for k in self.definitions)
            found = found.union(*(tie for tie in ties if tie & found - own))
        return found & own

    def _version(self, place: int, values: dict[Node, float]) -> Version | None:
        numbers = {name: number(f"{value:.12g}") for name, value in values.items()}
        zeros = {name for name, value in values.items() if not value}
        form = self.forms[place]
        with suppress(Unworkable):
            written = Link(_given(form.left, numbers), "=", _given(form.right, numbers))
            formula = self.lowered(written)
            definitions = tuple(
                self.lowered(Link(rewrite(k.left, numbers), "=", rewrite(k.right, numbers)))
                for k in self.definitions
                if not zeros & k.gap.symbols
            )
            if len(formula.essential) > 1 or (formula.essential and not values):
                conventional = place >= len(self.law.forms)
                return Version(self, written, formula, definitions, values, conventional)
        return None


def written_symbols(node: Node) -> frozenset[Node]:
    """Without the index of a sum."""
    if "total" not in node.features:
        return node.symbols
    return frozenset[Node]().union(
        *map(written_symbols, node.args[: 1 if node.kind == "total" else None])
    )


def _given(node: Node, numbers: Mapping[Node, Node]) -> Node:
    """With numbers for some symbols. A derivative of a zero, or by a symbol set to zero, vanishes."""
    if node.symbols.isdisjoint(numbers):
        return node
    if node in numbers:
        return numbers[node]
    args = [_given(arg, numbers) for arg in node.args]
    if node.kind in ("derivative", "differential", "total", "product") and ZERO in args:
        return ZERO
    return (
        simplified(node.over(*args))
        if args[0] is ZERO and node.kind != "sum"
        else add(*args)
        if node.kind == "sum"
        else node.over(*args)
    )


compiled = lru_cache(maxsize=2048)(Compiled)
