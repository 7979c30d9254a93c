"""Pairs the brackets and bars of a row, so that the grammar knows which way each one faces."""

from __future__ import annotations

from dataclasses import replace

from thalweg.check.parse.plain_tokens import Token
from thalweg.check.parse.signs import ENDS, OPERANDS, nesting

_UNLIKE = (["(", "]"], ["[", ")"])


def paired(tokens: list[Token]) -> list[Token]:
    return _parted(_sized(_faced(tokens)))


def _faced(tokens: list[Token]) -> list[Token]:
    """An \\lvert or an \\rvert that lacks its partner is a plain bar."""
    opened: list[int] = []
    alone: list[int] = []
    for place, token in enumerate(tokens):
        if token.kind == "open" and token.text.endswith("ert"):
            opened.append(place)
        elif token.kind == "close" and token.text.endswith("ert"):
            alone += [] if opened else [place]
            del opened[-1:]
    for place in (*opened, *alone):
        tokens[place] = replace(tokens[place], kind="|")
    return tokens


def _sized(tokens: list[Token]) -> list[Token]:
    """Without the tokens for \\left and \\right. Two bars, or a bar and nothing, enclose."""
    found: list[Token | None] = []
    opened: list[tuple[int, Token]] = []
    for token in tokens:
        if token.kind not in ("left", "right"):
            found.append(token)
            continue
        found.append(replace(token, kind="|") if "|" in token.text else None)
        if token.kind == "left":
            opened.append((len(found) - 1, token))
        elif opened:
            _close(found, *opened.pop(), token, tokens)
    return [token for token in found if token]


def _close(
    found: list[Token | None], at: int, left: Token, right: Token, typed: list[Token]
) -> None:
    """Settles one pair: bars enclose, a lone brace opens cases, and unlike brackets match."""
    inside, after = typed[at + 1 : at + 3], typed[len(found) : len(found) + 1]
    if "|" in right.text and left.text:
        evaluated = bool(after) and after[0].kind in ("_", "^")
        if left.text != "." or evaluated:
            found[at], found[-1] = replace(left, kind="open"), replace(right, kind="close")
    elif right.text == "." and [t.kind for t in inside] == ["[", "begin"]:
        found[at + 1], found[at + 2] = None, replace(inside[1], text="cases")
    elif not (left.text or right.text) and [t.kind for t in inside[:1] + after] in _UNLIKE:
        typed[len(found)] = replace(after[0], kind=")" if inside[0].kind == "(" else "]")


def _parted(tokens: list[Token]) -> list[Token]:
    """Within brackets a lone bar, as in P(A|B), parts two things. So does a wide space."""
    bars: list[list[int]] = []
    for place, token in enumerate(tokens):
        if (step := nesting(token)) > 0:
            bars.append([])
        elif step and bars:
            own = bars.pop()
            if len(own) == 1 and tokens[own[0] + 1].kind not in ("_", "^"):
                tokens[own[0]] = replace(tokens[own[0]], kind="operation")
        elif bars and token.kind == "|":
            bars[-1].append(place)
        elif bars and token.text.endswith("quad") and place + 1 < len(tokens):
            after = tokens[place + 1].kind
            if tokens[place - 1].kind in ENDS and (after in OPERANDS or after == "number"):
                tokens[place] = replace(token, kind="operation")
    return tokens
