"""What LaTeX adds to the grammar: fractions, calculus, units and functions without brackets.

Calculus becomes calls: ``diff(f, x)``, ``integral(f, x, a, b)``, ``antiderivative(f, x)``,
``region(f, A)``, ``sum(f, i, a, b)``, ``limit(f, x, a)`` and ``between(f, a, b, x)``.
"""

from __future__ import annotations

from thalweg.check.latex.names import Notation, parts
from thalweg.check.syntax import RELATIONS, Link, Node, Parser
from thalweg.check.tokens import Token
from units.text import Text

_OPENS = ("name", "function", "(", "[", "{", "frac", "root", "int", "sum", "lim", "binom", "words")
_ANGLES = ("\\theta", "\\alpha", "\\beta", "\\phi", "\\Delta \\theta")
_INVERTIBLE = ("sin", "cos", "tan", "cot", "sinh", "cosh", "tanh")
_DOTS = {"\\dot{": 1, "\\ddot{": 2}


def call(name: str, *args: Node) -> Node:
    return Node("call", args[0].start, name, args)


def product(factors: list[Node], start: int = 0) -> Node:
    if not factors:
        return Node("number", start, "1")
    return (
        factors[0] if len(factors) == 1 else Node("product", factors[0].start, "", tuple(factors))
    )


def fraction(above: Node, below: Node) -> Node:
    return Node("product", above.start, "frac", (above, Node("/", below.start, args=(below,))))


