"""Cartesian index notation, in which an index that stands twice in a term is summed over."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from thalweg.check.parse.names import Notation, parts
from thalweg.check.parse.rows import read_row
from thalweg.check.parse.tree import Link, Node, Unworkable, add
from thalweg.check.parse.writing import latex

_SUBSCRIPT = re.compile(r"_\{([^{}]*)\}")
_INDICES = re.compile(r"[i-n][i-n1-3]{0,3}|[1-3][i-n]")
_WORDS = ("in", "min", "kin", "lim", "ini")
_PLAIN = {"symbol", "number", "sum", "product", "-", "/", "group", "derivative", "^", "pi"}


def _axis(variable: Node) -> str:
    """The i of ∂/∂xᵢ or of ∂ᵢ."""
    stem, index, _ = parts(variable.text)
    found = index if stem in ("x", "X") else "" if index else stem
    return found if re.fullmatch("[i-n]", found) and (index or found in "ijk") else ""


def axes(link: Link) -> frozenset[str]:
    """The indices that surely number the coordinates. None, if the line is in another notation."""
    if "derivative" not in link.features or not link.features <= _PLAIN:
        return frozenset()
    found = {*map(_axis, link.variables)} - {""}
    scripts = [s for name in link.gap.symbols for s in _SUBSCRIPT.findall(name.text)]
    mixed = any(found & set(re.findall("[a-z]+", s)) and not _INDICES.fullmatch(s) for s in scripts)
    vectors = any(name.kind == "vector" for name in link.gap.symbols)
    return frozenset(() if mixed or vectors else found)


def _own(name: Node) -> str:
    scripts = _SUBSCRIPT.findall(name.text)
    found = "".join(s for s in scripts if _INDICES.fullmatch(s) and s not in _WORDS)
    return re.sub(r"\d", "", found)


def _terms(node: Node) -> Iterator[Node]:
    if node.kind in ("sum", "-", "group"):
        yield from (term for arg in node.args for term in _terms(arg))
    else:
        yield node


def _counted(node: Node) -> Counter[str] | None:
    """How often each index stands in a term, or None if it has none. A bracket shows its free ones."""
    if node.kind == "symbol":
        return Counter(_own(node)) or None
    if node.kind in ("sum", "group"):
        found = [c for term in _terms(node) if (c := _counted(term)) is not None]
        return Counter(_free(found[0])) if found else None
    if node.kind == "^":
        inner = _counted(node.args[0])
        return inner and (inner + inner if node.args[1].text == "2" else None)
    own = [_axis(x) for x in node.args[1:]] if node.kind == "derivative" else []
    args = node.args[:1] if node.kind == "derivative" else node.args
    found = [c for arg in args if (c := _counted(arg)) is not None]
    return sum(found, Counter(filter(None, own))) if found or any(own) else None


def _free(counts: Counter[str]) -> str:
    return "".join(sorted(index for index, n in counts.items() if n == 1))


def stray(link: Link) -> tuple[str, Node, Node] | None:
    """An index of a coordinate that is free in one term and not in another, with those two terms."""
    if not (spatial := axes(link)):
        return None
    for whole in (add(*link.sides), *(node for node in link.walk() if node.kind == "sum")):
        terms = [(t, set(_free(c))) for t in _terms(whole) if (c := _counted(t)) is not None]
        for term, free in terms[1:]:
            if odd := sorted((free ^ terms[0][1]) & spatial):
                pair = (term, terms[0][0]) if odd[0] in free else (terms[0][0], term)
                return odd[0], *pair
    return None


def with_vectors(link: Link) -> Link | None:
    """The same equation of scalars and vectors with ∇, if it has no tensor of higher rank."""
    if not axes(link) or stray(link):
        return None
    try:
        row = read_row(f"{_written(link.left)} = {_written(link.right)}", Notation(), None, False)
    except Unworkable:
        return None
    return row.chains[0].links[0] if row.chains and not row.unread else None


def _rank(node: Node) -> str:
    return _free(_counted(node) or Counter())


def _operand(node: Node) -> str:
    return _written(node) if node.kind in ("symbol", "group") else f"({_written(node)})"


def _written(node: Node) -> str:
    if _counted(node) is None:
        return latex(node)
    match node.kind:
        case "symbol" if len(_own(node)) == 1 and parts(node.text)[1:] == (_own(node), ""):
            return rf"\mathbf{{{parts(node.text)[0]}}}"
        case "sum":
            signed = ((t.kind == "-", _written(t)) for t in node.args)
            return " ".join(text if less else "+ " + text for less, text in signed).lstrip("+")
        case "-":
            return "- " + _written(node.args[0])
        case "group":
            return f"({_written(node.args[0])})"
        case "derivative":
            return _derivative(node.text, node.args[0], node.args[1:])
        case "product" if node.text == "frac" and _counted(node.args[1]) is None:
            return rf"\frac{{{_written(node.args[0])}}}{{{latex(node.args[1].args[0])}}}"
        case "product":
            return _product(node.args)
    raise Unworkable


def _derivative(mark: str, body: Node, variables: Sequence[Node]) -> str:
    by, sign = [_axis(x) for x in variables], r"\partial" if mark == "∂" else mark
    if by == [""]:
        return rf"\frac{{{sign} {_operand(body)}}}{{{sign} {latex(variables[0])}}}"
    if len(by) == 2 and by[0] and by[0] == by[1]:
        return rf"\nabla^2 {_operand(body)}"
    if len(by) == 1 and _rank(body) in ("", by[0]):
        return (r"\nabla \cdot " if _rank(body) else r"\nabla ") + _operand(body)
    raise Unworkable


def _product(factors: Sequence[Node]) -> str:
    """uᵢ ∂f/∂xᵢ is (u·∇)f, whatever the rank of f."""
    if factors[0].kind == "-":
        return "- " + _product([factors[0].args[0], *factors[1:]])
    ranked = [f for f in factors if _rank(f)]
    scalars = [_written(f) for f in factors if not _rank(f)]
    scalars.sort(key=lambda text: "\\nabla" in text)
    if len(ranked) < 2:
        return " ".join([*scalars, *map(_written, ranked)])
    carrier, carried = sorted(ranked, key=lambda f: f.kind == "derivative")[:2]
    along = carried.kind == "derivative" and [*map(_axis, carried.args[1:])] == [_rank(carrier)]
    if ranked[2:] or not along:
        raise Unworkable
    return " ".join([*scalars, rf"({_written(carrier)} \cdot \nabla)", _operand(carried.args[0])])
