"""Finds the mathematics in Markdown, LaTeX and plain text, in one pass."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator

from thalweg.check.read.blocks import Block, Kind, Overfull
from thalweg.check.read.macros import Macros, group_end
from thalweg.check.read.markdown import set_apart

_DISPLAYS = "equation|align|alignat|flalign|gather|multline|eqnarray|displaymath"
_SHARED = (
    r"(?P<macro>\\(?:(?:re)?newcommand|providecommand|DeclareMathOperator|def)\b)"
    rf"|(?P<environment>\\begin\{{(?:{_DISPLAYS})\*?\}})"
    r"|(?P<verbatim>\\begin\{(?:verbatim|lstlisting|minted|comment|tikzpicture)\})"
    r"|(?P<section>\\(?:chapter|(?:sub){0,2}section|paragraph|title)\*?(?=\{))"
    r"|(?P<display>\$\$|\\\[)|(?P<inline>\$|\\\()|(?P<escape>\\[\\$%])"
)
_MARKDOWN = re.compile(
    r"(?P<blanked>\0)|(?P<span>`{1,2})|(?P<remark><!--)"
    rf"|(?P<heading>^[ ]{{0,3}}\#{{1,6}}[ \t])|(?P<percent>^%(?=[ \t]*thalweg))|{_SHARED}",
    re.MULTILINE,
)
_LATEX = re.compile(rf"(?P<percent>%)|(?P<verb>\\verb\*?[^a-z\s])|(?P<off>\\iffalse\b)|{_SHARED}")
_CLOSERS = {"$$": "$$", "\\[": "\\]", "$": "$", "\\(": "\\)", "<!--": "-->", "\\iffalse": "\\fi"}
_TEX_COMMENT = re.compile(r"(?<!\\)%.*")
_QUOTE = re.compile(r"(?<=\n)[ \t]*(?:>[ \t]?)+")
_LABEL_AFTER = re.compile(
    r"[ \t]*\{#([\w:.-]+)\}|\s{0,4}\(([A-Z]{0,4}\.?[\d.]+[a-z]?)\)[ \t]*(?=\n|$)"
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


def read_markup(text: str, tex: bool, macros: Macros, cell: int | None = None) -> list[Block]:
    """The blocks of a text, in order. In TeX, % opens a comment and backticks are quotes."""
    return list(_Reader(text, tex, macros, cell).blocks())


class _Reader:
    def __init__(self, text: str, tex: bool, macros: Macros, cell: int | None) -> None:
        self.text, self.apart = (text, {}) if tex else set_apart(text)
        self.tex, self.macros, self.cell = tex, macros, cell
        self.line, self.counted = 1, 0
        self.absent: set[str] = set()
        """Closers that the rest of the text lacks, so that none is sought twice."""

    def blocks(self) -> Iterator[Block]:
        pattern = _LATEX if self.tex else _MARKDOWN
        start = at = 0
        while match := pattern.search(self.text, at):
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

    def find(self, closer: str, at: int) -> int:
        found = -1 if closer in self.absent else self.text.find(closer, at)
        if found < 0:
            self.absent.add(closer)
        return found

    def until(self, closer: str, at: int) -> tuple[str, int]:
        """The text up to the closer or else the end, and where the text goes on."""
        end = self.find(closer, at)
        return (
            (self.text[at:], len(self.text)) if end < 0 else (self.text[at:end], end + len(closer))
        )

    def read(self, match: re.Match[str]) -> tuple[list[tuple[Kind, str, str | None]] | None, int]:
        """What opens at the match, or None if it is only prose; and where to go on."""
        opener, at = match[0], match.end()
        match match.lastgroup:
            case "display" | "environment":
                return self.display(match)
            case "inline":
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
                    return [], defined
        return None, at

    def display(
        self, match: re.Match[str]
    ) -> tuple[list[tuple[Kind, str, str | None]] | None, int]:
        opener, at = match[0], match.end()
        closer = _CLOSERS.get(opener) or opener.replace("begin", "end")
        end = self.find(closer, at)
        body = self.text[at:end] if end >= 0 else ""
        if opener == "\\[" and not self.tex and not re.search(r"[=<>\\]", body[:_LONGEST_INLINE]):
            return None, at
        # A stray $$ must not turn the rest of the document inside out.
        if end < 0 or (opener == "$$" and re.search(r"\n\s*\n[^\W\d_]{2,}[ ,]+[^\W\d_]{2}", body)):
            return [("display", opener + self.text[at : at + 80].partition("\n")[0], None)], at
        end += len(closer)
        if "alignat" in opener:
            body = re.sub(r"^\{\d\}", "", body)
        label = _LABEL_AFTER.match(self.text, end)
        found: list[tuple[Kind, str, str | None]] = []
        found += [("comment", note, None) for note in re.findall(r"%\s*(thalweg.*)", body)]
        found += [("display", self.formula(body), label and (label[1] or label[2]))]
        return found, label.end() if label else end

    def inline(self, opener: str, at: int) -> tuple[list[tuple[Kind, str, str | None]] | None, int]:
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
        return self.macros.expand(body)
