"""The grammar of derivatives, integrals, sums and limits."""

from __future__ import annotations

from thalweg.check.parse.latex_algebra import AlgebraParser, named, product
from thalweg.check.parse.tree import ONE, Node, group, symbol
from units.text import Text

_MARKS = {"d": "d", "\\partial": "∂", "∂": "∂", "D": "D"}


class LatexParser(AlgebraParser):
    def side(self) -> Node:
        """All the tokens, as one side of a relation."""
        node = self.sum()
        if self.next.kind != "end":
            raise self.stuck()
        return node

    def primary(self) -> Node:
        rules = {"int": self.integral, "sum": self.series, "lim": self.limit}
        if token := self.take(*rules):
            return rules[token.kind]()
        if self.take("partial"):
            if not self.take("_"):
                return Node("differential", "∂", self.primary())
            variable = self.braced()
            variables = variable.args if variable.kind == "product" else (variable,)
            return Node("derivative", "∂", self.signed(), *variables)
        if self.next.kind == "frac" and (derivative := self.derivative()):
            return derivative
        node = super().primary()
        kinds = [token.kind for token in self.tokens[self.at : self.at + 9]]
        upper_first = (
            kinds[0] == "^" and "}" in kinds and kinds[kinds.index("}") + 1 :][:1] == ["_"]
        )
        return (
            self.evaluated(node)
            if node.kind == "group" and (kinds[0] == "_" or upper_first)
            else node
        )

    def signed(self) -> Node:
        """A bar after the derivative of a symbol belongs to that derivative alone."""
        node = super().signed()
        return self.evaluated(node) if node.kind == "derivative" and self.take_bar() else node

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

    def take_bar(self) -> bool:
        return self.ahead(1).kind in ("_", "^") and not self.in_bars and bool(self.take("|"))

    def derivative(self) -> Node | None:
        """dy/dx, d²y/dx², ∂²u/∂x∂y or d/dx (…); None where the d is a depth or a diameter."""
        mark, depth, close = _MARKS.get(self.ahead(2).text), 0, self.at + 1
        while mark and (
            depth := depth + {"{": 1, "}": -1, "end": -depth}.get(self.tokens[close].kind, 0)
        ):
            close += 1
        below = self.tokens[close + 2 : close + 4]
        if len(below) < 2 or not mark or below[0].text not in _MARKS or below[1].kind != "name":
            return None
        if "D" in (mark, below[0].text) and (mark, below[0].text, below[1].text) != ("D", "D", "t"):
            return None
        self.at += 3
        order = self.order()
        outer, self.integrals = self.integrals, 0
        body = None if self.next.kind == "}" else self.product()
        self.integrals = outer
        self.expect("}")
        self.expect("{")
        variables = []
        while self.next.text in _MARKS and self.ahead(1).kind == "name":
            variable = named(self.ahead(1).text)
            self.at += 2
            variables += [variable] * self.order()
        self.expect("}")
        if len(variables) != order:
            raise self.stuck(Text("the orders do not agree", "los órdenes no concuerdan"))
        if body is None:
            bracket = self.next.kind in ("(", "[")
            body = AlgebraParser.signed(self) if bracket else self.product()
            if bracket and self.juxtaposed(body) and self.choose():
                body = product([body, self.product()])
        return Node("derivative", mark, body, *variables)

    def order(self) -> int:
        if not self.take("^"):
            return 1
        order = self.atom()
        if order.text not in tuple("1234"):
            raise self.stuck(Text("the order must be 1 to 4", "el orden debe ser de 1 a 4"))
        return int(order.text)

    def limits(self) -> tuple[Node | None, Node | None, Node | None]:
        """The variable if it is named, the lower limit and the upper."""
        variable = None
        ends: dict[str, Node] = {}
        while script := self.take("_", "^"):
            self.expect("{")
            if self.next.kind == "name" and self.ahead(1).kind in ("=", "to"):
                variable = symbol(self.next.text)
                self.at += 2
            found = self.enclosed("}", several=True)
            ends[script.kind] = found[0] if len(found) == 1 else Node("tuple", "", *found)
        return variable, ends.get("_"), ends.get("^")

    def evaluated(self, body: Node) -> Node:
        variable, low, high = self.limits()
        if low and high:
            return Node("between", "", body, low, high, *[variable] if variable else [])
        if not low:
            raise self.stuck()
        return Node("at", "", body, variable, low) if variable else Node("held", "", body, low)

    def integral(self) -> Node:
        _, low, high = self.limits()
        self.integrals += 1
        inside = [] if self.at_differential() else [self.sum()]
        self.integrals -= 1
        if self.at_differential():
            variable = named(self.ahead(1).text)
            self.at += 2
        elif inside and (found := _split_differential(inside[0])):
            inside, variable = [found[0]], found[1]
        else:
            raise self.stuck(Text("the differential is missing", "falta la diferencial"))
        inside += self.after_differential(variable, empty=not inside)
        body = product([group(f) if f.kind == "sum" and inside[1:] else f for f in inside])
        if low and high:
            return Node("integral", "", body, variable, low, high)
        return (
            Node("region", "", body, variable, low)
            if low
            else Node("antiderivative", "", body, variable)
        )

    def after_differential(self, variable: Node, empty: bool) -> list[Node]:
        """Factors written after dx belong to the integrand if they hold x."""
        kept, rest = self.at, []
        while self.juxtaposed(variable) and (empty or self.next.kind != "int"):
            rest.append(self.signed())
        if any(variable in factor.symbols for factor in rest):
            return rest
        self.at = kept
        return []

    def series(self) -> Node:
        index, low, high = self.limits()
        if self.next.kind in ("|", ")", "}", "end"):
            return symbol(f"\\Sigma_{{{low.text if low else ''}}}")
        variable = index or (low if low and low.kind == "symbol" else symbol("i"))
        outer, self.index = self.index, variable.text
        body = self.product()
        self.index = outer
        if index and low and high:
            return Node("series", "", body, index, low, high)
        return Node("total", "", body, variable, *filter(None, (low, high)))

    def limit(self) -> Node:
        side = ""
        for at in range(self.at, min(self.at + 12, len(self.tokens) - 4)):
            if [t.kind for t in self.tokens[at : at + 4]] in (
                ["^", "{", sign, "}"] for sign in "+-"
            ):
                side = self.tokens[at + 2].kind
                del self.tokens[at : at + 4]
                break
        variable, target, _ = self.limits()
        if not (variable and target):
            raise self.stuck()
        body = self.product()
        if self.next.kind in ("+", "-") and any(
            t.text == variable.text for t in self.tokens[self.at :]
        ):
            self.doubtful = True
        return Node("limit", side, body, variable, target)


def _split_differential(node: Node) -> tuple[Node, Node] | None:
    """The integrand and the variable, where the differential stands inside it, as in dx/x."""
    if node.kind == "differential" and node.args[0].kind in ("symbol", "vector"):
        return ONE, node.args[0]
    for place, factor in enumerate(node.args if node.kind in ("product", "group", "-") else ()):
        if found := _split_differential(factor):
            return node.over(*node.args[:place], found[0], *node.args[place + 1 :]), found[1]
    return None
