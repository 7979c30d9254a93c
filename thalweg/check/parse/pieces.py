"""Parts the tokens of a row into its statements, and the words and labels between them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from thalweg.check.parse.plain_tokens import Token
from thalweg.check.parse.signs import ENDS, JOINTS, RELATIONS, closer, nesting

_LOOSE = ("in", "to")
"""Relations that are never judged."""
_ANY = (*RELATIONS, *_LOOSE)
_GOES_ON = (*RELATIONS, "in", "+", "*", "/", "^", "_")
_ITEM = re.compile(r"\(?(?:\w|[ivx]+|\d+\w?)\)|\d+\.")
_SPACE = re.compile(r"\\[,;: ]|~|\\hspace")
_NOWHERE = Token("gap", "", 0, 0)


@dataclass
class Piece:
    """A statement, or a formula that states nothing."""

    before: list[Token] = field(default_factory=list)
    """The separators that lead to it."""
    tokens: list[Token] = field(default_factory=list)
    after: Token = _NOWHERE
    related: bool = False

    @property
    def words(self) -> str:
        return " ".join(token.text for token in self.before if token.kind == "words")

    @property
    def listed(self) -> bool:
        """Whether just a comma leads to it."""
        return [token.kind for token in self.before if token.kind != "gap"] == [","]

    def sides(self) -> Iterator[tuple[Token | None, list[Token]]]:
        """The tokens of each side, with the relation before it. x ∈ [a, b] is a ≤ x ≤ b."""
        tokens, kinds = self.tokens, [token.kind for token in self.tokens]
        interval = kinds[1:2] == ["in"] and kinds.count(",") == 1
        if interval and (tokens[2].text, tokens[-1].text) == ("[", "]"):
            comma, at_most = kinds.index(","), replace(tokens[1], kind="<=")
            tokens = [*tokens[3:comma], at_most, tokens[0], at_most, *tokens[comma + 1 : -1]]
        op, depth, side = None, 0, list[Token]()
        for token in tokens:
            depth = max(0, depth + nesting(token))
            if token.kind in _ANY and not depth:
                yield op, [*side, Token("end", "", token.start, token.start)]
                op, side = replace(token, kind="~") if token.kind in _LOOSE else token, []
            else:
                side.append(token)
        yield op, [*side, Token("end", "", self.after.start, self.after.start)]


def pieces_of(tokens: list[Token], source: str) -> list[Piece]:
    return _lists_joined(list(_parted(_asides_opened(tokens, source), source)))


def _outermost(tokens: list[Token]) -> Iterator[int]:
    """The places of the tokens outside all brackets, and of the brackets that open there."""
    at = 0
    while at < len(tokens):
        yield at
        at = closer(tokens, at) + 1 if nesting(tokens[at]) > 0 else at + 1


def _asides_opened(tokens: list[Token], source: str) -> list[Token]:
    """Without brackets around a whole statement, or around a remark or condition that follows one."""
    found: list[Token] = []
    related, done = False, 0
    for at in _outermost(tokens):
        token = tokens[at]
        related |= token.kind in _ANY
        if token.text not in ("(", "[") or at == len(tokens) - 1:
            continue
        stop = closer(tokens, at)
        inside, before = tokens[at + 1 : stop], tokens[at - 1] if at else _NOWHERE
        if nesting(tokens[stop]) >= 0 or tokens[stop + 1].kind not in ("end", ",", "gap", "words"):
            continue
        kinds = {inside[n].kind for n in _outermost(inside)}
        states, parted = not kinds.isdisjoint(_ANY), before.kind in ("gap", ",", "words", "implies")
        spaced = parted or bool(_SPACE.search(source, before.end, token.start))
        called = before.kind == "name" and not spaced and ("=" in kinds or "P" in before.text)
        aside = (states and not called) or (spaced and inside[:1] and inside[0].kind == "words")
        if related and aside and (parted or before.kind in ENDS):
            lead = [replace(token, kind=";")]
            lead += [replace(token, kind="words", text="for")] * (inside[0].kind != "words")
        elif states and parted and not related:
            lead = []
        else:
            continue
        found += [*tokens[done:at], *lead, *inside]
        done = stop + 1
    return found + tokens[done:]


def _relations_ahead(tokens: list[Token]) -> dict[int, str]:
    """For each outermost place, the kinds of relation and the colons that follow in its statement."""
    found, seen, following = {}, "", "end"
    for at in reversed(list(_outermost(tokens))):
        token, found[at] = tokens[at], seen
        wide = token.kind == "gap" and token.text != "&" and following not in RELATIONS
        if token.kind in (",", ";", "implies", "to") or (wide and tokens[at - 1].kind in ENDS):
            seen = "→" * (token.kind == "to")
        elif token.kind in (*RELATIONS, "in", ":"):
            seen = (":" if token.kind == ":" else "=") + seen[:3]
        following = following if token.kind == "gap" else token.kind
    return found


def _parted(tokens: list[Token], source: str) -> Iterator[Piece]:
    piece, ahead = Piece(), _relations_ahead(tokens)
    solid = [token for token in tokens if token.kind != "gap"]
    passed = 0
    for place, token in enumerate(tokens[:-1]):
        passed += token.kind != "gap"
        outer = place in ahead
        if outer and _is_labelled(token, piece, solid[passed], ahead[place], source):
            words = source[piece.tokens[0].start : token.start] if piece.tokens else ""
            words = " ".join(re.sub(r"\\text\w*|\\mathrm|\\[,;: ]|[{}~&]", " ", words).split())
            if any(own.kind == "words" for own in piece.tokens[:1]):
                words = " ".join(own.text for own in piece.tokens)
            piece = Piece([*piece.before, Token("words", words, token.start, token.end)])
        elif outer and _separates(token, piece, solid[passed], ahead[place]):
            if piece.tokens and token.kind != "note":
                yield replace(piece, after=token)
                piece = Piece()
            if token.kind != "note":
                piece.before.append(token)
        elif token.kind != "gap":
            piece.tokens.append(token)
            piece.related |= outer and token.kind in _ANY
    yield replace(piece, after=tokens[-1])


def _is_labelled(token: Token, piece: Piece, following: Token, ahead: str, source: str) -> bool:
    """Whether the token ends a label, such as "Laminar:" or "(a)", that leads to a statement."""
    if piece.related or token.kind not in (":", "gap"):
        return False
    worded = all(own.kind == "words" or own.text.startswith("\\text") for own in piece.tokens)
    if token.kind == ":":
        counted = following.kind == "number" and all(t.kind != "name" for t in piece.tokens)
        ratio = counted or ahead.startswith((":=", "=:", "::"))
        return worded or (bool(ahead) and not ratio and _may_name(piece.tokens))
    if not piece.tokens or following.kind in _GOES_ON or "=" not in ahead:
        return False
    item = _ITEM.fullmatch(source[piece.tokens[0].start : token.start].strip()[:9])
    return bool(worded or item) and not (token.text == "&" and following.kind == "-")


def _may_name(tokens: list[Token]) -> bool:
    """τ : ∇u is a product of tensors, and no label."""
    return not any(re.search(r"mathbf|underline|nabla|\\tau|\\sigma", t.text) for t in tokens)


def _separates(token: Token, piece: Piece, following: Token, ahead: str) -> bool:
    kind, tokens = token.kind, piece.tokens
    if kind in (",", ";", "implies", "note"):
        return kind != "note" or bool(tokens or piece.before)
    if kind == "to":
        return not tokens or "=" in ahead or (piece.related and following.kind == "words")
    whole = piece.related and tokens[-1].kind in ENDS
    goes_on = following.kind in _GOES_ON
    if kind == ":":
        counted = tokens and tokens[-1].kind == following.kind == "number"
        return whole and (following.kind in ("end", "words") or (ahead[:1] == "=" and not counted))
    if kind == "gap":
        return whole and not goes_on and (following.kind != "-" or token.text != "&")
    if kind != "words":
        return False
    if whole:
        return not goes_on
    words = token.text.lower().split() or [""]
    joins = words[0].strip(",") in JOINTS or ":" in token.text or _ITEM.fullmatch(words[0])
    if goes_on or (tokens and tokens[-1].kind not in ENDS):
        return False
    if not tokens:
        return bool(joins or piece.before or following.kind == "end")
    return bool(joins or (piece.before and len(tokens) == 1))


def _lists_joined(pieces: list[Piece]) -> list[Piece]:
    """The commas of λ = 1, 2 and of x, y > 0 make a list, and part no statements."""
    found: list[Piece] = []
    for place, piece in enumerate(pieces):
        last = found[-1] if found else None
        if not (last and last.tokens and piece.tokens and piece.listed):
            found.append(piece)
            continue
        if piece.related:
            joins = not last.related and piece.tokens[0].kind not in _ANY
        else:
            led = [p for p in pieces[place + 1 : place + 6] if p.related or not p.listed][:1]
            leads = _is_name(piece) and led and led[0].related and led[0].listed
            wide = len(piece.before) > 1 and piece.tokens[0].kind not in ("number", "dots", "-")
            joins = not last.related or not (leads or wide)
        if joins:
            comma = next(token for token in piece.before if token.kind == ",")
            last.tokens += [comma, *piece.tokens]
            last.after, last.related = piece.after, last.related or piece.related
        else:
            found.append(piece)
    return found


def _is_name(piece: Piece) -> bool:
    return [token.kind for token in piece.tokens] == ["name"]
