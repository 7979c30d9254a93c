"""Writes Word's equations (Office Math, ECMA-376 part 1) as LaTeX.

A structure that is not known becomes a command that the reader refuses.
"""

from __future__ import annotations

import re
import unicodedata
from xml.etree.ElementTree import Element

from thalweg.check.parse.plain_tokens import FUNCTIONS

_FORMS = {
    "f": r"\frac{<num>}{<den>}",
    "sSup": "<e>^{<sup>}",
    "sSub": "<e>_{<sub>}",
    "sSubSup": "<e>_{<sub>}^{<sup>}",
    "func": "<fName> <e> ",
    "limLow": "<e>_{<lim>}",
    "limUpp": r"\overset{<lim>}{<e>}",
    "sPre": r"\prescript{<sup>}{<sub>}{<e>}",
    "bar": r"\bar{<e>}",
    "box": "<e>",
    "borderBox": "<e>",
}
_ACCENTS = {"\u0302": "hat", "\u0303": "tilde", "\u0304": "bar", "\u0305": "bar", "\u0307": "dot"}
_ACCENTS |= {"\u0308": "ddot", "\u20d7": "vec", "‾": "bar", "¯": "bar"}
_SIGNS = {
    "{": r"\{",
    "}": r"\}",
    "%": r"\%",
    "∆": "Δ",
    "ϕ": "φ",
    "ϵ": "ε",
    "∙": "·",
    "ⅆ": "d",
    "∗": "*",
    "∞": r"\infty ",
    "ℓ": r"\ell ",
    "…": r"\ldots ",
    "\u2009": r"\,",
}
_SIGNS |= {
    "\u2061": " ",
    "\u2062": " ",
    "\u200b": "",
    "\u2003": r"\quad ",
    "\u2001": r"\quad ",
    "\\": r"\backslash ",
}
_GRID = re.compile(r"\A\\begin\{matrix\}|\\end\{matrix\}\Z")
_UPRIGHT = re.compile(r"(?:\\mathrm\{[A-Za-z]+\})+")
"""One name, such as Fr, may come as a run for each letter."""


def tag(node: Element) -> str:
    return node.tag.rpartition("}")[2]


def as_latex(math: Element) -> str:
    """With Word's ``#(3)`` as a tag."""
    children = [child for child in math if not tag(child).endswith("Pr")]
    text = _rows(children[0]) if [*map(tag, children)] == ["m"] else _all(math)
    text = _UPRIGHT.sub(lambda letters: letters[0].replace("}\\mathrm{", ""), text)
    text = re.sub(r"\^\{([′″‴']+)\}", lambda marks: _primes(marks[1]), text)
    text = text.replace("^{∘}", r"^{\circ}")
    return re.sub(r"#\s*\(([^()]*)\)", r"\\tag{\1}", text)


def _rows(matrix: Element) -> str:
    """A matrix that stands alone and has no brackets only lines up equations."""
    return r" \\ ".join(_part(row, "e") for row in matrix if tag(row) == "mr")


def _primes(marks: str) -> str:
    return "'" * len(unicodedata.normalize("NFKC", marks))


def _all(node: Element) -> str:
    return "".join(_one(child) for child in node if not tag(child).endswith("Pr"))


def _part(node: Element, name: str) -> str:
    return "".join(_all(child) for child in node if tag(child) == name)


def _setting(node: Element, name: str, default: str) -> str:
    for setting in node.iterfind("./*/*"):
        if tag(setting) == name:
            return next(iter(setting.attrib.values()), "on")
    return default


def _one(node: Element) -> str:
    kind = tag(node)
    if kind == "f" and _setting(node, "type", "bar") == "noBar":
        return r"\atop "
    if kind in _FORMS:
        return re.sub(r"<(\w+)>", lambda slot: _part(node, slot[1]), _FORMS[kind])
    match kind:
        case "r":
            return _run(node)
        case "rad":
            degree = _part(node, "deg")
            return rf"\sqrt{f'[{degree}]' if degree else ''}{{{_part(node, 'e')}}}"
        case "d":
            opener, closer = _setting(node, "begChr", "("), _setting(node, "endChr", ")")
            inside = ",".join(_all(child) for child in node if tag(child) == "e")
            if (opener, closer) == ("{", ""):
                return rf"\begin{{cases}} {_GRID.sub('', inside)} \end{{cases}}"
            return _SIGNS.get(opener, opener) + inside + _SIGNS.get(closer, closer)
        case "nary":
            limits = [(mark, _part(node, name)) for mark, name in (("_", "sub"), ("^", "sup"))]
            scripts = "".join(f"{mark}{{{limit}}}" for mark, limit in limits if limit)
            return f"{_setting(node, 'chr', '∫')}{scripts} {_part(node, 'e')} "
        case "acc":
            accent = _ACCENTS.get(_setting(node, "chr", "\u0302"), "accent")
            return rf"\{accent}{{{_part(node, 'e')}}}"
        case "eqArr":
            return r" \\ ".join(_all(child) for child in node if tag(child) == "e")
        case "m":
            rows = (" & ".join(_all(e) for e in row) for row in node if tag(row) == "mr")
            return r"\begin{matrix}" + r" \\ ".join(rows) + r"\end{matrix}"
        case "ins":
            return _all(node)
        case "del" | "bookmarkStart" | "bookmarkEnd" | "proofErr":
            return ""
    return rf"\Word{kind} "


def _run(node: Element) -> str:
    typed = "".join(child.text or "" for child in node if tag(child) == "t")
    text = "".join(
        unicodedata.normalize("NFKC", c) if ord(c) > 0xFFFF or c == "ℎ" else _SIGNS.get(c, c)
        for c in typed
    )
    if text.strip() == "lim" or text.strip().lower() in FUNCTIONS:
        return r"\lim" if text.strip() == "lim" else rf"\operatorname{{{text.strip()}}}"
    if _setting(node, "nor", "off") in ("on", "1"):
        return rf"\text{{{text}}}"
    if _setting(node, "sty", "i") == "p":
        return re.sub(r"(?<![\\A-Za-z])[A-Za-z]+", r"\\mathrm{\g<0>}", text)
    return text
