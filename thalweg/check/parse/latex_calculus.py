"""The grammar of integrals, sums, products and limits."""

from __future__ import annotations

from thalweg.check.parse.latex_algebra import named, product
from thalweg.check.parse.latex_derivatives import DerivativeParser
from thalweg.check.parse.names import compose, parts
from thalweg.check.parse.plain_tokens import Token
from thalweg.check.parse.signs import nesting
from thalweg.check.parse.tree import ONE, Node, foreign, group, symbol

_FOLDS = {"\\iint": 2, "\\iiint": 3, "\\oiint": 2, "\\oiiint": 3}
_RUNNING = ("x", "t", "s", "\\theta")
"""Letters that are variables, and seldom functions of one that goes unnamed."""
_ANYWHERE = foreign("")
"""The domain of an integral over a region that is not named."""


class LatexParser(DerivativeParser):
    def primary(self) -> Node:
        token = self.take("int", "sum", "lim", "big")
        match token and token.kind:
            case "int" if token:
                return self.integral(token)
            case "sum":
                return self.series()
            case "lim":
                return self.limit()
            case "big" if token:
                return self.operator(token.text)
        return super().primary()

    def integral(self, sign: Token) -> Node:
        _, low, high = self.limits()
        self.integrals += 1
        inside = [] if self.at_differential() else [self.integrand()]
        self.integrals -= 1
        single = sign.text in ("\\int", "\\intop")
        if self.at_differential():
            variable = named(self.ahead(1).text)
            self.at += 2
        elif found := _split_differential(inside[0]):
            inside, variable = [found[0]], found[1]
        elif single and bool(low) == bool(high) and (only := self.only_variable(inside[0], low)):
            self.doubt(self.next.kind in ("+", "-"))
            variable = only
        else:
            return _undone(sign, inside[0], low, high)
        variables = [variable]
        while len(variables) < _FOLDS.get(sign.text, 1) and self.at_differential():
            variables.append(named(self.ahead(1).text))
            self.at += 2
        inside += self.after_differential(variable, empty=not inside)
        body = product([group(f) if f.kind == "sum" and inside[1:] else f for f in inside])
        if single and low and high:
            return Node("integral", "", body, variable, low, high)
        if single and not (low or high):
            return Node("antiderivative", "", body, variable)
        if high or variables[1:]:
            steps = [Node("differential", "d", x) for x in variables]
            return _undone(sign, product([group(body), *steps]), low, high)
        closed = "oint" if "o" in sign.text and not single else ""
        return Node("region", closed, body, variable, low or _ANYWHERE)

    def integrand(self) -> Node:
        """A sum if a differential closes it, and otherwise one term."""
        depth, summed = 0, False
        for place in range(self.at, len(self.tokens) - 1):
            token, after = self.tokens[place], self.tokens[place + 1]
            depth += nesting(token)
            if token.text == "d" and after.kind == "name" and not depth:
                return self.sum()
            summed |= not depth and place > self.at and token.kind in ("+", "-")
            if depth < 0 or (summed and not depth and token.kind == "int"):
                break
        body = self.product()
        bare = not any(node.kind == "differential" for node in body.walk())
        self.doubt(bare and self.next.kind in ("+", "-"))
        return body

    def only_variable(self, body: Node, definite: Node | None) -> Node | None:
        """The variable of an integral that has no differential, if just one is possible."""
        if len(body.symbols) != 1 or body.features & {"differential", "derivative", "foreign"}:
            return None
        (name,) = body.symbols
        usual = name.text in _RUNNING or (not definite and name.text in "yzuvwr" and body.args)
        return name if usual and name.text not in self.notation.functions else None

    def after_differential(self, variable: Node, empty: bool) -> list[Node]:
        """Factors written after dx belong to the integrand if they hold x, as their names show."""
        depth, held = 0, False
        for token in self.tokens[self.at : -1]:
            depth += nesting(token)
            ends = token.kind in ("+", "-", "*", "/", ",") or (token.kind == "int" and not empty)
            if depth < 0 or (ends and not depth):
                break
            held |= token.text == variable.text
        rest: list[Node] = []
        while held and self.juxtaposed(variable) and (empty or self.next.kind != "int"):
            rest.append(self.signed())
        return rest

    def series(self) -> Node:
        index, low, high = self.limits()
        if not self.at_operand() and self.next.kind not in ("-", "+"):
            return symbol(f"\\Sigma_{{{low.text if low and not low.args else ''}}}")
        names = [node for node in low.walk() if node.kind == "symbol"] if low else []
        ranges = low and low.kind in ("symbol", "foreign", "tuple") and names
        variable = index or (names[0] if ranges else symbol("i"))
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
        body = self.product()
        if not (variable and target):
            self.doubt(self.next.kind in ("+", "-"))
            return foreign(f"\\lim_{{{{}}{side}}} {{}}", target or _ANYWHERE, body)
        stem, index, primes = parts(target.text)
        if target.kind == "symbol" and stem.endswith(("^{+}", "^{-}")):
            side, target = stem[-2], symbol(compose(stem[:-4], index, primes))
        later = any(token.text == variable.text for token in self.tokens[self.at :])
        self.doubt(later and self.next.kind in ("+", "-"))
        return Node("limit", side, body, variable, target)


def _undone(sign: Token, body: Node, low: Node | None, high: Node | None) -> Node:
    """An integral that no other kind can hold."""
    scripts = "_{{}}" * bool(low) + "^{{}}" * bool(high)
    return foreign(f"{sign.text}{scripts} {{}}", *filter(None, (low, high)), body)


def _split_differential(node: Node) -> tuple[Node, Node] | None:
    """The integrand and the variable, where the differential stands inside it, as in dx/x."""
    if node.kind == "differential" and node.text == "d" and not node.args[0].args:
        return (ONE, node.args[0]) if node.args[0].kind in ("symbol", "vector") else None
    for place, factor in enumerate(node.args if node.kind in ("product", "group", "-") else ()):
        if found := _split_differential(factor):
            if found[1].kind == "vector" and "×" in node.text:
                return None
            return node.over(*node.args[:place], found[0], *node.args[place + 1 :]), found[1]
    return None
