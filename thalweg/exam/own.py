"""A lecturer's own problem: a statement, ranges and relations from the exam file, as a recipe."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from random import Random
from typing import Any

import sympy as sp

from derive.catalogue import entry
from derive.meanings import MEANINGS
from derive.prover import Statement
from derive.prover.dimensions import clashes
from derive.symbols import g
from thalweg._toml import check_keys, located
from thalweg.exam.equations import read_expression, read_relations
from thalweg.exam.making import FIELD, checked_span, gravity, problems
from thalweg.exam.measures import Span, kind_of_unit, range_ends, size, typed_unit
from thalweg.exam.model import Problem, ProblemKind, Setting, verbatim
from thalweg.exam.planning import Stated, dimension, found_by, needed_for, plan, symbols_in
from thalweg.exam.postfix import postfix
from thalweg.exam.recipe import Condition, Datum, Recipe, Rule, Slip, origin
from thalweg.exam.solution import NO_NOTE
from thalweg.exam.values import list_of, text_of
from thalweg.render.notation import Notation
from units.errors import InputError, UnitError
from units.kinds import LENGTH, MANNING, RATIO, SLOPE, Kind, kind_of, unnamed
from units.reading import read
from units.text import Text, joined, quoted, suggestion

_NAME = re.compile(r"[A-Za-zΑ-Ωα-ω][A-Za-z0-9]*(_[A-Za-z0-9]+)?")
_US_FACTOR = re.compile(r"(?<![\d.])1\.(?:486\d?|49)(?!\d)")
_PART_KEYS = ("find", "ask", "unit", "tolerance", "mistakes")
_MOST_PARTS = 26
_APPLY = Text("Apply the relation", "Se aplica la relación")


def own_problems(setting: Setting, chance: Random) -> Iterator[Problem]:
    table = setting.options
    check_keys(table, table, required=("statement", "ranges", "relations", "part"))
    reader = _Reader(setting)
    recipe = reader.read()
    own = {p["find"]: p["tolerance"] for p in reader.parts if "tolerance" in p}
    options = {**table, "ranges": {}, "tolerances": own}
    return problems(
        "own", OWN.title, recipe, Setting(setting.system, setting.gravity, options), chance
    )


OWN = ProblemKind(
    "own",
    Text("", ""),
    own_problems,
    tuple("statement ranges relations part require signed units tolerance multiple_choice".split()),
)


class _OwnSymbol(sp.Symbol):  # type: ignore[misc]
    """Unequal to the catalogue's symbol of its name, so that it takes none of its meaning."""


