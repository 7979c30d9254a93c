"""The grammar of derivatives, integrals, sums and limits.

They become calls: ``diff(f, x)``, ``integral(f, x, a, b)``, ``antiderivative(f, x)``,
``region(f, A)``, ``sum(f, i, a, b)``, ``limit(f, x, a)`` and ``between(f, a, b, x)``.
"""

from __future__ import annotations

from thalweg.check.latex.grammar import AlgebraParser, call, product
from thalweg.check.syntax import RELATIONS, Node
from thalweg.check.tokens import Token
from units.text import Text


class LatexParser(AlgebraParser):
    def primary(self) -> Node:
        if token := self.take("int", "sum", "lim"):
            return {"int": self.integral, "sum": self.series, "lim": self.limit}[token.kind](token)
        if self.take("frac"):
            if derivative := self.derivative():
                return derivative
            self.at -= 1
        node = super().primary()
        return self.evaluated(node) if node.kind == "group" and self.next.kind == "_" else node

    def sum(self) -> Node:
        node = super().sum()
        if self.next.kind == "|" and self.ahead(1).kind in ("_", "^") and not self.in_bars:
            self.take("|")
            self.ambiguous |= node.kind == "sum"
            return self.evaluated(node)
        return node

    def derivative(self) -> Node | None:
        """dy/dx, d²y/dx², ∂²u/∂x∂y or d/dx (…); None where the d is a depth or a diameter."""
        mark, depth, close = self.ahead(1).text, 0, self.at
        if mark not in ("d", "\\partial", "∂"):
            return None
        while depth := depth + {"{": 1, "}": -1}.get(self.tokens[close].kind, 0):
            close += 1
        below = self.tokens[close + 2 : close + 4]
        if len(below) < 2 or below[0].text != mark or below[1].kind != "name":
            return None
        self.at += 2
        order = self.order()
        body = None if self.next.kind == "}" else self.product()
        self.expect("}")
        self.expect("{")
        variables = []
        while self.next.text == mark and self.ahead(1).kind == "name":
            variable = Node("name", self.ahead(1).start, self.ahead(1).text)
            self.at += 2
            variables += [variable] * self.order()
        self.expect("}")
        if len(variables) != order:
            raise self.stuck(Text("the orders do not agree", "los órdenes no concuerdan"))
        if body is None:
            body = self.signed() if self.next.kind in "([" else self.product()
        for variable in variables:
            body = call("diff", body, variable)
        return body

    def order(self) -> int:
        if not self.take("^"):
            return 1
        order = self.atom()
        if order.text not in tuple("1234"):
            raise self.stuck(Text("the order must be 1 to 4", "el orden debe ser de 1 a 4"))
        return int(order.text)

    def limits(self) -> tuple[Node | None, Node | None, Node | None]:
        """The variable if it is named, the lower limit and the upper."""
        variable = low = high = None
        while script := self.take("_", "^"):
            if script.kind == "^":
                high = self.braced()
                continue
            self.expect("{")
            if self.next.kind == "name" and self.ahead(1).kind in ("=", "to"):
                variable = Node("name", self.next.start, self.next.text)
                self.at += 2
            low = self.enclosed("}", several=False)[0]
        return variable, low, high

    def evaluated(self, body: Node) -> Node:
        variable, low, high = self.limits()
        if low and high:
            return call("between", body, low, high, *[variable] if variable else [])
        return call("at", body, variable, low) if variable and low else call("held", body)

    def integral(self, token: Token) -> Node:
        _, low, high = self.limits()
        self.integrals += 1
        inside = [] if self.at_differential() else [self.sum()]
        self.integrals -= 1
        if self.at_differential():
            variable = Node("name", self.ahead(1).start, self.ahead(1).text)
            self.at += 2
        elif inside and (found := _split_differential(inside[0])):
            inside, variable = [found[0]], found[1]
        else:
            raise self.stuck(Text("the differential is missing", "falta la diferencial"))
        inside += self.after_differential(variable, empty=not inside)
        body = product(
            [_grouped(factor) for factor in inside] if inside[1:] else inside, token.start
        )
        if low and high:
            return call("integral", body, variable, low, high)
        return call("region" if low else "antiderivative", body, variable)

    def after_differential(self, variable: Node, empty: bool) -> list[Node]:
        """Factors written after dx belong to the integrand if they hold x."""
        kept, rest = self.at, []
        while self.juxtaposed(variable) and (empty or self.next.kind != "int"):
            rest.append(self.signed())
        if any(variable.text in factor.names for factor in rest):
            return rest
        self.at = kept
        return []

    def series(self, token: Token) -> Node:
        index, low, high = self.limits()
        if self.next.kind in (*RELATIONS, "|", ")", "}", "end"):
            return Node("name", token.start, f"\\Sigma_{{{low.text if low else ''}}}")
        outer, self.index = self.index, index.text if index else "i"
        body = self.product()
        self.index = outer
        if index and low and high:
            return call("sum", body, index, low, high)
        return call("total", body)

    def limit(self, token: Token) -> Node:
        variable, target, _ = self.limits()
        if not (variable and target):
            raise self.stuck()
        return call("limit", self.product(), variable, target)


def _grouped(node: Node) -> Node:
    return Node("group", node.start, args=(node,)) if node.kind == "sum" else node


def _split_differential(node: Node) -> tuple[Node, Node] | None:
    """The integrand and the variable, where the differential stands inside it, as in dx/x."""
    if node.kind == "name" and node.text.startswith("d "):
        return Node("number", node.start, "1"), Node("name", node.start, node.text[2:])
    for place, factor in enumerate(node.args if node.kind in ("product", "group") else ()):
        if found := _split_differential(factor):
            args = (*node.args[:place], found[0], *node.args[place + 1 :])
            return Node(node.kind, node.start, node.text, args), found[1]
    return None
