"""What LaTeX adds to the grammar: fractions, roots, units and functions without brackets."""

from __future__ import annotations

from dataclasses import replace

from thalweg.check.parse import tree
from thalweg.check.parse.latex_phrases import PhraseParser, listed
from thalweg.check.parse.names import is_vector, parts, undotted
from thalweg.check.parse.plain_tokens import Token
from thalweg.check.parse.signs import OPERANDS, RELATIONS, closer, nesting
from thalweg.check.parse.tree import Node, call, foreign, fraction, group, power, symbol

_ANGLES = ("\\theta", "\\alpha", "\\beta", "\\phi", "\\varphi", "\\Delta \\theta")
_VARIABLES = r"x y z t r s u v n k h p P T V \theta \omega \tau \eta \xi \phi \lambda \nu".split()
_INVERTIBLE = ("sin", "cos", "tan", "cot", "sinh", "cosh", "tanh")
_ORDERS = ("O", "\\mathcal{O}", "o")
_CHANCES = ("E", "P", "\\mathbb{E}", "\\mathbb{P}")


def product(factors: list[Node], signs: str = "") -> Node:
    if len(factors) < 2:
        return factors[0] if factors else tree.ONE
    return Node("product", signs if signs.strip() and len(signs) == len(factors) else "", *factors)


def named(name: str) -> Node:
    return Node("vector" if is_vector(name) else "symbol", name)


_BY_NABLA = {"grad": "", "div": "\\cdot", "curl": "\\times", "rot": "\\times"}


