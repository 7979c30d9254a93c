"""Judges the lines of a ``.steps`` file from top to bottom."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import sympy as sp

from derive.prover import BUDGET, Comparison, Finding, Rounded, Statement, Verdict, prove
from derive.prover.budget import within
from derive.prover.dimensions import clashes
from derive.prover.judge import GIVEN, largest_error
from derive.prover.statements import linked
from thalweg.check.carried import inherits
from thalweg.check.decimals import rounding
from thalweg.check.doubts import doubt
from thalweg.check.meaning import Conventions, statement, total_derivative
from thalweg.check.steps import Line, Steps
from thalweg.check.syntax import Clause
from thalweg.check.tokens import Unreadable
from units.text import Text, joined

_CLOSE = 0.05
_LOOK_BACK = 4
_SEVERITY = [Verdict.PROVED, Verdict.HOLDS, Verdict.APPROXIMATE, Verdict.UNDECIDED, Verdict.WRONG]


@dataclass(frozen=True)
class Judged:
    line: Line
    finding: Finding
    carried_from: int | None = None


def judge(steps: Steps, advance: Callable[[], None] = lambda: None) -> list[Judged]:
    """Each line's verdict, under the base for ``log`` that leaves the fewest wrong."""
    conventions = _conventions(steps)
    judged = _Judge(steps, conventions).run(advance)
    with_log = {line.number for line in steps.lines if _has_bare_log(line)}
    if not with_log:
        return judged
    base = "ln"
    if _faults(judged):
        decimal = _Judge(steps, replace(conventions, log_base=10)).run(lambda: None)
        if _faults(decimal) < _faults(judged):
            judged, base = decimal, "log10"
    note = Text("log was read as {base}", "log se leyó como {base}").fill(base=base)
    return [
        replace(j, finding=_noting(j.finding, note)) if j.line.number in with_log else j
        for j in judged
    ]


def _faults(judged: list[Judged]) -> int:
    weights = {Verdict.WRONG: 2, Verdict.UNDECIDED: 1}
    return sum(weights.get(j.finding.verdict, 0) for j in judged)


def _has_bare_log(line: Line) -> bool:
    return any(n.kind == "call" and n.text == "log" and len(n.args) == 1 for n in line.nodes)


def _noting(finding: Finding, note: Text) -> Finding:
    return replace(finding, reason=joined([finding.reason, note], "; "))


def _conventions(steps: Steps) -> Conventions:
    givens = [
        c[0] for line in steps.lines if line.keyword == "given" for c in line.clauses if len(c) == 1
    ]
    pairs = [pair for g in givens if g.op == "=" for pair in ((g.left, g.right), (g.right, g.left))]
    pairs = [
        (name, value)
        for name, value in pairs
        if name.kind == "name" and name.text not in value.names
    ]
    definitions = {name.text: value for name, value in reversed(pairs)}
    explicit = Conventions(steps.real, definitions=definitions)
    functions: dict[str, set[str]] = {}
    for node in (
        n for line in steps.lines for n in line.nodes if n.kind == "call" and n.text == "diff"
    ):
        body, variable = node.args[0], node.args[1].text
        if (
            body.kind == "name"
            and body.text != variable
            and not explicit.holds(body.text, variable)
        ):
            functions.setdefault(variable, set()).add(body.text)
    return replace(explicit, functions=functions)


