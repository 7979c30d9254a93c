"""Collects a document's simple macros, and writes them out inside its formulas."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from thalweg.check.parse.plain_tokens import LONGEST

DEFINITION = re.compile(
    r"\\(?:(?:re)?newcommand|providecommand|DeclareMathOperator|def)\*?\s*\{?\\([A-Za-z]+)\}?"
    r"\s*(?:\[(\d)\]|((?:#\d)+))?\s*(?=\{)"
)
_COMMAND = re.compile(r"\\([A-Za-z]+)|\\.")
_ARGUMENT = re.compile(r"\s*(\\[A-Za-z]+|.)", re.DOTALL)
_BRACE = re.compile(r"\\.|[{}]")
_DEEPEST = 8
_COMMON = {
    "dd": (0, r"\mathrm{d}"),
    "dv": (2, r"\frac{d#1}{d#2}"),
    "pdv": (2, r"\frac{\partial #1}{\partial #2}"),
    "abs": (1, r"\left|#1\right|"),
}


class _Endless(Exception):
    pass


def group_end(text: str, at: int) -> int | None:
    """Just past the brace that closes the one at ``at``, if it is near."""
    depth = 0
    for match in _BRACE.finditer(text, at, at + LONGEST):
        depth += (match[0] == "{") - (match[0] == "}")
        if not depth:
            return match.end()
    return None


@dataclass
class Macros:
    bodies: dict[str, tuple[int, str]] = field(default_factory=lambda: dict(_COMMON))
    work: int = 300_000
    """Expansions left for the whole document."""
    marks: int = 40_000
    """Formulas, comments and other markup left for it."""

    def define(self, text: str, at: int) -> int | None:
        """Learn the definition that starts here, and say where it ends."""
        match = DEFINITION.match(text, at)
        self.work -= 100
        end = match and self.work > 0 and group_end(text, match.end())
        if not match or not end:
            return None
        body = text[match.end() + 1 : end - 1].replace("\n", " ")
        body = rf"\operatorname{{{body}}}" if "Operator" in match[0] else body
        self.bodies[match[1]] = int(match[2] or len(match[3] or "") // 2), body
        return end

    def expand(self, formula: str) -> str:
        """The formula in plain LaTeX. If its macros never end they stay, to be refused."""
        while (found := DEFINITION.search(formula)) and (
            end := self.define(formula, found.start())
        ):
            formula = (
                formula[: found.start()]
                + "\n" * formula.count("\n", found.start(), end)
                + formula[end:]
            )
        try:
            return self._expand(formula, _DEEPEST, len(formula) + 5 * LONGEST)
        except _Endless:
            return _COMMAND.sub(lambda m: m[0] + "{}" * (m[1] in self.bodies), formula)

    def _expand(self, text: str, depth: int, room: int) -> str:
        written, at = [], 0
        while match := _COMMAND.search(text, at):
            if match[1] not in self.bodies:
                written.append(text[at : match.end()])
                at = match.end()
                continue
            self.work -= 1
            written.append(text[at : match.start()])
            body, at = self._filled(match[1], text, match.end())
            if not depth or self.work < 0 or len(body) > room:
                raise _Endless
            written.append(self._expand(body, depth - 1, room) + " ")
            room -= len(written[-1])
        return "".join(written) + text[at:]

    def _filled(self, name: str, text: str, at: int) -> tuple[str, int]:
        count, body = self.bodies[name]
        arguments = {}
        for number in range(1, count + 1):
            match = _ARGUMENT.match(text, at)
            end = match and (group_end(text, match.start(1)) if match[1] == "{" else match.end())
            if not match or not end:
                raise _Endless
            arguments[f"#{number}"] = text[match.end() : end - 1] if match[1] == "{" else match[1]
            at = end
        return re.sub(r"#\d", lambda slot: f" {arguments.get(slot[0], '')}", body), at
