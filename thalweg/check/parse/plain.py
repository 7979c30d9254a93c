"""The grammar of the plain notation. It consumes a whole line or refuses it, and never guesses."""

from __future__ import annotations

from collections.abc import Collection

from thalweg.check.parse.plain_tokens import Token, Unreadable
from thalweg.check.parse.tree import PI, Clause, Link, Node, call, group, number, power, symbol
from units.text import Text, quoted

DEEPEST = 100
RELATIONS = ("=", "≈", "!=", "<", "<=", ">", ">=")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_ARITIES = {"log": (1, 2), "atan2": (2,), "diff": (2, 3), "integral": (4,)}
_ARITIES |= dict.fromkeys(("min", "max"), tuple(range(2, 9)))
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda rho sigma tau phi chi psi omega"
).split()


def parse(
    tokens: list[Token], symbols: Collection[str], carried: Node | None = None
) -> list[Clause]:
    """All that a line states: ``a = b = c`` gives two clauses, and ``x = 1 or x = 2`` one.

    ``symbols`` are the names known not to be functions. ``carried`` is the left side of a line
    that opens with its relation.
    """
    return Parser(tokens, symbols).statement(carried)


class Parser:
    """Recursive descent. The LaTeX reader adds its own atoms to these rules."""

    def __init__(self, tokens: list[Token], symbols: Collection[str]) -> None:
        self.tokens, self.symbols = tokens, symbols
        self.at = self.depth = 0
        self.in_bars = False

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    def take(self, *kinds: str) -> Token | None:
        if self.next.kind not in kinds:
            return None
        self.at += 1
        return self.tokens[self.at - 1]

    def expect(self, kind: str) -> None:
        if not self.take(kind):
            raise self.stuck(Text("{sign} is missing", "falta {sign}").fill(sign=quoted(kind)))

    def stuck(self, why: Text | None = None) -> Unreadable:
        if why is None and self.next.kind == "end":
            why = Text("the line ends too soon", "la línea termina antes de tiempo")
        odd = Text("{sign} was not expected", "no se esperaba {sign}")
        return Unreadable(why or odd.fill(sign=quoted(self.next.text)), self.next.start)

    def statement(self, carried: Node | None) -> list[Clause]:
        chains = [self.chain(carried)]
        joints = []
        while joint := self.take("or", "and", ","):
            joints.append(joint.kind == "or")
            chains.append(self.chain(None))
        if self.next.kind != "end":
            raise self.stuck()
        if not any(joints):
            return [(link,) for chain in chains for link in chain]
        if not all(joints) or any(len(chain) > 1 for chain in chains):
            mixed = Text('"or" can only join single relations', '"or" solo une relaciones simples')
            raise Unreadable(mixed)
        return [tuple(link for (link,) in chains)]

    def chain(self, carried: Node | None) -> list[Link]:
        left = carried if carried and self.next.kind in RELATIONS else self.sum()
        links = []
        while relation := self.take(*RELATIONS):
            links.append(Link(left, relation.kind, left := self.sum()))
        if not links and self.next.kind in ("end", ",", "or", "and"):
            raise self.stuck(
                Text("an = or an inequality is missing", "falta un = o una desigualdad")
            )
        if not links:
            raise self.stuck()
        return links

    def sum(self) -> Node:
        terms = [self.product()]
        while sign := self.take("+", "-", "±", "∓"):
            term = self.product()
            terms.append(term if sign.kind == "+" else Node(sign.kind, "", term))
        return terms[0] if len(terms) == 1 else Node("sum", "", *terms)

    def product(self) -> Node:
        factors = [self.signed()]
        while True:
            if sign := self.take("*", "/"):
                factor = self.signed()
                factors.append(factor if sign.kind == "*" else Node("/", "", factor))
            elif self.juxtaposed(factors[-1]):
                factors.append(self.signed())
            else:
                break
        return factors[0] if len(factors) == 1 else Node("product", "", *factors)

    def juxtaposed(self, last: Node) -> bool:
        """Whether a factor follows with no sign, as in 2x or (a + b)(a - b)."""
        before, after = self.tokens[self.at - 1], self.next
        opens = after.kind in _CLOSERS or (after.kind == "|" and not self.in_bars)
        if not opens and after.kind not in ("name", "function", "√"):
            return False
        if last.kind == "/":
            raise self.stuck(
                Text(
                    "it is unclear whether this factor is above or below the line; use * or brackets",
                    "no queda claro si este factor multiplica o divide; use * o paréntesis",
                )
            )
        bare = last.args[0] if last.kind in "-±∓" else last
        touching = before.end == after.start and before.kind in ("name", "number")
        raised_by_caret = bare.kind == "^" and self.tokens[self.at - 2].start != before.start
        if touching and not opens and (raised_by_caret or bare.text == "sqrt"):
            raise self.stuck(
                Text(
                    "it is unclear where the exponent or the root ends; use * or brackets",
                    "no queda claro dónde acaba el exponente o la raíz; use * o paréntesis",
                )
            )
        if before.kind == "name" and opens and before.text not in {*self.symbols, "pi"}:
            unknown = Text(
                "{name} is no known function; for a product, write {name}*(…)",
                "{name} no es una función conocida; si es un producto, escriba {name}*(…)",
            )
            raise Unreadable(unknown.fill(name=before.text), before.start)
        if before.kind == after.kind == "name" and any(map(_is_word, (before.text, after.text))):
            raise self.stuck(
                Text(
                    "this looks like prose; start a comment with #, or write a product with *",
                    "parece texto; empiece los comentarios con # o escriba el producto con *",
                )
            )
        return True

    def signed(self) -> Node:
        self.depth += 1
        if self.depth > DEEPEST:
            deep = Text("it is nested more than {n} deep", "tiene más de {n} niveles")
            raise self.stuck(deep.fill(n=DEEPEST))
        if sign := self.take("+", "-", "±", "∓"):
            node = self.signed()
            node = node if sign.kind == "+" else Node(sign.kind, "", node)
        elif self.take("√"):
            node = call("sqrt", self.signed())
        else:
            node = self.atom()
            node = Node("quantity", "°", node) if self.take("°") else node
            node = power(node, self.signed()) if self.take("^") else node
        self.depth -= 1
        return node

    def atom(self) -> Node:
        if token := self.take("number"):
            return number(token.text)
        if token := self.take("name"):
            return PI if token.text == "pi" else symbol(token.text)
        if token := self.take("function"):
            return self.call(token)
        if self.take("|"):
            return call("abs", *self.enclosed("|", several=False))
        if token := self.take(*_CLOSERS):
            return group(*self.enclosed(_CLOSERS[token.kind], several=False))
        raise self.stuck()

    def enclosed(self, closer: str, several: bool) -> tuple[Node, ...]:
        outer, self.in_bars = self.in_bars, closer == "|"
        args = [self.sum()]
        while several and self.take(","):
            args.append(self.sum())
        self.expect(closer)
        self.in_bars = outer
        return tuple(args)

    def call(self, function: Token) -> Node:
        name, raised = function.text, None
        if self.take("^"):
            inverse, raised = self.take("-"), self.take("number")
            if not raised or (
                inverse and (raised.text != "1" or name not in ("sin", "cos", "tan"))
            ):
                raise self.stuck()
            name, raised = ("a" + name, None) if inverse else (name, raised)
        opener = self.take("(", "[")
        if not opener:
            brackets = Text(
                "{name} needs brackets: {name}(…)", "{name} requiere paréntesis: {name}(…)"
            )
            raise Unreadable(brackets.fill(name=name), function.start)
        args = self.enclosed(_CLOSERS[opener.kind], several=True)
        binds = name in ("diff", "integral")
        if len(args) not in _ARITIES.get(name, (1,)) or (binds and args[1].kind != "symbol"):
            usage = {"diff": "diff(f, x)", "integral": "integral(f, x, a, b)"}.get(name, name)
            wrong = Text(
                "{usage} is given the wrong arguments", "{usage} recibe argumentos indebidos"
            )
            raise Unreadable(wrong.fill(usage=usage), function.start)
        node = call(name, *args)
        if name == "integral":
            node = Node("integral", "", *args)
        elif name == "diff":
            order = args[2].text if len(args) > 2 else "1"
            if order not in tuple("123456789"):
                wrong = Text("the order must be 1 to 9", "el orden debe ser de 1 a 9")
                raise Unreadable(wrong, function.start)
            node = Node("derivative", "d", args[0], *[args[1]] * int(order))
        return power(node, number(raised.text)) if raised else node


def _is_word(name: str) -> bool:
    return name.isalpha() and len(name) > 2 and name.lower() not in _GREEK