class _Judge:
    def __init__(self, steps: Steps, conventions: Conventions) -> None:
        self.conventions = conventions
        self.dimensions = {conventions.symbol(n): d for n, d in steps.dimensions.items()}
        self.meanings: dict[int, list[Statement]] = {}
        self.steps = replace(steps, lines=[self._built(line) for line in steps.lines])
        self.wrong: list[tuple[int, Statement]] = []
        self.rounded: list[tuple[int, Statement]] = []

    def _built(self, line: Line) -> Line:
        """The line, now unread if it has no meaning that we can build in time."""

        def build() -> Line:
            self.meanings[line.number] = [statement(c, self.conventions) for c in line.clauses]
            return line

        heavy = Text("it is too large to work with", "es demasiado grande para tratarla")
        try:
            return within(BUDGET / 2, build, replace(line, clauses=(), unread=heavy))
        except Unreadable as error:
            return replace(line, clauses=(), unread=error.text)
        except (ValueError, TypeError, ArithmeticError):
            return replace(
                line, clauses=(), unread=Text("it has no real value", "no tiene valor real")
            )

    def run(self, advance: Callable[[], None]) -> list[Judged]:
        judged = []
        for line in self.steps.lines:
            if line.unread:
                judged.append(Judged(line, Finding(Verdict.UNREAD, line.unread)))
            elif line.keyword:
                judged.append(Judged(line, self._premise(line)))
            else:
                parts = map(
                    self._claim,
                    [line] * len(line.clauses),
                    line.clauses,
                    self.meanings[line.number],
                )
                judged.append(max(parts, key=_severity))
            advance()
        return judged

    def _premise(self, line: Line) -> Finding:
        finding = Finding(Verdict.PREMISE, GIVEN)
        if found := [c for s in self.meanings[line.number] for c in clashes(s, self.dimensions)]:
            bound = Text(
                "it can hold only in fixed units: {how}",
                "solo puede valer en unidades fijas: {how}",
            )
            return _noting(finding, bound.fill(how=found[0].text))
        return finding

    def _premises(self, lines: Sequence[Line]) -> list[Statement]:
        """What the lines state, and the slopes that a relation between x and y(x) implies."""
        premises = [s for line in lines for s in self.meanings[line.number]]
        for name, functions in self.conventions.functions.items():
            variable = self.conventions.symbol(name)
            for premise in [p for p in premises if p.is_equation and len(p.options) == 1]:
                names = {symbol.name for symbol in premise.symbols}
                if name in names and names & set(functions) and not any("(" in n for n in names):
                    slope = total_derivative(premise.options[0].gap, variable, self.conventions)
                    premises.append(Statement((Comparison(slope, "=", sp.S.Zero),)))
        return premises

    def _claim(self, line: Line, clause: Clause, claim: Statement) -> Judged:
        stated = [other for other in self.steps.lines if other.keyword and not other.unread]
        above = [other for other in stated if other.number < line.number]
        premises = self._premises(above)
        near = linked(claim, premises)
        used = [o for o in above if any(s in near for s in self.meanings[o.number])]
        data = [side for other in used if other.keyword == "given" for side in other.sides]
        rounded = within(BUDGET / 2, lambda: rounding(clause, data, self.conventions), None)
        finding = prove(claim, premises, dimensions=self.dimensions, rounded=rounded)
        if finding.verdict is Verdict.WRONG and finding.counterexample:
            if clause[0].op == "≈":
                return Judged(line, _approximation(claim, premises))
            finding = self._excuse(line, clause, claim, used, premises, rounded) or finding
        if finding.rounded and any(side.is_Symbol for side in claim.sides):
            self.rounded.append((line.number, claim))
        if finding.verdict is not Verdict.WRONG:
            return Judged(line, finding)
        recent = self.wrong[: -_LOOK_BACK - 1 : -1]
        origin = next(
            (n for n, source in recent if inherits(claim, source, premises, rounded)), None
        )
        self.wrong.append((origin or line.number, claim))
        if origin and origin != line.number:
            follows = Text(
                "it follows from line {n}, which is wrong", "se sigue de la línea {n}, que está mal"
            )
            return Judged(line, replace(finding, reason=follows.fill(n=origin)), origin)
        return Judged(line, _with_hints(finding, claim, near))

    def _excuse(
        self,
        line: Line,
        clause: Clause,
        claim: Statement,
        used: list[Line],
        premises: list[Statement],
        rounded: Rounded | None,
    ) -> Finding | None:
        """A kinder verdict for a refuted claim, if some fair reading of the file calls for one."""
        for number, source in self.rounded[: -_LOOK_BACK - 1 : -1] if rounded else ():
            if inherits(claim, source, premises, rounded):
                text = Text(
                    "true to its printed digits, using the rounded value of line {n}",
                    "cierta hasta las cifras impresas, con el valor redondeado de la línea {n}",
                )
                return Finding(Verdict.HOLDS, text.fill(n=number), rounded=True)
        if reason := doubt(line, used, self.steps, self.conventions):
            return Finding(Verdict.UNDECIDED, reason)
        partial = replace(self.conventions, definitions={})
        frozen = within(BUDGET / 2, lambda: statement(clause, partial), claim)
        bare = any(
            n.text == "diff" and n.args[0].kind == "name" for n in line.nodes if n.kind == "call"
        )
        if frozen != claim and not bare and prove(frozen, premises, rounded=rounded).is_right:
            held = Text(
                "true only if the other symbols are held constant, which the premises deny",
                "cierta solo si los demás símbolos son constantes, lo que niegan las premisas",
            )
            return Finding(Verdict.UNDECIDED, held)
        later = [
            o for o in self.steps.lines if o.keyword and not o.unread and o.number > line.number
        ]
        everything = premises + self._premises(later)
        if later and prove(claim, everything, rounded=rounded).is_right:
            below = Text(
                "true only with premises that come after it; move them above it if they apply",
                "cierta solo con premisas posteriores; súbalas si le son aplicables",
            )
            return Finding(Verdict.UNDECIDED, below)
        return None


def _severity(judged: Judged) -> tuple[int, bool]:
    return _SEVERITY.index(judged.finding.verdict), judged.carried_from is None


def _approximation(claim: Statement, premises: list[Statement]) -> Finding:
    error = largest_error(claim, premises)
    text = Text(
        "meant as an approximation; its error reaches {error} % at the points sampled",
        "es una aproximación; su error llega al {error} % en los puntos probados",
    ).fill(error=f"{100 * error:.2g}" if error < 0.995 else "100")
    return Finding(Verdict.APPROXIMATE if error <= _CLOSE else Verdict.UNDECIDED, text)


def _with_hints(finding: Finding, claim: Statement, premises: list[Statement]) -> Finding:
    known = {symbol for premise in premises for symbol in premise.symbols}
    if any(symbol.name == "e" for symbol in claim.symbols - known):
        plain = Text(
            "e is a plain symbol here: write exp(x)", "aquí e es un símbolo más: escriba exp(x)"
        )
        return _noting(finding, plain)
    left, right = claim.sides[:2]
    if claim.is_equation and left.is_Symbol and left not in known | right.free_symbols:
        new = Text(
            "if this defines {name}, start it with `given`",
            "si define {name}, empiécela con `given`",
        )
        return _noting(finding, new.fill(name=left.name))
    return finding
