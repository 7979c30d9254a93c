"""The scanner's second layer: symbols with their accents and scripts, and words."""

from __future__ import annotations

import re

from thalweg.check.parse.latex_scanner import TEXTS, Scanner
from thalweg.check.parse.measures import unit_after
from thalweg.check.parse.names import ACCENTS, compose, parts
from thalweg.check.parse.plain_tokens import Token
from thalweg.check.parse.signs import FUNCTIONS, JOINTS, OPERATORS, RELATIONS

_MARK = re.compile(
    r"(?:\s|\\[,!])*(?:'|\\prime(?![a-z])"
    r"|\^\s*(\{)?\s*((?:\\prime\s*|')+|\*+|\\ast|\\star)\s*(?(1)\}))"
)
_RAISED_LABEL = re.compile(
    r"\s*\^\s*(?:\{\s*([-+]{1,2}|\\(?:circ|infty|pm|dagger|ominus|perp|(?:up|down)arrow)|\(\w{1,3}\)"
    r"|\d[-+]|\\(?:text|mathrm)\s*\{(?!T\})[\w .-]+\}|(?<!e\^\{)[a-z]{3,})\s*\}"
    r"|(\+|-(?![\w\\(])|\\(?:circ|pm|dagger|ominus|perp)(?![a-z])))"
    r"|\s*(?=\\(?:up|down)arrow(?![a-z]))()(\\[a-z]+)"
)
_UNIT_LIKE = re.compile(r"k[gJNW]|[kM]?Pa|k?mol|[cm]m|bar|atm|psi|ft|lb[fm]?")
_LABEL_FIRST = re.compile(r"\s*\^\s*(?:([A-Za-z])|\{([A-Za-z][-+\w]{0,3})\})(?=\s*_)")
_LEVEL = re.compile(r"\s*\^\s*(?:([a-z])|\{\s*([a-z])\s*([-+][\d/]+)?\s*\})")
_RAISED_DIGIT = re.compile(r"\^(?:(\d)|\{(\d+)\})")
_POWER_FIRST = re.compile(r"\s*\^\s*(?:(\d)|\{([-\d./ ]+)\})(?=\s*_)")
_LOWERED = re.compile(r"(?:\s|\\[,!]|\{\})*_")
_RUN = re.compile("[A-Za-zÀ-ÖØ-öø-ÿ]{1,24}")
_INITIALS = re.compile(r"(?:[A-Z]\.){2,}|[KP]\.E(?![A-Za-z_])")
_SPACE = r"(?:\\q?quad|\\[,;: ]|[~&,])"
_SPACE_BEFORE, _SPACE_AFTER = re.compile(rf"{_SPACE}\s*$"), re.compile(rf"\s*{_SPACE}")
_BRACKET = re.compile(r"\s*(?:\\left\s*)?(?:[(\[]|\\\{)")
_ARGUMENT = re.compile(r"(?:\\left\s*)?\(|[_^']")
_STYLE = re.compile(rf"\\(?:{'|'.join(TEXTS)})\b|\\[,; ]|[\s{{}}]")
_BOLD = ("mathbf", "vec", "underline")


