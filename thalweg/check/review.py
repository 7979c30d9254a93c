"""Goes through the statements from top to bottom, and keeps what each adds to its scope."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

from derive.verdicts import GIVEN, Verdict
from thalweg.check.bind.statements import Role, Statement
from thalweg.check.decide import UNSUPPORTED, Finding, find
from thalweg.check.engine.adaptations import constant
from thalweg.check.engine.cases import Case, Claim
from thalweg.check.engine.dimensions import clashes
from thalweg.check.engine.formulas import Formula
from thalweg.check.engine.ledger import Fact, Ledger
from thalweg.check.engine.rounding import Fit
from thalweg.check.engine.symbolic import statement as in_sympy
from thalweg.check.parse.plain_tokens import Unreadable
from thalweg.check.parse.rows import Chain
from thalweg.check.parse.tree import UNKNOWNS, Clause, Link, Node, Unworkable, lone_number
from thalweg.check.rules.carried import inherited
from thalweg.check.rules.evidence import Evidence, Kind
from thalweg.check.rules.quantities import FIXED_UNITS
from units.text import Text, joined

FAULT = Text(
    "thalweg met a fault of its own here ({error})", "thalweg tuvo aquí un fallo interno ({error})"
)
_SKIPPED = Text("a comment asks to skip it", "un comentario pide omitirla")
_NO_RELATION = Text("it states no relation to check", "no enuncia ninguna relación que revisar")
_TOO_HARD = Text("it is too large to work with", "es demasiado grande para tratarla")


def review(
    statements: Sequence[Statement], begin: Callable[[int], None], stops: Mapping[int, int]
) -> list[Finding]:
    """A finding for each statement. One that was stopped once gets no exact algebra, and twice none."""
    reviewer, findings = _Reviewer(Ledger(statements)), []
    for statement in statements:
        begin(statement.place)
        stopped, role = stops.get(statement.place, 0), statement.lead.role
        reviewer.ledger.may_prove = not stopped
        if stopped > 1 or statement.mark == "skip":
            findings.append(Finding(Verdict.UNDECIDED, _TOO_HARD if stopped else _SKIPPED, role))
            continue
        try:
            with np.errstate(all="ignore"):
                findings.append(reviewer.judge(statement))
        except RecursionError:
            findings.append(Finding(Verdict.UNDECIDED, _TOO_HARD, role))
        except FAULTS as error:  # one odd line must not cost the author the whole report
            findings.append(
                Finding(Verdict.UNDECIDED, FAULT.fill(error=type(error).__name__), role)
            )
    return findings


FAULTS: tuple[type[Exception], ...] = (ArithmeticError, LookupError, TypeError, ValueError)


@dataclass
class _Thread:
    """The chain in hand, which may run over several rows."""

    sides: list[Node] = field(default_factory=list)
    last: Finding | None = None
    sound: Node | None = None
    """Its last side before a flagged link, and then that link's line and whether it is a suspect."""
    fault: tuple[Statement, bool] | None = None
    head: Fact | None = None
    """The latest fact about its first side."""
    open: bool = False
    """Whether one of its links was left undecided."""


