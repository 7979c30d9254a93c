"""Writes a tree back as LaTeX, in the notation that it was read from."""

from __future__ import annotations

import re
from itertools import groupby, zip_longest

from thalweg.check.parse.names import plain
from thalweg.check.parse.tree import ONE, Link, Node

_RELATIONS = {"≈": r"\approx", "<=": r"\le", ">=": r"\ge", "!=": r"\ne", "~": r"\sim"}
_SIGNS = {"-": "-", "±": r"\pm ", "∓": r"\mp "}
_JOINS = {"×": r" \times ", "·": r" \cdot "}
_UNITS = {"°": r"^\circ", "%": r"\%", "degC": r"^\circ\mathrm{C}"}
_CONSTANTS = {"pi": r"\pi", "infinity": r"\infty", "nabla": r"\nabla"}
_FORMS = {
    "sqrt": r"\sqrt{{{0}}}",
    "cbrt": r"\sqrt[3]{{{0}}}",
    "abs": "|{0}|",
    "factorial": "({0})!",
    "binomial": r"\binom{{{0}}}{{{1}}}",
    "integral": r"\int_{{{2}}}^{{{3}}} {0} \, d{1}",
    "antiderivative": r"\int {0} \, d{1}",
    "series": r"\sum_{{{1}={2}}}^{{{3}}} {0}",
    "ellipsis": r"\cdots",
    "limit": r"\lim_{{{1} \to {2}}} {0}",
    "between": r"\left. {0} \right|_{{{1}}}^{{{2}}}",
    "at": r"\left. {0} \right|_{{{1}={2}}}",
    "step": "d{0}",
    "opaque": "{0}",
    "dot": r"{0} \cdot {1}",
    "cross": r"{0} \times {1}",
}


def equation(link: Link) -> str:
    sign = link.sign or _RELATIONS.get(link.op, link.op)
    return f"{latex(link.left)} {sign} {latex(link.right)}"


def label(unknown: Node) -> str:
    """An unknown's name in plain text, such as dy/dx."""
    if unknown.kind == "rate":
        function, *variables = map(label, unknown.args)
        order = len(variables) if variables[1:] else ""
        return f"d{order}{function}/d{' d'.join(variables)}"
    return plain(latex(unknown))


def latex(node: Node) -> str:
    args = node.args
    match node.kind:
        case "number":
            return re.sub(r"[eE]\+?(.*)", r" \\times 10^{\1}", node.text)
        case "symbol" | "vector" | "constant" | "bound":
            return _CONSTANTS.get(node.text, node.text)
        case "sum":
            return latex(args[0]) + "".join(map(_term, args[1:]))
        case "product":
            return _product(node)
        case "^":
            return _power(*args)
        case "quantity":
            unit = re.sub(r"\^\(([^()]*)\)", r"^{\1}", node.text).replace(" ", r"\,")
            unit = unit.replace("ohm", r"\Omega").replace("degC", r"^\circ C")
            return latex(args[0]) + _UNITS.get(node.text, rf"\,\mathrm{{{unit}}}")
        case "/":
            return "1/" + _factor(args[0])
        case "-" | "±" | "∓":
            return (_SIGNS[node.kind] + _factor(args[0])).removeprefix("--")
        case "derivative" | "rate":
            return _derivative(node)
        case "differential":
            return {"Δ": r"\Delta ", "∂": r"\partial "}.get(node.text, "d") + latex(args[0])
        case "apply" | "value":
            return f"{latex(args[0])}({', '.join(map(latex, args[1:]))})"
        case "matrix" | "piecewise":
            return _grid(node)
    written = [latex(arg) for arg in args]
    if text := _unworked(node, written):
        return text
    if node.kind == "foreign":
        slots = zip_longest(node.text.split("{}"), written, fillvalue="")
        return "".join(before + arg for before, arg in slots)
    if node.kind == "limit" and node.text:
        written[2] += "^" + node.text
    if form := _FORMS.get(node.text if node.kind == "call" else node.kind):
        return form.format(*written)
    if node.text == "log" and len(args) == 2:
        return rf"\log_{{{written[1]}}}({written[0]})"
    return f"{_function(node.text)}({', '.join(written)})"


