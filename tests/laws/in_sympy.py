"""Evaluates a law's tree with SymPy alone, so that the checker's engine has no part in the test."""

import sympy as sp

from thalweg.check.laws.forms import letter
from thalweg.check.parse.tree import NABLA

x, y, z, t, r, theta = sp.symbols("x y z t r theta", real=True)
POINT = {x: 0.37, y: 0.61, z: 0.23, t: 0.83, r: 0.71, theta: 0.47}
_FUNCTIONS = {"ln": sp.log, "log": sp.log, "abs": sp.Abs, "min": sp.Min, "max": sp.Max}


def vector(*components):
    return sp.ImmutableMatrix(components)


def _is_vector(value):
    return isinstance(value, sp.MatrixBase)


def _del(sign, field):
    if sign == "·":
        return sum(field[i].diff(axis) for i, axis in enumerate((x, y, z)))
    if sign == "×":
        u, v, w = field
        return vector(w.diff(y) - v.diff(z), u.diff(z) - w.diff(x), v.diff(x) - u.diff(y))
    return vector(*(field.diff(axis) for axis in (x, y, z)))


def _along(direction, field):
    return sum((direction[i] * field.diff(axis) for i, axis in enumerate((x, y, z))), 0 * field)


def _product(node, values):
    """From the right, since an operator acts on all that follows it."""
    signs = " " * len(node.args) if node.text == "frac" else node.text.ljust(len(node.args))
    factors = []
    for sign, arg in zip(signs, node.args):  # noqa: B905
        inner = arg.args[0] if arg.kind == "group" else arg
        if inner.kind == "product" and inner.args[-1] is NABLA:
            factors += zip(sign + inner.text[1:], inner.args, strict=True)
        else:
            factors.append((sign, arg))
    sign, last = factors.pop()
    total = value(last, values)
    while factors:
        before, factor = factors.pop()
        negated = factor.kind == "-" and NABLA in (factor.args[0], *factor.args[0].args[:1])
        factor = factor.args[0] if negated else factor
        if factor is NABLA and before == "·" and sign == " " and _is_vector(total):
            before, factor = factors.pop()
            total = _along(value(factor, values), total)
        elif factor is NABLA:
            total = _del(sign, total)
        elif factor.kind == "^" and factor.args[0] is NABLA:
            total = sum((total.diff(axis, 2) for axis in (x, y, z)), 0 * total)
        elif _is_vector(left := value(factor, values)) and _is_vector(total):
            total = left.cross(total) if sign == "×" else left.dot(total)
        else:
            total = left * total
        sign, total = before, -total if negated else total
    return total


def value(node, values):
    """``values`` is by `letter`. Its ``flow`` is the velocity of a material derivative."""
    if node.kind in ("symbol", "vector"):
        return sp.sympify(
            values[letter(node.text)], strict=not _is_vector(values[letter(node.text)])
        )
    if node.kind == "product":
        return _product(node, values)
    if node.kind == "total":  # over the items of each value that is a tuple
        listed = {name: items for name, items in values.items() if isinstance(items, tuple)}
        rows = [dict(zip(listed, row, strict=True)) for row in zip(*listed.values(), strict=True)]
        first, *rest = (value(node.args[0], values | row) for row in rows or [{}])
        return sum(rest, first)
    args = [value(arg, values) for arg in node.args]
    match node.kind:
        case "number":
            return sp.Rational(node.text)
        case "constant":
            return {"pi": sp.pi, "e": sp.E, "infinity": sp.oo}[node.text]
        case "sum":
            return sum(args[1:], args[0])
        case "-":
            return -args[0]
        case "/":
            return 1 / args[0]
        case "^":
            return args[0] ** args[1]
        case "group":
            return args[0]
        case "call" if node.text == "abs" and _is_vector(args[0]):
            return sp.sqrt(args[0].dot(args[0]))
        case "call":
            return (_FUNCTIONS.get(node.text) or getattr(sp, node.text))(*args)
        case "derivative" if node.text == "D":
            return args[0].diff(t) + _along(values["flow"], args[0])
        case "derivative":
            return args[0].diff(*args[1:])
        case "differential":  # along a path whose parameter is t
            return args[0].diff(t)
        case "integral":
            return sp.Integral(args[0], tuple(args[1:]))
    raise NotImplementedError(node.kind)


def residual(link, values):
    """The gap between the sides at `POINT`, as a share of the largest term."""

    def size(found):
        parts = found if _is_vector(found) else [found]
        return max(abs(complex(sp.N(part.subs(POINT)))) for part in parts)

    left, right = (value(side, values) for side in link.sides)
    terms = [term for side in link.sides for term in (side.args if side.kind == "sum" else [side])]
    largest = max(size(value(term, values)) for term in terms)
    gap = left if right == 0 else right if left == 0 else left - right
    return size(gap) / (largest if largest > 1e-30 and len(terms) > 2 else max(largest, 1e-30))
