"""Writes a parsed formula back as LaTeX."""

from __future__ import annotations

from thalweg.check.syntax import Link, Node

_RELATIONS = {"≈": r"\approx", "<=": r"\le", ">=": r"\ge", "!=": r"\ne"}
_SIGNS = {"-": "-", "±": r"\pm ", "∓": r"\mp "}
_UNITS = {"°": r"^\circ", "%": r"\%", "degC": r"^\circ\mathrm{C}"}
_CALLS = {
    "sqrt": r"\sqrt{{{0}}}",
    "cbrt": r"\sqrt[3]{{{0}}}",
    "abs": "|{0}|",
    "factorial": "{0}!",
    "binomial": r"\binom{{{0}}}{{{1}}}",
    "diff": r"\frac{{d}}{{d{1}}}({0})",
    "integral": r"\int_{{{2}}}^{{{3}}} {0} \, d{1}",
    "antiderivative": r"\int {0} \, d{1}",
    "region": r"\int_{{{1}}} {0} \, d{1}",
    "sum": r"\sum_{{{1}={2}}}^{{{3}}} {0}",
    "total": r"\sum {0}",
    "limit": r"\lim_{{{1} \to {2}}} {0}",
    "between": "{0}_{{{1}}}^{{{2}}}",
    "at": "{0}|_{{{1}={2}}}",
    "held": "{0}",
}


def equation(link: Link) -> str:
    return f"{latex(link.left)} {_RELATIONS.get(link.op, link.op)} {latex(link.right)}"


def latex(node: Node) -> str:
    match node.kind:
        case "number" | "name":
            return r"\pi" if node.text == "pi" else node.text
        case "infinity":
            return r"\infty"
        case "sum":
            return latex(node.args[0]) + "".join(map(_term, node.args[1:]))
        case "product":
            return _product(node)
        case "^":
            base = node.args[0]
            bare = base.kind in ("number", "name", "group", "apply") or latex(base) == "e"
            return f"{latex(base) if bare else f'({latex(base)})'}^{{{latex(node.args[1])}}}"
        case "call":
            return _call(node)
        case "unit":
            upright = r"\,\mathrm{" + node.text.replace(" ", r"\,").replace("ohm", r"\Omega") + "}"
            return latex(node.args[0]) + _UNITS.get(node.text, upright)
        case "/":
            return "1/" + _factor(node.args[0])
        case "-" | "±" | "∓":
            return _SIGNS[node.kind] + _factor(node.args[0])
    return f"{node.text}({', '.join(map(latex, node.args))})"


def _term(node: Node) -> str:
    if (
        node.kind == "-"
        and (inner := latex(node.args[0])).startswith("-")
        and node.args[0].kind != "sum"
    ):
        return " + " + inner[1:]
    if node.kind in _SIGNS:
        return f" {_SIGNS[node.kind].strip()} {_factor(node.args[0])}"
    text = latex(node)
    return " - " + text[1:] if text.startswith("-") else " + " + text


def _factor(node: Node) -> str:
    return f"({latex(node)})" if node.kind in ("sum", *_SIGNS) else latex(node)


def _product(node: Node) -> str:
    if node.text == "frac" and node.args[-1].kind == "/":
        if node.args[1].args[0].text == "1":
            return _factor(node.args[0])
        return rf"\frac{{{latex(node.args[0])}}}{{{latex(node.args[1].args[0])}}}"
    text = ""
    for factor in node.args:
        if factor.kind == "/":
            below = factor.args[0]
            text += f"/({latex(below)})" if below.kind == "product" else "/" + _factor(below)
            continue
        written = _factor(factor) if text or factor.kind == "sum" else latex(factor)
        text += (r" \cdot " if written[0].isdigit() or "/" in text else " ") * bool(text) + written
    return text


def _call(node: Node) -> str:
    args = [latex(arg) for arg in node.args]
    if node.text == "exp" and args == ["1"]:
        return "e"
    if node.text == "diff" and node.args[0].kind == "name":
        return rf"\frac{{d{args[0]}}}{{d{args[1]}}}"
    if node.text == "log" and len(args) == 2:
        return rf"\log_{{{args[1]}}}({args[0]})"
    if node.text in _CALLS:
        return _CALLS[node.text].format(*args)
    name = "arc" + node.text[1:] if node.text.startswith("a") else node.text
    return rf"\{name}({', '.join(args)})"
