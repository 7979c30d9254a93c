"""Finds the mathematics in Markdown, LaTeX and plain text, in one pass."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator

from thalweg.check.read.blocks import Block, Kind, Overfull
from thalweg.check.read.macros import DEFINERS, group_end
from thalweg.check.read.markdown import directive, set_apart
from thalweg.check.read.wrappers import DISPLAYS, Wrappers, any_of, inside, is_whole

Found = list[tuple[Kind, str, str | None]]
"""The kind, the text and the label of each block."""

_SHARED = (
    rf"(?P<macro>\\(?:{DEFINERS})(?![A-Za-z]))"
    rf"|(?P<environment>\\begin\{{(?:{DISPLAYS})\*?\}})"
    r"|(?P<verbatim>\\begin\{(?:verbatim|lstlisting|minted|comment|tikzpicture)\})"
    r"|(?P<section>\\(?:chapter|(?:sub){0,2}section|paragraph|title)\*?(?=\{))"
    r"|(?P<display>\$\$|\\\[)|(?P<inline>\$|\\\(|\\begin\{math\})|(?P<escape>\\[\\$%])"
)
_MARKDOWN = (
    r"(?P<role>\{math\}`|:math:`)|(?P<directive>^[ \t]*\.\. math::)|(?P<doubled>\\\\\[(?![-\d.]+\w\w\]))"
    r"|(?P<grid>\\begin\{(?:aligned|gathered|split|cases|array|[pbvBV]?matrix)\})"
    r"|(?P<blanked>\0)|(?P<span>`{1,2})|(?P<remark><!--)"
    rf"|(?P<heading>^[ ]{{0,3}}\#{{1,6}}[ \t])|(?P<percent>^%(?=[ \t]*thalweg))|{_SHARED}"
)
_LATEX = rf"(?P<percent>%)|(?P<verb>\\verb\*?[^a-z\s])|(?P<off>\\iffalse\b)|{_SHARED}"
_CLOSERS = {"$$": "$$", "\\[": "\\]", "$": "$", "\\(": "\\)", "<!--": "-->", "\\iffalse": "\\fi"}
_CLOSERS |= {"\\begin{math}": "\\end{math}", "{math}`": "`", ":math:`": "`", "\\\\[": "\\\\]"}
_SETTINGS = re.compile(r"\A(?:\[(?:[^][]|\[[^][]*\])*\])?\s*\{[^{}]*\}")
_INDENTED = re.compile(r".*(?:\n[ \t]*(?=\n)|\n[ \t]+.*)*")
_TEX_COMMENT = re.compile(r"(?<!\\)%.*")
_MARKDOWN_COMMENT = re.compile(r"(?<=\s)(?<![\d{}]\s)%[ \t]*\\.*|<br ?/?>")
"""After a number, % is meant as a percentage even if it does not show."""
_MATHEMATICAL = re.compile(r"[=<>\\]")
_QUOTE = re.compile(r"(?<=\n)[ \t]*(?:>[ \t]?)+")
_LABEL_AFTER = re.compile(
    r"[ \t]*\{#([\w:.-]+)\}|\s{0,4}\(([A-Z]{0,4}\.?[\d.]+[a-z]?|eq\w*[:_-][\w:.-]+)\)[ \t]*(?=\n|$)"
)
_LEVELS = {
    "title": 1,
    "chapter": 2,
    "section": 3,
    "subsection": 4,
    "subsubsection": 5,
    "paragraph": 6,
}
_LONGEST_INLINE = 1000
_DEEPEST = 3


def read_markup(text: str, tex: bool, known: Wrappers, cell: int | None = None) -> list[Block]:
    """The blocks of a text, in order. In TeX, % opens a comment and backticks are quotes."""
    return list(_Reader(text, tex, known, cell).blocks())


class _Reader:
    def __init__(
        self, text: str, tex: bool, known: Wrappers, cell: int | None, depth: int = 0
    ) -> None:
        self.text, self.apart = (text, {}) if tex else set_apart(text)
        self.tex, self.wrappers, self.cell, self.depth = tex, known, cell, depth
        self.macros = known.macros
        self.compile()
        self.line, self.counted = 1, 0
        self.sought: dict[str, re.Match[str] | None] = {}
        """Where each closer was last found, so that no stretch of text is searched twice."""

    def compile(self) -> None:
        wrapper = f"(?P<wrapper>{any_of(self.wrappers.opening)})"
        self.pattern = re.compile(f"{_LATEX if self.tex else _MARKDOWN}|{wrapper}", re.MULTILINE)

    def blocks(self) -> Iterator[Block]:
        start = at = 0
        while match := self.pattern.search(self.text, at):
            self.macros.marks -= 1
            if self.macros.marks < 0:
                raise Overfull
            found, at = self.read(match)
            if found is None:
                continue
            if start < match.start():
                yield self.block("prose", self.text[start : match.start()], start)
            for kind, text, label in found:
                yield self.block(kind, text, match.start(), label)
            start = at
        yield self.block("prose", self.text[start:], start)

    def block(self, kind: Kind, text: str, at: int, label: str | None = None) -> Block:
        self.line += self.text.count("\n", self.counted, at)
        self.counted = at
        return Block(kind, text, self.line, self.cell, label)

    def until(self, closer: str, at: int) -> tuple[str, int]:
        """The text up to the closer or else the end, and where the text goes on."""
        found = self.closed(re.escape(closer), at, by_macro=False)
        start, end = found.span() if found else (len(self.text),) * 2
        return self.text[at:start], end

    def read(self, match: re.Match[str]) -> tuple[Found | None, int]:
        """What opens at the match, or None if it is only prose; and where to go on."""
        opener, at = match[0], match.end()
        match match.lastgroup:
            case "display" | "environment" | "doubled" | "grid":
                return self.display(match)
            case "wrapper" if self.wrappers.opener(opener[1:]):
                return self.wrapped(match)
            case "directive" if block := _INDENTED.match(self.text, at):
                return [("display", self.formula(directive(block[0])), None)], block.end()
            case "inline" | "role":
                return self.inline(opener, at)
            case "blanked" if match.start() in self.apart:
                kind, body, end = self.apart[match.start()]
                return [(kind, self.formula(body) if kind == "display" else body, None)], end
            case "heading":
                body, end = self.until("\n", at)
                return [("heading", f"{opener.strip()} {body.strip()}", None)], end
            case "remark" | "percent":
                body, end = self.until(_CLOSERS.get(opener, "\n"), at)
                return [("comment", body.strip(), None)], end
            case "verbatim" | "off":
                body, end = self.until(_CLOSERS.get(opener) or opener.replace("begin", "end"), at)
                return [("code", body, None)], end
            case "span" | "verb":
                closer = opener[-1] if self.tex else opener
                end = self.text.find(closer, at, at + _LONGEST_INLINE)
                if end > 0 and "\n\n" not in self.text[at:end]:
                    return [("prose", self.text[at:end], None)], end + len(closer)
            case "section":
                if close := group_end(self.text[at : at + 300], 0):
                    title = (
                        "#" * _LEVELS[opener.strip("\\*")]
                        + " "
                        + self.text[at + 1 : at + close - 1]
                    )
                    return [("heading", title, None)], at + close
            case "macro":
                if defined := self.macros.define(self.text, match.start()):
                    if self.wrappers.update():
                        self.compile()
                    return [], defined
        return None, at

    def display(self, match: re.Match[str]) -> tuple[Found | None, int]:
        opener, at = match[0], match.end()
        closer = _CLOSERS.get(opener) or opener.replace("begin", "end")
        closed = self.closed(re.escape(closer), at, by_macro=match.lastgroup == "environment")
        end = closed.start() if closed else at
        escaped = opener.endswith("[") and not self.tex
        if escaped and not _MATHEMATICAL.search(self.text, at, min(end, at + _LONGEST_INLINE)):
            return None, at
        body = self.text[at:end]
        # A stray $$ must not turn the rest of the document inside out.
        if not closed or (
            opener == "$$" and re.search(r"\n\s*\n[^\W\d_]{2,}[ ,]+[^\W\d_]{2}", body)
        ):
            return [("display", opener + self.text[at : at + 80].partition("\n")[0], None)], at
        if re.search("alignat|empheq|IEEE", opener):
            body = _SETTINGS.sub(lambda found: "\n" * found[0].count("\n"), body)
        return self.shown(
            opener + body + closer if match.lastgroup == "grid" else body, closed.end()
        )

    def closed(self, closer: str, at: int, by_macro: bool) -> re.Match[str] | None:
        closer += f"|{self.wrappers.closers()}" if by_macro else ""
        found = self.sought.get(closer)
        if closer not in self.sought or (found and found.start() < at):
            found = self.sought[closer] = re.compile(closer).search(self.text, at)
        return found

    def wrapped(self, match: re.Match[str]) -> tuple[Found | None, int]:
        """The display that a macro opens, or those that it holds."""
        called = self.macros.called(self.text, match.start())
        body, at = called or ("", match.end())
        environment, defined = match[0].startswith("\\begin"), match[0][1:] in self.macros.bodies
        if defined and not called:
            return [("display", match[0] + "#", None)], at
        if not environment and (is_whole(body) or (at > match.end() and not inside(body))):
            if self.depth >= _DEEPEST:
                return [("display", match[0] + "#", None)], at
            inner = _Reader(body, True, self.wrappers, self.cell, self.depth + 1).blocks()
            if found := [(b.kind, b.text, b.label) for b in inner if b.text.strip()]:
                return found, at
        own = re.escape(match[0].replace("begin", "end", 1))
        closer = own if environment else rf"\\end\{{(?:{DISPLAYS})\*?\}}|\\\]"
        if not (closed := self.closed(closer, at, by_macro=not environment)):
            return ([("display", match[0] + "#", None)] if defined else None), at
        closing, end = self.macros.called(self.text, closed.start()) or ("", closed.end())
        return self.shown(inside(body) + self.text[at : closed.start()] + inside(closing), end)

    def shown(self, body: str, end: int) -> tuple[Found, int]:
        label = _LABEL_AFTER.match(self.text, end)
        found: Found = []
        found += [("comment", note, None) for note in re.findall(r"%\s*(thalweg.*)", body)]
        found += [("display", self.formula(body), label and (label[1] or label[2]))]
        return found, label.end() if label else end

    def inline(self, opener: str, at: int) -> tuple[Found | None, int]:
        closer = _CLOSERS[opener]
        end = self.text.find(closer, at, at + _LONGEST_INLINE)
        body = self.text[at:end] if end > 0 else ""
        following = self.text[end + 1 : end + 2]
        money = opener == "$" and (following.isdigit() or (body[:1].isdigit() and body[-1] == " "))
        if not body.strip() or money or "\n\n" in body:
            return None, at
        return [("inline", self.formula(body.strip("`")), None)], end + len(closer)

    def formula(self, body: str) -> str:
        if self.tex:
            body = _TEX_COMMENT.sub("", body)
        else:
            body = re.sub(r"(?m)(?:^|(?<=\\\\))[ \t]*%.*|%\s*thalweg.*", "", _QUOTE.sub("", body))
            body = re.sub(r"&(?:amp|lt|gt);", lambda entity: html.unescape(entity[0]), body)
            body = _MARKDOWN_COMMENT.sub("", body)
        return self.macros.expand(body)
