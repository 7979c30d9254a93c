"""Carries out derivatives, sums and function notation, so that a formula can be evaluated.

The slope of an unknown function becomes a symbol of its own, and so does its value at a point.
A sum over a section, or an integral over one, is taken over three parts.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from thalweg.check.latex.names import compose, parts
from thalweg.check.latex.writing import latex
from thalweg.check.review import trees
from thalweg.check.review.trees import ONE, ZERO, Unworkable, add, call, minus, name, substitute
from thalweg.check.syntax import Link, Node

_LONGEST = 400
_MOST_SYMBOLS = 24
_PARTS = "123"
_SLOPE = re.compile(r"d\((.*)\)/d\((.*)\)")
_DOTTED = re.compile(r"\\(d?dot)\{(.*)\}")
_MEAN_SQUARE = re.compile(r"\\bar\{(\w)\^2\}")
_UNIFORM = ("g", "\\rho", "\\gamma")
_PROFILES = ("u", "v", "p", "\\tau", "\\sigma")
Place = tuple[tuple[str, Node], ...]


@dataclass
class Context:
    """What the text has said so far of how its symbols depend on each other."""

    varying: dict[str, set[str]] = field(default_factory=dict)
    """For each variable, the symbols that depend on it."""
    arguments: dict[str, tuple[str, ...]] = field(default_factory=dict)
    definitions: dict[str, Node] = field(default_factory=dict)
    superseded: dict[str, set[str]] = field(default_factory=dict)
    """For each symbol, those on which its earlier definitions depended."""
    primed: str | None = None
    """The variable of y′, where a prime means a derivative."""
    integrated: str = "x"

    def notice(self, link: Link) -> None:
        for node in (*link.left.walk(), *link.right.walk()):
            if node.kind == "apply" and all(arg.kind == "name" for arg in node.args):
                function = undotted(node.text)[0].rstrip("'")
                for variable in self.arguments.setdefault(
                    function, tuple(a.text for a in node.args)
                ):
                    self.varying.setdefault(variable, set()).add(function)
            elif node.kind == "call" and node.text == "diff" and node.args[0].kind == "name":
                self.varying.setdefault(node.args[1].text, set()).add(node.args[0].text)
            elif node.kind == "name" and undotted(node.text)[1]:
                self.varying.setdefault("t", set()).add(undotted(node.text)[0])
            elif node.kind == "name" and self.primed and node.text.endswith("'"):
                self.varying.setdefault(self.primed, set()).add(node.text.rstrip("'"))

    def recall(self, earlier: Context, functions: set[str]) -> None:
        """A function keeps its variables from the section that defined it."""
        self.arguments = earlier.arguments | self.arguments
        for function in functions & set(self.arguments):
            for variable in self.arguments[function]:
                self.varying.setdefault(variable, set()).add(function)

    def varies(self, symbol: str, variable: str, depth: int = 3) -> bool:
        if slope := _SLOPE.fullmatch(symbol):
            return self.varies(slope[1], variable, depth)
        if symbol == variable or symbol in self.varying.get(variable, ()):
            return True
        inside = self.definitions[symbol].names if depth and symbol in self.definitions else ()
        return any(self.varies(other, variable, depth - 1) for other in inside)

    def intermediate(self, symbol: str, variable: str) -> str | None:
        """The y by which A depends on x, where the text has only dA/dy and dy/dx."""
        between = [y for y in self.varying.get(variable, ()) if symbol in self.varying.get(y, ())]
        return between[0] if len(between) == 1 and not self.varies(symbol, variable) else None

    def define(self, symbol: str, formula: Node) -> None:
        if symbol in self.definitions:
            self.superseded.setdefault(symbol, set()).update(self.definitions[symbol].names)
        self.definitions[symbol] = formula

    def may_vary(self, symbol: str, variable: str) -> bool:
        """Whether a symbol that seems constant may stand for a profile, as u does in ∫ u r dr."""
        if symbol == variable or self.varies(symbol, variable):
            return False
        unexplained = symbol in _PROFILES and symbol not in self.definitions
        return unexplained or variable in self.superseded.get(symbol, ())

    def differentiate(self, node: Node, variable: str) -> Node:
        def slope_of(symbol: str) -> Node:
            if between := self.intermediate(symbol, variable):
                steps = slope_name(symbol, between), slope_name(between, variable)
                return trees.times(*map(name, steps))
            if symbol == variable or not self.varies(symbol, variable):
                return ONE if symbol == variable else ZERO
            return name(slope_name(symbol, variable))

        return trees.derivative(node, slope_of)

    def at(self, node: Node, place: Place) -> Node:
        """The formula at a point, where each function's value is a symbol such as f(2)."""
        values = dict(place)
        mark = ", ".join(latex(value) for _, value in place)
        for symbol in node.names - set(values):
            if any(self.varies(symbol, variable) for variable, _ in place):
                values[symbol] = name(f"{symbol}[{mark}]")
        return substitute(node, values)


