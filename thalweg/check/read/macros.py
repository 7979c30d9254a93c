"""Collects a document's simple macros, and writes them out inside its formulas."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from thalweg.check.parse.plain_tokens import LONGEST
from thalweg.check.read.packages import COMMON, DERIVATIVES, FENCES, PHYSICS, Macro, derivative

DEFINERS = (
    "(?:re)?new(?:command|environment)|providecommand|[gex]?def|let|usepackage|require"
    "|Declare(?:MathOperator|RobustCommand|PairedDelimiter|SIUnit)"
)
_DEFINITION = re.compile(
    rf"\\(?P<how>{DEFINERS})(?![A-Za-z])\*?\s*"
    r"(?:\{\s*\\(?P<braced>[A-Za-z]+)\s*\}|\\(?P<bare>[A-Za-z]+)|\{(?P<environment>\w+\*?)\})\s*"
    r"(?:\[(?P<count>\d)\]\s*(?:\[(?P<default>[^][]{0,80})\])?|(?P<slots>(?:#\d)+))?\s*"
)
_PHYSICS = re.compile(r"\\(?:usepackage|require)(?:\[[^][]{0,80}\])?\{[\w\s,-]{0,200}?\bphysics\b")
_ALIAS = re.compile(r"=?\s*(\\[A-Za-z]+)")
_COMMAND = re.compile(r"\\(?:(begin|end)\{(\w+\*?)\}|([A-Za-z]+)|.)")
_ARGUMENT = re.compile(r"\s*(\\[A-Za-z]+|.)", re.DOTALL)
_OPTION = re.compile(r"\s*\[([^][]{0,200})\]")
_BRACED = re.compile(r"\s*\{")
_BRACE = re.compile(r"\\.|[{}]")
_COMMENT = re.compile(r"(?<!\\)%.*")
_DEEPEST = 8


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


def _argument(text: str, at: int) -> tuple[str, int]:
    match = _ARGUMENT.match(text, at)
    end = match and (group_end(text, match.start(1)) if match[1] == "{" else match.end())
    if not match or not end:
        raise _Endless
    return text[match.end() : end - 1] if match[1] == "{" else match[1], end


def _key(command: re.Match[str]) -> str:
    return f"{command[1]}{{{command[2]}}}" if command[1] else command[3] or ""


@dataclass
class Macros:
    bodies: dict[str, Macro] = field(default_factory=lambda: dict(COMMON))
    """By name. The two ends of an environment are named ``begin{name}`` and ``end{name}``."""
    defined: list[str] = field(default_factory=list)
    """The names that the document has defined, in order."""
    work: int = 300_000
    """Expansions left for the whole document."""
    marks: int = 40_000
    """Formulas, comments and other markup left for it."""

    def define(self, text: str, at: int) -> int | None:
        """Learn the definition that starts here, and say where it ends."""
        if _PHYSICS.match(text, at):
            self.bodies |= PHYSICS
        match = _DEFINITION.match(text, at)
        if not match or match["how"] in ("usepackage", "require"):
            return None
        self.work -= 100
        try:
            return self._learn(match) if self.work > 0 else None
        except _Endless:
            return None

    def _learn(self, match: re.Match[str]) -> int | None:
        text, how, name = match.string, match["how"], match["braced"] or match["bare"]
        if how == "let":
            if not (name and (alias := _ALIAS.match(text, match.end()))):
                return None
            # A primitive that is kept under another name must outlive its own redefinition.
            self._set(name, self.bodies.get(alias[1][1:], Macro(0, "\0" + alias[1][1:])))
            return alias.end()
        if not text.startswith("{", match.end()) or bool(name) == how.endswith("environment"):
            return None
        body, end = _argument(text, match.end())
        count = int(match["count"] or len(match["slots"] or "") // 2)
        if how.endswith(("environment", "Delimiter")):
            closing, end = _argument(text, end)
            if name:
                body, count = f"\\left{body} #1 \\right{closing}", 1
            else:
                name = f"begin{{{match['environment']}}}"
                self._set(f"end{{{match['environment']}}}", Macro(0, closing))
        body = rf"\operatorname{{{body}}}" if "Operator" in how else body
        if how != "providecommand" or name not in self.defined[-500:]:
            self._set(name, Macro(count, body, match["default"]))
        return end

    def _set(self, name: str, macro: Macro) -> None:
        body = _COMMENT.sub("", macro.body).replace("\n", " ")
        self.bodies[name] = Macro(macro.count, body, macro.default)
        self.defined.append(name)

    def expand(self, formula: str) -> str:
        """The formula in plain LaTeX. If its macros never end, it is marked to be refused."""
        kept, at = [], 0
        for found in _DEFINITION.finditer(formula):
            if found.start() >= at and (end := self.define(formula, found.start())):
                kept += [
                    formula[at : found.start()],
                    "\n" * formula.count("\n", found.start(), end),
                ]
                at = end
        formula = "".join(kept) + formula[at:]
        try:
            return self._expand(formula, _DEEPEST, len(formula) + 5 * LONGEST).replace("\0", "\\")
        except _Endless:
            return _COMMAND.sub(lambda m: m[0] + "#" * (_key(m) in self.bodies), formula)

    def called(self, text: str, at: int) -> tuple[str, int] | None:
        """The body of the macro that is called here, with its arguments; and where the call ends."""
        command = _COMMAND.match(text, at)
        self.work -= 1
        try:
            found = self._filled(command) if command and self.work > 0 else None
        except _Endless:
            self.work -= 100
            return None
        return found and (found[0].replace("\0", "\\"), found[1])

    def _expand(self, text: str, depth: int, room: int) -> str:
        written, at = [], 0
        while match := _COMMAND.search(text, at):
            if not (filled := self._filled(match)):
                written.append(text[at : match.end()])
                at = match.end()
                continue
            self.work -= 1
            written.append(text[at : match.start()])
            body, at = filled
            if not depth or self.work < 0 or len(body) > room:
                raise _Endless
            written.append(self._expand(body, depth - 1, room) + " ")
            room -= len(written[-1])
        return "".join(written) + text[at:]

    def _filled(self, command: re.Match[str]) -> tuple[str, int] | None:
        text, at, name = command.string, command.end(), _key(command)
        if not (macro := self.bodies.get(name)):
            return _packaged(name, text, at)
        at += text.startswith("*", at) and macro.count > 0
        args = []
        if macro.default is not None:
            option = _OPTION.match(text, at)
            args, at = ([option[1]], option.end()) if option else ([macro.default], at)
        while len(args) < macro.count:
            argument, at = _argument(text, at)
            args.append(argument)
        slots = {f"#{number}": argument for number, argument in enumerate(args, 1)}

        def fill(slot: re.Match[str]) -> str:
            return (slot[1] + " " if slot[1] else "") + slots.get(slot[2], "")

        return re.sub(r"(\\[A-Za-z]+|[\d}](?=#))?(#\d)", fill, macro.body), at


def _packaged(name: str, text: str, at: int) -> tuple[str, int] | None:
    """The packages' commands whose arguments vary."""
    if name not in DERIVATIVES and name not in FENCES and name != "dd":
        return None
    at += text.startswith("*", at)
    option = _OPTION.match(text, at)
    order, after = (option[1], option.end()) if option else ("", at)
    args: list[str] = []
    most = 1 if name not in DERIVATIVES else 3 if name.startswith(("pdv", "pde", "par")) else 2
    while len(args) < most and _BRACED.match(text, after):
        argument, after = _argument(text, after)
        args.append(argument)
    if name == "dd" or (name == "diff" and len(args) < 2):
        return r"\mathrm{d}" + f"^{{{order}}}" * bool(order) + " ".join(args), after
    if not args or (name in DERIVATIVES and len(args) < 2 and not name.endswith("dv")):
        return None
    if name in FENCES:
        return f"{FENCES[name][0]} {args[0]} {FENCES[name][1]}", after
    return derivative(DERIVATIVES[name], order, args), after
