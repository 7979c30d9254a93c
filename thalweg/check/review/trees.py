"""Algebra on parsed formulas. The search tries thousands of them, too many for SymPy to build."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from thalweg.check.syntax import Node

ZERO, ONE, TWO = (Node("number", 0, digit) for digit in "012")


class Unworkable(Exception):
    """A formula that has no numerical meaning for us."""


def name(text: str) -> Node:
    return Node("name", 0, text)


def call(function: str, *args: Node) -> Node:
    return Node("call", 0, function, args)


def add(*terms: Node) -> Node:
    kept = tuple(term for term in terms if term is not ZERO)
    return Node("sum", 0, "", kept) if len(kept) > 1 else kept[0] if kept else ZERO


def times(*factors: Node) -> Node:
    if any(factor is ZERO for factor in factors):
        return ZERO
    kept = tuple(factor for factor in factors if factor is not ONE)
    return Node("product", 0, "", kept) if len(kept) > 1 else kept[0] if kept else ONE


def minus(node: Node) -> Node:
    return node if node is ZERO else node.args[0] if node.kind == "-" else Node("-", 0, "", (node,))


def over(node: Node) -> Node:
    return Node("/", 0, "", (node,))


def power(base: Node, exponent: Node) -> Node:
    return Node("^", 0, "", (base, exponent))


def with_args(node: Node, *args: Node) -> Node:
    return Node(node.kind, node.start, node.text, args)


def substitute(node: Node, values: Mapping[str, Node]) -> Node:
    if node.names.isdisjoint(values):
        return node
    if node.kind == "name":
        return values[node.text]
    return with_args(node, *(substitute(arg, values) for arg in node.args))


def occurrences(node: Node, symbol: str) -> int:
    if symbol not in node.names:
        return 0
    return 1 if node.kind == "name" else sum(occurrences(arg, symbol) for arg in node.args)


def lone_number(node: Node) -> Node | None:
    """The digits of a side that is only a number, with its sign, power of ten and unit."""
    if node.kind in ("-", "±", "group", "unit"):
        return lone_number(node.args[0])
    if node.kind == "product" and len(node.args) == 2:
        scale = node.args[1].args[0] if node.args[1].kind == "unit" else node.args[1]
        return (
            lone_number(node.args[0]) if scale.kind == "^" and scale.args[0].text == "10" else None
        )
    return node if node.kind == "number" else None


_INVERSES = {"exp": "ln", "ln": "exp", "sinh": "asinh", "tanh": "atanh"}
_INVERSES |= {a: b for f in ("sin", "cos", "tan") for a, b in ((f, "a" + f), ("a" + f, f))}


def isolate(left: Node, right: Node, symbol: str) -> Node | None:
    """What a symbol that stands just once comes to. An even root takes ``either`` sign."""
    if occurrences(left, symbol) + occurrences(right, symbol) != 1:
        return None
    side, value = (left, right) if symbol in left.names else (right, left)
    while side.kind != "name":
        place = next(i for i, arg in enumerate(side.args) if symbol in arg.names)
        others = side.args[:place] + side.args[place + 1 :]
        if side.kind == "sum":
            value = add(value, *map(minus, others))
        elif side.kind == "product":
            value = times(value, *map(over, others))
        elif side.kind in ("-", "/", "±", "∓"):
            value = with_args(side, value)
        elif side.kind == "^" and place:
            value = times(call("ln", value), over(call("ln", side.args[0])))
        elif side.kind == "^":
            value = power(value, over(side.args[1]))
            value = (
                Node("either", 0, symbol, (value,)) if side.args[1].text in ("2", "4") else value
            )
        elif side.kind == "call" and side.text == "sqrt":
            value = power(value, TWO)
        elif side.kind == "call" and side.text in _INVERSES:
            value = call(_INVERSES[side.text], value)
        elif side.kind != "group":
            return None
        side = side.args[place]
    return value


def _root(u: Node, sign: Callable[[Node], Node], one: Node = ONE) -> Node:
    return call("sqrt", add(one, sign(power(u, TWO))))


_SLOPES: dict[str, Callable[[Node], Node]] = {
    "sqrt": lambda u: over(times(TWO, call("sqrt", u))),
    "cbrt": lambda u: times(call("cbrt", u), over(times(add(ONE, TWO), u))),
    "exp": lambda u: call("exp", u),
    "ln": over,
    "log": lambda u: times(call("log", call("exp", ONE)), over(u)),
    "abs": lambda u: call("sign", u),
    "sin": lambda u: call("cos", u),
    "cos": lambda u: minus(call("sin", u)),
    "tan": lambda u: power(call("sec", u), TWO),
    "cot": lambda u: minus(power(call("csc", u), TWO)),
    "sec": lambda u: times(call("sec", u), call("tan", u)),
    "csc": lambda u: minus(times(call("csc", u), call("cot", u))),
    "sinh": lambda u: call("cosh", u),
    "cosh": lambda u: call("sinh", u),
    "tanh": lambda u: over(power(call("cosh", u), TWO)),
    "asin": lambda u: over(_root(u, minus)),
    "acos": lambda u: minus(over(_root(u, minus))),
    "atan": lambda u: over(add(ONE, power(u, TWO))),
    "asinh": lambda u: over(_root(u, add)),
    "atanh": lambda u: over(add(ONE, minus(power(u, TWO)))),
}
LARGEST = 1500
"""Nodes in a formula that we will work with."""


def derivative(node: Node, slope_of: Callable[[str], Node]) -> Node:
    """By the chain rule, given the slope of each symbol."""
    if node.size > LARGEST:
        raise Unworkable
    if node.kind == "name":
        return slope_of(node.text)
    args = node.args
    slopes = [derivative(arg, slope_of) for arg in args]
    if all(slope is ZERO for slope in slopes):
        return ZERO
    match node.kind:
        case "sum" | "group":
            return add(*slopes)
        case "product":
            return add(*(times(*args[:i], s, *args[i + 1 :]) for i, s in enumerate(slopes)))
        case "-" | "±" | "∓":
            return with_args(node, slopes[0])
        case "/":
            return minus(times(slopes[0], over(power(args[0], TWO))))
        case "^":
            by_base = times(args[1], power(args[0], add(args[1], minus(ONE))), slopes[0])
            return add(by_base, times(node, call("ln", args[0]), slopes[1]))
        case "call" if node.text in _SLOPES:
            return times(_SLOPES[node.text](args[0]), slopes[0])
        case "call" if node.text == "integral":
            body, variable, *ends = args
            low, high = (substitute(body, {variable.text: end}) for end in ends)
            inside = [] if slopes[0] is ZERO else [call("integral", slopes[0], variable, *ends)]
            return add(times(high, slopes[3]), minus(times(low, slopes[2])), *inside)
    raise Unworkable