def undotted(symbol: str) -> tuple[str, int]:
    stem, index, primes = parts(symbol)
    dots = _DOTTED.fullmatch(stem)
    return (compose(dots[2], index, primes), len(dots[1]) - 2) if dots else (symbol, 0)


def slope_name(symbol: str, variable: str) -> str:
    slope = _SLOPE.fullmatch(symbol)
    function, variables = (slope[1], slope[2].split(" & ")) if slope else (symbol, [])
    return f"d({function})/d({' & '.join(sorted([*variables, variable]))})"


def slope_function(symbol: str) -> str | None:
    slope = _SLOPE.match(symbol)
    return slope[1] if slope else None


def slope_variables(symbol: str) -> list[str]:
    slope = _SLOPE.match(symbol)
    return slope[2].split(" & ") if slope else []


@dataclass(frozen=True, eq=False)
class Lowered:
    left: Node
    right: Node
    places: tuple[Place, ...] = ()
    unsure: bool = False
    """It rests on a guess at what varies, and can accuse nobody."""

    @property
    def names(self) -> frozenset[str]:
        return frozenset(n for n in self.left.names | self.right.names if not n.startswith("@"))


def lower(link: Link, context: Context) -> Lowered:
    """Raises `Unworkable`. Both sides of an indefinite integral are differentiated."""
    written = link.left.size + link.right.size
    if written > _LONGEST or len(link.left.names | link.right.names) > _MOST_SYMBOLS:
        raise Unworkable
    lowering = _Lowering(context)
    lowering.slopes = any(n.text == "diff" for side in (link.left, link.right) for n in side.walk())
    sides = [lowering.lower(link.left), lowering.lower(link.right)]
    if lowering.open:
        variable = lowering.open[0][1]
        bodies = {slope_name(f"∫{i}", variable): body for i, (body, _) in enumerate(lowering.open)}
        varying = {*context.varying.get(variable, ()), *(f"∫{i}" for i in range(len(bodies)))}
        wider = Context({variable: varying}, definitions=context.definitions)
        sides = [substitute(wider.differentiate(side, variable), bodies) for side in sides]
        if len({variable for _, variable in lowering.open}) > 1:
            raise Unworkable
    if sides[0].size + sides[1].size > trees.LARGEST:
        raise Unworkable
    return Lowered(sides[0], sides[1], tuple(lowering.places), lowering.unsure)


