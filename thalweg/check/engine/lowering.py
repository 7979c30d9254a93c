"""Carries out derivatives, sums and function notation, so that a relation can be evaluated.

The derivative of an unknown function becomes an unknown of its own, and so does its value at a
point. So does whatever cannot be evaluated, such as a product of matrices: it then equals itself and
nothing else, which can confirm no false line and must accuse none.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping

from thalweg.check.bind.symbols import Symbols
from thalweg.check.engine.algebra import LARGEST, derivative, factors, terms
from thalweg.check.engine.formulas import Formula, Place, is_opaque, rate
from thalweg.check.engine.sampler import PHYSICAL, free_points, unknowns_of
from thalweg.check.parse.names import parts, undotted
from thalweg.check.parse.tree import (
    NABLA,
    ONE,
    UNKNOWNS,
    ZERO,
    Clause,
    Link,
    Node,
    Unworkable,
    add,
    call,
    inverse,
    minus,
    ordered,
    power,
    substitute,
    symbol,
    times,
)

_SOME_CONSTANT = re.compile(r"\\text\{(?:const(?:ante?)?|cte)\.?\}", re.IGNORECASE)
_LONGEST = 1200
_DEL = Node("vector", "\\nabla")
_TIME = symbol("t")
_LINEAR = ("sum", "group", "-", "±", "∓", "quantity")


def _own_constant(side: Node, other: Node) -> Node:
    """The "const" of one expression is not that of another."""
    named = _SOME_CONSTANT.fullmatch(side.text)
    return Node("opaque", "", side, *ordered(other.unknowns)) if named else side


def is_some_constant(unknown: Node) -> bool:
    """Minus a constant is a constant too, so that a "const" refutes nothing."""
    return unknown.kind == "opaque" and bool(_SOME_CONSTANT.fullmatch(unknown.args[0].text))


class Lowering:
    """Under ``free``, a symbol that might depend on a variable is taken to depend on it."""

    def __init__(self, symbols: Symbols, definitions: Mapping[Node, Node], free: bool = False):
        self.symbols, self.definitions, self.free = symbols, definitions, free
        self.dependence = symbols.dependence
        self.places: list[Place] = []
        self.held: set[Node] = set()
        self.written_out: set[Node] = set()
        self.defined: list[Node] = []
        self.depth = 0
        self.memory: dict[Node, Node] = {}
        self.scalars: dict[Node, bool] = {}

    def formula(self, clause: Clause) -> Formula:
        """Raises `Unworkable`. A relation with ± has an option for each sign."""
        if any(k.left.size + k.right.size > _LONGEST or "unread" in k.features for k in clause):
            raise Unworkable
        options = []
        for link in clause:
            left, right = map(self.lower, link.sides)
            if left.text.startswith("\\Delta ") and right.text == "degC":  # a rise of 10 °C is 10 K
                right = Node("quantity", "K", *right.args)
            left, right = _own_constant(left, right), _own_constant(right, left)
            for sign in ("±", "∓") if (left.features | right.features) & {"±", "∓"} else ("",):
                sides = (_signed(side, sign) if sign else side for side in (left, right))
                options.append(Link(next(sides), link.op, next(sides)))
        return self.described(tuple(options))

    def described(self, options: Clause) -> Formula:
        unknowns = unknowns_of([options])
        if any(link.left.size + link.right.size > LARGEST for link in options):
            raise Unworkable
        opaque = any(is_opaque(u) for u in unknowns if u.args)
        marks = tuple(self.places), frozenset(self.held & unknowns), frozenset(self.written_out)
        return Formula(options, *marks, tuple(self.defined), opaque)

    def lower(self, node: Node) -> Node:
        if node not in self.memory:
            rule: Callable[..., Node] = getattr(self, "_" + node.kind, self.algebraic)
            self.memory[node] = rule(node)
        return self.memory[node]

    def is_scalar(self, node: Node) -> bool:
        if node not in self.scalars:
            self.scalars[node] = self._is_scalar(node)
        return self.scalars[node]

    def _is_scalar(self, node: Node) -> bool:
        if node.kind in ("symbol", "vector") or node is NABLA:
            return node.kind == "symbol" and node not in self.symbols.shaped
        scalar = node.kind == "dot" or node.text == "abs"
        return scalar or all(
            map(self.is_scalar, node.args[:1] if node.kind == "value" else node.args)
        )

    def algebraic(self, node: Node) -> Node:
        node = node.over(*map(self.lower, node.args))
        if node.kind == "call" and node.text == "log" and len(node.args) == 2:
            node = times(call("ln", node.args[0]), inverse(call("ln", node.args[1])))
        if node.kind == "^" and not node.unknowns and "bound" not in node.features:
            node = _real_root(node)
        complex_ = node.text in ("abs", "sqrt", "ln", "log") and node.symbols & self.symbols.complex
        transposed = node.kind == "^" and node.args[1] is symbol("T")
        scalar = node.kind in _LINEAR or all(map(self.is_scalar, node.args))
        return (
            node
            if scalar and not (complex_ or transposed) and node.kind != "tuple"
            else _opaque(node)
        )

    def _constant(self, node: Node) -> Node:
        return _DEL if node is NABLA else node

    def _symbol(self, node: Node, primed: Node | None = None) -> Node:
        name, dots = undotted(node.text)
        primed = primed or self.dependence.primed
        bare = name.rstrip("'") if primed else name
        found = Node(node.kind, bare)
        for variable in [_TIME] * dots + ([primed] * (len(name) - len(bare)) if primed else []):
            found = rate(found, variable, self.dependence.mark("d", variable))
        return node if self.dependence.explicit else found

    _vector = _symbol

    def _product(self, node: Node) -> Node:
        signs = " " * len(node.args) if node.text == "frac" else node.text.ljust(len(node.args))
        if "×" in signs and sum(arg.text.startswith("\\hat") for arg in node.args) > 1:
            node = node.over(
                *(Node("vector", a.text) if a.text.startswith("\\hat") else a for a in node.args)
            )
        found: list[tuple[str, Node]] = []
        for sign, arg in zip(signs, node.args, strict=False):
            inner = arg.args[0] if arg.kind == "group" else arg
            if (
                inner.kind == "product" and inner.args[-1] is NABLA and inner.text != "frac"
            ):  # (u·∇)
                found += zip(
                    sign + inner.text[1:].ljust(9), map(self.lower, inner.args), strict=False
                )
            else:
                found.append((sign, self.lower(arg)))
        if sum(not self.is_scalar(arg) for _, arg in found) < 2 and not any(
            _acts(a) for _, a in found
        ):
            return Node("product", "", *(arg for _, arg in found))
        return self.multiplied(found)

    def multiplied(self, found: list[tuple[str, Node]]) -> Node:
        """A product of vectors, matrices or operators, each with the sign before it.

        It is multiplied out over sums, and loses the scalars that no operator acts on. What is left
        keeps its order.
        """
        outside, inside, waiting = [], list[tuple[str, Node]](), " "
        for place, (sign, factor) in enumerate(found):
            acted_on, split = any(_acts(f) for _, f in inside), list(terms(factor))
            if 1 < len(split) < 6 and len(found) < 7 and (acted_on or not self.is_scalar(factor)):
                return add(
                    *(
                        self.multiplied([*found[:place], (sign, t), *found[place + 1 :]])
                        for t in split
                    )
                )
            free = [
                f for f in factors(factor) if not f.unknowns or (self.is_scalar(f) and not acted_on)
            ]
            rest = [f for f in factors(factor) if f not in free]
            outside += free
            waiting = sign if sign != " " else waiting
            if rest:
                scalars = ordered(filter(self.is_scalar, rest))
                inside.append(
                    (
                        waiting if inside else " ",
                        times(*scalars, *(f for f in rest if f not in scalars)),
                    )
                )
                waiting = " "
        signs, parted = "".join(sign for sign, _ in inside), [factor for _, factor in inside]
        whole = _opaque(Node("product", signs, *parted)) if parted[1:] else times(*parted)
        if signs in (" ·", " ×"):
            commutes = signs == " ·" and not any(
                _acts(f) or f.symbols & self.symbols.shaped or re.search(r"math[bs]f\{[A-Z]", f.key)
                for f in parted
            )
            whole = Node(
                "dot" if signs == " ·" else "cross", "", *(ordered(parted) if commutes else parted)
            )
        return times(*outside, whole)

    def _apply(self, node: Node) -> Node:
        name, args = node.args[0], tuple(map(self.lower, node.args[1:]))
        stem = Node(name.kind, undotted(name.text)[0].rstrip("'"))
        variables = self.dependence.arguments.get(stem, ())
        if len(args) != len(variables):
            return Node("value", "", name, *args)
        function = self._symbol(name, variables[0])
        return (
            function
            if args == variables
            else self.at(function, tuple(zip(variables, args, strict=True)))
        )

    def at(self, node: Node, place: Place) -> Node:
        """The formula at a point, where each function's value is an unknown such as f(2)."""
        self.places.append(place)
        values = dict(place)
        for unknown in node.unknowns - set(values):
            if any(self.varies(unknown, variable) for variable, _ in place):
                own = self.dependence.arguments.get(unknown) or [x for x, _ in place]
                values[unknown] = Node("value", "", unknown, *(dict(place).get(x, x) for x in own))
        return substitute(node, values)

    def _at(self, node: Node) -> Node:
        body, variable, where = map(self.lower, node.args)
        found = self.at(body, ((variable, where),))
        return _opaque(node) if found is body else found

    def _between(self, node: Node) -> Node:
        body, low, high, *named = map(self.lower, node.args)
        variables = named or ordered(body.unknowns & self.dependence.integrated or body.unknowns)
        if len(variables) != 1 or variables[0] not in body.unknowns:
            return _opaque(node)
        upper, lower = (self.at(body, ((variables[0], end),)) for end in (high, low))
        return add(upper, minus(lower))

    def _held(self, node: Node) -> Node:
        return _opaque(node)

    _matrix = _piecewise = _order = _ellipsis = _foreign = _held

    def _primed(self, node: Node) -> Node:
        if not (variable := self.dependence.primed):
            return _opaque(node)
        return self.lower(Node("derivative", "d", node.args[0], *[variable] * len(node.text)))

    def varies(self, unknown: Node, variable: Node, partial: bool = False, depth: int = 4) -> bool:
        """Whether the text makes the unknown depend on the variable."""
        known = self.dependence
        if unknown is variable or unknown in known.varying.get(variable, ()):
            return True
        said = {(unknown, variable), (unknown, None)} & self.symbols.functions
        if said or unknown in self.symbols.constant:
            return unknown not in self.symbols.constant
        if unknown.kind == "rate":
            function = unknown.args[0]
            told = function in known.arguments or known.explicit
            return self.varies(function, variable, partial, depth) or not told
        if unknown.kind == "value":
            return any(variable in arg.unknowns for arg in unknown.args[1:])
        if unknown.kind not in ("symbol", "vector") or (partial and unknown in known.coordinates):
            inner = (
                unknown.symbols - {variable} if unknown.kind in ("opaque", "dot", "cross") else ()
            )
            shaped = bool(inner) and not all(map(self.is_scalar, inner))
            definite = unknown.args and unknown.args[0].kind in ("integral", "series", "region")
            free = bool(inner) and variable in unknown.symbols and not definite
            return (
                shaped
                or free
                or (
                    not definite
                    and any(self.varies(s, variable, partial, depth - 1) for s in inner)
                )
            )
        inside = known.arguments.get(unknown) or self.definitions.get(unknown, ZERO).unknowns
        if partial and unknown in known.fields and unknown not in known.arguments:
            return True
        return depth > 0 and any(self.varies(u, variable, partial, depth - 1) for u in inside)

    def _derivative(self, node: Node) -> Node:
        body = self.lower(node.args[0])
        for variable in node.args[1:]:
            if self.dependence.explicit:
                self.defined.append(body := self.spelled_out(body, variable))
            body = self.differentiate(body, variable, node.text)
        return body

    def differentiate(
        self, body: Node, variable: Node, written: str = "d", explicit: bool = False
    ) -> Node:
        """With ``explicit``, only the symbols that the text makes vary do."""
        known, mark = self.dependence, self.dependence.mark(written, variable)
        varying = self.moving(body, variable, written, explicit)
        between = {u: y for u in body.unknowns - varying if (y := known.between(u, variable))}

        def of_unknown(unknown: Node) -> Node:
            inner = unknown.args[0] if unknown.kind == "opaque" else unknown
            if inner.kind == "antiderivative" and inner.args[1] is variable:
                return inner.args[0]
            if unknown in between and written == "d":
                return times(
                    rate(unknown, between[unknown]), rate(between[unknown], variable, mark)
                )
            if unknown is variable or unknown not in varying:
                return ONE if unknown is variable else ZERO
            return rate(unknown, variable, mark)

        return derivative(body, of_unknown)

    def moving(self, body: Node, variable: Node, written: str, explicit: bool) -> set[Node]:
        """The unknowns that vary with the variable. Any that only might are noted as held."""
        known = self.dependence
        varying = {u for u in body.unknowns if self.varies(u, variable, written == "∂")}
        varying |= {
            u for u in body.unknowns if u.kind == "opaque" and u.args[0].kind == "antiderivative"
        }
        between = {u for u in body.unknowns - varying if known.between(u, variable)}
        steady = {
            u
            for u in body.unknowns
            if u.text == "g" or u in known.arguments or u in self.symbols.constant
        }
        steady |= known.coordinates if written == "∂" else set()
        for term in (
            () if explicit or known.explicit or _is_explicit(body, variable) else terms(body)
        ):
            unexplained = variable not in body.unknowns and term.unknowns.isdisjoint(
                {*varying, *between}
            )
            if self.free or unexplained:
                varying |= {
                    u for u in term.unknowns - between - steady if u.text not in PHYSICAL
                } or (term.unknowns if body is term else set())
        self.held |= body.unknowns - varying - between - steady
        return varying

    def _differential(self, node: Node) -> Node:
        body = self.lower(node.args[0])
        if node.text == "d" and body.kind in UNKNOWNS:
            return Node("step", "", body)
        if node.text != "d":
            return _opaque(node)
        moving = self.stepping(body)
        return derivative(body, lambda u: Node("step", "", u) if u in moving else ZERO)

    def stepping(self, body: Node) -> set[Node]:
        """The unknowns that have a differential."""
        moving = set(body.unknowns & self.dependence.stepped)
        moving = moving if moving and not self.free else {u for u in body.unknowns if u.text != "g"}
        self.held |= body.unknowns - moving
        return moving

    def spelled_out(self, body: Node, variable: Node, *limits: Node) -> Node:
        """The body, with the definitions of the symbols that depend on the variable put in."""
        done = {variable, *limits, *self.symbols.constant}
        while body.size < LARGEST and (
            inside := {
                u
                for u in body.unknowns - done
                if u in self.definitions
                and any(
                    self.varies(other, variable, depth=12) for other in self.definitions[u].unknowns
                )
            }
        ):
            self.written_out |= inside
            done |= inside
            body = substitute(body, {unknown: self.definitions[unknown] for unknown in inside})
        return body

    def linear(self, node: Node, body: Node, varying: frozenset[Node]) -> Node:
        """An integral or a sum that cannot be done, term by term and without its constant factors."""
        found = []
        for term in terms(body):
            inside = [f for f in factors(term) if f.unknowns & varying or not self.is_scalar(f)]
            outside = [f for f in factors(term) if f not in inside]
            found.append(
                times(*outside, _opaque(node.over(times(*ordered(inside)), *node.args[1:])))
            )
        return add(*found)

    def integrand(self, node: Node) -> tuple[Node, frozenset[Node]]:
        """The body, and those of its unknowns that depend on the variable in some unknown way."""
        variable = node.args[1]
        self.depth += 1
        limits = frozenset[Node]().union(
            *(end.unknowns for end in node.args[2:] if node.kind != "region")
        )
        body = self.spelled_out(self.lower(node.args[0]), variable, *limits)
        self.depth -= 1
        others = body.unknowns - {variable} - limits - self.symbols.constant
        varying = {u for u in others if self.varies(u, variable) or not self.is_scalar(u)}
        varying |= {
            u
            for u in others
            if any(variable.text in parts(s.text)[1] for s in u.symbols)
            and node.kind in ("series", "total")
        }
        varying |= {u for u in others if u.args and variable in u.symbols}
        if not self.dependence.explicit and not _is_explicit(body, variable):
            unsure = {u for u in others - varying if u.text not in PHYSICAL}
            varying |= unsure if self.free or node.kind in ("region", "total") else set()
            self.held |= unsure - varying
        return body, frozenset(varying)

    def _integral(self, node: Node) -> Node:
        (body, varying), variable = self.integrand(node), node.args[1]
        ends = [self.lower(end) for end in node.args[2:]]
        if varying or self.depth > 1 or variable.kind == "vector":
            whole = node.over(body, variable, *ends)
            return (
                _opaque(whole)
                if node.kind == "limit"
                else self.linear(whole, body, varying | {variable})
            )
        bound = Node("bound", f"{variable.text}{self.depth}")
        return node.over(substitute(body, {variable: bound}), bound, *ends)

    _series = _limit = _integral

    def _antiderivative(self, node: Node) -> Node:
        body, varying = self.integrand(node)
        whole = node.kind == "region" and node.args[1] is node.args[2]
        if whole and not varying and node.args[1] not in body.unknowns:
            return times(body, node.args[1])
        return self.linear(node, body, varying | {node.args[1]})

    _region = _total = _antiderivative


