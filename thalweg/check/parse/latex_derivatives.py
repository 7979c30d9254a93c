"""The grammar of derivatives, of operators that stand apart from their bodies, and of bars."""

from __future__ import annotations

import re

from thalweg.check.parse.attempt import Attempt
from thalweg.check.parse.latex_algebra import AlgebraParser, named, product
from thalweg.check.parse.names import compose, parts
from thalweg.check.parse.plain_tokens import Token
from thalweg.check.parse.signs import OPERANDS, closer, nesting
from thalweg.check.parse.tree import NABLA, Node, foreign, group, symbol
from units.text import Text

_MARKS = {"d": "d", "\\partial": "∂", "D": "D"}
_TYPED = {mark: typed for typed, mark in _MARKS.items()}
_COORDINATES = re.compile("[txyz]{1,4}")
_LARGEST_OPERAND = 60


class DerivativeParser(AlgebraParser):
    def __init__(self, tokens: list[Token], attempt: Attempt) -> None:
        super().__init__(tokens, attempt)
        self.operators: dict[Node, tuple[str, tuple[Node, ...]] | None] = {}
        """Those that stand with no body; for a derivative, its mark and its variables."""

    def primary(self) -> Node:
        if self.take("partial"):
            return self.partial()
        if self.next.kind == "frac" and (derivative := self.derivative()):
            return derivative
        return super().primary()

    def name(self, token: Token) -> Node:
        """u_t is a derivative only where the document has that habit."""
        stem, index, primes = parts(token.text)
        if stem in self.notation.subscripted and _COORDINATES.fullmatch(index):
            body = named(compose(stem, "", primes))
            found = Node("derivative", "∂", body, *map(symbol, index))
            if self.next.kind == "(" and self.ahead(2).kind in (",", ")", "="):
                return foreign("{}{}", found, self.primary())
            return found
        return super().name(token)

    def marked(self, node: Node) -> Node:
        scripted = self.next.kind == "_" or (
            self.next.kind == "^" and self.after(closer(self.tokens, self.at + 1)).kind == "_"
        )
        if not scripted or self.tokens[self.at - 1].kind == "number":
            return super().marked(node)
        exponent = self.at > 2 and self.is_exponent()
        if exponent:
            return node
        if node.kind != "group" and self.tokens[self.at - 1].kind != "close":
            return self.labelled(node)
        found = self.evaluated(node)
        if found.kind == "held" and node.kind == "group" and self.notation.subscripted:
            index = [name.text for name in found.args[1].walk() if not name.args]
            if found.args[1].kind in ("symbol", "product") and set(index) <= set("txyz"):
                return Node("derivative", "∂", node, *map(symbol, index))
        return found

    def after(self, place: int) -> Token:
        return self.tokens[min(place + 1, len(self.tokens) - 1)]

    def is_exponent(self) -> bool:
        """Whether the braces just closed are an exponent, which takes no script of its own."""
        depth = 0
        for place in range(self.at - 1, 0, -1):
            depth += nesting(self.tokens[place])
            if depth >= 0:
                return self.tokens[place].kind == "{" and self.tokens[place - 1].kind == "^"
        return False

    def labelled(self, node: Node) -> Node:
        """With scripts that we can only keep."""
        pattern, args = "{}", [node]
        while self.next.kind == "_" or (self.next.kind == "^" and pattern == "{}"):
            self.at += 1
            pattern += self.tokens[self.at - 1].kind + "{{}}"
            args.append(self.label())
        found = Node("held", "", *args) if pattern == "{}_{{}}" else foreign(pattern, *args)
        return self.bare(found) if node is NABLA else found

    def signed(self) -> Node:
        """A bar after the derivative of a symbol belongs to that derivative alone."""
        node = super().signed()
        return self.evaluated(node) if node.kind == "derivative" and self.take_bar() else node

    def barred(self, factors: list[Node], signs: str) -> Node | None:
        """A bar that only names a place belongs to one term, and so does one that factors follow."""
        if not self.at_bar():
            return None
        stop = closer(self.tokens, self.at + 2)
        label = self.ahead(1).kind == "_" and self.ahead(4).kind != "="
        if self.after(stop).kind in ("_", "^"):
            stop, label = closer(self.tokens, min(stop + 2, len(self.tokens) - 1)), False
        if not label and self.after(stop).kind not in (*OPERANDS, "*", "/"):
            return None
        self.at += 1
        return self.evaluated(self.multiplied(factors, signs))

    def sum(self) -> Node:
        node = super().sum()
        if not self.take_bar():
            return node
        whole = node.kind != "sum" or not self.choose()
        node = (
            self.evaluated(node)
            if whole
            else node.over(*node.args[:-1], self.evaluated(node.args[-1]))
        )
        return Node("sum", "", node, self.sum()) if self.next.kind in ("+", "-") else node

    def at_bar(self) -> bool:
        return self.next.kind == "|" and self.ahead(1).kind in ("_", "^") and not self.in_bars

    def take_bar(self) -> bool:
        return self.at_bar() and bool(self.take("|"))

    def limits(self) -> tuple[Node | None, Node | None, Node | None]:
        """The variable if it is named, the lower limit and the upper."""
        variable = None
        ends: dict[str, Node] = {}
        while self.next.kind not in ends and (script := self.take("_", "^")):
            end = self.label()
            if end.text in ("{} = {}", r"{} \to {}", r"{} \rightarrow {}") and not end.args[0].args:
                variable, end = symbol(end.args[0].text), end.args[1]
            ends[script.kind] = end
        return variable, ends.get("_"), ends.get("^")

    def evaluated(self, body: Node) -> Node:
        variable, low, high = self.limits()
        if low and high:
            return Node("between", "", body, low, high, *[variable] if variable else [])
        if high:
            return foreign(r"\left. {} \right|^{{}}", body, high)
        if not low:
            raise self.stuck()
        return Node("at", "", body, variable, low) if variable else Node("held", "", body, low)

    def partial(self) -> Node:
        """∂ₜu, ∂²ₓu, or the ∂u of ∂u/∂x."""
        scripts: dict[str, Node] = {}
        while self.next.kind not in scripts and (script := self.take("_", "^")):
            scripts[script.kind] = self.label()
        if not scripts and self.at_operand():
            return Node("differential", "∂", self.primary())
        below, order = scripts.get("_"), scripts.get("^")
        variables = () if not below else below.args if below.kind == "product" else (below,)
        if order and order.text in ("2", "3", "4") and len(variables) == 1:
            variables *= int(order.text)
        agrees = not order or order.text == str(len(variables))
        if agrees and variables and all(x.kind in ("symbol", "vector") for x in variables):
            if self.at_operand():
                return Node("derivative", "∂", self.signed(), *variables)
            return self.bare_derivative("∂", variables)
        pattern = "\\partial" + "".join(f"{script}{{{{}}}}" for script in scripts)
        return self.bare(foreign(pattern, *scripts.values()))

    def at_operand(self) -> bool:
        return self.next.kind in (*OPERANDS, "number") or (
            self.next.kind == "|" and not (self.in_bars or self.at_bar())
        )

    def derivative(self) -> Node | None:
        """dy/dx, d²y/dx², ∂²u/∂x∂y or d/dx (…); None where the d is a depth or a diameter."""
        mark = _MARKS.get(self.ahead(2).text)
        middle = closer(self.tokens, self.at + 1) if mark else 0
        if not mark or self.after(middle).kind != "{":
            return None
        stop = closer(self.tokens, middle + 1)
        below, depth = self.tokens[middle + 2 : stop], 0
        if len(below) < 2 or below[0].text not in _MARKS or below[1].kind != "name":
            return None
        material = (mark, below[0].text, below[1].text) == ("D", "D", "t")
        if "D" in (mark, below[0].text) and not material:
            return None
        for place in range(self.at + 4, middle):
            depth += nesting(self.tokens[place]) + nesting(self.ahead(3)) * (place == self.at + 4)
            if not depth and self.tokens[place].kind in ("+", "-"):
                return None
        if not (runs := _runs(below)):
            return None
        self.at += 3
        order = self.label() if self.take("^") else Node("number", "1")
        outer, self.integrals = self.integrals, 0
        body = None if self.next.kind == "}" else self.product()
        self.integrals = outer
        self.expect("}")
        counts = [int(count) for _, count in runs if count in tuple("1234")]
        if len(counts) < len(runs) or order.text != str(sum(counts)):
            if order.kind == "number" and len(counts) == len(runs):
                raise self.stuck(Text("the orders do not agree", "los órdenes no concuerdan"))
            self.at = stop + 1
            return self.of_any_order(mark, order, body, runs)
        self.at = stop + 1
        variables = tuple(x for (x, _), n in zip(runs, counts, strict=True) for _ in range(n))
        if body is None and not self.at_operand():
            return self.bare_derivative(mark, variables)
        if body is None:
            bracket = self.next.kind in ("(", "[")
            body = AlgebraParser.signed(self) if bracket else self.product()
            if bracket and self.juxtaposed(body) and (self.acts(body) or self.choose()):
                body = self.multiplied([body, self.product()], "  ")
        found = Node("derivative", mark, body, *variables)
        if self.acts(body):
            return self.bare(foreign("{}", found))
        return self.located(found) if self.at == stop + 1 and self.next.kind == "(" else found

    def located(self, derivative: Node) -> Node:
        """dy/dx (0) and ∂u/∂x (a, b) are values at a point, and dy/dx (x) may be."""
        variable, first, second = derivative.args[1], self.ahead(1), self.ahead(2)
        if (first.text, second.kind) == ("0", ")") and set(derivative.args[1:]) == {variable}:
            return Node("at", "", derivative, variable, self.primary().args[0])
        if second.kind == ",":
            return foreign("{}{}", derivative, self.primary())
        self.doubt(second.kind == ")" and parts(first.text)[0] == variable.text)
        return derivative

    def of_any_order(
        self, mark: str, order: Node, body: Node | None, runs: list[tuple[Node, str]]
    ) -> Node:
        below = " ".join(f"{_TYPED[mark]} {{}}^{{{count}}}" for _, count in runs)
        pattern = f"\\frac{{{_TYPED[mark]}^{{{{}}}} {'{}' if body else ''}}}{{{below}}}"
        found = foreign(pattern, order, *filter(None, [body]), *(x for x, _ in runs))
        return found if body else self.bare(found)

    def bare(self, operator: Node) -> Node:
        self.operators[operator] = None
        return operator

    def bare_derivative(self, mark: str, variables: tuple[Node, ...]) -> Node:
        raised = f"^{len(variables)}" if variables[1:] else ""
        below = " ".join(f"{_TYPED[mark]} {{}}" for _ in variables)
        found = foreign(f"\\frac{{{_TYPED[mark]}{raised}}}{{{below}}}", *variables)
        self.operators[found] = mark, variables
        return found

    def acts(self, node: Node) -> bool:
        """Whether it is an operator that waits for its body."""
        if not self.operators or node in self.operators:
            return bool(self.operators)
        algebraic = node.kind in ("group", "sum", "product", "-", "±", "∓", "^", "tuple", "matrix")
        return algebraic and any(map(self.acts, node.args))

    def multiplied(self, factors: list[Node], signs: str) -> Node:
        """An operator acts on all the factors after it."""
        first = next((n for n, factor in enumerate(factors[:-1]) if self.acts(factor)), None)
        if first is None or all(factor.kind == "/" for factor in factors[first + 1 :]):
            return product(factors, signs)
        operand, found = product(factors[first + 1 :], " " + signs[first + 2 :]), None
        simple = operand.size < _LARGEST_OPERAND and not self.acts(operand)
        if simple and signs[first + 1] == " ":
            found = self.acting(factors[first], operand)
            self.doubt(found and len(factors) > first + 2)
        if not found:
            sign = {"×": r"\times ", "·": r"\cdot "}.get(signs[first + 1], "")
            found = foreign(f"{{}} {sign}{{}}", factors[first], operand)
            found = self.bare(found) if self.acts(factors[-1]) else found
        return product([*factors[:first], found], signs[: first + 1])

    def acting(self, operator: Node, operand: Node) -> Node | None:
        """(∂/∂t + c ∂/∂x) u term by term, or None if it is more than such a sum."""
        if derivative := self.operators.get(operator):
            return Node("derivative", derivative[0], operand, *derivative[1])
        if not self.acts(operator):
            shaped = NABLA in operator.walk()
            return (
                None if shaped else product([operator, group(operand) if operand.args else operand])
            )
        waiting = operator.args[-1:] if operator.kind == "product" else operator.args
        kept = operator.args[: len(operator.args) - len(waiting)]
        if operator.kind not in ("group", "sum", "-", "product") or any(map(self.acts, kept)):
            return None
        done = [self.acting(arg, operand) for arg in waiting]
        return None if None in done else operator.over(*kept, *filter(None, done))


def _runs(tokens: list[Token]) -> list[tuple[Node, str]]:
    """Each variable of ∂x² ∂y with its order, or nothing if more than those stand there."""
    found, at = [], 0
    while at + 1 < len(tokens) and tokens[at].text in _MARKS and tokens[at + 1].kind == "name":
        variable, count, at = named(tokens[at + 1].text), "1", at + 2
        if at + 1 < len(tokens) and tokens[at].kind == "^":
            stop = closer(tokens, at + 1)
            count, at = " ".join(token.text for token in tokens[at + 2 : stop]), stop + 1
        found.append((variable, count.replace("{ }", "") or "?"))
    return found if at == len(tokens) else []
