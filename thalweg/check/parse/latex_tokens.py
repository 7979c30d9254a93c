"""Splits LaTeX into the tokens of the plain notation, and a few of its own."""

from __future__ import annotations

import re
from dataclasses import replace

from thalweg.check.parse.attempt import Attempt
from thalweg.check.parse.brackets import paired
from thalweg.check.parse.latex_names import NameScanner
from thalweg.check.parse.latex_scanner import PIECE, TEXTS
from thalweg.check.parse.measures import bracketed_unit
from thalweg.check.parse.names import ACCENTS, LETTERS, parts
from thalweg.check.parse.plain import DEEPEST
from thalweg.check.parse.plain_tokens import Token, Unreadable
from thalweg.check.parse.signs import ENDS, FUNCTIONS, OPERATORS, RELATIONS, SIGNS, SPOKEN, nesting
from thalweg.check.parse.spelling import GROUP
from units.text import Text

_WIDE = re.compile(r"(?:(?:\\[;: ]|~)\s?){2}|\\hspace")
_RELATED = re.compile(r"[^=+]{1,30}=|[^=+<>]{1,12}(?:[<>]|\\(?:in|[lg]eq?|neq?)(?![a-z]))")
_SCRIPT = re.compile(r"\s*[_^]")
_OPTION = re.compile(r"\s*\[([^][]*)\]")
_BRACE = re.compile(r"\s*\{")
_BARE_POWER = re.compile(r"(?<=10\^)-\d{1,2}(?![\d.])")
_PARENTHESIS = re.compile(r"\s*(?:\\left\s*)?\(")
_FULL_STOP = re.compile(r"\.(?:\s|\\[,;: ]|~)*(?:$|[&=,)]|\\(?:q?quad|\\|end|right|text\{\s))")
_SIZED = re.compile(r"\\(left|right)\s*(\.|\\?\||\\[lr]?[vV]ert(?![a-z])|[<>])?")
_EACH = re.compile(
    r"(?:\s|\\[,;: ]|~)*\(?\\?[A-Za-z]+(?:_\w|_\{\w*\})?(?:\s|\\[,;: ])*"
    r"(?:$|[,<>:]|\\(?:in|[lg]eq?|neq?)(?![a-z]))"
)
_ENVIRONMENT = re.compile(
    rf"\\(begin|end)\s*\{{(?:((?:sub)?array|tabular)\}}(?:\[\w\])?(?:\s*{GROUP})?|(\w+)\*?\}})"
)
_MEASURED = ENDS | {"gap", ","}
_FRACTIONS = ("frac", "dfrac", "tfrac", "cfrac", "nicefrac", "sfrac")
_LABELLED = ("underbrace", "overbrace", "underbracket", "overbracket")
_STACKED = ("overset", "underset", "stackrel")
_SETS = {"emptyset": "\\emptyset", "varnothing": "\\emptyset", "top": "T", "intercal": "T"}
_SETS |= {"imath": "i", "jmath": "j", "$": "\\$"}
_MEANINGFUL = re.compile(
    r".*(?:dots|arrow\w*|harpoon\w*|int|prod|angle|set\w*|mod|cup|cap|plus|times|wedge|vee|eq|sim)"
    r"|not\w*|atop|choose|over|left|right|MathType|Word\w*|degree|prime|rule|begin|end|input"
)
"""Commands that mean something, so that to take them for symbols would lose it."""


def tokenize(source: str, attempt: Attempt) -> list[Token]:
    """The tokens, closed by an ``end`` token. What is not understood is an ``odd`` token."""
    end = len(source)
    while (short := source[:end].rstrip(" \t~&").removesuffix("\\")) != source[:end] or (
        source[end - 2 : end] in ("\\,", "\\;") and (short := source[: end - 2])
    ):
        end = len(short)
    stop = source[:end].endswith((".", ",", ";")) and not re.search(r"\\right\s*\.$", source[:end])
    scanner = _Scanner(source, attempt)
    scanner.scan(0, end - stop)
    return [*paired(scanner.tokens), Token("end", "", end, end + 1)]


