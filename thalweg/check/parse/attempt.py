"""One attempt to read a row: the choices that it makes, and the doubts that it is left with."""

from __future__ import annotations

from dataclasses import dataclass, field

from thalweg.check.parse.names import Notation


@dataclass
class Attempt:
    notation: Notation
    row: str
    choice: int = 0
    """The one place, counted from 1, at which it takes the less likely reading."""
    places: dict[object, int] = field(default_factory=dict)
    doubts: list[int] = field(default_factory=list)

    def choose(self, key: object = None) -> bool:
        """Asked wherever notation can be read in two ways. True takes the less likely.

        Places that pass the same key are read alike.
        """
        return self.places.setdefault(key or object(), len(self.places) + 1) == self.choice

    def doubt(self, at: int, when: object = True) -> None:
        """Notes that what stands here may mean what no reading of ours gives it."""
        if when:
            self.doubts.append(at)

    def doubted(self, start: int, end: int) -> bool:
        return any(start <= at < end for at in self.doubts)
