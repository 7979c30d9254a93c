"""Splits LaTeX into the tokens of the plain notation, and a few of its own."""

from __future__ import annotations

import re
from collections.abc import Callable

from thalweg.check.parse.measures import italic_unit_after, unit_after
from thalweg.check.parse.names import ACCENTS, GREEK, LETTERS, Notation, compose, parts
from thalweg.check.parse.plain import DEEPEST
from thalweg.check.parse.plain_tokens import FUNCTIONS, LONGEST, Token, Unreadable, too_long
from units.text import Text

Choose = Callable[..., bool]
"""Asked wherever notation can be read in two ways. True takes the less likely. Places that
pass the same key are read alike."""

_KINDS = {
    "=": r"= := \equiv \coloneqq \triangleq ≡",
    "≈": r"\approx \simeq \cong \approxeq \thickapprox \doteq ≈ ≃",
    "~": r"\sim \propto \lesssim \gtrsim ∼ ∝",
    "<": r"< \lt \ll ≪",
    ">": r"> \gt \gg ≫",
    "<=": r"\le \leq \leqslant ≤",
    ">=": r"\ge \geq \geqslant ≥",
    "!=": r"\ne \neq ≠",
    "*": r"* \cdot \times \ast \bullet \centerdot × · ⋅",
    "/": r"/ \div ÷",
    "-": "- − –",
    "±": r"\pm ±",
    "∓": r"\mp ∓",
    "[": r"[ \{ \lbrack",
    "]": r"] \} \rbrack",
    "|": r"| \vert \lvert \rvert \mid \| \Vert \lVert \rVert",
    "nabla": r"\nabla ∇",
    "partial": r"\partial ∂",
    "int": r"\int \iint \iiint ∫",
    "sum": r"\sum ∑",
    "lim": r"\lim",
    "to": r"\to \rightarrow \longrightarrow →",
    "in": r"\in ∈",
    "infinity": r"\infty ∞",
    "gap": r"\quad \qquad \hfill &",
    "implies": r"\Rightarrow \implies \Longrightarrow \Leftrightarrow \iff \therefore"
    r" \Longleftrightarrow \leftrightarrow ⇒ ⇔ ∴",
    **{sign: sign for sign in "+ ( ) , ; ! '".split()},
}
_SIGNS = {typed: kind for kind, spellings in _KINDS.items() for typed in spellings.split()}
_SKIPPED = re.compile(
    r"(?:\s|~|\\[,;:! \n]|\\(?:left|right|[bB]igg?[lrm]?)(?![A-Za-z])(?:\s*\.)?|\{\}"
    r"|\\(?:displaystyle|textstyle|limits|nolimits|thinspace|enspace|enskip|rm|it|small|[lL]arge|boldmath|checkmark|blacksquare|because)(?![A-Za-z])"
    r"|(?<=\d\d)\\l?dots(?![A-Za-z])|\\(?:hspace|phantom|color|textcolor)\*?\{[^{}]*\})+"
)
_WIDE = re.compile(r"(?:(?:\\[; ]|~)\s?){2}|\\hspace")
_RELATED = re.compile(r"[^=+]{1,30}=")
_COMMA_BEFORE_A_UNIT = re.compile(
    r"\d+,\d\d?(?=(?:\s|\\[,; ]|~)*(?:\\(?:text|mathrm)\{ ?)?[A-Za-z])"
)
_PIECE = re.compile(r"\\[A-Za-z]+|\\.|:=|.", re.DOTALL)
_GROUPED = r"[1-9]\d{0,2}(?:(?:\\[,; ]|['’ ~]|%s)\d{3}(?!\d))+"
_EXPONENT = r"(?:[eE][+-]?\d+(?![\d.]))?"
_TEXTS = "text textrm textit textbf textnormal mathrm mathit mathsf operatorname mbox hbox".split()
_FUNCTIONS = {k: v for k, v in FUNCTIONS.items() if k not in ("diff", "integral")}
_FUNCTIONS |= {"erf": "erf", "erfc": "erfc", "lg": "log"}
_MEANINGFUL = re.compile(
    r".*(?:dots?|arrow\w*|int|prod|angle|floor|ceil|set\w*|mod|cup|cap|plus|times|wedge|vee)"
    r"|det|dim|deg|arg|inf|sup|gcd|ker|Re|Im|Pr|top|bot|dagger|perp|circ|parallel|not\w*|neg|star"
    r"|land|lor|exists|mapsto|choose|atop|over|begin|end|MathType|Word\w*|backslash|degree|prime"
)
"""Commands that mean something, so that to take them for symbols would lose it."""
_MARK = re.compile(r"\s*(?:'|′|\^\s*\{?\s*((?:\\prime\s*)+|\*|\\ast|\\star)\s*(?(1)\}?))")
_POWER_OF_TEN = re.compile(
    r"(?:\s|\\[,; ])*(?:\\times|\\cdot|[×·*x])(?:\s|\\[,; ])*"
    r"\{?10(?:(?<=\{10)\})?\s*\^\s*(\d(?!\d)|\{\s*[-+]?\s*\d{1,3}\s*\})"
)
_RAISED_LABEL = re.compile(
    r"\s*\^\s*(?:\{\s*([-+]|\\circ|\\infty|\(\w{1,3}\)|\\(?:text|mathrm)\{\w+\}|(?<!e\^\{)[a-z]{3,})\s*\}|(\+|\\circ))"
)
_UNIT_LIKE = re.compile(r"k[gJNW]|[kM]?Pa|k?mol|[cm]m|bar|atm|psi|ft|lb[fm]?")
_LABEL_FIRST = re.compile(r"\s*\^\s*(?:([A-Za-z])|\{([A-Za-z][-+\w]{0,3})\})(?=\s*_)")
_LEVEL = re.compile(r"\s*\^\s*(?:([a-z])|\{\s*([a-z])\s*([-+][\d/]+)?\s*\})")
_SCRIPT = re.compile(r"\s*[_^]")
_RAISED_DIGIT = re.compile(r"\^(?:(\d)|\{(\d+)\})")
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


