"""Cuts a display into the rows that a reader would take one at a time."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from thalweg.check.parse.plain_tokens import LONGEST
from thalweg.check.parse.spelling import GROUP, respelled

_LAYOUTS = frozenset(
    "equation align aligned alignat alignedat gather gathered split multline multlined eqnarray flalign"
    " subequations dmath dgroup displaymath math empheq IEEEeqnarray center".split()
)
_GATHERERS = ("cases", "dcases", "rcases", "array", "matrix", "tabular", "aligned", "gathered")
_ENVIRONMENT = re.compile(
    r"(?P<brace>(?:\\left\s*(?:\\\{|\\lbrace|\.)\s*)?)\\begin\s*(?:\[[^][]*\])?\{(?P<name>\w+)\*?\}"
    rf"(?:(?:(?<=array\}})|(?<=tabular\}})|(?<=at\}})|(?<=at\*\}})|(?<=empheq\}}))(?<!eqnarray\}})"
    rf"(?:\[[^][]*\])?\s*{GROUP}|(?<=IEEEeqnarray\}}){GROUP}|\[[tbc]\])?"
    r"|\\end\s*\{\w+\*?\}(?P<closing>\s*\\right\s*(?:\.|\\\}|\\rbrace))?"
)
_BLANK = re.compile(r"(?:\s|\\label\{[^{}]*\})*")
_STRUCTURE = re.compile(
    r"(?P<cut>\\\\\*?(?:\s?\[\s*-?[\d.]+\s*\w\w\])?|\\(?:cr|newline)(?![A-Za-z]))"
    r"|\\begin\b|\\end\b|\\.|[{}]",
    re.DOTALL,
)
_SIGN = (
    r"[=<>]|\\(?:approx|sim|simeq|cong|propto|[lg]eq?|[lg]eqslant|[lg]t|ll|gg|equiv|neq?|in|triangleq"
    r"|coloneqq|doteq|[lg]\w+sim)(?![a-z])"
)
_RELATION = re.compile(_SIGN)
_ALIGNED = re.compile(rf"&\s*(?:{_SIGN})")
_SCRIPTS = re.compile(rf"(?:[_^]|\\(?:text|label|tag)\w*)\s*{GROUP}")
_SPACE = r"(?:[\s&~]|\\q?quad|\\[,;:! ]|\{\}|\\hspace\*?\{[^{}]*\}|\\left\s*\.|\\right\s*\.)"
_GOES_ON = re.compile(rf"{_SPACE}*+([-+/]|\\(?:times|cdot|pm|mp)(?![a-z]))")
_OPENS_RELATED = re.compile(rf"{_SPACE}*+(?:{_SIGN}|(?:\\left\s*)?[(\[])")
_DANGLES = re.compile(
    rf"(?:{_SIGN}|(?<![\^_])[-+]|\\(?:times|cdot|pm|implies|Rightarrow|iff)){_SPACE}*$"
)
_RELATED_BEFORE = re.compile(rf"(?:{_SIGN}|[-+(\[|]|\\cdot|\\times){_SPACE}*$")
_ASIDE = re.compile(rf"\\(?:short)?intertext\s*({GROUP})")
_WORDS = re.compile(rf"(?:{_SPACE}|[:,.]|\\(?:text\w*|mbox)\s*{GROUP}|\\v?dots|\\Downarrow)*+")
_LABELS = re.compile(rf"\\(?:label|tag\*?)\s*{GROUP}|\(\\#[\w:.-]+\)")
_BRACKET = re.compile(r"\\[{}]|\\.|[][()]")
_BOX = re.compile(
    r"\A(?:\s|\\color\{\w*\}|\\label\{[^{}]*\})*+(?:\\boxed\s*)?(\{).*?(\})"
    r"(?=(?:[\s.,]|\\label\{[^{}]*\})*+\Z)",
    re.DOTALL,
)
_BRACE = re.compile(r"\A(\s*)\\left\s*\\\{(?!.*\\right\s*\\\})(?=.*\\right\s*\.\s*\Z)", re.DOTALL)
_HELD_OPEN = re.compile(rf"\\right\s*\.{_SPACE}*$")
_SENTENCE = re.compile(r"\\(?:text|mbox)\w*\s*\{\s*\w+ \w")
_UNNUMBERED = re.compile(r"\\(?:nonumber|notag|qedhere)\b")


@dataclass
class Line:
    text: str
    offset: int
    """Lines between the start of the display and this one."""
    words: str = ""
    """Those on rows of their own above it."""
    loose: bool = False
    """It may be the rest of the row above it, or go on in the row below."""


def lines_of(source: str) -> list[Line]:
    """A row that only goes on with the one above it is joined to that row."""
    lines: list[Line] = []
    line, words, labels, related, opened, last = 0, "", "", False, 0, ""
    source = _unwrapped(_UNNUMBERED.sub("", source))
    for text in _cut(_ASIDE.sub(r"\\\\\g<0>", source)):
        blank = _BLANK.match(text)
        first, line = line + (blank[0].count("\n") if blank else 0), line + text.count("\n")
        if aside := _ASIDE.search(text):
            words += " " + aside[1][1:-1]
            first = line - text[aside.end() :].lstrip().count("\n")
            text = text[: aside.start()] + text[aside.end() :]
        plain = _LABELS.sub(" ", respelled(text[:LONGEST]).text)
        states = bool(_RELATION.search(_SCRIPTS.sub("", plain)))
        dangles = bool(lines and _DANGLES.search(last[-80:]))
        if not dangles and len(text) < LONGEST and _WORDS.fullmatch(plain):
            words += " ".join(["", *(group[1:-1] for group in re.findall(GROUP, plain))])
            labels += "".join(label + " " for label in _LABELS.findall(text))
            continue
        unclosed = opened > 0 and not (related and states and not _HELD_OPEN.search(last[-80:]))
        if lines and (dangles or unclosed or _goes_on(plain, states, related, last)):
            lines[-1].text += " " + text if len(lines[-1].text) <= LONGEST else ""
            related |= states
        else:
            parted = last.rstrip().endswith(",") or _SENTENCE.search(last if states else plain)
            loose = bool(lines) and not (related and states) and not parted
            if loose and related:
                lines[-1].loose = True
            lines.append(Line(labels + text, first, words.strip(), loose))
            words, labels, related, opened = "", "", states, 0
        opened, last = opened + _opened(plain), plain
    if lines:
        lines[-1].words = f"{lines[-1].words} {words}".strip()
        lines[-1].text += " " + labels
    return lines or [Line(" ".join(_cut(source)), 0)] * bool(
        _LABELS.sub("", source).strip(" \n&\\")
    )


def _goes_on(text: str, states: bool, related: bool, above: str) -> bool:
    sign = _GOES_ON.match(text)
    if not related:
        return bool(sign or _OPENS_RELATED.match(text))
    if not (sign and states) or above.rstrip(" \n").endswith((",", ".")):
        return bool(sign) and not states
    # It stands where the right sides do, and has no relation there.
    aligned = text.lstrip().startswith("&") and not _ALIGNED.search(text)
    return aligned and (sign[1] != "-" or not above.lstrip().startswith("&"))


def _opened(text: str) -> int:
    signs = (sign[-1] for sign in _BRACKET.findall(text) if sign[0] != "\\" or sign[1] in "{}")
    return sum(1 if sign in "([{" else -1 for sign in signs)


def _unwrapped(source: str) -> str:
    """Without the environments that only lay out or gather equations."""
    box = _BOX.match(source) if "\\\\" in source and len(source) < 3 * LONGEST else None
    if box and _is_balanced(inside := source[box.end(1) : box.start(2)]):
        source = source[: box.start(1)].replace("\\boxed", "") + inside + source[box.end() :]
    opened: list[re.Match[str]] = []
    edits: list[tuple[int, int, str]] = []
    for match in _ENVIRONMENT.finditer(source):
        if match["name"]:
            opened.append(match)
            continue
        opener = opened.pop() if opened else None
        nested = any(outer["name"] not in _LAYOUTS for outer in opened[-8:])
        if not opener or len(opened) > 8:
            continue
        before = source[max(0, opener.start() - 60) : opener.start()]
        before = re.split(r"\\\\|\\begin\{[\w*]+\}", before)[-1]
        inside, braced = source[opener.end() : match.start()], bool(opener["brace"])
        if not nested and opener["name"] in _GATHERERS and _gathers(before, inside):
            laid_out = opener["name"] in _LAYOUTS and not braced
            cut = "" if laid_out or re.search(r"\{\s*$", before) else r"\\"
        elif opener["name"] in _LAYOUTS and not opener["brace"].rstrip().endswith(("{", "e")):
            cut = ""
        else:
            continue
        stop = match.end() if braced or not match["closing"] else match.start("closing")
        edits += [(opener.start(), opener.end(), cut), (match.start(), stop, cut)]
    pieces, at = [], 0
    for start, stop, cut in sorted(edits):
        pieces += [source[at:start], cut, "\n" * source.count("\n", start, stop)]
        at = stop
    source = "".join(pieces) + source[at:]
    return source if "\\begin" in source else _BRACE.sub(r"\1", source)


def _is_balanced(text: str) -> bool:
    depth = 0
    for match in _STRUCTURE.finditer(text):
        depth += {"{": 1, "}": -1}.get(match[0], 0)
        if depth < 0:
            return False
    return not depth


def _gathers(before: str, inside: str) -> bool:
    """Whether an environment holds statements, and is not itself a side or a factor."""
    before = _LABELS.sub("", before)
    if _RELATED_BEFORE.search(before):
        return False
    typed = (" ".join(row[:LONGEST].split()) for row in _cut(inside))
    rows = [_SCRIPTS.sub("", respelled(row).text) for row in typed if row]
    if re.fullmatch(rf"(?:{_SPACE}|\\boxed|\{{)*+", before):
        return any(map(_RELATION.search, rows))
    stated = (re.match(rf"[\s&]*+(?!{_SIGN})[^&]+?&?\s*(?:{_SIGN})", row) for row in rows)
    first = all(_RELATION.search(row.lstrip(" \n&").partition("&")[0]) for row in rows)
    return all(stated) and (first or all(_ALIGNED.search(row) for row in rows))


def _cut(source: str) -> Iterator[str]:
    depth = start = 0
    for match in _STRUCTURE.finditer(source):
        depth += {"{": 1, "\\begin": 1, "}": -1, "\\end": -1}.get(match[0], 0)
        if match["cut"] and not depth:
            yield source[start : match.start()]
            start = match.end()
    yield source[start:]