class AlgebraParser(PhraseParser):
    def product(self) -> Node:
        factors, signs = [self.signed()], " "
        while True:
            if sign := self.take("*"):
                crossed = sign.text == "\\times"
                if crossed or not (self.integrals and self.at_differential()):
                    factors.append(self.signed())
                    signs += "×" if crossed else "·"
            elif self.take("/"):
                factors = self.divided(factors)
                signs = signs.ljust(len(factors))
            elif self.juxtaposed(factors[-1]):
                factors.append(self.signed())
                signs += " "
            elif marked := self.barred(factors, signs):
                factors, signs = [marked], " "
            else:
                return self.multiplied(factors, signs)

    def barred(self, factors: list[Node], signs: str) -> Node | None:
        """Their product under an evaluation bar, if one follows that belongs to them alone."""
        raise NotImplementedError

    def multiplied(self, factors: list[Node], signs: str) -> Node:
        raise NotImplementedError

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
            self.doubt(before.kind == "unit" or (before.kind == "name" and labels))
            raised = before.kind == "}" and self.tokens[self.at - 2].end == after.start
            return before.kind != "number" and not raised
        if after.kind == "|":
            return not self.in_bars and self.ahead(1).kind not in ("_", "^")
        return after.kind in OPERANDS and not (after.kind == "words" and self.at_joint())

    def at_differential(self) -> bool:
        return self.next.text == "d" and self.ahead(1).kind == "name"

    def atom(self) -> Node:
        node = self.primary()
        whole = node.kind == "number" and node.text.isdigit() and self.next.kind == "frac"
        if whole and all(self.ahead(n).text.isdecimal() for n in (2, 5)):
            proper = float(self.ahead(2).text) < float(self.ahead(5).text)
            if (proper and self.ahead(7).kind not in OPERANDS) != self.choose():
                return group(tree.add(node, self.primary()))  # 2½
        for _ in range(8):
            marked = self.marked(node)
            if marked is node:
                break
            node = marked
        return node

    def marked(self, node: Node) -> Node:
        """With the factorial, the primes or the raised sign that follows it."""
        if self.take("!"):
            return foreign("{}!!", node) if self.take("!") else call("factorial", node)
        primes = ""
        while self.take("'"):
            primes += "'"
        if self.next.kind == "^" and self.ahead(1).kind == "{":
            stop = closer(self.tokens, self.at + 1)
            signs = [token.text for token in self.tokens[self.at + 2 : stop]]
            if signs and set(signs) <= {"\\prime", "'"}:
                self.at, primes = stop + 1, primes + "'" * len(signs)
            elif not primes and self.tokens[stop - 1].kind in ("+", "-", "*", "±", "operation"):
                self.at += 1
                return foreign("{}^{{}}", node, self.label())
        if primes and tree.lone_number(node):  # feet, or minutes of arc
            self.doubt()
            return foreign("{}" + primes, node)
        return Node("primed", primes, node) if primes else node

    def signed(self) -> Node:
        """The unit after 10⁻⁶ belongs to the power, and not to its exponent."""
        raised, node = self.at and self.tokens[self.at - 1].kind == "^", super().signed()
        unit = None if raised else self.take("unit")
        return Node("quantity", unit.text, node) if unit else node

    def primary(self) -> Node:
        token = self.next
        if token.kind == "{":
            if (close := self.hides_a_sum()) and not self.choose():
                del self.tokens[close], self.tokens[self.at]
                return self.primary()
            return self.braced()
        if token.kind in ("number", "function", "end"):
            return super().atom()
        self.at += 1
        match token.kind:
            case "name":
                return self.name(token)
            case "(" | "[":
                return self.bracket(token)
            case "frac":
                return fraction(self.braced(), self.braced())
            case "root":
                return self.root()
            case "|":
                return self.modulus(self.enclosed("|", several=False)[0], token.text)
            case "open":
                return self.fenced(token)
            case "begin":
                return self.grid(token)
            case "binom":
                return call("binomial", self.braced(), self.braced())
            case "words":
                counted = self.tokens[self.at - 2].kind in ("number", "unit")  # a unit that we lack
                self.doubt(counted or self.next.kind in ("[", "name"))
                node = symbol(f"\\text{{{token.text}}}")
                return self.applied(node) if self.next.kind == "(" else node
            case "units":
                return Node("quantity", token.text, tree.ONE)
            case "infinity" | "nabla":
                return Node("constant", token.kind)
            case "dots":
                return self.ellipsis()
            case "command":
                return self.operation(token)
            case "operator" if token.text.lower() in _BY_NABLA and self.next.kind in OPERANDS:
                sign = _BY_NABLA[token.text.lower()]
                self.tokens[self.at - 1 : self.at] = [
                    replace(token, kind="nabla"),
                    *[replace(token, kind="*", text=sign)] * bool(sign),
                ]
                return tree.NABLA
            case "operator":
                return self.operator(f"\\operatorname{{{token.text}}}")
            case "/" if token.text == "\\div":
                return self.operator("\\operatorname{div}")
            case "^" | "_" if self.next.kind == "{":
                self.doubt()
                return foreign("{ }" + token.kind + "{{}}", self.label())
        self.at -= 1
        raise self.stuck()

    def hides_a_sum(self) -> int | None:
        """Where these braces close, if they alone make a sum a factor. They do not print."""
        before, depth, summed = self.tokens[self.at - 1].kind if self.at else "", 0, False
        if before in ("^", "_", "function", "int", "sum", "lim") or self.ahead(1).kind in "+-":
            return None
        for place in range(self.at, len(self.tokens) - 1):
            depth += nesting(self.tokens[place])
            summed |= depth == 1 and self.tokens[place].kind in ("+", "-")
            if not depth:
                after = self.tokens[place + 1].kind
                factor = before in ("name", "number", ")", "}", "*") or after in ("name", "*", "^")
                return place if summed and factor else None
        return None

    def name(self, token: Token) -> Node:
        name, bracket = token.text, self.next.kind in ("(", "[")
        if name == "d" and (self.next.kind in ("name", "command") or bracket):
            touching = self.next.start == token.end and not bracket
            if "d" not in self.notation.lone_marks or touching != self.choose():
                return Node("differential", "d", self.primary())
        if name == "d" and self.next.kind == "function" and "d" not in self.notation.lone_marks:
            self.doubt()
        change = name == "\\Delta" or (name == "\\delta" and self.ahead(2).kind != ")")
        if change and bracket and name not in self.notation.lone_marks:
            return Node("differential", "Δ", self.primary())
        if name == "pi":
            return tree.PI
        if name in _ORDERS and self.notation.orders and self.take("("):
            return Node("order", "o" * (name == "o"), listed(self.within(")")))
        decays = [self.ahead(n).kind for n in range(3)] == ["^", "{", "-"]
        if name == "e" and (self.notation.euler or (decays and self.ahead(3).text != "1")):
            return tree.EULER
        unit = name in ("i", "j") and name != self.index
        if unit and (name in self.notation.imaginary or self.choose(name)):
            return Node("constant", name)
        transform = name.startswith(("\\mathcal", "\\mathbb", "\\mathscr"))
        self.doubt(transform and decays)
        sampled = self.ahead(1).text in ("k", "n") and self.ahead(2).kind == "]"
        if (transform or sampled or (name == "E" and self.notation.chance)) and self.take("["):
            return Node("apply", "", named(name), *self.within("]"))
        return self.applied(named(name)) if self.is_applied(name) else named(name)

    def applied(self, function: Node) -> Node:
        """u(x, t = 0) is u(x, t) at t = 0."""
        self.expect("(")
        args = self.within(")")
        places = [a.args for a in args if a.text == "{} = {}" and a.args[0].kind == "symbol"]
        if not places or (self.notation.chance and function.text in _CHANCES):
            return Node("apply", "", function, *args)
        if len(places) < len(args):
            variables = (arg.args[0] if arg.args in places else arg for arg in args)
            function = Node("apply", "", function, *variables)
        for place in places[:8]:
            function = Node("at", "", function, *place)
        return function if len(places) < 9 else foreign("{}({})", function, listed(args))

    def is_applied(self, name: str) -> bool:
        """f(x) is a function's value, and b(y₂ - y₁) a product."""
        if self.next.kind != "(":
            return False
        stem = undotted(name.rstrip("'"))[0]
        if self.notation.chance and stem in _CHANCES:
            return True
        lone = self.ahead(1).kind == "name" and self.ahead(2).kind == ")"
        if self.ahead(2).kind == "," or (lone and stem in self.notation.functions):
            return True
        if lone and self.ahead(3).kind != "^":
            whole = self.at == 1 and self.ahead(3).kind == "end"
            usual = parts(self.ahead(1).text)[0] in _VARIABLES or stem in "fgF"
            return (whole or usual or self.is_special(stem)) != self.choose()
        inside, depth, kinds = self.tokens[self.at + 1 : closer(self.tokens, self.at)], 0, set()
        for token in inside:
            given = token.kind == "operation" and token.text in ("|", "\\mid")
            kinds.add("" if depth else ";" if given else token.kind)
            depth += nesting(token)
        if not kinds.isdisjoint((*RELATIONS, ",", ";", "to", "in")):
            return True
        inside = inside[: next((n for n, t in enumerate(inside) if t.kind == ")"), None)]
        if any(token.text == name for token in inside):
            return False
        summed = any(token.kind in "+-" for token in inside[1:])
        if stem in self.notation.functions:
            return not summed or stem in "fghFG" or not self.choose()
        likely = not summed and (stem == "f" or [t.text for t in inside] == ["0"])
        likely |= self.is_special(stem)
        return likely != self.choose() if likely or stem == "f" else False

    def is_special(self, stem: str) -> bool:
        """Whether it is the usual name of a function, such as Γ or one of Bessel's."""
        letter, index, _ = parts(stem)
        cylinder = letter in "JYIKH" and index in ("0", "1", "2", "n", "m", "\\nu")
        if cylinder and self.notation.bessel:
            return True
        return stem in ("\\Gamma", "\\Phi", *_ORDERS) or stem.startswith("\\text")

    def root(self) -> Node:
        order = self.braced() if self.take("_") else tree.TWO
        inside = listed(self.within(")")) if self.take("(") else self.braced()
        if order.kind == "number" and order.text in ("2", "3"):
            return call("sqrt" if order.text == "2" else "cbrt", inside)
        return power(group(inside), fraction(tree.ONE, order))

    def operator(self, pattern: str) -> Node:
        """One that we cannot do, with its scripts and the factor that it acts on."""
        args = []
        while script := self.take("_", "^"):
            pattern += script.kind + "{{}}"
            args.append(self.label())
        if self.next.kind not in (*OPERANDS, "number", "|"):
            return foreign(pattern, *args)
        closed = self.next.kind in ("(", "[", "{", "begin")
        return foreign(pattern + " {}", *args, self.atom() if closed else self.product())

    def call(self, function: Token) -> Node:
        name, base, raised = function.text, None, None
        bracket = self.next.kind in ("(", "[") or self.ahead(1).kind in ("(", "[")
        if name in ("min", "max") and (self.next.kind == "_" or not bracket):
            return self.operator("\\" + name)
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
            args = tuple(self.within(")" if opener.kind == "(" else "]"))
        else:
            args = (self.operand(),)
        if (len(args) > 1) != (name in ("min", "max")):
            node = foreign(
                f"\\operatorname{{{name}}}({{}})", listed([*args, *filter(None, [base])])
            )
            return power(node, raised) if raised else node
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
            if self.at_differential() and "d" not in self.notation.lone_marks:
                break
            usual = last.kind == "number" or stem in ("\\omega", "pi", "k", "n")
            if (closed or not usual) and closed != self.choose():
                break
            factors.append(self.signed())
        if self.next.kind == "/" and self.ahead(1).kind != "function" and self.choose():
            self.take("/")
            factors.append(Node("/", "", self.signed()))
        return product(factors)
