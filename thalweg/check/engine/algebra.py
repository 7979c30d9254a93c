"""Isolates and differentiates on trees. The search tries too many of them for SymPy to build."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import lru_cache, partial

from thalweg.check.parse.tree import (
    EULER,
    ONE,
    PI,
    TWO,
    UNKNOWNS,
    ZERO,
    Link,
    Node,
    Unworkable,
    add,
    call,
    inverse,
    minus,
    number,
    occurrences,
    power,
    rewrite,
    times,
)

LARGEST = 3000
"""Nodes in a formula that we will work with."""

_INVERSES = {"exp": "ln", "ln": "exp", "log": "exp", "sinh": "asinh", "tanh": "atanh"}
_INVERSES |= {"a" + name: name for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")}


def terms(node: Node) -> Iterator[Node]:
    """What a sum adds, each with its sign, through any brackets."""
    if node.kind in ("sum", "group"):
        for arg in node.args:
            yield from terms(arg)
    else:
        yield from map(minus, terms(node.args[0])) if node.kind == "-" else [node]


def factors(node: Node) -> Iterator[Node]:
    """What a product multiplies, with each divisor inside ``/`` and each minus as -1."""
    if node.kind in ("product", "group"):
        for arg in node.args:
            yield from factors(arg)
    elif node.kind == "-" and node.args[0] is not ONE:
        yield from (minus(ONE), *factors(node.args[0]))
    else:
        yield from map(inverse, factors(node.args[0])) if node.kind == "/" else [node]


def simplified(node: Node) -> Node:
    """Without the terms and products that a zero removes."""
    if node.kind in UNKNOWNS or not node.args:
        return node
    args = [simplified(arg) for arg in node.args]
    if node.kind in ("sum", "product"):
        return add(*args) if node.kind == "sum" else times(*args)
    vanishes = node.kind in ("-", "group", "quantity", "integral") or node.text in ("sqrt", "sin")
    vanishes |= node.kind == "^" and args[1].kind == "number"
    return ZERO if vanishes and args[0] is ZERO else node.over(*args)


@lru_cache(maxsize=16384)
def isolate(link: Link, unknown: Node) -> Node | None:
    """What an unknown that stands just once comes to. Where it has two values, ``either``."""
    if occurrences(link.left, unknown) + occurrences(link.right, unknown) != 1:
        return None
    side, value = link.sides if unknown in link.left.unknowns else link.sides[::-1]

    def either(one: Node, other: Node) -> Node:
        return Node("either", unknown.key + str(side.size), one, other)

    while side is not unknown:
        place = next(i for i, arg in enumerate(side.args) if unknown in arg.unknowns)
        others = side.args[:place] + side.args[place + 1 :]
        match side.text if side.kind == "call" else side.kind:
            case "sum":
                value = add(value, *map(minus, others))
            case "product":
                value = times(value, *map(inverse, others))
            case "-" | "/":
                value = minus(value) if side.kind == "-" else inverse(value)
            case "^" if place:
                value = times(call("ln", value), inverse(call("ln", others[0])))
            case "^" if others[0].text.isdigit() or others[0].kind == "-":
                whole = minus(others[0]) if others[0].kind == "-" else others[0]
                if whole.text.isdigit() and whole.text[-1] in "13579":
                    size = power(call("abs", value), inverse(others[0]))
                    value = times(call("sign", value), size)
                else:
                    value = power(value, inverse(others[0]))
                    value = either(value, minus(value)) if whole.text.isdigit() else value
            case "^":
                value = power(value, inverse(others[0]))
            case "log10":
                value = power(number(10), value)
            case "sqrt" | "cbrt":
                value = power(value, TWO if side.text == "sqrt" else number(3))
            case "abs":
                value = either(value, minus(value))
            case "sin" | "cos" | "tan":
                angle = call("a" + side.text, value)
                turn = add(PI, angle) if side.text == "tan" else add(PI, minus(angle))
                turn = add(times(TWO, PI), minus(angle)) if side.text == "cos" else turn
                further = Node("either", unknown.key, turn, add(angle, times(TWO, PI)))
                value = either(angle, further)
            case name if name in _INVERSES:
                value = call(_INVERSES[name], value)
            case name if name != "group":
                return None
        side = side.args[place]
    return value


def _root(u: Node, sign: Callable[[Node], Node], one: Node = ONE) -> Node:
    return call("sqrt", add(one, sign(power(u, TWO))))


def _logarithmic(name: str, u: Node) -> Node:
    return times(call(name, EULER), inverse(u))


def _bell(u: Node) -> Node:
    return times(TWO, inverse(call("sqrt", PI)), call("exp", minus(power(u, TWO))))


_DERIVATIVES: dict[str, Callable[[Node], Node]] = {
    "sqrt": lambda u: inverse(times(TWO, call("sqrt", u))),
    "cbrt": lambda u: inverse(times(number(3), power(call("cbrt", u), TWO))),
    "exp": lambda u: call("exp", u),
    "ln": inverse,
    **{name: partial(_logarithmic, name) for name in ("log", "log10", "log2")},
    "abs": lambda u: times(call("abs", u), inverse(u)),
    "sign": lambda u: ZERO,
    "sin": lambda u: call("cos", u),
    "cos": lambda u: minus(call("sin", u)),
    "tan": lambda u: power(call("sec", u), TWO),
    "cot": lambda u: minus(power(call("csc", u), TWO)),
    "sec": lambda u: times(call("sec", u), call("tan", u)),
    "csc": lambda u: minus(times(call("csc", u), call("cot", u))),
    "sinh": lambda u: call("cosh", u),
    "cosh": lambda u: call("sinh", u),
    "tanh": lambda u: inverse(power(call("cosh", u), TWO)),
    "coth": lambda u: minus(inverse(power(call("sinh", u), TWO))),
    "sech": lambda u: minus(times(call("sech", u), call("tanh", u))),
    "asin": lambda u: inverse(_root(u, minus)),
    "acos": lambda u: minus(inverse(_root(u, minus))),
    "atan": lambda u: inverse(add(ONE, power(u, TWO))),
    "acot": lambda u: minus(inverse(add(ONE, power(u, TWO)))),
    "asinh": lambda u: inverse(_root(u, add)),
    "acosh": lambda u: inverse(_root(u, add, minus(ONE))),
    "atanh": lambda u: inverse(add(ONE, minus(power(u, TWO)))),
    "erf": _bell,
    "erfc": lambda u: minus(_bell(u)),
}


def derivative(node: Node, of_unknown: Callable[[Node], Node]) -> Node:
    """By the chain rule, given the derivative of each unknown. Raises `Unworkable`."""
    if node.size > LARGEST:
        raise Unworkable
    if node.kind in UNKNOWNS:
        return of_unknown(node)
    args = node.args
    rates = [derivative(arg, of_unknown) if arg.unknowns else ZERO for arg in args]
    if all(rate is ZERO for rate in rates):
        return ZERO
    match node.text if node.kind == "call" else node.kind:
        case "sum" | "group":
            return add(*rates)
        case "product":
            return add(*(times(*args[:i], r, *args[i + 1 :]) for i, r in enumerate(rates)))
        case "-" | "±" | "∓":
            return node.over(rates[0])
        case "/":
            return minus(times(rates[0], inverse(power(args[0], TWO))))
        case "^":
            whole = args[1].text.isdigit() and args[1] is not ZERO and len(args[1].text) < 9
            lower = number(int(args[1].text) - 1) if whole else add(args[1], minus(ONE))
            by_base = times(args[1], power(args[0], lower), rates[0])
            return add(by_base, times(node, call("ln", args[0]), rates[1]))
        case "atan2":
            y, x = args
            turn = add(times(x, rates[0]), minus(times(y, rates[1])))
            return times(turn, inverse(add(power(x, TWO), power(y, TWO))))
        case "min" | "max" if len(args) == 2:
            apart = call("abs", add(args[0], minus(args[1])))
            twice = add(*args, apart if node.text == "max" else minus(apart))
            return times(derivative(twice, of_unknown), inverse(TWO))
        case "series" if rates[2] is rates[3] is ZERO:
            return node.over(rates[0], *args[1:])
        case "integral":
            low, high = (rewrite(args[0], {args[1]: end}) for end in args[2:])
            inside = [] if rates[0] is ZERO else [node.over(rates[0], *args[1:])]
            return add(times(high, rates[3]), minus(times(low, rates[2])), *inside)
        case name if name in _DERIVATIVES:
            return times(_DERIVATIVES[name](args[0]), rates[0])
    raise Unworkable
