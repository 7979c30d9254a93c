"""The commands of the usual packages, which a document may define otherwise."""

from __future__ import annotations

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Macro:
    count: int
    body: str
    default: str | None = None
    """Of the first argument, if that is optional."""


DERIVATIVES = dict.fromkeys(("dv", "odv", "od", "dod", "tod", "diff", "derivative"), r"\mathrm{d}")
DERIVATIVES |= dict.fromkeys(
    ("pdv", "pd", "dpd", "tpd", "diffp", "pderivative", "partialderivative"), r"\partial"
)
DERIVATIVES["mdv"] = "D"
"""With the mark of each. They take an order, and from one argument to three."""
FENCES = dict.fromkeys(("abs", "absolutevalue", "envert"), (r"\left|", r"\right|"))
FENCES |= dict.fromkeys(("norm", "enVert"), (r"\left\|", r"\right\|"))
FENCES |= dict.fromkeys(("pqty", "del"), (r"\left(", r"\right)"))
FENCES |= dict.fromkeys(("bqty", "sbr"), (r"\left[", r"\right]"))
FENCES |= dict.fromkeys(("Bqty", "cbr"), (r"\left\{", r"\right\}"))
FENCES |= dict.fromkeys(("eval", "evaluated"), (r"\left.", r"\right|"))
FENCES |= dict.fromkeys(("expval", "ev"), (r"\langle", r"\rangle"))
FENCES["order"] = r"\mathcal{O}\left(", r"\right)"
"""These are known only before a brace, since \\del alone is as often ∇ or ∂."""
_PLAIN = {
    "dif": r"\mathrm{d}",
    "Dif": "D",
    "grad": r"\nabla",
    "gradient": r"\nabla",
    "divergence": r"\nabla\cdot",
    "curl": r"\nabla\times",
    "laplacian": r"\nabla^2",
    "cross": r"\times",
    "crossproduct": r"\times",
    "vdot": r"\cdot",
    "dotproduct": r"\cdot",
    "vb": r"\mathbf{#1}",
    "va": r"\vec{#1}",
    "vu": r"\hat{\mathbf{#1}}",
    "qq": r"\quad\text{#1}\quad",
    "flatfrac": r"\frac{#1}{#2}",
    "textdegree": r"^{\circ}",
    **{f"q{word}": rf"\quad\text{{{word}}}\quad" for word in ("and", "or", "if", "for", "then")},
}
COMMON = {name: Macro(len(re.findall("#", body)), body) for name, body in _PLAIN.items()}
PHYSICS = {"div": Macro(0, r"\nabla\cdot")}
"""What the physics package changes in LaTeX itself."""


def derivative(mark: str, order: str, args: list[str]) -> str:
    """The fraction for the body, if there is one, and the variables."""
    body, *variables = args if args[1:] else ["", *args]
    variables = [x for own in variables for x in (own.split(",") if "_" not in own else [own])]
    orders = [n.strip() for n in order.split(",")] if order else []
    orders += ["1"] * (len(variables) - len(orders))
    counted = all(n.isdecimal() and len(n) < 3 for n in orders)
    total = str(sum(map(int, orders))) if counted else "+".join(orders)

    def raised(n: str) -> str:
        return "" if n == "1" else f"^{{{n}}}"

    below = " ".join(f"{mark} {x}{raised(n)}" for x, n in zip(variables, orders, strict=False))
    body = (
        f"({body})" if re.search(r"\w\s*[-+]", re.sub(r"\{[^{}]*\}|\([^()]*\)", "", body)) else body
    )
    return rf"\frac{{{mark}{raised(total)} {body}}}{{{below}}}"
