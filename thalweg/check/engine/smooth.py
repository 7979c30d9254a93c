"""Puts definite smooth functions in place of unknown ones, so that small steps can be taken in them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from fractions import Fraction

from thalweg.check.engine.algebra import derivative
from thalweg.check.engine.values import uniform
from thalweg.check.parse.names import parts
from thalweg.check.parse.tree import (
    ONE,
    ZERO,
    Link,
    Node,
    Unworkable,
    add,
    call,
    minus,
    number,
    substitute,
    symbol,
    times,
)

_SHIFT = r"([ijklmn])(?:([-+])(\d+(?:/2)?|\\frac12))?"
_LEVEL = re.compile(rf"(.*)\^\{{{_SHIFT}\}}")
_COORDINATES = {name: symbol(name) for name in "xyzrt"}

Shifts = dict[str, Fraction]


def on_grid(name: Node) -> tuple[Node, Shifts] | None:
    """u and {i: -1, n: 0}, of u with the subscript i-1 and the level n."""
    stem, index, primes = parts(name.text)
    level = _LEVEL.fullmatch(stem)
    if name.kind != "symbol" or not re.fullmatch(rf"(?:{_SHIFT},?){{0,3}}", index):
        return None
    places = [*re.findall(_SHIFT, index), *([level.groups()[1:]] if level else [])]
    shifts = {
        letter: Fraction((size or "0").replace("\\frac12", "1/2")) * (-1 if sign == "-" else 1)
        for letter, sign, size in places
    }
    shifts = {"t" if level and k == level[2] else k: shift for k, shift in shifts.items()}
    return (symbol((level[1] if level else stem) + primes), shifts) if shifts else None


def has_steps(link: Link) -> bool:
    """Whether it has a value at a neighbouring point, such as u_{i+1} or f(x + h)."""
    grids = (on_grid(name) for name in link.gap.symbols)
    return any(found and any(found[1].values()) for found in grids) or any(
        node.kind == "apply" and any(arg.kind == "sum" for arg in node.args[1:])
        for node in link.walk()
    )


def _number(value: float | Fraction) -> Node:
    digits = number(f"{abs(float(value)):.4f}")
    return minus(digits) if value < 0 else digits


class Smooth:
    """For the functions of some links. Raises `Unworkable` if their variables or steps are unclear."""

    def __init__(self, links: Sequence[Link], seed: int = 0) -> None:
        self.seed, nodes = seed, [node for link in links for node in link.walk()]
        names = frozenset[Node]().union(*(link.gap.symbols for link in links))
        written = {x for node in nodes if node.kind == "derivative" for x in node.args[1:]}
        grids = {name: found for name in names if (found := on_grid(name))}
        self.grids = grids if any(any(s.values()) for _, s in grids.values()) else {}
        self.axes = _axes({k for _, shifts in self.grids.values() for k in shifts}, written, names)
        self.steps = {x: _step(x, names) for x in self.axes.values()}
        self.variables = {
            f: tuple(self.axes.values()) for f, _ in self.grids.values() if f not in self.steps
        }
        self.memory: dict[Node, Node] = {}
        self.small = {step for step in self.steps.values() if step in names}
        for node in (node for node in nodes if node.kind == "apply"):
            function = symbol(node.args[0].text.rstrip("'"))
            bases = [self._base(arg, written) for arg in node.args[1:]]
            if len(self.variables.setdefault(function, tuple(bases))) != len(bases):
                raise Unworkable

    def _base(self, argument: Node, written: set[Node]) -> Node:
        """The x of x + h. The h is small."""
        first = argument.args[0] if argument.kind == "sum" else argument
        if first.kind != "symbol":
            return symbol("x")
        self.small |= argument.symbols - {first} - written
        return next((x for x in written if x.text == parts(first.text)[0]), first)

    def function(self, name: Node, point: Sequence[Node]) -> Node:
        """A sum of three waves, each of its own direction."""
        random = iter(uniform(f"{self.seed} {name.text.rstrip(chr(39))}"))
        waves = []
        for _ in range(3):
            phase = add(
                *(times(_number(0.4 + next(random)), x) for x in point), _number(6 * next(random))
            )
            waves.append(times(_number(0.3 + 0.5 * next(random)), call("sin", phase)))
        return add(number(3), *waves)

    def value(self, name: Node, point: Sequence[Node]) -> Node:
        slots = [symbol(f" slot {n}") for n in range(len(point))]
        found = self.function(name, slots)
        for _ in range(name.text.count("'")):
            found = derivative(found, lambda u: ONE if u is slots[0] else ZERO)
        return substitute(found, dict(zip(slots, point, strict=True)))

    def moved(self, shifts: Shifts) -> dict[Node, Node]:
        return {
            x: add(x, times(_number(shifts[k]), self.steps[x])) if shifts.get(k) else x
            for k, x in self.axes.items()
        }

    def of(self, node: Node) -> Node:
        if node not in self.memory:
            self.memory[node] = self._of(node)
        return self.memory[node]

    def _of(self, node: Node) -> Node:
        if node in self.grids:
            name, shifts = self.grids[node]
            point = self.moved(shifts)
            return point[name] if name in point else self.value(name, list(point.values()))
        if node.kind == "symbol" and (point_ := self.variables.get(symbol(node.text.rstrip("'")))):
            return self.value(node, point_)
        if node.kind == "apply":
            return self.value(node.args[0], [self.of(arg) for arg in node.args[1:]])
        if node.kind == "derivative":
            return self.differentiated(node)
        if node.kind == "at":
            return substitute(self.of(node.args[0]), {node.args[1]: self.of(node.args[2])})
        if node.kind == "held":
            return self.placed(self.of(node.args[0]), node.args[1])
        if node.kind in (
            "vector",
            "foreign",
            "total",
            "region",
            "antiderivative",
            "matrix",
            "unread",
        ):
            raise Unworkable
        return node.over(*map(self.of, node.args))

    def differentiated(self, node: Node) -> Node:
        body = self.of(node.args[0])
        for variable in node.args[1:]:
            # df(x₀)/dx is the derivative at x₀.
            x = variable if variable in body.unknowns else _instance(variable, body)
            body = derivative(body, lambda u, x=x: ONE if u is x else ZERO)  # type: ignore[misc]
        return body

    def placed(self, body: Node, place: Node) -> Node:
        """At the point that a subscript names: i, i + 1 or x₀."""
        if not self.axes:
            stem = symbol(parts(place.text)[0])
            return substitute(body, {stem: place}) if place.kind == "symbol" else body
        shifts = {}
        for index in place.args if place.kind == "tuple" else (place,):
            if index.kind == "sum" and len(index.args) == 2 and index.args[1] in (ONE, minus(ONE)):
                shifts[index.args[0].text] = Fraction(1 if index.args[1] is ONE else -1)
            elif index.kind == "sum":
                raise Unworkable
        return substitute(body, self.moved(shifts))


def _instance(variable: Node, body: Node) -> Node:
    found = [u for u in body.unknowns if parts(u.text)[0] == variable.text]
    if len(found) != 1:
        raise Unworkable
    return found[0]


def _axes(indices: set[str], written: set[Node], names: frozenset[Node]) -> dict[str, Node]:
    """The variable that each index counts steps in."""
    stepped = {x for name, x in _COORDINATES.items() if symbol(f"\\Delta {name}") in names}
    variables = written | stepped
    if len(indices) == len(variables) == 1:
        return {indices.pop(): variables.pop()}
    spatial = sorted(indices - {"t"})
    across = [x for x in map(symbol, "xyzr") if x in variables]
    across = across if len(across) >= len(spatial) else [*map(symbol, "xyz")]
    if len(spatial) > 3:
        raise Unworkable
    return dict(zip(spatial, across, strict=False)) | ({"t": symbol("t")} if "t" in indices else {})


def _step(variable: Node, names: frozenset[Node]) -> Node:
    usual = ["\\tau", "k", "h"] if variable.text == "t" else ["h", "\\Delta", "\\Delta x"]
    spellings = (
        f"\\Delta {variable.text}",
        f"\\delta {variable.text}",
        f"h_{{{variable.text}}}",
        *usual,
    )
    found = [name for name in map(symbol, spellings) if name in names]
    if not found:
        raise Unworkable
    return found[0]
