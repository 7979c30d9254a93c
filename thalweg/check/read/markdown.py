"""Finds Markdown's fences and underlined headings, as CommonMark defines them."""

from __future__ import annotations

import re
from itertools import accumulate

from markdown_it import MarkdownIt

from thalweg.check.read.blocks import Kind

# Authors indent mathematics freely, so indentation makes no code, and HTML hides no fence.
_PARSER = MarkdownIt("commonmark").disable(["code", "html_block", "inline", "reference"])
_PROSE = re.compile(
    r"\{(?:admonition|note|tip|hint|important|warning|dropdown|margin|exercise|solution|prf:\w+)\b"
)
_COLONS = re.compile(r"^(:{3,})(\{math\}.*?\n)\1[ \t]*$", re.MULTILINE | re.DOTALL)
_OPTION = re.compile(r"^[ \t]*:(\w+):[ \t]*(.*)$", re.MULTILINE)
_DEEPEST = 4

Apart = dict[int, tuple[Kind, str, int]]
"""By its offset, each block's kind, its text and where it ends."""


def set_apart(text: str, depth: int = 0) -> tuple[str, Apart]:
    """The text with those blocks blanked, each opening with a NUL, and the blocks."""
    text = text.replace("\0", " ")
    if text.count(":::{math}") < 500:
        text = _COLONS.sub(lambda m: "{0}{1}{0}".format("`" * len(m[1]), m[2]), text)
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
            lines[first], lines[last - 1] = (lines[n].replace("`", " ") for n in (first, last - 1))
            at = starts[first + 1]
            apart |= {at + n: (kind, body, at + end) for n, (kind, body, end) in within.items()}
            continue
        kind: Kind
        if token.type == "fence" and (math := re.match(r"\{?math\}?(?!\w)", token.info.strip())):
            body = _OPTION.sub(lambda m: rf"\label{{{m[2]}}}" * (m[1] == "label"), token.content)
            kind, body = "display", f"{token.info.strip()[math.end() :]}\n{body}"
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
