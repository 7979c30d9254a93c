"""What LaTeX adds to the grammar: fractions, roots, units and functions without brackets."""

from __future__ import annotations

from thalweg.check.parse import tree
from thalweg.check.parse.latex_tokens import Choose
from thalweg.check.parse.names import Notation, is_vector, parts, undotted
from thalweg.check.parse.plain import Parser
from thalweg.check.parse.plain_tokens import Token, Unreadable
from thalweg.check.parse.tree import Node, call, fraction, group, number, power, symbol
from units.text import Text, quoted

_OPENS = "name function ( [ { frac root int sum lim binom words units nabla partial odd".split()
_ANGLES = ("\\theta", "\\alpha", "\\beta", "\\phi", "\\varphi", "\\Delta \\theta")
_VARIABLES = r"x y z t r s u v n k h p P T V \theta \omega \tau \eta \xi \phi \lambda \nu".split()
_INVERTIBLE = ("sin", "cos", "tan", "cot", "sinh", "cosh", "tanh")


def product(factors: list[Node], signs: str = "") -> Node:
    if len(factors) < 2:
        return factors[0] if factors else tree.ONE
    return Node("product", signs if signs.strip() and len(signs) == len(factors) else "", *factors)


def named(name: str) -> Node:
    return Node("vector" if is_vector(name) else "symbol", name)