class _Reviewer:
    def __init__(self, ledger: Ledger) -> None:
        self.ledger, self.thread = ledger, _Thread()

    def judge(self, here: Statement) -> Finding:
        role = here.lead.role
        if here.symbols.dependence.explicit and not here.unread:
            here.unread = self.meaningless(here)
            here.chains = () if here.unread else here.chains
        for chain in here.conditions:
            list(self.chain(here, chain, judged=False))
        judged = (
            (here.shown or _is_worth_judging(here))
            and not here.mark
            and not (here.symbols.dependence.explicit and role is Role.GIVEN)
        )
        found: list[tuple[Finding, bool]] = []
        computes = not all(
            k.left.kind == "symbol" and lone_number(k.right) for c in here.chains for k in c.links
        )
        for chain in here.chains:
            pairs = list(self.chain(here, chain, judged))
            # A formula with nothing checked in its own chain is not covered by its neighbours.
            is_data = computes and not chain.links[-1].right.unknowns
            covered = is_data or any(f.is_confirmed for f, _ in pairs)
            found += [(finding, defines and covered) for finding, defines in pairs]
        findings = [finding for finding, _ in found] + [
            Finding(Verdict.UNREAD, why, role) for why in [here.unread] if why
        ]
        nothing = Finding(Verdict.PREMISE, _NO_RELATION, role)
        worst = max(findings, key=lambda finding: finding.gravity, default=nothing)
        if not judged and here.symbols.dependence.explicit and worst.verdict is Verdict.PREMISE:
            links = [
                k for c in here.chains for k in c.links if all(side.unknowns for side in k.sides)
            ]
            notes = [
                FIXED_UNITS.fill(how=clash.text)
                for clash in clashes(links, here.symbols.dimensions)[:1]
            ]
            return replace(worst, reason=joined([GIVEN, *notes], "; ")) if notes else worst
        if not worst.is_confirmed or len(found) == 1:
            return worst
        # A row is confirmed only if its other links do no more than name a result or give data.
        if open_ := [
            finding
            for finding, defines in found
            if finding.verdict is Verdict.PREMISE and not defines
        ]:
            rest = Text("its other links hold", "sus demás eslabones se cumplen")
            return replace(open_[0], reason=joined([open_[0].reason, rest], "; "))
        reasons = {
            str(f.reason): f.reason
            for f in findings
            if f.evidence and f.is_confirmed and f.evidence.facts and f is not worst
        }
        if any(finding.verdict is Verdict.PREMISE for finding in findings):
            reasons[""] = Text(
                "its definition and its data are taken as given",
                "su definición y sus datos se dan por buenos",
            )
        facts = tuple(fact for f in findings if f.evidence for fact in f.evidence.facts)
        evidence = worst.evidence and replace(worst.evidence, facts=facts)
        return replace(
            worst,
            reason=joined([worst.reason, *reasons.values()], "; ") if reasons else worst.reason,
            evidence=evidence,
        )

    def meaningless(self, here: Statement) -> Text | None:
        """A line of a `.steps` file is unread if its numbers have no value, or too large a one."""
        numeric = (
            n
            for c in here.chains
            for k in c.links
            for n in k.walk()
            if not n.unknowns and n.kind in ("^", "/", "call", "number")
        )
        try:
            for node in dict.fromkeys(numeric) if self.ledger.may_prove else ():
                case = Case(Claim(here, here.chains[0], (Link(node, "=", node),)), self.ledger)
                in_sympy(case.formula.options, lambda _: True)
        except Unreadable as error:
            return error.text
        except Unworkable:
            return _TOO_HARD
        return None

    def chain(self, here: Statement, chain: Chain, judged: bool) -> Iterator[tuple[Finding, bool]]:
        """Each link's finding, and whether the link only defines."""
        outer = self.thread
        if not (chain.continued and outer.sides and outer.sides[-1] is chain.links[0].left):
            self.thread = _Thread([chain.links[0].left])
        for clause in chain.clauses:
            thread = self.thread
            sound = bool(thread.last and (thread.last.is_confirmed or thread.last.is_flagged))
            claim = Claim(here, chain, clause, tuple(thread.sides[:-1]), sound)
            role = Role.CONSEQUENCE if claim.earlier else here.lead.role
            thread.last, defines = Finding(Verdict.PREMISE, GIVEN, role), False
            try:
                case = Case(claim, self.ledger)
                defines = self.defines(case)
                if judged and clause[0].op != "~":
                    case, thread.last = self.weigh(case)
                self.record(case, thread.last)
            except Unworkable:
                if judged and role in (Role.CONSEQUENCE, Role.CLAIM):
                    thread.last = Finding(Verdict.UNDECIDED, UNSUPPORTED, role)
            evidence = thread.last.evidence
            thread.open |= thread.last.verdict is Verdict.UNDECIDED and not thread.last.suspect
            yield thread.last, defines or bool(evidence and evidence.kind is Kind.DATA)
            thread.sides.append(clause[0].right)
            if not clause[0].is_equation:
                self.thread = _Thread([clause[0].right])
        if not here.shown:
            self.thread = outer

    def defines(self, case: Case) -> bool:
        """Whether one side is a lone symbol that no formula of this scope gives otherwise."""
        lone = [s for s in case.formula.link.sides if s.kind in UNKNOWNS - {"opaque"}]
        numeric = not all(side.unknowns for side in case.formula.link.sides)
        return (
            case.link.is_equation
            and not case.claim.chain.implied
            and any(numeric or not self.ledger.definition(side, case.here) for side in lone)
        )

    def weigh(self, case: Case) -> tuple[Case, Finding]:
        thread = self.thread
        if thread.fault and thread.sound and not case.strict:
            return self.after_a_fault(case, thread.sound, *thread.fault)
        found = find(case)
        if case.formula.held and not found.is_confirmed and not case.strict:
            free = case.but(free=True)
            if (
                free.formula.options != case.formula.options
                and (other := find(free, accusing=False)).is_confirmed
            ):
                return free, other
        return case, found

    def after_a_fault(
        self, case: Case, sound: Node, origin: Statement, suspect: bool
    ) -> tuple[Case, Finding]:
        """The chain may come right again, go on from its error, or make another."""
        anew = case.but(clause=(replace(case.link, left=sound),))
        if (found := find(anew, accusing=False)).is_confirmed:
            return anew, found
        found = find(case)
        if found.is_confirmed or (found.evidence and found.evidence.origin):
            evidence = replace(inherited(origin, suspect, case.here), rule="carried")
            return case, Finding(
                Verdict.UNDECIDED if suspect else Verdict.WRONG,
                evidence.reason,
                case.role,
                evidence,
            )
        # Whether it is this link or the last that went astray cannot be told.
        return case, Finding(Verdict.UNDECIDED, UNSUPPORTED, case.role)

    def record(self, case: Case, finding: Finding) -> None:
        """Keeps the claim for later ones to rest on. A flagged one is kept beside its repair."""
        thread, here = self.thread, case.here
        evidence = finding.evidence or Evidence(Kind.OPEN, GIVEN)
        fault = evidence.origin or (here if finding.is_flagged else None)
        self.ledger.sizes |= {name: (size, here) for name, size in evidence.sizes.items()}
        self.ledger.flagged.update([here] if fault else [])
        suspect = bool(fault) and finding.verdict is not Verdict.WRONG
        if case.strict and case.role is Role.CLAIM:
            rounded = (
                finding.is_confirmed and evidence.outcome and evidence.outcome.fit is not Fit.EXACT
            )
            if not (fault or (rounded and case.formula.value_of)) or not case.formula.is_equation:
                return
        if finding.is_confirmed:
            thread.fault = None
        elif fault and not thread.fault:
            thread.sound, thread.fault = case.link.left, (fault, suspect)
        fault, suspect = thread.fault or (None, False)
        result = case.formula.value_of or not case.formula.link.right.unknowns
        offered = finding.verdict is not Verdict.PREMISE or case.role is Role.CONSEQUENCE
        inexact = (
            finding.is_confirmed and evidence.outcome and evidence.outcome.fit is not Fit.EXACT
        )
        inherits = finding.is_confirmed and any(f.worked and not f.value_of for f in evidence.facts)
        worked = bool((result and offered) or inexact or inherits or case.link.op == "≈")
        parents = evidence.facts if finding.is_confirmed else ()
        unsure = case.claim.chain.doubtful or any(name == "reading" for name, _ in finding.guards)
        fact = Fact(case.formula, here, parents, worked, fault, suspect, unsure)
        head = thread.head
        if evidence.repair and finding.is_flagged and evidence.kind is not Kind.CLASH:
            assumes = Text("with line {n} repaired", "con la línea {n} corregida").fill(n=here.line)
            self.keep(
                case,
                (evidence.repair.link,),
                replace(
                    fact,
                    parents=evidence.facts,
                    fault=None,
                    suspect=False,
                    assumes=assumes,
                    unsure=suspect,
                ),
                head,
            )
        identity = (
            finding.is_confirmed
            and evidence.rule in ("arithmetic", "identity", "calculus")
            and not parents
        )
        self.keep(case, case.claim.clause, fact, head, itself=not identity)

    def keep(
        self, case: Case, clause: Clause, fact: Fact, head: Fact | None, itself: bool = True
    ) -> None:
        """The link, and what it says of the first side of its chain."""
        forms = [(clause, fact)] * itself
        if (
            case.claim.earlier
            and head
            and clause[0].is_equation
            and clause[0].left is not case.claim.earlier[0]
        ):
            derived = replace(
                fact, parents=(head, *fact.parents) if fact.parents or not itself else ()
            )
            # After a link that was not settled, it may be the side before that is at fault.
            derived = replace(derived, suspect=True) if fact.fault and self.thread.open else derived
            forms.append(((replace(clause[0], left=case.claim.earlier[0]),), derived))
        elif case.claim.earlier and not head and clause[0].is_equation:
            forms.append(((replace(clause[0], left=case.claim.earlier[0]),), fact))
        for form, kept in forms:
            with suppress(Unworkable):
                for variant in self.variants(case, form, kept):
                    self.ledger.add(variant)
                    self.thread.head = variant

    def variants(self, case: Case, clause: Clause, fact: Fact) -> Iterator[Fact]:
        """A symbol that may vary inside a derivative does so, and is constant only by assumption."""
        formula = _value_first(case.lowered(clause))
        fact = replace(fact, stated=clause[0] if len(clause) == 1 else None)
        if formula.held and not case.strict:
            free = _value_first(case.but(free=True).lowered(clause))
            if free.options != formula.options:
                yield replace(
                    fact,
                    formula=formula,
                    assumes=constant(formula.held),
                    unsure=True,
                    written=clause[0],
                )
                formula = free
        yield replace(
            fact,
            formula=formula,
            written=clause[0] if formula.opaque or fact.formula.held else None,
        )


def _is_worth_judging(inline: Statement) -> bool:
    """Whether an inline formula does more than give a symbol a number or another name."""
    links = [link for chain in inline.chains for link in chain.links]
    return not inline.unread and any(
        link.is_equation
        and any(s.args and not lone_number(s) for s in link.sides)
        and "unread" not in link.features
        for link in links
    )


def _value_first(formula: Formula) -> Formula:
    link = formula.link
    turned = link.is_equation and link.right.kind in UNKNOWNS and not link.left.unknowns
    return (
        replace(formula, options=(Link(link.right, link.op, link.left),))
        if turned and len(formula.options) == 1
        else formula
    )
