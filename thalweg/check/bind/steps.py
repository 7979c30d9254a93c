"""A `.steps` file is a document whose roles, domains and units are explicit."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from thalweg.check.bind.statements import Lead, Role, Scope, Statement
from thalweg.check.bind.symbols import Dependence, Symbols
from thalweg.check.parse.rows import Chain
from thalweg.check.parse.steps import Line, Steps
from thalweg.check.parse.tree import Node, symbol
from units import vocabulary
from units.text import Text


def bind_steps(steps: Steps, log: str) -> list[Statement]:
    dependence = Dependence(explicit=True)
    dependence.notice(link for line in steps.lines for clause in line.clauses for link in clause)
    symbols = Symbols(
        dependence,
        real=frozenset(map(symbol, steps.real)),
        dimensions={symbol(name): size for name, size in steps.dimensions.items()},
        declared=frozenset(map(symbol, steps.dimensions)),
        units={symbol(name): unit for name, unit in steps.units.items()},
        doubts=dict([*_units(steps), *_glued(steps)]),
        logs=(log,),
    )
    scope = Scope()
    return [
        Statement(
            line.number,
            line.text,
            _chains(line),
            scope,
            Lead(Role.GIVEN if line.keyword else Role.CLAIM, line.keyword),
            line.unread,
            symbols,
            place=place,
        )
        for place, line in enumerate(steps.lines)
    ]


def _chains(line: Line) -> tuple[Chain, ...]:
    """Clauses that share a side, as those of ``a = b = c`` do, are one chain."""
    chains: list[Chain] = []
    for clause in line.clauses:
        if chains and len(clause) == 1 and chains[-1].links[-1].right is clause[0].left:
            chains[-1] = Chain(chains[-1].links + clause)
        else:
            chains.append(Chain(clause, either=len(clause) > 1))
    return tuple(chains)


def _glued(steps: Steps) -> Iterator[tuple[Node, Text]]:
    """A name such as ``ab``, beside symbols a and b, may be their product."""
    given, claimed = (
        set[str]().union(*(line.names for line in steps.lines if bool(line.keyword) == wanted))
        for wanted in (True, False)
    )
    known = given | claimed | {"pi"}
    defined = {s.text for line in steps.lines if line.keyword for s in line.sides if not s.args}

    @cache
    def split(name: str, whole: bool = False) -> tuple[str, ...]:
        if name in known and not whole:
            return (name,)
        for cut in range(1, len(name)):
            if name[:cut] in known and (rest := split(name[cut:])):
                return (name[:cut], *rest)
        return ()

    for name in (given ^ claimed) - steps.declared - defined:
        if len(name) < 12 and (parts := split(name, True)):
            why = Text(
                "{name} was read as one symbol; for a product, write {product}",
                "{name} se leyó como un solo símbolo; si es un producto, escriba {product}",
            )
            yield symbol(name), why.fill(name=name, product="*".join(parts))


def _units(steps: Steps) -> Iterator[tuple[Node, Text]]:
    """In ``y = 0.5 m``, the m is more likely a unit than a symbol."""
    for name in set[str]().union(*(line.names for line in steps.lines)) - steps.declared:
        lines = [line for line in steps.lines if vocabulary.is_measure(name) and name in line.names]
        if lines and all(_only_follows_numbers(symbol(name), line) for line in lines):
            why = Text(
                "{name} was read as a symbol; units belong on `unit` lines",
                "{name} se leyó como símbolo; las unidades van en líneas `unit`",
            )
            yield symbol(name), why.fill(name=name)


def _only_follows_numbers(name: Node, line: Line) -> bool:
    products = [n.args for n in line.nodes if n.kind == "product" and n.args[0].kind == "number"]
    after = sum(name in (args[1], *args[1].args[: args[1].kind == "^"]) for args in products)
    return after == line.nodes.count(name) and "*" not in line.text.rpartition(name.text)[0][-2:]