def _unworked(node: Node, written: list[str]) -> str:
    """The kinds whose form depends on their text or on how many arguments they have."""
    match node.kind:
        case "order":
            return f"{node.text or 'O'}({written[0]})"
        case "primed":
            return written[0] + node.text
        case "held" if node.args[0].kind in ("group", "constant"):
            return f"{written[0]}_{{{written[1]}}}"
        case "held":
            return rf"\left. {written[0]} \right|_{{{written[1]}}}"
        case "region":
            sign = r"\oint" if node.text else r"\int" if written[2] else r"\iint"
            domain = written[2] and f"_{{{written[2]}}}"
            return rf"{sign}{domain} {written[0]} \, d{written[1]}"
        case "total":
            ends = (f"{mark}{{{end}}}" for mark, end in zip("_^", written[2:], strict=False))
            return rf"\sum{''.join(ends)} {written[0]}"
    return ""


def _grid(node: Node) -> str:
    name = "cases" if node.kind == "piecewise" else "vmatrix" if node.text else "bmatrix"
    rows = r" \\ ".join(" & ".join(map(latex, row.args)) for row in node.args)
    return rf"\begin{{{name}}} {rows} \end{{{name}}}"


def _function(name: str) -> str:
    name = "arc" + name[1:] if name.startswith("a") else name
    standard = re.fullmatch(
        r"(arc)?(sin|cos|tan)|(sin|cos|tan|cot)h|cot|sec|csc|exp|ln|log|m..", name
    )
    return "\\" + name if standard else name and rf"\operatorname{{{name}}}"


def _power(base: Node, exponent: Node) -> str:
    text, raised = latex(base), f"^{{{latex(exponent)}}}"
    if base.kind == "call" and base.text in ("sin", "cos", "tan") and exponent.kind == "number":
        return text.replace("(", raised + "(", 1)
    bare = base.kind in ("symbol", "constant", "group", "apply") or text.replace(".", "").isdigit()
    return (text if bare and "^" not in base.text else f"({text})") + raised


def _derivative(node: Node) -> str:
    body, *variables = node.args
    mark = r"\partial " if node.text == "∂" else node.text or "d"

    def raised(text: str, order: int) -> str:
        return text if order == 1 else f"{text.strip()}^{order} "

    above = raised(mark, len(variables))
    below = " ".join(raised(mark + latex(x), len([*run])) for x, run in groupby(variables)).strip()
    if body.kind in ("symbol", "vector", "apply"):
        return rf"\frac{{{above}{latex(body)}}}{{{below}}}"
    inside = latex(body) if body.kind == "group" else f"({latex(body)})"
    return rf"\frac{{{above.strip()}}}{{{below}}}{inside}"


def _term(node: Node) -> str:
    negated = node.kind == "-" and node.args[0].kind != "sum"
    if negated and (inner := latex(node.args[0])).startswith("-"):
        return " + " + inner[1:]
    if node.kind in _SIGNS:
        return f" {_SIGNS[node.kind].strip()} {_factor(node.args[0])}"
    text = latex(node)
    return " - " + text[1:] if text.startswith("-") else " + " + text


def _factor(node: Node) -> str:
    return f"({latex(node)})" if node.kind in ("sum", *_SIGNS) else latex(node)


def _product(node: Node) -> str:
    if node.text == "frac" and node.args[-1].kind == "/":
        above, below = node.args[0], node.args[1].args[0]
        return _factor(above) if below is ONE else rf"\frac{{{latex(above)}}}{{{latex(below)}}}"
    text = ""
    for factor, sign in zip(node.args, node.text.ljust(len(node.args)), strict=False):
        if factor.kind == "/":
            below = factor.args[0]
            text = text or "1"
            text += f"/({latex(below)})" if below.kind == "product" else "/" + _factor(below)
        elif latex(factor) != "1" or (ONE is node.args[0] and node.args[1].kind == "/"):
            written = _factor(factor) if text or factor.kind == "sum" else latex(factor)
            parted = written[0].isdigit() or "/" in text
            text += _JOINS.get(sign, r" \cdot " if parted else " ") * bool(text) + written
    return text or "1"