class _Reader:
    def __init__(self, setting: Setting) -> None:
        self.setting, self.table = setting, setting.options
        self.recipe = Recipe(setting.system, names_symbols=False)
        self.parts = [
            check_keys(part, _PART_KEYS, ("find",))
            for part in list_of(self.table, "part", _MOST_PARTS)
        ]
        if not self.parts:
            raise InputError(
                Text("add at least one [[problem.part]].", "añada al menos un [[problem.part]].")
            )
        self.signed = [str(name) for name in list_of(self.table, "signed")]
        self.symbols: dict[str, sp.Symbol] = {"g": g}
        self.named: dict[str, sp.Symbol] = {}
        """Those that the lecturer has typed."""
        self.kinds: dict[sp.Symbol, Kind] = {g: MEANINGS[g].kind}
        self.stated: list[Stated] = []
        self.defaults: dict[sp.Symbol, Any] = {}
        self.typed: list[str] = []

    def read(self) -> Recipe:
        recipe = self.recipe
        relations = [text_of("relations", item) for item in list_of(self.table, "relations")]
        self.typed = [typed for typed in relations if "=" in typed]
        with located("relations"):
            for name in (typed for typed in relations if "=" not in typed):
                self.borrow(name.strip())
        with located("ranges"):
            self.read_data()
        self.read_units()
        self.read_equations()
        known = {datum.symbol for datum in recipe.data}
        rules = plan(self.stated, known, [c.test for c in recipe.conditions], self.kinds)
        self.drop_unneeded(known | {*found_by(rules)})
        self.settle_kinds(rules)
        recipe.kinds = self.kinds
        for number, part in enumerate(self.parts, 1):
            with located(Text("part {n}", "inciso {n}").fill(n=number)):
                self.ask(part, rules)
        recipe.use(*(rule for rule in rules if rule not in recipe.rules))
        recipe.conditions += [_balance(one.equation) for one in self.stated]
        recipe.statement = verbatim(self.statement())
        return recipe

    def symbol(self, name: object) -> sp.Symbol:
        if not isinstance(name, str) or not (name in self.symbols or _NAME.fullmatch(name)):
            text = Text(
                "{name} is no name for a symbol; write it like y1, Q or h_f.",
                "{name} no es un nombre de símbolo; escríbalo como y1, Q o h_f.",
            )
            raise InputError(text.fill(name=quoted(name)))
        sign = {"real": True} if name in self.signed else {"positive": True}
        self.named[name] = self.symbols.setdefault(name, _OwnSymbol(name, **sign))
        return self.named[name]

    def linked(self, expression: sp.Basic) -> sp.Basic:
        """Typed mathematics, in the symbols that its names stand for."""
        postfix(expression.lhs - expression.rhs if expression.is_Relational else expression)
        renaming = {s: self.symbol(s.name) for s in expression.free_symbols}
        if expression.is_Relational:
            sides = (side.xreplace(renaming) for side in expression.args)
            return expression.func(*sides, evaluate=False)
        return expression.xreplace(renaming)

    def borrow(self, name: str) -> None:
        """A relation of the catalogue, with its own symbols, assumptions and range."""
        found = entry(name)
        (system, *_) = found.derivation.systems
        for result in system.equations:
            source = origin(name, result.line.number)
            self.stated.append(Stated(result.line.equation, found.title, source))
        for symbol in system.symbols:
            self.symbols[symbol.name], self.kinds[symbol] = symbol, MEANINGS[symbol].kind
            self.symbols.setdefault(MEANINGS[symbol].arguments[0], symbol)
            if system.default(symbol) is not None:
                self.defaults[symbol] = system.default(symbol)
        limits = [limit.of <= limit.high for limit in found.validity if limit.high < sp.oo]
        limits += [limit.of >= limit.low for limit in found.validity if limit.low > -sp.oo]
        for test in (*system.conditions, *limits):
            if {*symbols_in(test)} <= {*system.symbols}:
                self.recipe.conditions.append(Condition(test, verbatim(Notation()(test))))

    def read_data(self) -> None:
        ranges = check_keys(self.table["ranges"], self.table["ranges"])
        for name, given in ranges.items():
            symbol = self.symbol(name)
            kind = self.kinds.setdefault(symbol, self.typed_kind(name, range_ends(name, given)[0]))
            span = checked_span(name, symbol, kind, given)
            self.recipe.data.append(Datum("gravity" if symbol == g else name, symbol, span))
        if len({datum.symbol for datum in self.recipe.data}) < len(ranges):
            raise InputError(Text("one symbol has two ranges.", "un símbolo tiene dos intervalos."))
        if all(datum.symbol != g for datum in self.recipe.data):
            self.recipe.data.append(gravity(self.setting))
        given = {datum.symbol for datum in self.recipe.data}
        asked = {self.symbol(part["find"]) for part in self.parts}
        for symbol, value in self.defaults.items():
            if symbol not in given | asked:
                span = Span.of(f"{float(value):g} {self.kinds[symbol].si}".strip())
                self.recipe.data.append(Datum(symbol.name, symbol, span))

    def typed_kind(self, name: str, end: str) -> Kind:
        """A bare n beside a cube root is Manning's, as tables print it."""
        if read(end).ratio:
            return SLOPE
        unit = typed_unit(end)
        kind = LENGTH if unit is None else kind_of_unit(unit)
        manning = any(re.search(r"\bn\b", t) and re.search(r"/ ?[36]", t) for t in self.typed)
        return MANNING if name == "n" and kind is RATIO and manning else kind

    def read_units(self) -> None:
        with located("units"):
            units = dict(check_keys(self.table.get("units", {}), self.table.get("units", {})))
        units |= {part["find"]: part["unit"] for part in self.parts if "unit" in part}
        for name, unit in units.items():
            with located(name):
                typed = text_of("unit", unit)
                size(typed, self.kinds.setdefault(self.symbol(name), kind_of_unit(typed)))

    def read_equations(self) -> None:
        with located("relations"):
            for typed in self.typed:
                if _US_FACTOR.search(typed) and MANNING in self.kinds.values():
                    raise InputError(_NO_FACTOR)
                for relation in read_relations(typed, self.symbols, self.signed):
                    if not isinstance(relation, sp.Eq):
                        raise InputError(_NO_EQUATION.fill(typed=quoted(typed)))
                    self.stated.append(Stated(self.linked(relation), _APPLY, NO_NOTE))
        with located("require"):
            for item in list_of(self.table, "require"):
                for test in read_relations(text_of("require", item), self.symbols, self.signed):
                    if test.rel_op in ("==", "!="):
                        raise InputError(_NO_INEQUALITY.fill(typed=quoted(item)))
                    self.recipe.conditions.append(Condition(self.linked(test), verbatim(item)))

    def drop_unneeded(self, settled: set[sp.Symbol]) -> None:
        """A relation of the catalogue may have more symbols than this problem settles."""
        self.require_settled(settled)
        self.symbols = {name: symbol for name, symbol in self.symbols.items() if symbol in settled}
        self.stated = [one for one in self.stated if {*symbols_in(one.equation)} <= settled]
        self.recipe.conditions = [
            c for c in self.recipe.conditions if {*symbols_in(c.test)} <= settled
        ]

    def require_settled(self, settled: set[sp.Symbol]) -> None:
        if unsettled := [name for name, symbol in self.named.items() if symbol not in settled]:
            text = Text(
                "the ranges and relations do not settle {names}. Give a range or a relation for each.",
                "los intervalos y las relaciones no determinan {names}. Dé un intervalo o una relación para cada uno.",
            )
            raise InputError(text.fill(names=joined(unsettled)))

    def settle_kinds(self, rules: list[Rule]) -> None:
        """Work out the dimension of every unknown, and check each relation against them."""
        known = {s: m.kind.dimension for s, m in MEANINGS.items() if m.fixed}
        known |= {symbol: kind.dimension for symbol, kind in self.kinds.items()}
        asked = [self.symbol(part["find"]) for part in self.parts]
        for rule in (inner for outer in rules for inner in (outer, *outer.through)):
            if rule.unknown in known:
                continue
            if rule.expression is None or rule.unknown in asked:
                raise InputError(_NO_UNIT.fill(name=rule.unknown.name))
            known[rule.unknown] = found = dimension(rule.expression, known)
            self.kinds[rule.unknown] = kind_of(found) or unnamed(found)
        tests = [condition.test for condition in self.recipe.conditions]
        for relation in (*(one.equation for one in self.stated), *tests):
            for clash in clashes(Statement.of(relation), known):
                raise UnitError(_CLASH.fill(relation=Notation()(relation), why=clash.text))

    def ask(self, part: Mapping[str, Any], rules: list[Rule]) -> None:
        symbol = self.symbol(part["find"])
        if symbol not in found_by(rules) or any(q.symbol == symbol for q in self.recipe.questions):
            text = Text(
                "{name} is given, or asked twice.", "{name} es un dato, o se pide dos veces."
            )
            raise InputError(text.fill(name=symbol.name))
        self.recipe.use(*(r for r in needed_for([symbol], rules) if r not in self.recipe.rules))
        prompt = Text(f"Find {symbol}.", f"Calcule {symbol}.")
        prompt = verbatim(text_of("ask", part["ask"])) if "ask" in part else prompt
        slips = [self.slip(mistake) for mistake in list_of(part, "mistakes")]
        self.recipe.ask(part["find"], symbol, prompt.en, prompt.es, *slips, unit=part.get("unit"))

    def slip(self, given: object) -> Slip:
        mistake = check_keys(given, ("formula", "feedback"), ("formula", "feedback"))
        settled = set(self.symbols.values())
        typed = text_of("formula", mistake["formula"])
        wrong = self.linked(read_expression(typed, self.symbols, self.signed))
        self.require_settled(settled)
        return Slip(verbatim(text_of("feedback", mistake["feedback"])), wrong)

    def statement(self) -> str:
        text = text_of("statement", self.table["statement"]).strip().replace("{g}", "{gravity}")
        names = [datum.name for datum in self.recipe.data]
        for name in FIELD.findall(text):
            if name not in names:
                unknown = Text(
                    "statement: {name} has no range.", "statement: {name} no tiene intervalo."
                )
                raise InputError(unknown.fill(name=quoted(name)) + suggestion(name, names))
        return text


