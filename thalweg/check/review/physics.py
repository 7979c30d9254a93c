"""Tries a claim in the catalogue's flows, once the text's symbols are matched to ours."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import islice, product

import numpy as np

from derive.catalogue import Entry as Relation
from derive.catalogue import entries
from derive.prover import Verdict
from thalweg.check.latex.names import compose, parts, plain
from thalweg.check.review import doubts
from thalweg.check.review.claims import Claim, Judgement
from thalweg.check.review.cues import folded
from thalweg.check.review.floats import POINTS, Reading, State
from thalweg.check.review.flows import Flow, flows, meanings
from thalweg.check.review.repairs import Repair, candidates, verified
from thalweg.check.review.sizes import Sizes
from thalweg.check.review.support import Knowledge
from thalweg.check.review.trials import Fit, Outcome, Trial
from units.text import Text

_HYDRAULIC = re.compile(
    r"\b(?:open.channel|channel flow|canal(?:es)?|hydraulic\w*|hidraulic\w+|weirs?|vertedero\w*|froude)\b"
)
_SHAPES = re.compile(
    r"triang|trape[zc]|circular|parabol|slop(?:ing|ed)|inclinad|submerg|sumergid|ahogad|drown"
)
_SYNONYMS = {
    "calado": "tirante",
    "profundidad": "tirante",
    "gasto": "caudal",
    "resalto": "salto",
    "vertedor": "vertedero",
}
_COMMON = set(
    "flow flujo channel canal with from that para entre sobre over into cualquier ecuacion equation formula".split()
)
_ORDINARY = (
    " rectangular horizontal level wide ancho prismatic steady permanente uniform critical critico"
    " section seccion width unit unidad case caso open abierto hydraulic hidraulico jump salto weir vertedor"
)
"""Settings that the catalogue's flows do not contradict."""
_CUSTOMARY = {
    "R": "Rh",
    "B": "T b",
    "D": "Dh",
    "H": "E",
    "z": "m",
    **dict.fromkeys("hd", "y"),
    **dict.fromkeys("Uu", "V"),
    "F": "Fr",
    **dict.fromkeys(("J", "I", "i", "S0", "So", "Sf"), "S"),
    **dict.fromkeys(("dy/dx", "dh/dx"), "yx"),
}
"""Other letters that textbooks use for the catalogue's symbols."""
_MOST_RELATIONS = 12
_MOST_MATCHINGS = 24


@lru_cache(maxsize=2048)
def _words(text: str) -> tuple[str, ...]:
    """The stems of the words that carry meaning."""
    found = (_SYNONYMS.get(word, word) for word in re.findall(r"[a-z]{4,}", folded(text)))
    return tuple(word[:6].removesuffix("s") for word in found if word not in _COMMON)


def _bare(name: str) -> str:
    return re.sub(r"[\\{}_ ()]", "", name)


class _InFlow(Trial):
    """A trial whose points are a flow's, under the text's names."""

    def __init__(self, values: Flow, known: Knowledge) -> None:
        super().__init__((), known.digits, known.log_bases)
        self.values = values | {"@good": np.ones(POINTS, dtype=bool)}

    def state(self, reading: Reading, *_: object) -> State:
        return State(reading, self.values)


@dataclass(frozen=True)
class _Match:
    relation: Relation
    symbols: dict[str, str]
    trial: Trial
    outcome: Outcome


