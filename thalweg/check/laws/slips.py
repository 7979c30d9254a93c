"""Finds the edit that turns a line into a law."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import chain

from thalweg.check.engine.cases import Case
from thalweg.check.engine.edits import summands
from thalweg.check.engine.formulas import Formula
from thalweg.check.engine.pairs import pairs
from thalweg.check.engine.repairs import Repair, candidates, verified
from thalweg.check.engine.rounding import Fit
from thalweg.check.laws.attempts import Attempt
from thalweg.check.laws.letters import Spelling
from thalweg.check.laws.versions import Version, written_symbols
from thalweg.check.parse.names import compose, parts
from thalweg.check.parse.tree import Clause, Node, ordered, rewrite


class AsLaw(Case):
    """A case whose formulas are in a law's symbols, and whose edits are in the author's."""

    def __init__(self, case: Case, attempt: Attempt) -> None:
        self.attempt, self.lacked = attempt, _in_authors_letters(attempt)
        super().__init__(
            replace(case.claim, clause=(attempt.link,), left_is_sound=False), case.ledger
        )

    def lowered(self, clause: Clause) -> Formula:
        return self.attempt.lowered(clause[0], self.lacked)

    def spelled(self, node: Node) -> Node:
        """One of the law's trees in the author's symbols."""
        names = {**self.attempt.names, **self.lacked}
        return rewrite(node, {ours: theirs for theirs, ours in names.items()})

    def slips(self, kinds: Collection[str]) -> Iterator[Repair]:
        """The edits that give the law itself, and then those that give it without some derivatives."""
        attempt = self.attempt
        terms = [self.spelled(term) for term in summands(attempt.version.written)]
        edited = list(candidates(self, kinds, ordered(self.lacked), terms))
        for version in _versions(attempt):
            trial = version.trial()
            if (failed := trial.run(self.formula)).fit:
                double = pairs(self, trial, failed) if not attempt.distance else ()
                for repair in chain(verified(iter(edited), self, trial, failed), double):
                    known = repair.formula.unknowns <= version.formula.unknowns | version.defined
                    known &= repair.formula.essential == repair.formula.unknowns
                    if known and version.trial(alone=True).run(repair.formula).fit < Fit.NEAR:
                        yield repair


def _versions(attempt: Attempt) -> Iterator[Version]:
    yield attempt.version
    lacking = attempt.lacking
    restored = ordered(lacking) if attempt.foreign and len(lacking) > 1 else []
    for kept in (None, *restored[:8]) if lacking else ():
        if fewer := attempt.version.without(lacking - {kept}):
            yield fewer


def _in_authors_letters(attempt: Attempt) -> dict[Node, Node]:
    """A spelling for each symbol of the law that the line lacks, and that symbol."""
    theirs = {ours: name for name, ours in attempt.names.items()}
    stations = [s for s in theirs if Spelling.of(s.text).is_station]
    stems = {parts(s.text)[0]: parts(theirs[s].text)[0] for s in stations}
    labels = {parts(s.text)[1]: parts(theirs[s].text)[1] for s in stations}
    found: dict[Node, Node] = {}
    for ours in written_symbols(attempt.version.written.gap).difference(theirs):
        stem, index, _ = parts(ours.text)
        spelled = compose(stems.get(stem, stem), labels.get(index, index))
        name = Node(ours.kind, spelled) if Spelling.of(ours.text).is_station else ours
        found |= {} if name in attempt.names else {name: ours}
    return found
