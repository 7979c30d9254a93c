"""The scanner's first layer: commands' arguments, numbers, and the units that follow them."""

from __future__ import annotations

import re

from thalweg.check.parse.attempt import Attempt
from thalweg.check.parse.measures import italic_unit_after, unit_after
from thalweg.check.parse.names import ACCENTS
from thalweg.check.parse.plain_tokens import Token, Unreadable
from units.text import Text

PIECE = re.compile(r"\\[A-Za-z]+|\\.|:=|.", re.DOTALL)
TEXTS = (
    "text textrm textit textbf textnormal textup textsf texttt textsc mathrm mathit mathsf mathtt"
    " operatorname mbox hbox"
).split()
_SKIPPED = re.compile(
    r"(?:\s|~|\\[,;:! \n]|\\$|\{\s*\}|(?<=\d\d)\\dots(?![A-Za-z])|\\[hm]space\*?\s*\{[^{}]*\})+"
)
_COMMA_BEFORE_A_UNIT = re.compile(
    r"\d+,\d\d?(?=(?:\s|\\[,; ]|~)*(?:\\(?:text|mathrm)\{ ?)?[A-Za-z])"
)
_GROUPED = r"[1-9]\d{0,2}(?:(?: ?\\[,; ] ?|['’ ~]|%s)\d{3}(?!\d))+"
_EXPONENT = r"(?:[eE][+-]?\d+(?![\d.]))?"
_POWER_OF_TEN = re.compile(
    r"(?:\s|\\[,; ])*(?:\\times|\\cdot|[*x])(?:\s|\\[,; ])*"
    r"\{?10(?:(?<=\{10)\})?\s*\^\s*(\d(?!\d)|\{\s*[-+]?\s*\d{1,3}\s*\})"
)
_DIFFERENTIAL = re.compile(
    r"(?:\s|\\[,;:! ]|~)*\{?\\(?:text|mathrm)\s*\{\s*d\s*\}\}?\s*"
    r"(?:[A-Za-z({]|\^|\\(?!q?quad|text|mathrm|right|approx|times|cdot|[^A-Za-z]))"
)


def _number_pattern(thousands: str, decimal: str) -> re.Pattern[str]:
    whole = _GROUPED % thousands
    return re.compile(
        rf"(?P<whole>{whole}|\d+|(?=\.\d))(?:(?:{decimal})(?P<part>\d+(?:\\,\d+)*))?"
        rf"(?P<power>{_EXPONENT})",
        re.ASCII,
    )


_NUMBERS = {
    False: _number_pattern(r",|\{,\}", r"\.|\{[,.]\}"),
    True: _number_pattern(r"\.", r"\.|,|\{[,.]\}"),
}