class Physics:
    def __init__(self, known: Knowledge, sizes: Sizes) -> None:
        self.known, self.sizes = known, sizes

    @cached_property
    def applies(self) -> bool:
        return bool(_HYDRAULIC.search(self.sizes.prose))

    def ours(self, name: str) -> list[str]:
        """The catalogue's symbols that this one may be, by its notation or by what the text calls it."""
        stem, index, _ = parts(name)
        gloss = self.sizes.glosses.get(name) or self.sizes.glosses.get(compose(stem), "")
        said = _words(" ".join(gloss.split()[-3:]) if gloss.endswith("§") else gloss)
        size = self.sizes.known.get(name, self.sizes.known.get(compose(stem)))
        loosely = {_bare(name).lower(), _bare(name) + "1", "" if index.isdigit() else _bare(stem)}
        loosely |= set(_CUSTOMARY.get(_bare(name), "").split())
        loosely |= {letter + index for letter in _CUSTOMARY.get(stem, "").split()}
        ranked = []
        for symbol, meaning in meanings().items():
            spellings = {_bare(symbol), _bare(meaning.latex or symbol)}
            called = [_words(meaning.name.render(lang)) for lang in ("en", "es")]
            shared = max(
                len(set(words) & set(said))
                * (words[:1] <= said[:1] <= words[:1] or set(words) <= set(said))
                for words in called
            )
            station = symbol[-1] if symbol[-1].isdigit() else ""
            if size is not None and size != meaning.kind.dimension:
                continue
            if _bare(name) in spellings:
                ranked.append((-9, symbol))
            elif index[-1:] in ("1", "2") and station != index[-1]:
                continue
            elif shared:
                ranked.append((-shared, symbol))
            elif spellings & loosely:
                ranked.append((0, symbol))
        return [symbol for _, symbol in sorted(ranked)]

    def kinship(self, relation: Relation, claim: Claim) -> int:
        """How plainly the text around the claim speaks of the relation."""
        prose = set(_words(claim.entry.section.prose[-6000:]))
        titles = (relation.title.en, relation.title.es, relation.name)
        title = max(len(prose & set(_words(words))) for words in titles)
        return title + 3 * _is_named(relation, claim)

    def matches(self, claim: Claim, strays: int) -> Iterator[_Match]:
        names = sorted(claim.equation.names)
        if not self.applies or not 1 < len(names) < 12:
            return
        options = {name: self.ours(name) for name in names}
        if sum(not found for found in options.values()) > strays:
            return
        offered = {symbol for found in options.values() for symbol in found}
        scores = {
            r: 2 * len(offered & set(r.example)) / len(r.example) + self.kinship(r, claim)
            for r in entries()
            if r.example
        }
        for relation in sorted(scores, key=lambda r: -scores[r])[:_MOST_RELATIONS]:
            for flow in flows(relation):
                present = {name: [s for s in options[name] if s in flow][:3] for name in names}
                kept = [name for name in names if present[name]]
                if len(kept) < len(names) - strays:
                    continue
                distinct = (
                    c for c in product(*map(present.__getitem__, kept)) if len(set(c)) == len(c)
                )
                for chosen in islice(distinct, _MOST_MATCHINGS):
                    symbols = dict(zip(kept, chosen, strict=True))
                    trial = _InFlow(
                        {name: flow[symbol] for name, symbol in symbols.items()}, self.known
                    )
                    yield _Match(relation, symbols, trial, trial.run(claim.equation))

    def confirmation(self, claim: Claim) -> Judgement | None:
        for match in self.matches(claim, strays=0):
            if match.outcome.is_right and not match.outcome.partly and len(claim.names) > 1:
                reason = Text(
                    "true in the flows of {relation}", "cierta en los flujos de {relation}"
                )
                return Judgement(Verdict.HOLDS, reason.fill(relation=match.relation.name))
        return None

    def charge(self, claim: Claim) -> Judgement | None:
        """One edit from a relation that the text is plainly about, and false in all its flows."""
        if claim.link.op != "=" or claim.chained or claim.cue.other or doubts.of_reading(claim):
            return None
        found = list(self.matches(claim, strays=1))
        fits = [m.outcome for m in found if m.outcome.fit]
        if any(o.fit > Fit.FALSE or o.typical_error(claim.equation) < 0.005 for o in fits):
            return None
        found = [m for m in found if m.outcome.fit is Fit.FALSE and self._is_about(m, claim)]
        repairs = (
            candidates(claim.link, self.known.context, sorted(claim.equation.names), True)
            if found
            else []
        )
        for match in found[:12]:
            if repair := self._repair(claim, match, repairs):
                reason = Text(
                    "it is false in the flows of {relation}", "es falsa en los flujos de {relation}"
                )
                example = match.outcome.counterexample(claim.equation)
                return Judgement(
                    Verdict.WRONG, reason.fill(relation=match.relation.name), example, repair
                )
        return None

    def _is_about(self, match: _Match, claim: Claim) -> bool:
        if _is_named(match.relation, claim):
            return True
        title = folded(f"{match.relation.title.en} {match.relation.title.es}")
        other_shape = any(shape not in title for shape in _SHAPES.findall(claim.entry.lead))
        named = set(_words(claim.cue.setting)) - set(_words(match.relation.name + _ORDINARY))
        other_shape |= bool(named)
        plain_case = not (other_shape or claim.is_rough) and match.relation.standing != "empirical"
        return plain_case and len(match.symbols) > 2 and self.kinship(match.relation, claim) > 0

    def _repair(self, claim: Claim, match: _Match, repairs: Sequence[Repair]) -> Repair | None:
        if match.outcome.mirrored(claim.equation):
            return None  # sections may be numbered the other way, or a difference turned round
        strays = claim.equation.names - set(match.symbols)
        has_sum = any(
            n.kind == "sum" for side in (claim.link.left, claim.link.right) for n in side.walk()
        )
        tested = (
            match.relation.standing != "empirical"
            and has_sum
            and not _SHAPES.search(claim.entry.section.prose)
        )
        kinds = {"sign", "exponent", "bracket", *["coefficient"] * tested}
        if strays:
            allowed = [
                r for r in repairs if r.edit.kind == "symbol" and not r.equation.names & strays
            ]
            allowed = [
                r
                for r in allowed
                if r.edit.old not in self.sizes.glosses and len(match.symbols) > 3
            ]
        else:
            allowed = [
                r for r in repairs if r.edit.kind in kinds or (tested and _swaps_stations(r))
            ]
        for repair in verified(allowed, match.trial, match.outcome, self.known.context):
            # Some authors call V²/(g y) the Froude number.
            squared = match.relation.standing == "definition" and _roots_a_side(repair)
            if squared or (repair.raises_a_number and not tested):
                continue
            if not Trial((), self.known.digits, (10,)).run(repair.equation).is_right:
                return repair
        return None


def _roots_a_side(repair: Repair) -> bool:
    return repair.edit.kind == "exponent" and repair.edit.result.text == "sqrt"


def _swaps_stations(repair: Repair) -> bool:
    return (
        repair.edit.kind == "symbol"
        and plain(repair.edit.old)[:-1] == plain(repair.edit.new)[:-1] != ""
    )


def _is_named(relation: Relation, claim: Claim) -> bool:
    """Whether the words that lead to the claim name the relation's author."""
    surnames = re.findall(r"[a-z]{4,}", folded(relation.author))
    return any(
        re.search(rf"\b{name}\b", claim.entry.lead)
        for name in surnames
        if name in folded(relation.name + relation.title.en)
    )