class _Scanner(NameScanner):
    depth = 0
    grids = 0
    """How many environments are open."""

    def scan(self, at: int, end: int) -> None:
        self.depth += 1
        if self.depth > DEEPEST // 2:
            raise Unreadable(Text("it is nested too deep", "tiene demasiados niveles"), at)
        while (start := self.skip(at, end)) < end:
            if start > at + 1:
                self.space(at, start, end)
            at = self.step(start, end)
        self.depth -= 1

    def space(self, at: int, start: int, end: int) -> None:
        """A wide one before another relation parts the two, and a narrow one may."""
        if self.last == "gap" or not (related := _RELATED.match(self.source, start, end)):
            return
        if _WIDE.search(self.source, at, start):
            self.add("gap", "", at, start)
        elif "\\;" in self.source[at:start] and "=" in self.source[:at]:
            self.doubt(at, related[0].endswith("="))

    def step(self, at: int, end: int) -> int:
        if self.source[at] in "0123456789." and (after := self.number(at, end)):
            return after
        piece = self.piece(at, end)
        after = at + len(piece)
        if piece.isalpha():
            return self.letter(at, end)
        if piece in ("[", "\\left", "(") and (noted := self.note(at, end)):
            return noted
        if self.grids and piece in ("&", "\\\\", "\\cr"):
            spacing = _OPTION.match(self.source, after, end) if piece != "&" else None
            after = spacing.end() if spacing and re.search(r"\d\w\w$", spacing[1]) else after
            return self.add("cell" if piece == "&" else "row", piece, at, after)
        if piece == "?" and self.last in ENDS:
            self.doubt(at - 1)
            return after
        if piece in SIGNS:
            self.add(SIGNS[piece], piece, at, after)
            return self.unit(after, end) if piece == ")" else after
        if piece == "^" and (power := _BARE_POWER.match(self.source, after, end)):
            self.add("^", "^", at, after)  # 10^-4 prints badly, but can mean only one thing
            self.group(after, power.end())
            return power.end()
        if piece in ("^", "_"):
            self.doubt(at, self.source.endswith("{}", 0, at) and self.last in ENDS)
            self.add(piece, piece, at, after)
            if piece == "^" and _PARENTHESIS.match(self.source, after, end):
                return after
            after = self.braced(after, end)
            return self.unit(after, end) if self.follows_a_number() else after
        if piece == "{":
            return self.bare_braces(at, end)
        if piece == ".":
            stops = _FULL_STOP.match(self.source, at, end)
            return after if stops else self.add("*", piece, at, after)
        return self.command(piece, at, end)

    def note(self, at: int, end: int) -> int | None:
        """A unit in brackets, which says what the formula before it is measured in."""
        if self.last not in _MEASURED or self.depth > 1 or self.grids:
            return None
        wide = self.last in ("gap", ",")
        apart = wide or bool(re.search(r"\\[,;: ]|~", self.source[self.tokens[-1].end : at]))
        found = bracketed_unit(self.source, at, end, apart)
        if not found or (not wide and (self.last == "]" or found[0] in tuple("ABCFHLMST"))):
            return None  # [A] is a concentration
        self.doubt(at - 1, not wide and found[0].isupper())
        counted = self.last == "number" and found[0] != "-"
        return self.add("unit" if counted else "note", found[0], at, found[1])

    def follows_a_number(self) -> bool:
        """Whether the exponent just read is that of a power of ten."""
        return any(t.text == "10" for t in self.tokens[-6:-4])

    def bare_braces(self, at: int, end: int) -> int:
        """Braces around one token, or around a relation, group nothing."""
        first, after = len(self.tokens), self.braced(at, end)
        inside = self.tokens[first + 1 : -1]
        before = self.tokens[first - 1].kind if first else ""
        if (len(inside) == 1 and before != "function") or _ungrouped(inside, before):
            self.tokens[first:] = inside
            if self.last == "name" and len(inside) == 1:
                stem, index, primes = parts(inside[0].text)
                if self.source[after : after + 1] in ("_", "'") and not primes:
                    return self.name(stem, self.tokens.pop().start, after, end, index)
                self.tokens[-1] = replace(inside[0], end=after)
        return self.unit(after, end) if [t.kind for t in inside] == ["number"] else after

    def braced(self, at: int, end: int) -> int:
        start, stop, after = self.argument(at, end)
        self.add("{", "{", start, start)
        if bar := self.over(start, stop):
            self.add("frac" if bar[0] == "\\over" else "binom", bar[0], start, start)
            self.group(start, bar.start())
            self.group(bar.end(), stop)
        else:
            self.scan(start, stop)
        return self.add("}", "}", stop, after)

    def over(self, start: int, stop: int) -> re.Match[str] | None:
        """The bar of {a \\over b}, if it belongs to these braces."""
        if not re.search(r"\\(?:over|choose)\b", self.source[start:stop]):
            return None
        depth = 0
        for match in PIECE.finditer(self.source, start, stop):
            depth += (match[0] == "{") - (match[0] == "}")
            if not depth and match[0] in ("\\over", "\\choose"):
                return match
        return None

    def command(self, piece: str, at: int, end: int) -> int:
        word, after = piece.removeprefix("\\"), at + len(piece)
        if word in LETTERS and not (word == "forall" and self.quantifies(at, after, end)):
            return self.name(LETTERS[word], at, after, end)
        if word in _FRACTIONS or word.endswith("binom"):
            self.add("frac" if word in _FRACTIONS else "binom", piece, at, after)
            after = self.braced(self.braced(after, end), end)
            numeric = all(t.kind in ("number", "{", "}") for t in self.tokens[-6:])
            return self.unit(after, end) if numeric else after
        if word in ("left", "right"):
            return self.sized(at, end)
        styled = word in ("textbf", "mathsf") and re.match(r"\{[A-SU-Za-z]\}", self.source[after:])
        if word in TEXTS and not styled:
            return self.text(at, after, end)
        if word in ACCENTS:
            return self.accented(word, at, after, end)
        if word == "sqrt":
            return self.root(at, after, end)
        if word in FUNCTIONS:
            return self.add("function", FUNCTIONS[word], at, after)
        if word in (*_LABELLED, *_STACKED, "cancelto", "xrightarrow", "xleftarrow"):
            return self.annotated(word, after, end)
        if word in ("SI", "qty", "num", "ang", "si", "unit"):
            return self.siunitx(word, at, after, end)
        if word in ("begin", "end") and (found := _ENVIRONMENT.match(self.source, at, end)):
            self.grids = max(0, self.grids + (1 if word == "begin" else -1))
            kind = "begin" if word == "begin" else "finish"
            return self.add(kind, found[2] or found[3], at, found.end())
        return self.other(piece, at, after, end)

    def other(self, piece: str, at: int, after: int, end: int) -> int:
        """An unknown command is a symbol, or with arguments an unknown operation."""
        word = piece[1:]
        if piece in SPOKEN or word == "forall":
            return self.add("words", SPOKEN.get(piece, "for all"), at, after)
        if word in ("ref", "eqref", "cite"):
            start, stop, after = self.argument(after, end)
            return self.add("words", f"({self.source[start:stop]})", at, after)
        if word in ("Re", "Pr") and not re.match(
            r"\s*(?:\\left\s*)?\\?[({\[]", self.source[after:]
        ):
            self.doubt(at, word not in self.notation.words)
            return self.name(word, at, after, end)
        if word in (*OPERATORS, "Re", "Pr"):
            return self.add("operator", word, at, after)
        if word in _SETS:
            self.doubt(at, word == "$")
            return self.name(_SETS[word], at, after, end)
        if piece in ("\\%", "%"):
            self.doubt(at)
            return self.name("\\%", at, after, end)
        if piece[0] != "\\" or not word.isalpha():
            return self.add("odd", piece, at, after)
        option = _OPTION.match(self.source, after, end)
        option = option if option and _BRACE.match(self.source, option.end(), end) else None
        takes = option or _BRACE.match(self.source, self.skip(after, end), end)
        if _MEANINGFUL.fullmatch(word) and (not takes or word in ("rule", "over", "input")):
            return self.add("odd", piece, at, after)
        self.doubt(at)
        if not takes:
            return self.name(piece, at, after, end)
        after = option.end() if option else after
        self.add("command", piece + (option[0].strip() if option else ""), at, after)
        while _BRACE.match(self.source, after, end):
            after = self.braced(after, end)
        return after

    def quantifies(self, at: int, after: int, end: int) -> bool:
        """Whether ∀ says "for all", and is not the struck V of a volume."""
        parted = self.last in ("", "gap", ",", "implies", "words", "cell", ":")
        spaced = self.last in ENDS and self.tokens[-1].text != "d" and self.tokens[-1].end + 1 < at
        return bool((parted or spaced) and _EACH.match(self.source, after, end))

    def sized(self, at: int, end: int) -> int:
        """A bar or an empty bracket keeps its side, by which `paired` finds its partner."""
        match = _SIZED.match(self.source, at, end)
        assert match
        if match[2] in ("<", ">"):
            kind, text = ("open", "\\langle") if match[2] == "<" else ("close", "\\rangle")
            return self.add(kind, text, at, match.end())
        bar = "\\|" if match[2] and ("V" in match[2] or match[2] == "\\|") else "|"
        return self.add(match[1], "." if match[2] == "." else bar * bool(match[2]), at, match.end())

    def root(self, at: int, after: int, end: int) -> int:
        self.add("root", "\\sqrt", at, after)
        if order := _OPTION.match(self.source, after, end):
            self.add("_", "[", after, after)
            self.group(*order.span(1))
            after = order.end()
        return after if _PARENTHESIS.match(self.source, after, end) else self.braced(after, end)

    def annotated(self, word: str, at: int, end: int) -> int:
        """What a brace or a label is put on; of a term struck out with an arrow, its value."""
        if word.endswith("arrow") and (below := _OPTION.match(self.source, at, end)):
            at = below.end()
        start, stop, after = self.argument(at, end)
        if word == "cancelto":
            self.group(start, stop)
            return self.argument(after, end)[2]
        if word.endswith("arrow"):
            self.add(
                "to" if "right" in word else "~", f"\\{word}{{{self.source[start:stop]}}}", at, at
            )
            self.doubt(after)
            return after
        if word in _LABELLED:
            self.scan(start, stop)
            label = _SCRIPT.match(self.source, after, end)
            return self.argument(label.end(), end)[2] if label else after
        note = start, stop
        start, stop, after = self.argument(after, end)
        inside = self.tokens_of(start, stop)
        kinds = [token.kind for token in inside]
        self.doubt(start, "?" in self.source[slice(*note)] or kinds == ["to"])
        self.tokens += inside
        if kinds in (["function"], ["big"], ["lim"], ["sum"], ["int"]):
            self.add("_" if word == "underset" else "^", "_", after, after)
            self.group(*note)
        elif set(kinds) == {"name"} and (word == "overset" or not kinds[1:]):
            mark = re.sub(r"[\s{}]", "", self.source[slice(*note)])
            stem = " ".join(token.text for token in inside)
            del self.tokens[-len(inside) :]
            self.doubt(start)
            return self.name(f"\\{word}{{{mark}}}{{{stem}}}", at, after, end)
        return after

    def siunitx(self, word: str, at: int, after: int, end: int) -> int:
        option = _OPTION.match(self.source, after, end)
        after = option.end() if option and _BRACE.match(self.source, option.end(), end) else after
        if word == "qty" and not _BRACE.match(self.source, after, end):
            return after  # the physics package's, which only sizes a bracket
        if word in ("si", "unit"):
            kind = "unit" if self.last in ("number", ")") else "units"
            return self.typeset_unit(kind, after, end)
        start, stop, close = self.argument(after, end)
        if word == "SI" or (word == "qty" and _BRACE.match(self.source, close, end)):
            return self.quantity(after, end)
        if word == "qty" or ";" in self.source[start:stop]:
            self.add("(", "(", at, start)
            self.scan(start, stop)
            return self.add(")", ")", stop, close)
        self.in_siunitx = "," in self.source[start:stop]
        self.scan(start, stop)
        self.in_siunitx = False
        return self.add("unit", "°", stop, close) if word == "ang" else self.unit(close, end)


def _ungrouped(inside: list[Token], before: str) -> bool:
    """Whether braces hold a relation, a sign that joins them to the rest, or half a bracket."""
    signs = ("+", "-", "±", "∓", "*", "/")
    if inside and (inside[-1].kind in signs or (inside[0].kind in signs and before in ENDS)):
        return True
    depth = 0
    for token in inside:
        depth += nesting(token)
        if depth < 0 or (not depth and token.kind in (*RELATIONS, "implies")):
            return True
    return depth > 0
