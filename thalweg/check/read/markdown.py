"""Finds Markdown's fences and underlined headings, as CommonMark defines them."""

from __future__ import annotations

import re
from itertools import accumulate

from markdown_it import MarkdownIt

from thalweg.check.read.blocks import Kind

# Authors indent mathematics freely, so indentation makes no code, and HTML hides no fence.
_PARSER = MarkdownIt("commonmark").disable(["code", "html_block", "inline", "reference"])
_LISTINGS = (
    r"code[\w-]*|sourcecode|literalinclude|verbatim|highlight|jupyter[\w-]*|pyodide[\w-]*|i?python\d?"
    r"|r|julia|ojs|bash|sh|sql|stan|rcpp|c|cpp|js|css|octave|matlab|mermaid|dot|graphviz|tikz|toctree"
    r"|raw(?!\}\s*latex)|bibliography"
)
_PROSE = re.compile(rf"\{{(?:=(?:la)?tex|(?!(?:math|{_LISTINGS})(?![\w-]))[a-z][\w:-]*)\}}", re.I)
"""Any directive that is no listing holds prose."""
_COLONS = re.compile(r"^([ \t>]*)(:{3,})([ \t]*\{(?:math|code[\w-]*)\}.*|[ \t]*)$", re.MULTILINE)
_OPTION = re.compile(r"^[ \t]*:(\w+):[ \t]*(.*)$", re.MULTILINE)
_DEEPEST = 8

Apart = dict[int, tuple[Kind, str, int]]
"""By its offset, each block's kind, its text and where it ends."""


def directive(content: str) -> str:
    """The formula of a math directive. In it a blank line parts two equations."""
    body = _OPTION.sub(lambda m: rf"\label{{{m[2]}}}" * (m[1] == "label"), content)
    return body if "\\begin" in body else re.sub(r"(?<=\S)(?=[ \t]*\n[ \t]*\n)", r" \\\\", body)


def _with_backticks(text: str) -> str:
    """In place of the colons of a fence that holds mathematics or code. Other such fences are prose."""
    opened = False

    def fence(match: re.Match[str]) -> str:
        nonlocal opened
        was, opened = opened, bool(match[3].strip())
        return match[1] + "`" * len(match[2]) + match[3] if was or opened else match[0]

    return _COLONS.sub(fence, text)


def set_apart(text: str, depth: int = 0) -> tuple[str, Apart]:
    """The text with those blocks blanked, each opening with a NUL, and the blocks."""
    text = text.replace("\0", " ")
    text = _with_backticks(text) if not depth and ":::" in text else text
    if not re.search("```|~~~|===|---", text):
        return text, {}
    lines = text.split("\n")
    starts = [0, *accumulate(len(line) + 1 for line in lines)]
    apart: Apart = {}
    for token in _PARSER.parse(text):
        first, last = token.map or (0, 0)
        whole = "\n".join(lines[first:last])
        if token.type == "fence" and _PROSE.match(token.info.strip()) and depth < _DEEPEST:
            inner, within = set_apart("\n".join(lines[first + 1 : last - 1]), depth + 1)
            lines[first + 1 : last - 1] = inner.split("\n")[: max(last - first - 2, 0)]
            for n in (first, last - 1):
                lines[n] = re.sub(r"`{3,}|~{3,}", lambda fence: " " * len(fence[0]), lines[n])
            at = starts[first + 1]
            apart |= {at + n: (kind, body, at + end) for n, (kind, body, end) in within.items()}
            continue
        kind: Kind
        if token.type == "fence" and (math := re.match(r"\{?math\}?(?!\w)", token.info.strip())):
            kind, body = (
                "display",
                directive(f"{token.info.strip()[math.end() :]}\n{token.content}"),
            )
        elif token.type == "fence":
            kind, body = "code", token.content
        elif (
            token.type == "heading_open" and last - first == 2 and not re.search(r"[$\\^_]", whole)
        ):
            if len(lines[first + 1].strip()) < 3:
                continue
            kind, body = "heading", "#" * int(token.tag[1]) + " " + lines[first].strip()
        else:
            continue
        apart[starts[first]] = kind, body, starts[first] + len(whole)
        lines[first:last] = ("\0" + re.sub(".", " ", whole)[1:]).split("\n")
    return "\n".join(lines), apart