class Scanner:
    """Each rule adds its tokens, and says where the text goes on."""

    def __init__(self, source: str, attempt: Attempt) -> None:
        self.source, self.attempt = source, attempt
        self.notation, self.choose, self.doubt = attempt.notation, attempt.choose, attempt.doubt
        self.tokens: list[Token] = []
        self.in_siunitx = False
        """There a comma is always a decimal mark."""
        self.symbolic: dict[str, bool] = {}
        """Italic letters after a number are symbols, or units, throughout a row."""

    def scan(self, at: int, end: int) -> None:
        raise NotImplementedError

    @property
    def last(self) -> str:
        """The kind of the last token."""
        return self.tokens[-1].kind if self.tokens else ""

    def add(self, kind: str, text: str, start: int, end: int) -> int:
        self.tokens.append(Token(kind, text, start, end))
        return end

    def skip(self, at: int, end: int) -> int:
        skipped = _SKIPPED.match(self.source, at, end)
        return skipped.end() if skipped else at

    def piece(self, at: int, end: int) -> str:
        match = PIECE.match(self.source, at, end)
        if not match:
            raise Unreadable(Text("it ends too soon", "termina antes de tiempo"), at)
        return match[0]

    def argument(self, at: int, end: int) -> tuple[int, int, int]:
        """Where a command's argument starts and ends, and where the text goes on."""
        while at < end and self.source[at].isspace():
            at += 1
        piece = self.piece(at, end)
        if piece != "{":
            after = at + len(piece)
            takes = 2 if piece.endswith("frac") else int(piece[1:] in (*TEXTS, *ACCENTS, "sqrt"))
            for _ in range(takes):
                after = self.argument(after, end)[2]
            return at, after, after
        depth = 0
        for match in PIECE.finditer(self.source, at, end):
            depth += (match[0] == "{") - (match[0] == "}")
            if not depth:
                return at + 1, match.start(), match.end()
        raise Unreadable(Text("{sign} is missing", "falta {sign}").fill(sign='"}"'), end)

    def group(self, start: int, stop: int) -> None:
        self.add("{", "{", start, start)
        self.scan(start, stop)
        self.add("}", "}", stop, stop)

    def tokens_of(self, start: int, stop: int) -> list[Token]:
        outer, self.tokens = self.tokens, []
        self.scan(start, stop)
        inner, self.tokens = self.tokens, outer
        return inner

    def number(self, at: int, end: int) -> int | None:
        comma = self.notation.decimal_comma or self.in_siunitx
        if self.last in ("=", "≈") and not comma:
            comma = bool(_COMMA_BEFORE_A_UNIT.match(self.source, at, end))
        number = _NUMBERS[comma].match(self.source, at, end)
        if not (number and number[0]):
            return None
        grouped = re.fullmatch(rf"[1-9]\d{{0,2}}[{',.'[comma]}]\d{{3}}", number[0])
        if grouped and self.choose("comma"):
            number = _NUMBERS[not comma].match(self.source, at, end) or number
        digits = re.sub(r"\D", "", number["whole"])
        digits += "." + re.sub(r"\D", "", number["part"]) if number["part"] else ""
        ten = None if number["power"] else _POWER_OF_TEN.match(self.source, number.end(), end)
        if ten and not (self.last == "/" and self.choose()):
            digits += "e" + re.sub(r"[\s{}+]", "", ten[1])
            return self.unit(self.add("number", digits, at, ten.end()), end)
        return self.unit(self.add("number", digits + number["power"], at, number.end()), end)

    def unit(self, at: int, end: int) -> int:
        if _DIFFERENTIAL.match(self.source, at, end):
            return at
        bare = self.last != ")"
        found = unit_after(self.source, at, end)
        if found and self.source[found[1] : found[1] + 1] == "_":
            return at
        if not found and bare and (italic := italic_unit_after(self.source, at, end)):
            letter = re.sub(r"[^A-Za-z].*", "", italic[0])
            if letter not in self.symbolic or "/" in italic[0]:
                self.symbolic[letter] = False not in self.symbolic.values() and self.are_symbols(
                    italic[0], at
                )
            found = None if self.symbolic[letter] else italic
        return self.add("unit", found[0], at, found[1]) if found else at

    def are_symbols(self, unit: str, at: int) -> bool:
        """Whether italic letters after a number are to be read as symbols."""
        letters = set(re.findall("[A-Za-z]", unit))
        sides = re.split(r"=|\\approx", re.sub(r"\\(?!approx)[A-Za-z]+", " ", self.source[:at]))
        worked = len(sides) > 2 and not re.search("[A-Za-z]", sides[-2])
        plain = re.search(r"k[gmNJW]|[cm]m|Pa|ft|lb|mol|m(\^.{1,3})?/s", unit)
        if plain or (worked and len(sides[-2].strip()) > 2):
            return False
        counted = not re.search(r"\d\d|\.", self.tokens[-1].text)
        in_algebra = re.search("[A-Za-z]", sides[-1]) or letters & set("".join(sides[:-1]))
        if counted and (in_algebra or self.source[at].isalpha()) and len(letters) < 3:
            return True
        likely = not in_algebra and not letters <= self.notation.letters
        return likely == self.choose("units")

    def quantity(self, at: int, end: int) -> int:
        """The number and the unit of siunitx's commands."""
        start, stop, after = self.argument(at, end)
        self.in_siunitx = "," in self.source[start:stop]
        inside = self.tokens_of(start, stop)
        self.in_siunitx = False
        if any(token.kind in ("+", "-", "±") for token in inside[1:]):
            inside = [Token("(", "(", start, start), *inside, Token(")", ")", stop, stop)]
        self.tokens += inside
        return self.typeset_unit("unit" if inside else "units", after, end)

    def typeset_unit(self, kind: str, at: int, end: int) -> int:
        """One that we lack is a symbol."""
        start, stop, after = self.argument(at, end)
        typed = f"\\si{{{self.source[start:stop]}}}"
        if found := unit_after(typed, 0, len(typed)):
            return self.add(kind, found[0], start, after)
        if not (words := " ".join(re.findall(r"[^\\{}\s]+", self.source[start:stop]))):
            return after
        self.doubt(start)
        return self.add("name", f"\\text{{{words}}}", start, after)