def _balance(equation: sp.Eq) -> Condition:
    """Undoing a root can give a false value, and a spare equation can contradict the others."""
    terms = [*sp.Add.make_args(equation.lhs), *sp.Add.make_args(equation.rhs)]
    slack = sp.Add(*(sp.Abs(term, evaluate=False) for term in terms)) / 10**7
    test = sp.Le(sp.Abs(equation.lhs - equation.rhs, evaluate=False), slack, evaluate=False)
    return Condition(test, verbatim(Notation()(equation)))


_NO_FACTOR = Text(
    "leave out the factor 1.486: units are converted for you, so V = R^(2/3)*S^(1/2)/n holds in feet too.",
    "omita el factor 1.486: las unidades se convierten solas, así que V = R^(2/3)*S^(1/2)/n vale también en pies.",
)
_NO_EQUATION = Text(
    "{typed} is no equation; put it under require.",
    "{typed} no es una ecuación; póngala en require.",
)
_NO_INEQUALITY = Text("{typed} needs < or >.", "{typed} requiere < o >.")
_NO_UNIT = Text(
    'give the unit of {name}: in its part, as unit = "m", or under units. A pure number has unit = "".',
    'dé la unidad de {name}: en su inciso, como unit = "m", o en units. Un número puro lleva unit = "".',
)
_CLASH = Text(
    "in {relation}, {why}. A constant that has a unit goes under ranges, with that unit.",
    "en {relation}, {why}. Una constante con unidad va en ranges, con esa unidad.",
)