def tokenize(source: str, notation: Notation, choose: Choose) -> list[Token]:
    """The tokens, closed by an ``end`` token. What is not understood is an ``odd`` token."""
    if len(source) > LONGEST:
        raise too_long()
    closing = re.search(r"(?<!\\right)(?<!\.)[.,;]?(?:\s|\\[,; ])*$", source)
    end = closing.start() if closing else len(source)
    scanner = _Scanner(source, notation, choose)
    scanner.scan(0, end)
    return [*scanner.tokens, Token("end", "", end, end)]


class _Scanner:
    def __init__(self, source: str, notation: Notation, choose: Choose) -> None:
        self.source, self.notation, self.choose = source, notation, choose
        self.tokens: list[Token] = []
        self.depth = 0
        self.in_siunitx = False
        """There a comma is always a decimal mark."""
        self.symbolic: dict[str, bool] = {}
        """Italic letters after a number are symbols, or units, throughout a row."""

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
        while (start := self.skip(at, end)) < end:
            if _WIDE.search(self.source, at, start) and _RELATED.match(self.source, start, end):
                self.add("gap", "", at, start)
            elif "\\;" in self.source[at:start] and _RELATED.match(self.source, start, end):
                self.tokens += [Token("doubt", "", at, at)] * ("=" in self.source[:at])
            at = self.step(start, end)
        self.depth -= 1

    def step(self, at: int, end: int) -> int:
        comma = self.notation.decimal_comma or self.in_siunitx
        if self.tokens and self.tokens[-1].kind in ("=", "≈") and not comma:
            comma = bool(_COMMA_BEFORE_A_UNIT.match(self.source, at, end))
        number = _NUMBERS[comma].match(self.source, at, end)
        if number and number[0]:
            grouped = re.fullmatch(rf"[1-9]\d{{0,2}}[{',.'[comma]}]\d{{3}}", number[0])
            if grouped and self.choose("comma"):
                number = _NUMBERS[not comma].match(self.source, at, end) or number
            digits = re.sub(r"\D", "", number["whole"])
            digits += "." + re.sub(r"\D", "", number["part"]) if number["part"] else ""
            ten = None if number["power"] else _POWER_OF_TEN.match(self.source, number.end(), end)
            if ten and not (self.tokens and self.tokens[-1].kind == "/" and self.choose()):
                digits += "e" + re.sub(r"[\s{}+]", "", ten[1])
                return self.unit(self.add("number", digits, at, ten.end()), end)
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
            return self.bare_braces(at, end)
        if piece == ".":
            return self.add("*", piece, at, after)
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
        found = unit_after(self.source, at, end)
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

    def bare_braces(self, at: int, end: int) -> int:
        """Braces around one token, or around a whole relation, group nothing."""
        first, after = len(self.tokens), self.braced(at, end)
        inside = self.tokens[first + 1 : -1]
        argument = first and self.tokens[first - 1].kind == "function"
        if (len(inside) == 1 and not argument) or any(t.kind in ("=", "≈") for t in inside):
            self.tokens[first:] = inside
            if inside[0].kind == "name" and self.source[after : after + 1] == "_":
                stem, index, _ = parts(self.tokens.pop().text)
                return self.name(stem, at, after, end, index)
        return self.unit(after, end) if [t.kind for t in inside] == ["number"] else after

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
            self.tokens += [Token("doubt", "", at, at)] * ("?" in self.source[start:stop])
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
        if word in ("boxed", "fbox", "mathop", "cancel", "bcancel", "xcancel", "num", "ensuremath"):
            start, stop, after = self.argument(after, end)
            self.scan(start, stop)
            return self.unit(after, end) if word == "num" else after
        if word in ("SI", "qty"):
            return self.quantity(after, end)
        styled = word in ("textbf", "mathsf") and re.match(r"\{[A-Za-z]\}", self.source[after:])
        if word in _TEXTS and not styled:
            return self.text(at, after, end)
        if word in ACCENTS:
            start, stop, after = self.argument(after, end)
            inside = self.tokens_of(start, stop)
            if (
                ACCENTS[word] in ("mathbf", "vec", "underline")
                and inside[:1]
                and (inside[0].kind in ("nabla", "number") or any(t.kind == "=" for t in inside))
            ):
                self.tokens += inside
                return after
            spelled = " ".join(t.text for t in inside).replace("{ ", "{").replace(" }", "}")
            stem, index, _ = (
                parts(spelled) if len(inside) == 1 and "'" not in spelled else (spelled, "", "")
            )
            return self.name(f"\\{ACCENTS[word]}{{{stem}}}", at, after, end, index)
        if word in LETTERS:
            return self.name(LETTERS[word], at, after, end)
        if word in _FUNCTIONS:
            return self.add("function", _FUNCTIONS[word], at, after)
        takes = self.source[after:end].lstrip().startswith(("{", "["))
        if piece[0] != "\\" or not word.isalpha() or takes or _MEANINGFUL.fullmatch(word):
            return self.add("odd", piece, at, after)
        self.add("doubt", piece, at, at)
        return self.name(piece, at, after, end)

    def quantity(self, at: int, end: int) -> int:
        start, stop, after = self.argument(at, end)
        self.in_siunitx = "," in self.source[start:stop]
        self.scan(start, stop)
        self.in_siunitx = False
        start, stop, after = self.argument(after, end)
        typed = f"\\si{{{self.source[start:stop]}}}"
        found = unit_after(typed, 0, len(typed))
        if not found:
            raise Unreadable(Text("this unit is not known", "no se conoce esta unidad"), start)
        return self.add("unit", found[0], start, after)

    def text(self, at: int, after: int, end: int) -> int:
        start, stop, after = self.argument(after, end)
        typed = self.source[start:stop]
        words = " ".join(re.sub(r"\\[,; ]|~", " ", typed).split())
        if words.lower() in _FUNCTIONS:
            return self.add("function", _FUNCTIONS[words.lower()], at, after)
        if not words.strip(".,"):
            return after
        measured = len(words) > 1 or any(token.kind == "unit" for token in self.tokens)
        if measured and words not in ("d", "in") and self.source[after : after + 1] != "_":
            before = self.tokens[-1].kind if self.tokens else ""
            if before in ("{", "*", "/", "(", "[", "}", "units", "root") and (
                unit := unit_after(self.source, at, after)
            ):
                return self.add("units", unit[0], at, after)
        upright = self.source.startswith(("\\math", "\\operator"), at)
        if upright and re.search(r"[\\_^()+=\d]|^d[a-zA-Z]$", words):
            self.scan(start, stop)
            return after
        if words in self.notation.words or (len(words) == 1 and (upright or typed == words)):
            return self.name(words, at, after, end)
        if self.source[after : after + 1] == "_":
            return self.name(f"\\text{{{words}}}", at, after, end)
        return self.add("words", words, at, after)

    def letter(self, at: int, end: int) -> int:
        if self.source[at] in GREEK:
            return self.name("\\" + GREEK[self.source[at]], at, at + 1, end)
        run = re.compile("[A-Za-z]+").match(self.source, at, min(end, at + 24))
        assert run
        if (len(run[0]) > 2 or run[0] == "ln") and run[0].lower() in _FUNCTIONS:
            return self.add("function", _FUNCTIONS[run[0].lower()], at, run.end())
        if _UNIT_LIKE.fullmatch(run[0]) and any(token.kind == "number" for token in self.tokens):
            self.add("doubt", run[0], at, at)
        if re.search("[a-z]{4}", run[0]) and re.search("[aeiou]", run[0]):
            return self.name(f"\\text{{{run[0]}}}", at, run.end(), end)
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
            elif label := _RAISED_LABEL.match(self.source, after, end):
                stem, after = f"{stem}^{{{label[1] or label[2]}}}", label.end()
            elif (
                (level := _LEVEL.match(self.source, after, end))
                and stem != "e"
                and (level[1] or level[2]) in self.notation.levels
            ):
                stem, after = f"{stem}^{{{level[1] or level[2]}{level[3] or ''}}}", level.end()
            elif (label := _RAISED_DIGIT.match(self.source, after, end)) and (
                (index and stem in self.notation.numbered)
                or (label[0].strip("^{}") == "0" and stem != "e" and not self.choose("zero"))
            ):
                stem, after = f"{stem}^{{{label[1] or label[2]}}}", label.end()
            elif not index and (label := _LABEL_FIRST.match(self.source, after, end)):
                stem, after = f"{stem}^{{{label[1] or label[2]}}}", label.end()
                self.add("doubt", stem, at, at)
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
        before = self.tokens[-1].text if self.tokens else ""
        if before == "\\Delta" or (before == "\\delta" and before not in self.notation.lone_marks):
            name, at = f"{before} {name}", self.tokens.pop().start
        self.add("name", "pi" if name == "\\pi" else name, at, after)
        if power:
            self.add("^", "^", after, after)
            self.group(*power.span(1 if power[1] else 2))
        return after

    def tokens_of(self, start: int, stop: int) -> list[Token]:
        inner = _Scanner(self.source, self.notation, self.choose)
        inner.depth = self.depth
        inner.scan(start, stop)
        return inner.tokens