def _acts(node: Node) -> bool:
    """Whether it is ∇, a power of it or a bracket that holds it, and so acts on what follows."""
    inner = node.args[0] if node.kind == "opaque" and node.args[0].kind == "^" else node
    return _DEL in inner.unknowns


def _opaque(node: Node) -> Node:
    return Node("opaque", "", node)


def _is_explicit(body: Node, variable: Node) -> bool:
    """Whether the variable is more than a bare factor, as in R - r but not in u r."""
    holding = [f for term in terms(body) for f in factors(term) if variable in f.unknowns]
    bases = [inverse(f) if f.kind == "/" else f for f in holding]
    bare = all(variable in (base, *base.args[: base.kind == "^"]) for base in bases)
    return not bare or (bool(holding) and len(list(terms(body))) > 1)


def _signed(node: Node, upper: str) -> Node:
    if not node.features & {"±", "∓"}:
        return node
    args = [_signed(arg, upper) for arg in node.args]
    if node.kind in ("±", "∓"):
        return args[0] if node.kind == upper else minus(args[0])
    return node.over(*args)


def _real_root(node: Node) -> Node:
    """(-8)^(1/3) is -2, as at school."""
    base, exponent = (free_points().value(arg) for arg in node.args)
    odd = [
        q
        for q in (3, 5, 7, 9)
        if abs(exponent) < 99 and abs(exponent * q - round(exponent.real * q)) < 1e-12
    ]
    if not odd or exponent == round(exponent.real) or not base.real < 0:
        return node
    size = power(minus(node.args[0]), node.args[1])
    return minus(size) if round(exponent.real * odd[0]) % 2 else size
