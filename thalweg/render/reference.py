"""The manual's reference page: every function and relation, from the catalogue."""

from __future__ import annotations

import inspect

from derive.catalogue import Entry, entries
from derive.meanings import MEANINGS
from derive.topics import TOPICS
from numeric.solve import symbols_of
from thalweg._offered import calculations
from thalweg.render.derivation import summary
from thalweg.render.formats import MarkdownFormat
from thalweg.render.notation import Latex

_OPENING = """# Reference

`python docs/write_reference.py` writes this page from the catalogue. `thalweg derive NAME` shows how a
relation is reached, and `help()` on a function gives its details. The authors named are those to whom
textbooks credit each result.

## Functions

Each also takes `errors=`, and is a `thalweg calc` command with hyphens for its underscores.
"""


def reference() -> str:
    writer = MarkdownFormat()
    rows = [
        [f"`{function.name}`", writer.words(function.title), _arguments(function.signature)]
        for function in calculations().values()
    ]
    parts = [_OPENING + "\n" + writer.table(["Function", "Gives", "Arguments"], rows)]
    for topic, modules in TOPICS.items():
        parts.append(f"## {topic}")
        parts += [_relation(entry, writer) for entry in entries() if entry.topic in modules]
    return "\n\n".join(parts) + "\n"


def _arguments(signature: inspect.Signature) -> str:
    """Required ones in bold."""
    parameters = list(signature.parameters.values())[:-1]
    return ", ".join(f"**{p.name}**" if p.default is p.empty else p.name for p in parameters)


def _relation(entry: Entry, writer: MarkdownFormat) -> str:
    systems = entry.derivation.systems
    equations = dict.fromkeys(r.line.equation for system in systems for r in system.equations)
    about = writer.words(summary(entry)).partition(": ")[2]
    symbols = [f"${Latex()(s)}$ `{MEANINGS[s].arguments[0]}`" for s in symbols_of(entry)]
    return "\n\n".join(
        [
            f"### {entry.name}",
            f"{writer.words(entry.title)}. {about[0].upper()}{about[1:]}",
            "```math\n"
            + r" \\ ".join(map(Latex(), equations)).join((r"\begin{gathered}", r"\end{gathered}"))
            + "\n```",
            ", ".join(symbols),
        ]
    )
