"""Splits LaTeX into the tokens of the plain notation, and a few of its own."""

from __future__ import annotations

import re

from thalweg.check.latex.measures import unit_after
from thalweg.check.latex.names import ACCENTS, GREEK, LETTERS, Notation, compose, parts
from thalweg.check.syntax import DEEPEST
from thalweg.check.tokens import FUNCTIONS, LONGEST, Token, Unreadable, too_long
from units.text import Text, quoted

_KINDS = {
    "=": r"= := \equiv \coloneqq \triangleq ≡",
    "≈": r"\approx \simeq \cong \doteq ≈ ≃",
    "<": r"< \lt \ll",
    ">": r"> \gt \gg",
    "<=": r"\le \leq \leqslant ≤",
    ">=": r"\ge \geq \geqslant ≥",
    "!=": r"\ne \neq ≠",
    "*": r"* \cdot \times \ast × · ⋅",
    "/": r"/ \div ÷",
    "-": "- − –",
    "±": r"\pm ±",
    "∓": r"\mp ∓",
    "[": r"[ \{ \lbrack",
    "]": r"] \} \rbrack",
    "|": r"| \vert \lvert \rvert",
    "partial": r"\partial ∂",
    "int": r"\int ∫",
    "sum": r"\sum ∑",
    "lim": r"\lim",
    "to": r"\to \rightarrow \longrightarrow →",
    "in": r"\in ∈",
    "infinity": r"\infty ∞",
    "gap": r"\quad \qquad &",
    "implies": r"\Rightarrow \implies \Longrightarrow \Leftrightarrow \iff \therefore"
    r" \Longleftrightarrow ⇒ ⇔ ∴",
    **{sign: sign for sign in "+ ( ) , ; ! '".split()},
}
_SIGNS = {typed: kind for kind, spellings in _KINDS.items() for typed in spellings.split()}
_SKIPPED = re.compile(
    r"(?:\s|~|\\[,;:! \n]|\\(?:left|right|[bB]igg?[lrm]?)(?![A-Za-z])\.?|\{\}"
    r"|\\(?:displaystyle|textstyle|limits|nolimits|thinspace|enspace|rm|checkmark|blacksquare)(?![A-Za-z])"
    r"|(?<=\d\d)\\l?dots(?![A-Za-z])|\\(?:hspace|phantom|color|textcolor)\*?\{[^{}]*\})+"
)
_PIECE = re.compile(r"\\[A-Za-z]+|\\.|:=|.", re.DOTALL)
_GROUPED = r"[1-9]\d{0,2}(?:(?:\\[,; ]|['’ ~]|%s)\d{3}(?!\d))+"
_EXPONENT = r"(?:[eE][+-]?\d+(?![\d.]))?"
_TEXTS = "text textrm textit textbf mathrm mathit mathsf operatorname mbox".split()
_MARK = re.compile(r"\s*(?:'|′|\^\s*\{?\s*((?:\\prime\s*)+|\*|\\ast|\\star)\s*(?(1)\}?))")
_SCRIPT = re.compile(r"\s*[_^]")
_POWER_FIRST = re.compile(r"\s*\^\s*(?:(\d)|\{([-\d./ ]+)\})(?=\s*_)")
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789", strict=True))


def _number_pattern(thousands: str, decimal: str) -> re.Pattern[str]:
    whole = _GROUPED % thousands
    return re.compile(
        rf"(?P<whole>{whole}|\d+|(?=\.\d))(?:(?:{decimal})(?P<part>\d+(?:\\,\d+)*))?"
        rf"(?P<power>{_EXPONENT})",
        re.ASCII,
    )


_NUMBERS = {
    False: _number_pattern(r",|\{,\}", r"\.|\{,\}"),
    True: _number_pattern(r"\.", r"\.|,|\{,\}"),
}


def tokenize(source: str, notation: Notation, start: int = 0) -> list[Token]:
    """The tokens from ``start`` on, closed by an ``end`` token."""
    if len(source) > LONGEST:
        raise too_long()
    closing = re.search(r"(?<!\\right)(?<!\.)[.,;]?(?:\s|\\[,; ])*$", source)
    end = closing.start() if closing else len(source)
    scanner = _Scanner(source, notation)
    scanner.scan(start, end)
    return [*scanner.tokens, Token("end", "", end, end)]