class _Lowering:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.places: list[Place] = []
        self.open: list[tuple[Node, str]] = []
        self.unsure = False
        self.depth = 0
        self.slopes = False
        """Among derivatives of ū, a bar that reaches over u² is taken for the square of ū."""

    def lower(self, node: Node) -> Node:
        if node.kind == "name":
            return self.symbol(node, self.context.primed)
        if node.kind == "tuple":
            raise Unworkable
        if node.kind == "apply":
            return self.applied(node)
        if node.kind == "call" and node.text == "log" and len(node.args) == 2:
            number, base = (call("ln", self.lower(arg)) for arg in node.args)
            return trees.times(number, trees.over(base))
        if node.kind == "call" and node.text in _RULES:
            return _RULES[node.text](self, *node.args)  # type: ignore[operator, no-any-return]
        return trees.with_args(node, *map(self.lower, node.args)) if node.args else node

    def symbol(self, node: Node, primed: str | None) -> Node:
        if (mean := _MEAN_SQUARE.fullmatch(node.text)) and self.slopes:
            self.unsure |= f"\\bar{{{mean[1]}}}" not in set().union(*self.context.varying.values())
            return trees.power(name(f"\\bar{{{mean[1]}}}"), trees.TWO)
        text, dots = undotted(node.text)
        bare = text.rstrip("'") if primed else text
        for variable in ["t"] * dots + [primed or ""] * (len(text) - len(bare)):
            bare = slope_name(bare, variable)
        return node if bare == node.text else name(bare)

    def applied(self, node: Node) -> Node:
        variables = self.context.arguments.get(undotted(node.text)[0].rstrip("'"), ())
        args = [self.lower(arg) for arg in node.args]
        self.unsure |= len(args) != len(variables)
        if len(args) != len(variables):
            return name(latex(node))
        function = self.symbol(name(node.text), variables[0])
        if all(
            arg.kind == "name" and arg.text == x for arg, x in zip(args, variables, strict=True)
        ):
            return function
        self.unsure |= any(arg.names for arg in args) and node.text not in self.context.definitions
        return self.at(function, tuple(zip(variables, args, strict=True)))

    def at(self, body: Node, place: Place) -> Node:
        self.places.append(place)
        return self.context.at(body, place)

    def at_point(self, body: Node, variable: Node, where: Node) -> Node:
        return self.at(self.lower(body), ((variable.text, self.lower(where)),))

    def between(self, body: Node, low: Node, high: Node, variable: Node | None = None) -> Node:
        if variable is None:
            free = sorted(body.names) if len(body.names) == 1 else [self.context.integrated]
            variable = name(free[0])
        if variable.text not in body.names:
            raise Unworkable
        return add(self.at_point(body, variable, high), minus(self.at_point(body, variable, low)))

    def slope(self, body: Node, variable: Node) -> Node:
        slope = self.context.differentiate(self.lower(body), variable.text)
        self.unsure |= slope is ZERO and bool(body.names)
        return slope

    def spelled_out(self, body: Node, variable: str) -> Node:
        """The body, with the definitions of the symbols that depend on the variable put in."""
        body, known = self.lower(body), self.context.definitions
        for _ in range(3):
            inside = [s for s in body.names - {variable} if self.context.varies(s, variable)]
            body = substitute(body, {s: known[s] for s in inside if s in known})
        return body

    def binding(self, kind: str, body: Node, variable: Node, *ends: Node) -> Node:
        self.depth += 1
        inner = self.spelled_out(body, variable.text)
        bound = name(f"@{variable.text}{self.depth}")
        self.depth -= 1
        limits = [self.lower(end) for end in ends]
        unknown = any(self.context.varies(s, variable.text) for s in inner.names - {variable.text})
        if unknown or self.depth > 1:
            self.unsure = True
            return name(latex(call(kind, body, variable, *ends)))
        self.unsure |= bool(inner.names) and variable.text not in inner.names
        return call(kind, substitute(inner, {variable.text: bound}), bound, *limits)

    def integral(self, body: Node, variable: Node, low: Node, high: Node) -> Node:
        element = self.context.definitions.get("d " + variable.text)
        steps = [n for n in element.names if n.startswith("d ")] if element else []
        if element and len(steps) == 1 and variable.text not in body.names and body.names:
            # ∫ u dA from 0 to R, with dA = 2π r dr, runs over r.
            self.unsure = True
            body, variable = (
                trees.times(body, substitute(element, {steps[0]: ONE})),
                name(steps[0][2:]),
            )
        self.context.integrated = variable.text
        self.unsure |= any(
            self.context.may_vary(factor.text, variable.text)
            for factor in (body.args if body.kind == "product" else ())
            if factor.kind == "name"
        )
        return self.binding("integral", body, variable, low, high)

    def limit(self, body: Node, variable: Node, target: Node) -> Node:
        return self.binding("limit", body, variable, target)

    def series(self, body: Node, index: Node, low: Node, high: Node) -> Node:
        indexed = [s for s in body.names if parts(s)[1] == index.text]
        if not indexed:
            return self.binding("sum", body, index, low, high)
        self.unsure |= high.kind != "name" or high.text in body.names or index.text in body.names
        if high.kind == "name":
            self.places.append(((high.text, Node("number", 0, str(len(_PARTS)))),))
        return self.over_parts(self.lower(body), indexed)

    def region(self, body: Node, variable: Node) -> Node:
        inner = trees.times(self.lower(body), variable)
        self.unsure |= len(body.names) > 1
        return self.over_parts(inner, [s for s in inner.names if s not in _UNIFORM])

    def over_parts(self, body: Node, symbols: list[str]) -> Node:
        return add(
            *(substitute(body, {s: name(f"{parts(s)[0]}#{n}") for s in symbols}) for n in _PARTS)
        )

    def antiderivative(self, body: Node, variable: Node) -> Node:
        self.context.integrated = variable.text
        inner = self.spelled_out(body, variable.text)
        self.unsure |= bool(inner.names) and variable.text not in inner.names
        self.open.append((inner, variable.text))
        return name(f"∫{len(self.open) - 1}")

    def opaque(self, body: Node) -> Node:
        self.unsure = True
        return name(f"Σ({latex(body)})")


_RULES = {
    "diff": _Lowering.slope,
    "integral": _Lowering.integral,
    "limit": _Lowering.limit,
    "sum": _Lowering.series,
    "region": _Lowering.region,
    "antiderivative": _Lowering.antiderivative,
    "between": _Lowering.between,
    "at": _Lowering.at_point,
    "total": _Lowering.opaque,
    "held": _Lowering.opaque,
}


def whole_of_parts(symbol: str) -> Lowered:
    """That an area is the sum of its parts."""
    return Lowered(name(symbol), add(*(name(f"{symbol}#{n}") for n in _PARTS)))
