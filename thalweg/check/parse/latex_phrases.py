"""The grammar of what brackets and environments hold, and of operations that we cannot do."""

from __future__ import annotations

import re
from zlib import crc32

from thalweg.check.parse.attempt import Attempt
from thalweg.check.parse.plain import DEEPEST, Parser
from thalweg.check.parse.plain_tokens import Token, Unreadable
from thalweg.check.parse.signs import JOINTS, RELATIONS, closer
from thalweg.check.parse.tree import Node, call, foreign, group, rewrite
from units.text import Text, quoted

_JOINS = frozenset([*RELATIONS, *", ; : operation to in implies".split()])
_STOPS = frozenset(") ] } close finish cell row end".split())
_AROUND = {"\\langle": "\\rangle", "\\lfloor": "\\rfloor", "\\lceil": "\\rceil"}
_SHAPED = re.compile(r"vec|mat|tens|bold|^\\(?:vv|bf|bm)")
RATIO = "{} : {}"


class PhraseParser(Parser):
    def __init__(self, tokens: list[Token], attempt: Attempt) -> None:
        super().__init__(tokens, ())
        self.notation, self.choose, self.attempt = attempt.notation, attempt.choose, attempt
        self.integrals = 0
        self.index = ""

    def ahead(self, steps: int) -> Token:
        return self.tokens[min(self.at + steps, len(self.tokens) - 1)]

    def doubt(self, when: object = True) -> None:
        self.attempt.doubt(self.tokens[max(self.at - 1, 0)].start, when)

    def stuck(self, why: Text | None = None) -> Unreadable:
        if self.next.kind == "odd":
            why = Text("{sign} is not understood", "no se entiende {sign}")
            why = why.fill(sign=quoted(self.next.text))
        return super().stuck(why)

    def side(self) -> Node:
        """All the tokens, as one side of a relation."""
        items = self.items()
        if self.next.kind != "end" or not items:
            raise self.stuck()
        node = listed(items)
        level = {node}
        for _ in range(DEEPEST if node.size > DEEPEST else 0):
            level = {arg for own in level for arg in own.args}
        if level and node.size > DEEPEST:
            raise self.stuck(Text("it is nested too deep", "tiene demasiados niveles"))
        return node

    def items(self) -> list[Node]:
        """What commas part, up to a closing bracket. Each is a sum, or a foreign phrase."""
        outer = self.integrals, self.index, self.in_bars
        self.integrals, self.index, self.in_bars = 0, "", False
        found = []
        while self.next.kind not in _STOPS:
            if not self.take(","):
                found.append(self.phrase())
        self.integrals, self.index, self.in_bars = outer
        return found

    def phrase(self) -> Node:
        """Sums, with the signs and words that join them."""
        pattern: list[str] = []
        args: list[Node] = []
        alone = self.ahead(1).kind in (")", "]", "close", "cell", "row", "finish", ",")
        if alone and self.at and (sign := self.take("*", "+", "-")):  # a blank, as in f(·)
            return foreign(sign.text)
        while self.next.kind not in _STOPS and self.next.kind != ",":
            token = self.next
            if token.kind in _JOINS or self.at_joint():
                self.at += 1
                pattern.append(written(token))
            elif pattern[-1:] == ["{}"]:
                break
            else:
                args.append(self.sum())
                pattern.append("{}")
        if self.next.kind not in _STOPS and self.next.kind != ",":
            raise self.stuck()
        if not args and not any(sign.startswith("\\") for sign in pattern):
            raise self.stuck()
        return args[0] if pattern == ["{}"] else foreign(" ".join(pattern), *args)

    def at_joint(self) -> bool:
        words = self.next.text.lower().split() if self.next.kind == "words" else []
        return bool(words) and words[0].strip(",") in JOINTS

    def within(self, closing: str) -> list[Node]:
        """The items up to the closer, of which there must be some."""
        items = self.items()
        if not items:
            raise self.stuck()
        self.expect(closing)
        return items

    def braced(self) -> Node:
        self.expect("{")
        return listed(self.within("}"))

    def label(self) -> Node:
        """A script that names something. If it is no formula, it is kept as it was typed."""
        start, depth = self.at, self.depth
        state = self.integrals, self.index, self.in_bars
        try:
            return self.braced()
        except Unreadable:
            stop = closer(self.tokens, start)
            if (self.tokens[start].kind, self.tokens[stop].kind) != ("{", "}"):
                raise
        self.at, self.depth, (self.integrals, self.index, self.in_bars) = stop + 1, depth, state
        return foreign(" ".join(map(written, self.tokens[start + 1 : stop])))

    def bracket(self, opener: Token) -> Node:
        """Around a matrix it adds nothing. Ends that differ, around two items, make an interval."""
        closing = ")" if opener.kind == "(" else "]"
        plain = self.next.kind == "begin" and self.next.text in ("array", "matrix")
        items = self.items()
        other = self.next.text in ("]", ")") and self.next.text != {"(": ")"}.get(opener.text, "]")
        if len(items) == 2 and other:
            self.at += 1
            return foreign(f"{opener.text}{{}}, {{}}{self.tokens[self.at - 1].text}", *items)
        if not items:
            raise self.stuck()
        self.expect(closing)
        if plain and items[0].kind == "matrix" and not items[1:]:
            return items[0]
        return Node("tuple", "", *items) if items[1:] else group(items[0])

    def fenced(self, opener: Token) -> Node:
        """An average, a floor, a modulus or a norm; or what stands before an evaluation bar."""
        items = self.items()
        if not (items and self.take("close")):
            raise self.stuck()
        inside = listed(items)
        if opener.text in _AROUND:
            return foreign(f"{opener.text} {{}} {_AROUND[opener.text]}", inside)
        return inside if opener.text == "." else self.modulus(inside, opener.text)

    def modulus(self, inside: Node, bar: str) -> Node:
        if inside.kind == "matrix":
            return Node("matrix", "det", *inside.args)
        double = bar in ("\\|", "\\Vert", "\\lVert") or inside.text == "abs"
        if double and self.take("_"):
            return foreign(r"\| {} \|_{{}}", inside, self.label())
        return call("abs", inside)

    def grid(self, opener: Token) -> Node:
        """A matrix or a table, or the cases of a function."""
        rows: list[list[Node]] = [[]]
        cases = opener.text.endswith("cases")
        while not self.take("finish"):
            if items := self.items():
                rows[-1] += items if cases else [listed(items)]
            elif not cases and self.next.kind == "cell":
                rows[-1].append(foreign(""))
            if self.take("row"):
                rows.append([])
            elif not self.take("cell") and self.next.kind != "finish":
                raise self.stuck()
        kept = [Node("tuple", "", *row) for row in rows if row]
        if not kept:
            raise self.stuck()
        if cases:
            return Node("piecewise", "", *kept)
        return Node("matrix", "det" if opener.text == "vmatrix" else "", *kept)

    def operation(self, command: Token) -> Node:
        """A command that we do not know, on its arguments."""
        pattern, args = command.text.replace("{}", ""), []
        while self.next.kind == "{":
            if self.ahead(1).kind == "}":
                self.at, pattern = self.at + 2, pattern + "{ }"
                continue
            args.append(self.braced())
            pattern += "{{}}"
        node = foreign(pattern, *args)
        if _SHAPED.search(command.text):  # it may be a vector, whose products keep their order
            plain = (name for name in node.symbols if name.kind == "symbol")
            return rewrite(node, {x: Node("vector", f"\\mathbf{{{x.text}}}") for x in plain})
        return node

    def ellipsis(self) -> Node:
        """What it stands for depends on the terms about it, so only the same side has the same."""
        terms = sum(token.kind in ("name", "number") for token in self.tokens)
        typed = " ".join(token.text for token in self.tokens) if terms > 1 else self.attempt.row
        return Node("ellipsis", str(crc32(typed.encode(errors="replace"))))


def listed(items: list[Node]) -> Node:
    return items[0] if len(items) == 1 else Node("tuple", "", *items)


def written(token: Token) -> str:
    """The token as LaTeX, for the pattern of a foreign node."""
    text = token.text.replace("{}", "")
    return f"\\text{{ {text} }}" if token.kind == "words" else text