class AlgebraParser(Parser):
    def __init__(self, tokens: list[Token], notation: Notation, choose: Choose) -> None:
        super().__init__([token for token in tokens if token.kind != "doubt"], ())
        self.notation, self.choose = notation, choose
        self.doubtful = len(self.tokens) < len(tokens)
        """Whether some part may mean what no reading of ours gives it."""
        self.integrals = 0
        self.index = ""

    def ahead(self, steps: int) -> Token:
        return self.tokens[min(self.at + steps, len(self.tokens) - 1)]

    def stuck(self, why: Text | None = None) -> Unreadable:
        if self.next.kind == "odd":
            why = Text("{sign} is not understood", "no se entiende {sign}")
            why = why.fill(sign=quoted(self.next.text))
        return super().stuck(why)

    def product(self) -> Node:
        factors, signs = [self.signed()], " "
        while True:
            if sign := self.take("*"):
                if not (self.integrals and self.at_differential()):
                    factors.append(self.signed())
                    signs += "×" if sign.text in ("\\times", "×") else "·"
            elif self.take("/"):
                factors, signs = self.divided(factors), signs + " "
            elif self.juxtaposed(factors[-1]):
                factors.append(self.signed())
                signs += " "
            else:
                return product(factors, signs)

    def divided(self, factors: list[Node]) -> list[Node]:
        """V²/2g most likely divides by 2g, and 1/2 m v² only by 2."""
        above, below = factors[-1], [self.signed()]
        if above.kind == below[0].kind == "differential" and above.text == below[0].text != "Δ":
            return [*factors[:-1], Node("derivative", above.text, *above.args, *below[0].args)]
        if self.juxtaposed(below[0]):
            numeric = above.kind == below[0].kind == "number"
            likely = not numeric and self.next.kind in ("name", "root")
            if likely != self.choose():
                below.append(self.signed())
                while self.next.kind in ("name", "root") and self.juxtaposed(below[-1]):
                    below.append(self.signed())
        return [*factors, Node("/", "", product(below))]

    def juxtaposed(self, last: Node) -> bool:
        after, before = self.next, self.tokens[self.at - 1]
        if self.integrals and self.at_differential():
            return False
        if after.kind == "sum" and self.index and self.ahead(3).text == self.index:
            return False
        if after.kind == "number":
            labels = before.end == after.start or self.ahead(1).kind == "unit"  # X5, or ρ 60 °F
            self.doubtful |= before.kind == "unit" or (before.kind == "name" and labels)
            raised = before.kind == "}" and self.tokens[self.at - 2].end == after.start
            return before.kind != "number" and not raised
        if after.kind == "|":
            return not self.in_bars and self.ahead(1).kind not in ("_", "^")
        return after.kind in _OPENS

    def at_differential(self) -> bool:
        return self.next.text == "d" and self.ahead(1).kind == "name"

    def atom(self) -> Node:
        node = self.primary()
        whole = node.kind == "number" and node.text.isdigit() and self.next.kind == "frac"
        if whole and all(self.ahead(n).text.isdigit() for n in (2, 5)):
            proper = float(self.ahead(2).text) < float(self.ahead(5).text)
            if (proper and self.ahead(7).kind not in _OPENS) != self.choose():
                return group(tree.add(node, self.primary()))  # 2½
        while self.take("!"):
            node = call("factorial", node)
        return node

    def signed(self) -> Node:
        """The unit after 10⁻⁶ belongs to the power, and not to its exponent."""
        raised, node = self.at and self.tokens[self.at - 1].kind == "^", super().signed()
        unit = None if raised else self.take("unit")
        return Node("quantity", unit.text, node) if unit else node

    def primary(self) -> Node:
        if token := self.take("name"):
            return self.name(token)
        if self.take("root"):
            return self.root()
        if self.take("("):
            args = self.enclosed(")", several=True)
            return Node("group" if len(args) == 1 else "tuple", "", *args)
        if self.take("frac"):
            return fraction(self.braced(), self.braced())
        if self.take("binom"):
            return call("binomial", self.braced(), self.braced())
        if token := self.take("words"):
            node = symbol(f"\\text{{{token.text}}}")
            counted = self.tokens[self.at - 2].kind in ("number", "unit")  # a unit that we lack
            self.doubtful |= counted or self.next.kind in ("[", "name")
            return self.applied(node) if self.next.kind == "(" else node
        if token := self.take("units"):
            return Node("quantity", token.text, tree.ONE)
        if token := self.take("infinity", "nabla"):
            return Node("constant", token.kind)
        if self.next.kind == "{" and (closer := self.hides_a_sum()) and not self.choose():
            del self.tokens[closer], self.tokens[self.at]
            return self.primary()
        return self.braced() if self.next.kind == "{" else super().atom()

    def hides_a_sum(self) -> int | None:
        """Where these braces close, if they alone make a sum a factor. They do not print."""
        before, depth, summed = self.tokens[self.at - 1].kind if self.at else "", 0, False
        if before in ("^", "_", "function", "int", "sum", "lim") or self.ahead(1).kind in "+-":
            return None
        for place, token in enumerate(self.tokens[self.at :], self.at):
            depth += (token.kind in ("{", "(", "[")) - (token.kind in ("}", ")", "]"))
            summed |= depth == 1 and token.kind in ("+", "-")
            if not depth:
                after = self.tokens[place + 1].kind
                factor = before in ("name", "number", ")", "}", "*") or after in ("name", "*", "^")
                return place if summed and factor else None
        return None

    def braced(self) -> Node:
        self.expect("{")
        return self.enclosed("}", several=False)[0]

    def enclosed(self, closer: str, several: bool) -> tuple[Node, ...]:
        outer, self.integrals, self.index = (self.integrals, self.index), 0, ""
        args = super().enclosed(closer, several)
        self.integrals, self.index = outer
        return args

    def name(self, token: Token) -> Node:
        name, bracket = token.text, self.next.kind in ("(", "[")
        if name == "d" and (self.next.kind == "name" or bracket):
            touching = self.next.start == token.end and not bracket
            if "d" not in self.notation.lone_marks or touching != self.choose():
                return Node("differential", "d", self.primary())
        if name in ("\\Delta", "\\delta") and bracket and name not in self.notation.lone_marks:
            return Node("differential", "Δ", self.primary())
        if name == "pi":
            return tree.PI
        decays = [self.ahead(n).kind for n in range(3)] == ["^", "{", "-"]
        if name == "e" and (self.notation.euler or (decays and self.ahead(3).text != "1")):
            return tree.EULER
        unit = name in ("i", "j") and name != self.index
        if unit and (name in self.notation.imaginary or self.choose(name)):
            return Node("constant", name)
        transform = name.startswith(("\\mathcal", "\\mathbb", "\\mathscr"))
        self.doubtful |= transform and decays
        sampled = self.ahead(1).text in ("k", "n") and self.ahead(2).kind == "]"
        if (transform or sampled or (name == "E" and self.notation.chance)) and self.take("["):
            return Node("apply", "", named(name), *self.enclosed("]", several=True))
        return self.applied(named(name)) if self.is_applied(name) else named(name)

    def applied(self, function: Node) -> Node:
        self.expect("(")
        return Node("apply", "", function, *self.enclosed(")", several=True))

    def is_applied(self, name: str) -> bool:
        """f(x) is a function's value, and b(y₂ - y₁) a product."""
        if self.next.kind != "(":
            return False
        stem = undotted(name.rstrip("'"))[0]
        if self.notation.chance and stem in ("E", "P", "\\mathbb{E}", "\\mathbb{P}"):
            return True
        lone = self.ahead(1).kind == "name" and self.ahead(2).kind == ")"
        if self.ahead(2).kind == "," or (lone and stem in self.notation.functions):
            return True
        if lone and self.ahead(3).kind != "^":
            whole = self.at == 1 and self.ahead(3).kind == "end"
            usual = parts(self.ahead(1).text)[0] in _VARIABLES or stem in "fgF"
            return (whole or usual) != self.choose()
        closer = next((n for n, t in enumerate(self.tokens[self.at :]) if t.kind == ")"), 0)
        inside = self.tokens[self.at + 1 : self.at + closer]
        if any(token.text == name for token in inside):
            return False
        summed = any(token.kind in "+-" for token in inside[1:])
        if stem in self.notation.functions:
            return not summed or stem in "fghFG" or not self.choose()
        special = stem in ("\\Gamma", "\\Phi", "O", "o", "\\mathcal{O}") or stem.startswith(
            "\\text"
        )
        likely = special or (not summed and (stem == "f" or [t.text for t in inside] == ["0"]))
        return likely != self.choose() if likely or stem == "f" else False

    def root(self) -> Node:
        order = self.take("number", "name")
        inside = self.braced()
        if not order or order.text == "3":
            return call("cbrt" if order else "sqrt", inside)
        degree = number(order.text) if order.kind == "number" else symbol(order.text)
        return power(group(inside), fraction(tree.ONE, degree))

    def call(self, function: Token) -> Node:
        name, base, raised = function.text, None, None
        if name == "log" and self.take("_"):
            base = self.braced()
        if self.take("^"):
            raised = self.atom()
            if name in _INVERTIBLE and raised is tree.minus(tree.ONE):
                name, raised = "a" + name, None
        if self.next.kind == "{" and self.ahead(1).kind in ("(", "["):
            inside = self.braced()
            args = inside.args if inside.kind in ("group", "tuple") else (inside,)
        elif opener := self.take("(", "["):
            args = self.enclosed(")" if opener.kind == "(" else "]", several=name in ("min", "max"))
        else:
            args = (self.operand(),)
        if len(args) > 1 and name not in ("min", "max"):
            raise self.stuck()
        if self.next.kind == "^" and self.choose("raised") and self.take("^"):  # ln(x)² for ln(x²)
            args = (power(group(args[0]), self.atom()),)
        node = call(name, *args, *[base] if base else [])
        return power(node, raised) if raised else node

    def operand(self) -> Node:
        """The argument of sin 2β or sin ωt. It ends at an angle, a bracket or a function."""
        closed = self.next.kind == "{"
        factors = [self.signed()]
        while self.next.kind == "name" and self.juxtaposed(last := factors[-1]):
            stem = parts(last.text)[0]
            if last.kind not in ("number", "symbol", "constant") or stem in _ANGLES:
                break
            usual = last.kind == "number" or stem in ("\\omega", "pi", "k", "n")
            if (closed or not usual) and closed != self.choose():
                break
            factors.append(self.signed())
        if self.next.kind == "/" and self.ahead(1).kind != "function" and self.choose():
            self.take("/")
            factors.append(Node("/", "", self.signed()))
        return product(factors)