class NameScanner(Scanner):
    def letter(self, at: int, end: int) -> int:
        if initials := _INITIALS.match(self.source, at, end):
            return self.name(f"\\text{{{initials[0].replace('.', '')}}}", at, initials.end(), end)
        run = _RUN.match(self.source, at, end)
        if not run:
            return self.name(self.source[at], at, at + 1, end)
        word, after = run[0], run.end()
        if len(word) == 1:
            return self.name(word, at, after, end)
        if (len(word) > 2 or word == "ln") and word.lower() in FUNCTIONS:
            return self.add("function", FUNCTIONS[word.lower()], at, after)
        if word in ("det", "div", "grad", "curl", "rot") and self.source[after:end][:1] != "_":
            return self.add("operator", word, at, after)
        if word in JOINTS and self.stands_apart(at, after, end):
            return self.add("words", word, at, after)
        self.doubt(at, _UNIT_LIKE.fullmatch(word) and any(t.kind == "number" for t in self.tokens))
        if not word.isascii() or (re.search("[a-z]{4}", word) and re.search("[aeiou]", word)):
            return self.name(f"\\text{{{word}}}", at, after, end)
        starts = (word[:size] for size in range(len(word), 1, -1))
        stem = next((start for start in starts if start in self.notation.words), word[0])
        return self.name(stem, at, at + len(stem), end)

    def stands_apart(self, at: int, after: int, end: int) -> bool:
        before = _SPACE_BEFORE.search(self.source, max(0, at - 12), at)
        return bool(
            (before or (not at and after > 2)) and _SPACE_AFTER.match(self.source, after, end)
        )

    def text(self, at: int, after: int, end: int) -> int:
        after += self.source[after : after + 1] == "*"
        start, stop, after = self.argument(after, end)
        typed = self.source[start:stop]
        words = " ".join(re.sub(r"\\[,;: ]|~", " ", typed).split())
        if words.lower() in FUNCTIONS:
            return self.add("function", FUNCTIONS[words.lower()], at, after)
        if not words.strip(".,"):
            return self.add(",", ",", at, after) if "," in words else after
        if re.sub(r"\s|\\", "", words) in ("argmin", "argmax", "sup", "inf"):
            return self.add("big", rf"\operatorname{{{words}}}", at, after)
        lowered, applied = (
            self.source[after : after + 1] == "_",
            _ARGUMENT.match(self.source, after),
        )
        if words in OPERATORS and not lowered:
            return self.add("operator", words, at, after)
        if words == "d" and not lowered:
            return self.add("name", "d", at, self.skip(after, end))
        measured = len(words) > 1 or any(token.kind == "unit" for token in self.tokens)
        placed = self.last in ("{", "*", "/", "(", "[", "}", "units", "root")
        found = measured and placed and words != "in" and unit_after(self.source, at, after)
        if found and not lowered:
            return self.add("units", found[0], at, after)
        upright = self.source.startswith(("\\math", "\\operator"), at)
        formula = re.search(r"[\\_^()+=\d]|^d[a-zA-Z]$", words) and upright
        if formula or re.fullmatch(r"[-+=\d., ]+", words):
            self.scan(start, stop)
            return after
        if words in self.notation.words or (len(words) == 1 and (upright or typed == words)):
            return self.name(words, at, after, end)
        tight = typed.isalpha() and typed.lower() not in JOINTS
        named = self.source.startswith("\\operator", at)
        if lowered or (tight and (applied or named)):
            unit = self.last in ("number", "unit") and not named  # one that we lack
            self.doubt(at, unit and (" " in typed or not lowered))
            self.doubt(at, named and not _BRACKET.match(self.source, after, end))
            return self.name(f"\\text{{{words}}}", at, after, end)
        return self.add("words", words, at, after)

    def accented(self, word: str, at: int, after: int, end: int) -> int:
        """Over a product of symbols it makes one symbol, and over more it is an operation."""
        start, stop, after = self.argument(after, end)
        inside, accent = self.tokens_of(start, stop), ACCENTS[word]
        kinds = {token.kind for token in inside}
        if accent in _BOLD and (not inside or inside[0].kind in ("nabla", "number", "*")):
            kinds.add("=")
        if not kinds.isdisjoint(RELATIONS):
            self.tokens += inside
            return after
        if not kinds <= {"name", "number", "words", "units", "^", "{", "}", "nabla", "*"}:
            self.add("command", f"\\{word}", at, start)
            self.tokens += [Token("{", "{", start, start), *inside]
            return self.add("}", "}", stop, after)
        self.doubt(at, kinds == {"number"})  # a recurring decimal
        spelled = " ".join(t.text for t in inside).replace("{ ", "{").replace(" }", "}")
        simple = len(inside) == 1 and "'" not in spelled
        stem, index, _ = parts(spelled) if simple else (spelled, "", "")
        return self.name(f"\\{accent}{{{stem}}}", at, after, end, index)

    def name(self, stem: str, at: int, after: int, end: int, index: str = "") -> int:
        """One symbol, with its subscript, its primes and a numerical power in any order."""
        source, primes, power = self.source, "", None
        while True:
            if mark := _MARK.match(source, after, end):
                count = mark[0].count("prime") + mark[0].count("'")
                stem += "" if count else "^*" * max(1, mark[0].count("*"))
                primes, after = primes + "'" * count, mark.end()
            elif label := _RAISED_LABEL.match(source, after, end):
                stem, after = f"{stem}^{{{label[1] or label[2] or label[4]}}}", label.end()
            elif (
                (level := _LEVEL.match(source, after, end))
                and stem != "e"
                and (level[1] or level[2]) in self.notation.levels
            ):
                stem, after = f"{stem}^{{{level[1] or level[2]}{level[3] or ''}}}", level.end()
            elif (label := _RAISED_DIGIT.match(source, after, end)) and (
                (index and stem in self.notation.numbered)
                or (label[0].strip("^{}") == "0" and stem != "e" and not self.choose("zero"))
            ):
                stem, after = f"{stem}^{{{label[1] or label[2]}}}", label.end()
            elif not index and (label := _LABEL_FIRST.match(source, after, end)):
                stem, after = f"{stem}^{{{label[1] or label[2]}}}", label.end()
                self.doubt(at)
            elif not (index or power) and (power := _POWER_FIRST.match(source, after, end)):
                after = power.end()
            elif not index and (lowered := _LOWERED.match(source, after, end)):
                start, stop, after = self.argument(lowered.end(), end)
                index = _STYLE.sub("", source[start:stop]).replace("\\ast", "*")
                index = re.sub(r"\\(?=min$|max$)", "", index) or "?"
            else:
                break
        name = compose(stem, index, primes)
        before = self.tokens[-1].text if self.last == "name" else ""
        if before == "\\Delta" or (before == "\\delta" and before not in self.notation.lone_marks):
            name, at = f"{before} {name}", self.tokens.pop().start
        self.add("name", "pi" if name == "\\pi" else name, at, after)
        if power:
            self.add("^", "^", after, after)
            self.group(*power.span(1 if power[1] else 2))
        return after