class _Scanner:
    def __init__(self, source: str, notation: Notation) -> None:
        self.source, self.notation = source, notation
        self.tokens: list[Token] = []
        self.depth = 0

    def add(self, kind: str, text: str, start: int, end: int) -> int:
        self.tokens.append(Token(kind, text, start, end))
        return end

    def skip(self, at: int, end: int) -> int:
        skipped = _SKIPPED.match(self.source, at, end)
        return skipped.end() if skipped else at

    def scan(self, at: int, end: int) -> None:
        self.depth += 1
        if self.depth > DEEPEST // 2:
            raise Unreadable(Text("it is nested too deep", "tiene demasiados niveles"), at)
        while (at := self.skip(at, end)) < end:
            at = self.step(at, end)
        self.depth -= 1

    def step(self, at: int, end: int) -> int:
        number = _NUMBERS[self.notation.decimal_comma].match(self.source, at, end)
        if number and number[0]:
            digits = re.sub(r"\D", "", number["whole"])
            digits += "." + re.sub(r"\D", "", number["part"]) if number["part"] else ""
            return self.unit(self.add("number", digits + number["power"], at, number.end()), end)
        piece = self.piece(at, end)
        after = at + len(piece)
        if piece in _SIGNS:
            self.add(_SIGNS[piece], piece, at, after)
            return self.unit(after, end) if piece == ")" else after
        if piece in ("^", "_"):
            after = self.braced(self.add(piece, piece, at, after), end)
            return self.unit(after, end) if self.follows_a_number() else after
        if piece in _RAISED:
            self.add("^", "^", at, at)
            return self.add("number", _RAISED[piece], at, after)
        if piece == "{":
            return self.braced(at, end)
        if piece.isalpha() and (piece.isascii() or piece in GREEK):
            return self.letter(at, end)
        return self.command(piece, at, end)

    def piece(self, at: int, end: int) -> str:
        match = _PIECE.match(self.source, at, end)
        if not match:
            raise Unreadable(Text("it ends too soon", "termina antes de tiempo"), at)
        return match[0]

    def follows_a_number(self) -> bool:
        """Whether the exponent just read is that of a power of ten."""
        return any(t.text == "10" for t in self.tokens[-6:-4])

    def unit(self, at: int, end: int) -> int:
        bare = self.tokens[-1].kind != ")"
        letters = self.notation.letters if bare else frozenset(self.source)
        found = unit_after(self.source, at, end, letters)
        return self.add("unit", found[0], at, found[1]) if found else at

    def argument(self, at: int, end: int) -> tuple[int, int, int]:
        """Where a command's argument starts and ends, and where the text goes on."""
        while at < end and self.source[at].isspace():
            at += 1
        piece = self.piece(at, end)
        if piece != "{":
            after = at + len(piece)
            takes = 2 if piece.endswith("frac") else int(piece[1:] in (*_TEXTS, *ACCENTS, "sqrt"))
            for _ in range(takes if self.source[after : after + 1] != "\\" else 0):
                after = self.argument(after, end)[2]
            return at, after, after
        depth = 0
        for match in _PIECE.finditer(self.source, at, end):
            depth += (match[0] == "{") - (match[0] == "}")
            if not depth:
                return at + 1, match.start(), match.end()
        raise Unreadable(Text("{sign} is missing", "falta {sign}").fill(sign='"}"'), end)

    def braced(self, at: int, end: int) -> int:
        start, stop, after = self.argument(at, end)
        self.add("{", "{", start, start)
        if bar := self.over(start, stop):
            self.add("frac", bar[0], start, start)
            self.group(start, bar.start())
            self.group(bar.end(), stop)
        else:
            self.scan(start, stop)
        return self.add("}", "}", stop, after)

    def group(self, start: int, stop: int) -> None:
        self.add("{", "{", start, start)
        self.scan(start, stop)
        self.add("}", "}", stop, stop)

    def over(self, start: int, stop: int) -> re.Match[str] | None:
        """The bar of {a \\over b}, if it belongs to these braces."""
        if "\\over" not in self.source[start:stop]:
            return None
        depth = 0
        for match in _PIECE.finditer(self.source, start, stop):
            depth += (match[0] == "{") - (match[0] == "}")
            if not depth and match[0] == "\\over":
                return match
        return None

    def annotated(self, word: str, at: int, end: int) -> int:
        """What a brace or a label is put on; of a term struck out with an arrow, its value."""
        start, stop, after = self.argument(at, end)
        if word == "cancelto":
            self.group(start, stop)
            return self.argument(after, end)[2]
        if not word.endswith("brace"):
            start, stop, after = self.argument(after, end)
            if self.source[start:stop].strip() not in ("=", "\\approx"):
                raise Unreadable(
                    Text("this label is not understood", "no se entiende este rótulo"), at
                )
        self.scan(start, stop)
        label = _SCRIPT.match(self.source, after, end) if word.endswith("brace") else None
        return self.argument(label.end(), end)[2] if label else after

    def command(self, piece: str, at: int, end: int) -> int:
        word, after = piece.removeprefix("\\"), at + len(piece)
        if word in ("frac", "dfrac", "tfrac", "cfrac", "nicefrac", "sfrac", "binom"):
            self.add("binom" if word == "binom" else "frac", piece, at, after)
            after = self.braced(self.braced(after, end), end)
            numeric = all(t.kind in ("number", "{", "}") for t in self.tokens[-6:])
            return self.unit(after, end) if numeric else after
        if word in ("sqrt", "√"):
            self.add("root", piece, at, after)
            if order := re.compile(r"\s*\[(\w+)\]").match(self.source, after, end):
                kind = "number" if order[1].isdigit() else "name"
                after = self.add(kind, order[1], after, order.end())
            return self.braced(after, end)
        if word in ("underbrace", "overbrace", "cancelto", "overset", "underset", "stackrel"):
            return self.annotated(word, after, end)
        if word in ("boxed", "cancel", "bcancel", "xcancel", "num", "ensuremath"):
            start, stop, after = self.argument(after, end)
            self.scan(start, stop)
            return self.unit(after, end) if word == "num" else after
        if word in ("SI", "qty"):
            return self.quantity(after, end)
        if word in _TEXTS:
            return self.text(at, after, end)
        if word in ACCENTS:
            start, stop, after = self.argument(after, end)
            stem, index, _ = parts(self.spelling(start, stop))
            return self.name(f"\\{ACCENTS[word]}{{{stem}}}", at, after, end, index)
        if word in LETTERS:
            return self.name(LETTERS[word], at, after, end)
        if word in FUNCTIONS and word not in ("diff", "integral"):
            return self.add("function", FUNCTIONS[word], at, after)
        odd = Text("{sign} is not understood", "no se entiende {sign}")
        raise Unreadable(odd.fill(sign=quoted(piece)), at)

    def quantity(self, at: int, end: int) -> int:
        start, stop, after = self.argument(at, end)
        self.scan(start, stop)
        start, stop, after = self.argument(after, end)
        typed = f"\\si{{{self.source[start:stop]}}}"
        found = unit_after(typed, 0, len(typed), frozenset())
        if not found:
            raise Unreadable(Text("this unit is not known", "no se conoce esta unidad"), start)
        return self.add("unit", found[0], start, after)

    def text(self, at: int, after: int, end: int) -> int:
        start, stop, after = self.argument(after, end)
        typed = self.source[start:stop]
        words = " ".join(re.sub(r"\\[,; ]|~", " ", typed).split())
        if words.lower() in FUNCTIONS:
            return self.add("function", FUNCTIONS[words.lower()], at, after)
        if not words.strip(".,"):
            return after
        upright = self.source.startswith(("\\math", "\\operator"), at)
        if words in self.notation.words or (len(words) == 1 and (upright or typed == words == "d")):
            return self.name(words, at, after, end)
        if self.source[after : after + 1] == "_":
            return self.name(f"\\text{{{words}}}", at, after, end)
        return self.add("words", words, at, after)

    def letter(self, at: int, end: int) -> int:
        if self.source[at] in GREEK:
            return self.name("\\" + GREEK[self.source[at]], at, at + 1, end)
        run = re.compile("[A-Za-z]+").match(self.source, at, min(end, at + 12))
        assert run
        if len(run[0]) > 2 and run[0].lower() in FUNCTIONS.keys() - {"diff", "integral"}:
            return self.add("function", FUNCTIONS[run[0].lower()], at, run.end())
        starts = (run[0][:size] for size in range(len(run[0]), 1, -1))
        stem = next((word for word in starts if word in self.notation.words), run[0][0])
        return self.name(stem, at, at + len(stem), end)

    def name(self, stem: str, at: int, after: int, end: int, index: str = "") -> int:
        """One symbol, with its subscript, its primes and a numerical power in any order."""
        primes, power = "", None
        while True:
            mark = _MARK.match(self.source, after, end)
            if mark and mark[0].count("{") == mark[0].count("}"):
                starred = mark[1] and "prime" not in mark[1]
                stem += "^*" if starred else ""
                primes += "" if starred else "'" * max(1, mark[0].count("prime"))
                after = mark.end()
            elif not (index or power) and (power := _POWER_FIRST.match(self.source, after, end)):
                after = power.end()
            elif not index and self.source[after:end].lstrip().startswith("_"):
                start, stop, after = self.argument(self.source.index("_", after) + 1, end)
                index = re.sub(
                    rf"\\(?:{'|'.join(_TEXTS)}|rm)\b|\\[,; ]|[\s{{}}]", "", self.source[start:stop]
                )
                index = re.sub(r"\\(?=min$|max$)", "", index.replace("\\ast", "*")) or "?"
            else:
                break
        name = compose(stem, index, primes)
        if self.tokens and self.tokens[-1].text == "\\Delta":
            name, at = "\\Delta " + name, self.tokens.pop().start
        self.add("name", "pi" if name == "\\pi" else name, at, after)
        if power:
            self.add("^", "^", after, after)
            self.group(*power.span(1 if power[1] else 2))
        return after

    def spelling(self, start: int, stop: int) -> str:
        """What stands under an accent, in one spelling."""
        inner = _Scanner(self.source, self.notation)
        inner.depth = self.depth
        inner.scan(start, stop)
        return "".join(token.text for token in inner.tokens if token.kind not in "{}")
