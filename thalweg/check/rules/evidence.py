"""What a rule returns. It says what the mathematics shows, and not what the verdict is."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum

from derive.verdicts import EXACT, Counterexample
from thalweg.check.bind.statements import Statement
from thalweg.check.engine.adaptations import constant
from thalweg.check.engine.cases import Case, Facts
from thalweg.check.engine.readings import under
from thalweg.check.engine.repairs import Repair
from thalweg.check.engine.rounding import Fit
from thalweg.check.engine.sampler import free_points, truth
from thalweg.check.engine.symbolic import is_provable
from thalweg.check.engine.trials import Outcome
from thalweg.check.parse.tree import Node
from units.dimensions import Dimension
from units.text import Text, joined


class Kind(Enum):
    PROVED = Text("exact algebra shows it", "el álgebra exacta la demuestra")
    TRUE = Text("true at the points sampled", "cierta en los puntos probados")
    CLOSE = Text("nearly true", "casi cierta")
    DATA = Text("it only gives data", "solo aporta datos")
    OPEN = Text("neither shown nor refuted", "ni demostrada ni refutada")
    CARRIED = Text("it follows from a wrong line", "se sigue de una línea incorrecta")
    FALSE_ALONE = Text(
        "false in its own numbers or units", "falsa en sus propios números o unidades"
    )
    REPAIRED = Text("refuted by its scope, with a repair", "refutada por su ámbito, con corrección")
    REFUTED = Text("refuted by its scope, with no repair", "refutada por su ámbito, sin corrección")
    STRAINED = Text(
        "refuted, but by a distant line or with a large repair",
        "refutada, pero por una línea lejana o con una corrección grande",
    )
    NEAR_LAW = Text("a slip away from a known law", "a un desliz de una ley conocida")
    CLASH = Text(
        "its inferred dimensions clash, or its form is amiss",
        "sus dimensiones inferidas no concuerdan, o su forma es extraña",
    )


SCOPED = (Kind.REPAIRED, Kind.REFUTED, Kind.STRAINED)


@dataclass(frozen=True)
class Evidence:
    kind: Kind
    reason: Text
    facts: Facts = ()
    outcome: Outcome | None = None
    repair: Repair | None = None
    counterexample: Callable[[], Counterexample] | None = None
    """Makes one, which is worth the work only if the line is flagged."""
    origin: Statement | None = None
    """The wrong or suspect line that it rests on."""
    offered: bool = False
    """The text offers it as true whatever its role: it names the law, or states the condition."""
    sizes: Mapping[Node, Dimension] = field(default_factory=dict)
    """The dimensions that it shows its symbols to have."""
    rule: str = ""


def sources(facts: Facts) -> list[Statement]:
    return sorted({source for fact in facts for source in fact.sources}, key=lambda s: s.place)


def listed(facts: Facts, beside: Statement) -> Text:
    places = list({str(text): text for text in (s.named(beside) for s in sources(facts))}.values())
    if len(places) > 12:
        places[11:] = [Text("{n} more", "{n} más").fill(n=len(places) - 11)]
    if len(places) < 2:
        return places[0] if places else Text("the notation", "la notación")
    return Text("{most} and {last}", "{most} y {last}").fill(
        most=joined(places[:-1]), last=places[-1]
    )


def per_cent(share: float) -> str:
    return f"{100 * share:.2g}" if share < 0.995 else "100"


def confirmed(case: Case, facts: Facts, outcome: Outcome | None = None) -> Evidence | None:
    """The evidence of a fit that is good enough, with the lines and assumptions that it rests on."""
    outcome = outcome or case.outcome(facts)
    if outcome.fit < Fit.NEAR or (outcome.fit is Fit.WIDE and not case.strict):
        return None
    kind, how = (
        Kind.TRUE,
        Text("true at every point sampled", "cierta en todos los puntos probados"),
    )
    if outcome.fit is Fit.EXACT and outcome.only == "root":
        how = Text("true for one of the roots or signs", "cierta para una de las raíces o signos")
    elif (
        outcome.fit is Fit.EXACT
        and outcome.reading.units not in ("bare", "differences")
        and provable(case, facts, outcome)
    ):
        kind, how = Kind.PROVED, EXACT
    elif outcome.fit is Fit.ROUNDED or (case.strict and Fit.WHOLE < outcome.fit < Fit.EXACT):
        how = Text("true to its printed digits", "cierta hasta las cifras impresas")
    elif outcome.fit is not Fit.EXACT:
        kind, how = (
            Kind.CLOSE,
            Text(
                "off by about {gap} %, as rounding allows",
                "se desvía cerca del {gap} %, lo que el redondeo permite",
            ),
        )
        how = how.fill(gap=per_cent(outcome.gap))
    used = (*facts, *case.written_out)
    if used:
        how = Text("{how}, from {places}", "{how}, a partir de {places}").fill(
            how=how, places=listed(used, case.here)
        )
    notes = dict.fromkeys(filter(None, _assumptions(case, facts, outcome)))
    return Evidence(kind, joined([how, *notes], "; ") if notes else how, used, outcome)


def provable(case: Case, facts: Facts, outcome: Outcome) -> bool:
    def is_real(unknown: Node) -> bool:
        signed = not case.domain.is_positive(unknown)
        return signed or (not case.strict and bool((outcome.at(unknown).real <= 0).any()))

    premises = [under(fact.formula.options, outcome.reading) for fact in facts]
    # With a number put in, tanh(k h) becomes a polynomial of that degree in e.
    features = frozenset[str]().union(*(fact.formula.features for fact in facts))
    if not case.strict and features & {"sinh", "cosh", "tanh"} and any(f.value_of for f in facts):
        return False
    largest = (2500 if case.strict else 130 if facts else 200) * (len(facts) < 40)
    return case.ledger.may_prove and is_provable(outcome.claim, premises, is_real, largest)


def _assumptions(case: Case, facts: Facts, outcome: Outcome) -> list[Text | None]:
    formula, reading = case.formula, outcome.reading
    features = formula.features.union(*(fact.formula.features for fact in facts))
    found = [fact.assumes for fact in facts]
    if "log" in features:
        found.append(
            Text("log was read as {base}", "log se leyó como {base}").fill(base=reading.log)
        )
    if case.strict:
        return found
    found.append(constant(formula.held))
    signed = outcome.only == "positive"
    if not facts and formula.features & {"sqrt", "^", "abs"} and outcome.fit is Fit.EXACT:
        points = free_points(type(case.domain)(real=formula.unknowns))
        signed |= bool(truth(outcome.claim, points)[1].any())
    if signed:
        found.append(Text("taking its symbols as positive", "con sus símbolos positivos"))
    if reading.degrees:
        found.append(Text("angles were read in degrees", "los ángulos se leyeron en grados"))
    if reading.units == "bare":
        found.append(
            Text(
                "bare numbers were taken to be in the units shown",
                "los números sin unidad se tomaron en las unidades indicadas",
            )
        )
    return found


def refuted(
    case: Case,
    facts: Facts,
    repair: Repair | None,
    kind: Kind | None = None,
    failed: Outcome | None = None,
) -> Evidence:
    outcome, used = failed or case.outcome(facts), (*facts, *case.written_out)
    reason = Text("the two sides disagree", "los dos lados no concuerdan")
    if not case.link.is_equation:
        reason = Text("the inequality is false", "la desigualdad es falsa")
    if sources(used):
        reason = Text("it does not follow from {places}", "no se sigue de {places}").fill(
            places=listed(used, case.here)
        )

    def example() -> Counterexample:
        """It also satisfies the equations whose derivatives were used, if such a point is found."""
        whole = (
            *facts,
            *(
                f.parents[0]
                for f in facts
                if f.adapted == "differentiated" and f.parents[0] not in facts
            ),
        )
        if whole != facts and not case.strict and fails(case.outcome(whole)):
            return case.trial(whole).counterexample(case.formula, case.outcome(whole))
        return case.trial(facts).counterexample(case.formula, outcome)

    kind = kind or (Kind.REPAIRED if repair else Kind.REFUTED)
    return Evidence(kind, reason, used, outcome, repair, example)


def fails(outcome: Outcome) -> bool:
    return outcome.fit in (Fit.FALSE, Fit.LOOSE, Fit.WIDE)
