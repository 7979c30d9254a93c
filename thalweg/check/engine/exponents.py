"""Solves for the dimensions of many symbols at once. Each equation is linear in their exponents."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple, TypeVar

from thalweg.check.engine.dimensions import may_hide_a_unit
from thalweg.check.engine.sampler import free_points
from thalweg.check.engine.values import WAVES
from thalweg.check.parse.measures import measure
from thalweg.check.parse.tree import NABLA, Link, Node, is_zero, ordered
from units.dimensions import Dimension, L

Key = TypeVar("Key")
Form = Mapping[Node | str, float]
"""A product of powers of symbols and of base dimensions, which are the strings."""

_SAME = {"group", "-", "±", "∓", "abs", "series", "total", "limit", "at", "between", "held"}
_SAME |= {"apply", "differential"}
_ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3, "/": -1.0}
_NO_QUANTITY = ("O", "\\mathcal{O}", "\\text{const}", "\\text{constant}", "\\text{cte}")
_OF_A_NUMBER = {*WAVES, "exp", "sinh", "cosh", "tanh", "erf", "erfc"}


def combined(*parts: tuple[Mapping[Key, float], float]) -> dict[Key, float]:
    total: dict[Key, float] = {}
    for form, power in parts:
        for key, exponent in form.items():
            total[key] = total.get(key, 0.0) + exponent * power
    return {key: exponent for key, exponent in total.items() if abs(exponent) > 1e-3}


def form_of(dimension: Dimension) -> Form:
    return {base: float(power) for base, power in dimension.powers}


def dimension_of(form: Form) -> Dimension:
    return Dimension.of({key: round(x, 9) for key, x in form.items() if isinstance(key, str)})


class _Constraints:
    """What must be a pure number if a tree is to be homogeneous. None is a size that fits anywhere."""

    def __init__(self, homogeneous: bool) -> None:
        self.homogeneous = homogeneous
        self.found: list[Form] = []

    def alike(self, terms: Iterable[Node]) -> Form | None:
        sized = [form for term in terms if (form := self.of(term)) is not None]
        self.found += [combined((form, 1), (sized[0], -1)) for form in sized[1:]]
        return sized[0] if sized else None

    def product(self, nodes: Iterable[Node], powers: Iterable[float]) -> Form | None:
        parts = [(self.of(node), power) for node, power in zip(nodes, powers, strict=False)]
        sized = [(form, power) for form, power in parts if form is not None]
        return combined(*sized) if len(sized) == len(parts) else None

    def of(self, node: Node) -> Form | None:
        args, kind = node.args, node.text if node.kind == "call" else node.kind
        if kind == "held" and args[0].kind == "group" and args[1].text in ("t", "x", "y", "z"):
            return None  # it may be a derivative
        if kind in _SAME or kind in _ROOTS:
            return self.product(args, [_ROOTS.get(kind, 1.0)])
        match kind:
            case "symbol" | "vector":
                return None if node.text in _NO_QUANTITY else {node: 1.0}
            case "number":
                hides = may_hide_a_unit(node) and not self.homogeneous
                return None if is_zero(node) or hides else {}
            case "constant":
                return form_of(L**-1) if node is NABLA else None if node.text == "infinity" else {}
            case "quantity":
                return form_of(unit.dimension) if (unit := measure(node.text)) else None
            case "sum" | "min" | "max":
                return self.alike(args)
            case "product":
                return self.product(args, [1.0] * len(args))
            case "derivative":
                return self.product(args, [1.0] + [-1.0] * len(args))
            case "integral" | "antiderivative" | "region":
                return self.product(args, [1.0, 1.0])
            case "^" if not args[1].unknowns and not args[1].features & {"i", "j", "infinity"}:
                exponent = float(free_points().value(args[1]).real)
                usual = abs(exponent * 12 - round(exponent * 12)) < 1e-6 if abs(exponent) < 9 else 0
                return self.product(args, [exponent]) if usual else None
            case "^" if args[0].text == "e":
                self.found += filter(None, [self.of(args[1])])
                return {}
        # The logarithm of a length is common, but that of a whole group of symbols is of a number.
        if kind in _OF_A_NUMBER or (kind in ("ln", "log", "log10") and len(node.symbols) > 3):
            self.found += filter(None, [self.of(args[0])])
        return {} if node.kind == "call" else None


@lru_cache(maxsize=8192)
def constraints(link: Link) -> tuple[Form, ...]:
    """A side that is a bare number says nothing, since its unit may go without saying."""
    # An author who writes both g and a viscosity has left no unit inside a coefficient.
    names = {name.text for name in link.gap.symbols}
    walk = _Constraints("g" in names and bool(names & {"\\nu", "\\mu"}))
    walk.alike(s for s in link.sides if s.unknowns or "quantity" in s.features or s.text == "1")
    return tuple(filter(None, walk.found))


class Clash(NamedTuple):
    left: Form
    """What remains of a constraint: base dimensions, where there should be none."""
    sources: frozenset[Hashable]


class System:
    """Gaussian elimination that remembers, for each result, how much of each constraint it took."""

    def __init__(self) -> None:
        self.rows: dict[Node, tuple[Form, Mapping[tuple[Hashable, int], float]]] = {}
        self.borne_out: frozenset[Hashable] = frozenset()
        """The sources of any result that a further one has confirmed."""

    def copy(self) -> System:
        other = System()
        other.rows, other.borne_out = dict(self.rows), self.borne_out
        return other

    def _reduced(self, form: Form) -> tuple[Form, Mapping[tuple[Hashable, int], float]]:
        taken: Mapping[tuple[Hashable, int], float] = {}
        while solved := next((key for key in form if key in self.rows), None):
            assert isinstance(solved, Node)
            (row, parts), times = self.rows[solved], -form[solved]
            form, taken = combined((form, 1), (row, times)), combined((taken, 1), (parts, times))
        return form, taken

    def reduced(self, form: Form) -> tuple[Form, frozenset[Hashable]]:
        left, taken = self._reduced(form)
        return left, frozenset(source for source, _ in taken)

    def implies(self, forms: Iterable[Form]) -> bool:
        return not any(self._reduced(form)[0] for form in forms)

    def pure(self, names: Iterable[Node]) -> list[Node]:
        """Those of the symbols that it leaves no dimension."""
        return [name for name in ordered(names) if self.implies([{name: 1.0}])]

    def clash(self, link: Link) -> Clash | None:
        return self.copy().add(constraints(link), link)

    def add(self, forms: Iterable[Form], source: Hashable) -> Clash | None:
        """Takes them all in, or none if one clashes."""
        added = []
        for place, form in enumerate(forms):
            left, taken = self._reduced(form)
            used = frozenset(other for other, _ in taken) - {source}
            if free := [key for key in left if isinstance(key, Node)]:
                added.append(pivot := min(free, key=lambda name: name.key))
                parts = {**taken, (source, place): 1.0}
                self.rows[pivot] = (
                    combined((left, 1 / left[pivot])),
                    combined((parts, 1 / left[pivot])),
                )
            elif left:
                for pivot in added:
                    del self.rows[pivot]
                return Clash(left, used)
            elif used:
                self.borne_out |= used | {source}
        return None