class LatexParser(Parser):
    def __init__(self, tokens: list[Token], notation: Notation) -> None:
        super().__init__(tokens, ())
        self.notation = notation
        self.ambiguous = False
        """Whether some part could fairly be read another way, as a/bc can."""
        self.integrals = 0
        self.index = ""

    def ahead(self, steps: int) -> Token:
        return self.tokens[min(self.at + steps, len(self.tokens) - 1)]

    def relations(self, carried: Node | None) -> list[Link]:
        """A whole chain, or x ∈ [a, b] as its two bounds."""
        if self.ahead(1).kind == "in":
            inside, _, _ = self.atom(), self.take("in"), self.expect("[")
            low, _, high, _ = self.sum(), self.expect(","), self.sum(), self.expect("]")
            links = [Link(low, "<=", inside), Link(inside, "<=", high)]
        else:
            links = self.chain(carried)
        if self.next.kind != "end":
            raise self.stuck()
        return links

    def product(self) -> Node:
        factors = [self.signed()]
        while True:
            if self.take("*"):
                if not (self.integrals and self.at_differential()):
                    factors.append(self.signed())
            elif sign := self.take("/"):
                factors = self.divided(factors, sign)
            elif self.juxtaposed(factors[-1]):
                factors.append(self.signed())
            else:
                return product(factors)

    def divided(self, factors: list[Node], sign: Token) -> list[Node]:
        """V²/2g divides by 2g, but 1/2 m v² only by 2. Neither is sure."""
        below = [self.signed()]
        above, variable = factors[-1], below[0]
        if all(node.kind == "name" and node.text.startswith("d ") for node in (above, variable)):
            names = (Node("name", node.start, node.text[2:]) for node in (above, variable))
            return [*factors[:-1], call("diff", *names)]
        numeric = above.kind == below[0].kind == "number"
        self.ambiguous |= self.juxtaposed(below[0])
        while not numeric and self.next.kind in ("name", "root") and self.juxtaposed(below[-1]):
            below.append(self.signed())
        return [*factors, Node("/", sign.start, args=(product(below),))]

    def juxtaposed(self, last: Node) -> bool:
        after, before = self.next, self.tokens[self.at - 1]
        if self.integrals and self.at_differential():
            return False
        if after.kind == "sum" and self.index and self.ahead(3).text == self.index:
            return False
        if after.kind == "number":
            self.ambiguous |= before.kind == "unit"
            raised = before.kind == "}" and self.tokens[self.at - 2].end == after.start
            return before.kind != "number" and not raised
        if after.kind == "frac" and last.kind == "number" and last.text.isdigit():
            self.ambiguous |= all(self.ahead(n).kind == "number" for n in (2, 5))
        if after.kind == "|":
            return not self.in_bars and self.ahead(1).kind not in ("_", "^")
        return after.kind in _OPENS

    def at_differential(self) -> bool:
        return self.next.text == "d" and self.ahead(1).kind == "name"

    def sum(self) -> Node:
        node = super().sum()
        if self.next.kind == "|" and self.ahead(1).kind in ("_", "^") and not self.in_bars:
            self.take("|")
            self.ambiguous |= node.kind == "sum"
            return self.evaluated(node)
        return node

    def atom(self) -> Node:
        node = self.primary()
        if node.kind == "group" and self.next.kind == "_":
            node = self.evaluated(node)
        while self.take("!"):
            node = call("factorial", node)
        return node

    def signed(self) -> Node:
        node = super().signed()
        if unit := self.take("unit"):
            return Node("unit", node.start, unit.text, (node,))
        return node

    def primary(self) -> Node:
        token = self.next
        rules = {
            "name": self.name,
            "frac": self.fraction,
            "root": self.root,
            "int": self.integral,
            "sum": self.series,
            "lim": self.limit,
            "(": self.bracketed,
        }
        if token.kind in rules:
            self.at += 1
            return rules[token.kind](token)
        if self.take("binom"):
            return call("binomial", self.braced(), self.braced())
        if self.take("words"):
            self.ambiguous |= self.next.kind in ("(", "[", "name")
            return Node("name", token.start, f"\\text{{{token.text}}}")
        if self.take("infinity"):
            return Node("infinity", token.start)
        return self.braced() if token.kind == "{" else super().atom()

    def braced(self) -> Node:
        self.expect("{")
        return self.enclosed("}", several=False)[0]

    def enclosed(self, closer: str, several: bool) -> tuple[Node, ...]:
        outer, self.integrals, self.index = (self.integrals, self.index), 0, ""
        args = super().enclosed(closer, several)
        self.integrals, self.index = outer
        return args

    def bracketed(self, token: Token) -> Node:
        args = self.enclosed(")", several=True)
        return Node("group" if len(args) == 1 else "tuple", token.start, args=args)

    def name(self, token: Token) -> Node:
        if token.text == "d" and self.next.kind == "name" and self.next.start == token.end:
            self.at += 1
            return Node("name", token.start, "d " + self.tokens[self.at - 1].text)
        if token.text == "e" and self.notation.euler:
            return call("exp", Node("number", token.start, "1"))
        node = Node("name", token.start, token.text)
        if self.is_applied(token.text):
            self.take("(")
            return Node("apply", token.start, token.text, self.enclosed(")", several=True))
        return node

    def is_applied(self, name: str) -> bool:
        """f(x) is a function's value, and b(y₂ - y₁) a product."""
        if self.next.kind != "(" or name == "pi":
            return False
        stem = name.rstrip("'")
        for dots in _DOTS:
            stem = stem.removeprefix(dots).removesuffix("}") if stem.startswith(dots) else stem
        lone = self.ahead(1).kind == "name" and self.ahead(2).kind == ")"
        if self.ahead(2).kind == "," or (lone and self.ahead(3).kind != "^"):
            return True
        if stem in self.notation.functions:
            # With x(t) in the text, x(x + 1) is still a product.
            closer = next((n for n, t in enumerate(self.tokens[self.at :]) if t.kind == ")"), 0)
            inside = self.tokens[self.at + 1 : self.at + closer]
            self.ambiguous |= len(inside) > 1 and stem not in "fghFG"
            return all(token.text != name for token in inside)
        self.ambiguous |= stem in ("f", "\\Gamma", "\\Phi", "O", "o")
        return False

    def root(self, token: Token) -> Node:
        order = self.take("number", "name")
        inside = self.braced()
        if not order:
            return Node("call", token.start, "sqrt", (inside,))
        if order.text == "3":
            return Node("call", token.start, "cbrt", (inside,))
        power = fraction(
            Node("number", order.start, "1"), Node(order.kind, order.start, order.text)
        )
        return Node("^", token.start, args=(Node("group", inside.start, args=(inside,)), power))

    def fraction(self, token: Token) -> Node:
        if derivative := self.derivative():
            return derivative
        return fraction(self.braced(), self.braced())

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

    def call(self, function: Token) -> Node:
        name, base, power = function.text, None, None
        if name == "log" and self.take("_"):
            base = self.braced()
        if self.take("^"):
            power = self.atom()
            if name in _INVERTIBLE and power.kind == "-" and power.args[0].text == "1":
                name, power = "a" + name, None
        if opener := self.take("(", "["):
            args = self.enclosed(")" if opener.kind == "(" else "]", several=name in ("min", "max"))
            self.ambiguous |= self.next.kind == "^"
        else:
            args = (self.operand(),)
        node = Node("call", function.start, name, (*args, base) if base else args)
        return Node("^", node.start, args=(node, power)) if power else node

    def operand(self) -> Node:
        """The argument of sin 2β or sin ωt. It ends at an angle, a bracket or a function."""
        factors = [self.signed()]
        while self.next.kind == "name" and self.juxtaposed(factors[-1]):
            last = factors[-1]
            if last.kind not in ("number", "name") or parts(last.text)[0] in _ANGLES:
                break
            usual = last.kind == "number" or parts(last.text)[0] in ("\\omega", "pi", "k", "n")
            self.ambiguous |= not usual
            factors.append(self.signed())
        self.ambiguous |= self.next.kind == "/" and self.ahead(1).kind != "function"
        return product(factors)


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
