"""Splits plain notation into tokens."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass

from units.text import Text, quoted

LONGEST = 4000

FUNCTIONS = {
    **{name: name for name in "sqrt cbrt exp ln log log10 log2 abs sign min max".split()},
    **{name: name for name in "sin cos tan cot sec csc sinh cosh tanh coth sech".split()},
    **{a + n: "a" + n for n in "sin cos tan cot sinh cosh tanh".split() for a in ("a", "arc")},
    **{"ar" + name: "a" + name for name in ("sinh", "cosh", "tanh")},
    "atan2": "atan2",
    "integral": "integral",
    "diff": "diff",
    "sgn": "sign",
    "cosec": "csc",
    "sen": "sin",
    "senh": "sinh",
    "tg": "tan",
    "cotg": "cot",
    "ctg": "cot",
    "raiz": "sqrt",
    "arcsen": "asin",
    "asen": "asin",
    "arctg": "atan",
}
"""Each spelling of a function, and the one that the grammar uses."""

_SIGNS = {
    **{sign: sign for sign in "+ - * / ^ ( ) [ ] { } , | = < > <= >= != ± ∓ ° √ ≈".split()},
    "**": "^",
    "==": "=",
    "<>": "!=",
    "~=": "≈",
    "≃": "≈",
    "+/-": "±",
    "−": "-",
    "–": "-",
    "×": "*",
    "·": "*",
    "⋅": "*",
    "÷": "/",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
}
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_LOWERED = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_LETTER = r"[A-Za-zÀ-ÖØ-öø-ÿΑ-Ωα-ωϑϕϵµ]"
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.[0-9]+|\.[0-9]+|[0-9]+)(?:[eE][+-]?[0-9]+)?)"
    rf"|(?P<name>{_LETTER}(?:{_LETTER}|[0-9₀-₉\u0304]|_(?!\*))*(?:_\*)?['′]*)"
    r"|(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
    rf"|(?P<sign>{'|'.join(map(re.escape, sorted(_SIGNS, key=len, reverse=True)))})"
)


class Unreadable(Exception):
    """A line that the reader refuses, and where."""

    def __init__(self, why: Text, at: int | None = None) -> None:
        self.why, self.at = why, at
        self.text = self.moved(int)

    def moved(self, origin: Callable[[int], int]) -> Text:
        """The reason, with its place in the text that this one was made from."""
        place = Text("at column {column}: {why}", "en la columna {column}: {why}")
        return self.why if self.at is None else place.fill(column=origin(self.at) + 1, why=self.why)


def too_long() -> Unreadable:
    longer = Text("it is longer than {n} characters", "tiene más de {n} caracteres")
    return Unreadable(longer.fill(n=LONGEST))


@dataclass(frozen=True)
class Token:
    kind: str
    """``number``, ``name``, ``function``, ``end``, a word such as ``or``, or the sign itself."""
    text: str
    start: int
    end: int


def tokenize(line: str, start: int = 0) -> list[Token]:
    """The tokens from ``start`` on, closed by an ``end`` token."""
    if len(line) > LONGEST:
        raise too_long()
    line = line.rstrip().removesuffix(".") if not line.rstrip().endswith("..") else line
    tokens: list[Token] = []
    at = start
    while at < len(line):
        if line[at].isspace():
            at += 1
            continue
        match = _TOKEN.match(line, at)
        if not match:
            odd = Text("{sign} has no meaning here", "{sign} no tiene sentido aquí")
            raise Unreadable(odd.fill(sign=quoted(line[at])), at)
        tokens += [Token(kind, text, at, match.end()) for kind, text in _classified(match, line)]
        at = match.end()
    return [*tokens, Token("end", "", at, at)]


def _classified(match: re.Match[str], line: str) -> list[tuple[str, str]]:
    text = match[0]
    if match.lastgroup == "sign":
        return [(_SIGNS[text], text)]
    if match.lastgroup == "number":
        return [("number", text)]
    if match.lastgroup == "raised":
        digits = text.translate(_RAISED)
        return [("^", "^"), *[("-", "-")] * (digits[0] == "-"), ("number", digits.lstrip("-"))]
    text = text.translate(_LOWERED).replace("′", "'")
    if text in ("or", "and"):
        return [(text, text)]
    called = line[match.end() :].lstrip()[:1] in ("(", "[")
    if text in FUNCTIONS or (called and len(text) > 1 and text.lower() in FUNCTIONS):
        return [("function", FUNCTIONS[text.lower()])]
    return [("name", "pi" if text == "π" else text)]
