"""Reasons to think that a refuted line may have been meant another way than we read it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from thalweg.check.meaning import Conventions
from thalweg.check.steps import Line, Steps
from thalweg.check.syntax import Node
from units import vocabulary
from units.text import Text


def doubt(
    line: Line, premises: Sequence[Line], steps: Steps, conventions: Conventions
) -> Text | None:
    """Why the line should not be called wrong after all, if there is a reason."""
    for other in (other for other in steps.lines if other.unread):
        above = other.keyword in ("given", "assume") and other.number < line.number
        if above or other.keyword == "real":
            return Text(
                "it does not follow from what was read, but line {n} could not be read",
                "no se sigue de lo leído, pero la línea {n} no se pudo leer",
            ).fill(n=other.number)
    involved = [line, *premises]
    return (
        _glued(involved, steps, conventions)
        or _units(involved, steps)
        or _tangled(involved, conventions)
    )


def _glued(lines: list[Line], steps: Steps, conventions: Conventions) -> Text | None:
    """A name such as ``ab``, beside symbols a and b, may be their product."""
    known = set().union(*(line.names for line in steps.lines)) | {"pi"}

    @cache
    def split(name: str, whole: bool = False) -> tuple[str, ...]:
        if name in known and not whole:
            return (name,)
        for cut in range(1, len(name)):
            if name[:cut] in known and (rest := split(name[cut:])):
                return (name[:cut], *rest)
        return ()

    in_premises = set().union(*(line.names for line in lines[1:]))
    for name in sorted(set().union(*(line.names for line in lines))):
        settled = name in steps.declared or name in conventions.definitions
        settled = settled or (name in in_premises and name in lines[0].names)
        if not settled and len(name) < 12 and (parts := split(name, True)):
            return Text(
                "{name} was read as one symbol; for a product, write {product}",
                "{name} se leyó como un solo símbolo; si es un producto, escriba {product}",
            ).fill(name=name, product="*".join(parts))
    return None


def _units(lines: list[Line], steps: Steps) -> Text | None:
    """In ``y = 0.5 m``, the m is more likely a unit than a symbol."""

    def after_number(line: Line) -> list[Node]:
        products = [
            n.args for n in line.nodes if n.kind == "product" and n.args[0].kind == "number"
        ]
        bare = [args[1].args[0] if args[1].kind == "^" else args[1] for args in products]
        return [
            n for n in bare if n.kind == "name" and "*" not in line.text.rpartition(n.text)[0][-2:]
        ]

    suspects = {node for line in steps.lines for node in after_number(line)}
    others = {
        n.text for line in steps.lines for n in line.nodes if n.kind == "name" and n not in suspects
    }
    for node in (node for line in lines for node in after_number(line)):
        if node.text not in others | steps.declared and vocabulary.is_measure(node.text):
            return Text(
                "{name} was read as a symbol; units belong on `unit` lines",
                "{name} se leyó como símbolo; las unidades van en líneas `unit`",
            ).fill(name=node.text)
    return None


def _tangled(lines: list[Line], conventions: Conventions) -> Text | None:
    """A premise may make a symbol vary inside a derivative or an integral, without saying how."""
    givens = [line for line in lines if line.keyword == "given" and not _calculus(line.nodes)]
    for call in _calculus([node for line in lines for node in line.nodes]):
        variable = call.args[1].text
        functions = conventions.functions.get(variable, ())
        ties = [given for given in givens if not conventions.holds(given.sides[0].text, variable)]
        for name in sorted(call.args[0].names - {variable}):
            # Each tie between the two has been differentiated once, if the symbol is a function.
            with_variable = [variable in tie.names for tie in ties if name in tie.names]
            if name in functions:
                repeated = len(call.args) == 3 or bool(_calculus([*call.args[0].walk()]))
                unsure = call.text == "integral" or (repeated and len(lines) > 1)
                unsure = unsure or not all(with_variable)
            else:
                unsure = any(with_variable) and not functions
            if unsure and not conventions.holds(name, variable):
                return Text(
                    "it is not clear how {name} varies with {variable}",
                    "no queda claro cómo varía {name} con {variable}",
                ).fill(name=name, variable=variable)
    return None


def _calculus(nodes: list[Node]) -> list[Node]:
    return [node for node in nodes if node.kind == "call" and node.text in ("diff", "integral")]
