"""Reads the sentence that leads to a formula. In it, ¶ is an inline equation and § another formula."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import cache

from thalweg.check.bind.statements import Lead, Role
from thalweg.check.bind.words import any_of, folded, words

_SENTENCE_END = re.compile(
    r"(?<!\b[Ee][qc])(?<!\b[Ee]qn)(?<!\b[Ee]qs)(?<!\bi\.e)(?<!\be\.g)(?<!\b[Ff]ig)[.?!]\s+(?=[^a-z\d\s])|\n\s*\n"
)
_ITEM = re.compile(r"^[ \t]*(?:[-*]|\d+[.)]|\\?\(?[a-h]\\?\)|\\item)\s", re.MULTILINE)


@cache
def _reference() -> re.Pattern[str]:
    return re.compile(
        r"\\(?:eq|c|C|auto)?ref\{([^{}]+)\}|@ref\(([^()]+)\)|@(eq[\w:-]+)|\{eq\}([\w:.-]+)"
        r"|\(((?:[A-Z]{1,4}\.)?\d[\d.]*[a-z]?)\)|\b([IVX]{1,4}\.\d+[a-z]?)"
        rf"|\b(?i:(?!(?:and|y)\b){any_of('lead.citation')}|(?<=\d\s)(?:and|y))[\s~]+(\d+(?:\.\d+)?)"
    )


def sentences(prose: str) -> list[str]:
    return [part for part in _SENTENCE_END.split(prose) if re.search(r"[^\W\d_]|[§¶]", part)]


def numbers_in(prose: str) -> set[str]:
    """Those that may be data: not the numbers of equations, figures or items."""
    text = folded(_reference().sub(" ", prose))
    text = re.sub(
        rf"\b{any_of('lead.numbering')}[\s~]+[\d.]+|(?m:^[ \t]*\d+[.)] )|<[^<>]*>", " ", text
    )
    return {n.replace(",", ".") for n in re.findall(r"(?<![\w.])\d+(?:[.,]\d+)?", text)}


def _role(sentence: str, cites: bool) -> tuple[Role, str]:
    """Another case outranks an operation, and an operation the last of the other markers."""
    found = {
        kind: [*words(f"role.{kind}").finditer(sentence)][-1:]
        for kind in ("other_case", "altered", "operation", "consequence", "given", "law")
    }
    if (other := found["other_case"] + found["altered"]) and "¶" not in sentence:
        return Role.GIVEN, other[0][0]
    last = max(found["consequence"] + found["given"], key=lambda m: m.start(), default=None)
    defines = last in found["given"]
    if found["operation"] and not (
        defines and last and not re.search(r"\w{3}", sentence[last.end() :])
    ):
        return Role.CONSEQUENCE, found["operation"][0][0]
    source = words("role.source").match(sentence.lstrip(" ,"))
    if source and not last and _reference().search(sentence) and len(sentence.split()) < 12:
        return Role.CONSEQUENCE, source[0]
    if not last or (found["law"] and not defines and not cites and "¶" not in sentence):
        return Role.UNKNOWN, ""
    return Role.GIVEN if defines else Role.CONSEQUENCE, last[0]


def read_lead(before: str, after: str, previous: Lead | None) -> Lead:
    """From the prose since the last display, the prose after this one, and the last one's lead."""
    found = sentences(before[-1500:])
    sentence = folded(found[-1]).strip() if found else ""
    cites = tuple(
        next(filter(None, groups)) for groups in _reference().findall(" ".join(found[-2:]))
    )[-6:]
    if previous and len(found) < 2 and not words("role.joined").sub("", sentence).strip(" ,:;."):
        given = previous.role is Role.GIVEN and (bool(sentence) or previous.system)
        role = Role.GIVEN if given else Role.UNKNOWN
        return replace(
            previous,
            role=role,
            marker=previous.marker * given,
            system=given,
            stationary=False,
            inherited=not sentence,
        )
    # A short sentence such as "Hence" goes on from the one before it.
    context = folded(" ".join(found[-2:] if len(sentence.split()) < 6 else found[-1:]))
    role, marker = _role(sentence, bool(cites))
    remark = _remark(after)
    # The items of a list are cases, unless one works on another.
    listed = bool(_ITEM.search(before[-400:])) and not (
        cites or words("role.operation").search(context)
    )
    return Lead(
        role,
        marker.strip(" ,;"),
        cites,
        other_case=any(words(f"role.{key}").search(sentence) for key in ("other_case", "altered")),
        condition=listed
        or any(
            words("lead.condition").search(words("lead.no_condition").sub(" ", text))
            for text in (sentence, context)
        ),
        rough=bool(words("lead.rough").search(f"{context} {remark}")),
        disowned=bool(words("lead.disowned").search(f"{sentence} {remark}")),
        equation=bool(words("lead.equation").search(sentence)) and not cites,
        identity=bool(words("lead.identity").search(sentence)),
        system=bool(words("lead.system").search(sentence)),
        supposes=bool(words("lead.supposition").search(sentence)),
        works_on=bool(cites)
        or any(words(f"role.{key}").search(sentence) for key in ("operation", "altered")),
        stationary=bool(words("lead.stationary").search(sentence)),
    )


def _remark(after: str) -> str:
    """The end of the display's own sentence, or the next sentence if it comments on the display."""
    following = "".join(sentences(after[:400])[:1])
    ends = following.strip() != after.strip() or following.rstrip().endswith(".")
    goes_on = ends and following.lstrip(" ,\n")[:1].islower()
    comments = words("lead.remark").match(folded(following).lstrip(" ,.\n")) and ends
    return folded(following) if goes_on or comments else ""
