"""What LaTeX adds to the grammar: fractions, roots, units and functions without brackets."""

from __future__ import annotations

from thalweg.check.latex.names import Notation, parts
from thalweg.check.syntax import Link, Node, Parser
from thalweg.check.tokens import Token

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


class AlgebraParser(Parser):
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
            inside = self.atom()
            self.take("in")
            self.expect("[")
            ends = self.enclosed("]", several=True)
            if len(ends) != 2:
                raise self.stuck()
            low, high = ends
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
            labels = before.end == after.start or self.ahead(1).kind == "unit"  # X5, or ρ 60 °F
            self.ambiguous |= before.kind == "unit" or (before.kind == "name" and labels)
            raised = before.kind == "}" and self.tokens[self.at - 2].end == after.start
            return before.kind != "number" and not raised
        if after.kind == "frac" and last.kind == "number" and last.text.isdigit():
            self.ambiguous |= all(self.ahead(n).kind == "number" for n in (2, 5))
        if after.kind == "|":
            return not self.in_bars and self.ahead(1).kind not in ("_", "^")
        return after.kind in _OPENS

    def at_differential(self) -> bool:
        return self.next.text == "d" and self.ahead(1).kind == "name"

    def atom(self) -> Node:
        node = self.primary()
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
            "root": self.root,
            "(": self.bracketed,
        }
        if token.kind in rules:
            self.at += 1
            return rules[token.kind](token)
        if self.take("frac"):
            return fraction(self.braced(), self.braced())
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

    def decays(self) -> bool:
        """Whether a negative power other than -1 comes next, as in e^{-y}."""
        signs = [self.ahead(n).kind for n in range(3)]
        return signs == ["^", "{", "-"] and self.ahead(3).text != "1"

    def name(self, token: Token) -> Node:
        if token.text == "d" and self.next.kind == "name" and self.next.start == token.end:
            self.at += 1
            return Node("name", token.start, "d " + self.tokens[self.at - 1].text)
        if token.text == "e" and (self.notation.euler or self.decays()):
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
            self.ambiguous |= any(t.kind in "+-" for t in inside[1:]) and stem not in "fghFG"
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
