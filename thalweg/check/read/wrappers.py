"""Finds the macros that open a display, close one, or are a whole one."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from thalweg.check.read.macros import Macros

DISPLAYS = (
    "equation|align|alignat|xalignat|flalign|gather|multline|eqnarray|displaymath|dmath|empheq"
    "|IEEEeqnarray"
)
_OPENER = re.compile(rf"\\begin\{{(?:{DISPLAYS})\*?\}}|(?<!\\)\\\[|\$\$")
_CLOSER = re.compile(rf"\\end\{{(?:{DISPLAYS})\*?\}}|\\\]|\$\$")
_USUAL = {"be": "ee", "beq": "eeq", "bea": "eea", "beqn": "eeqn", "beqa": "eeqa", "bal": "eal"}
"""Pairs that are so common that they are known even if another file defines them."""
_MOST = 60


@dataclass
class Wrappers:
    macros: Macros
    opening: set[str] = field(default_factory=lambda: set(_USUAL))
    closing: set[str] = field(default_factory=lambda: set(_USUAL.values()))
    seen: int = 0

    def update(self) -> bool:
        """Takes in the latest definitions, and says whether any was of a wrapper."""
        names, self.seen = self.macros.defined[self.seen :], len(self.macros.defined)
        before = len(self.opening), len(self.closing)
        for name in names:
            body = self.macros.bodies[name].body
            called = set(re.findall(r"[\\\0]((?:begin|end)\{\w+\}|[A-Za-z]+)", body))
            for known, pattern in ((self.opening, _OPENER), (self.closing, _CLOSER)):
                if len(known) < _MOST and (pattern.search(body) or called & known):
                    known.add(name)
        return before != (len(self.opening), len(self.closing))

    def opener(self, name: str) -> bool:
        """Whether the macro still opens a display, since a usual name may be defined otherwise."""
        macro = self.macros.bodies.get(name)
        return not macro or name not in _USUAL or bool(_OPENER.search(macro.body))

    def closers(self) -> str:
        """The pattern of the macros that only close a display."""
        bodies = self.macros.bodies
        names = {
            name
            for name in self.closing
            if name not in bodies
            or (
                name not in _USUAL.values()
                and (name not in self.opening or "$$" in bodies[name].body)
            )
            or (name in _USUAL.values() and _CLOSER.search(bodies[name].body))
        }
        return any_of(names)


def any_of(names: set[str]) -> str:
    ends = (re.escape(name) + "(?![A-Za-z])" * name.isalpha() for name in sorted(names))
    return rf"\\(?:{'|'.join(ends) or '(?!)'})"


def is_whole(body: str) -> bool:
    """Whether a macro's body closes the display that it opens."""
    opener = _OPENER.search(body)
    return bool(opener and _CLOSER.search(body, opener.end()))


def inside(body: str) -> str:
    """What a macro puts into the display that it opens or closes."""
    if opener := _OPENER.search(body):
        return (
            "" if opener[0] == "$$" and not body[opener.end() :].strip() else body[opener.end() :]
        )
    closer = _CLOSER.search(body)
    return body[: closer.start()] if closer else ""
