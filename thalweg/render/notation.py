"""Writes expressions as a textbook would, in one line of text or in LaTeX.

SymPy's printers give -y1 + y2 and √2·√g·√h. This one puts positive terms first, gathers roots,
orders symbols as they were declared, and can write a quantity in each symbol's place.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import sympy as sp

from derive.meanings import MEANINGS
from derive.special import log10
from units.boundary import Amount
from units.kinds import ANGLE, RATIO, SIDE_SLOPE

SUM, TERM, PRODUCT, POWER, ATOM = range(5)
_GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi"
        " chi psi omega Delta Phi Sigma".split(),
        "αβγδεζηθκλμνξπρστφχψωΔΦΣ",
        strict=True,
    )
)
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_NAMES = {"log": "ln", "asin": "arcsin", "acos": "arccos", "atan": "arctan", "asinh": "arsinh"}
_NAMES |= {"Min": "min", "Max": "max"}
_ROOT_PLACE = (4, ("", 0))
_SPANISH = {"sin": "sen", "arcsin": "arcsen", "sinh": "senh", "arsinh": "arsenh"}


class Piece(NamedTuple):
    text: str
    binding: int = ATOM


def symbol_latex(symbol: sp.Symbol) -> str:
    meaning = MEANINGS.get(symbol)
    if meaning and meaning.latex:
        return meaning.latex
    stem, index = re.split(r"_|(?=\d)|$", symbol.name, maxsplit=1)
    stem = f"\\{stem}" if stem in _GREEK else rf"\mathit{{{stem}}}" if len(stem) > 1 else stem
    index = rf"\mathrm{{{index}}}" if len(index) > 1 and index.isalpha() else index
    return f"{stem}_{{{index}}}" if index else stem


def symbol_text(symbol: sp.Symbol) -> str:
    text = re.sub(r"\\bar\{(.)\}", "\\1\u0304", symbol_latex(symbol))
    text = re.sub(r"\\math(?:it|rm)|[{}]", "", text)
    text = re.sub(r"\\([A-Za-z]+) ?", lambda name: _GREEK[name[1]], text)
    text = re.sub(r"_(\d+)$", lambda digits: digits[1].translate(_LOWERED), text)
    return text.replace("_", "") if text.replace("_", "") in (symbol.name, "u*") else text


def greek_to_latex(text: str) -> str:
    """Prose with the mathematical characters that pdfLaTeX lacks written as commands."""
    marks = {letter: "\\" + name for name, letter in _GREEK.items()}
    marks |= {"−": "-", "≤": r"\le", "≥": r"\ge", "√": r"\surd", "∞": r"\infty", "≈": r"\approx"}
    marks |= {chr(code): f"^{{{chr(digit)}}}" for digit, code in _RAISED.items()}
    marks |= {chr(code): f"_{{{chr(digit)}}}" for digit, code in _LOWERED.items()}
    return "".join(f"${marks[c]}$" if c in marks else c for c in text).replace("$$", " ")


class Notation:
    """One line of Unicode text. `Latex` overrides the marks; the layout is shared."""

    minus, times = "−", " × "
    relations: Mapping[str, str] = {"==": "=", "<=": "≤", ">=": "≥", "!=": "≠", "~": "≈"}

    def __init__(
        self, lang: str = "en", system: str = "si", values: Mapping[sp.Symbol, Amount] | None = None
    ) -> None:
        self.lang, self.system, self.values = lang, system, values or {}

    def __call__(self, node: sp.Basic) -> str:
        if node.is_Relational:
            op = "~" if node.rhs.has(sp.Float) else node.rel_op
            return f"{self(node.lhs)} {self.relations.get(op, op)} {self(node.rhs)}"
        return self.piece(node).text

    # Layout

    def piece(self, node: sp.Expr) -> Piece:
        if node in self.values:
            return self.amount(self.values[node])
        if node.is_Symbol:
            meaning = MEANINGS.get(node)
            if meaning and meaning.fixed:
                return self.quantity(meaning.name.en, meaning.kind.si)
            return Piece(self.symbol(node))
        if hasattr(node, "definition") and not isinstance(node, log10):
            return self.piece(node.definition())
        if node.is_Add:
            return self._sum(node.args)
        if node.is_Float or node.is_Integer:
            return self.quantity(str(node), "")
        if node is sp.pi or node is sp.oo:
            return Piece(self.named(node))
        if node.is_Mul or node.is_Rational or node.is_Pow:
            return self._product(node)
        if isinstance(node, sp.Integral | sp.Limit | sp.Derivative):
            return self.calculus(node)
        name = _NAMES.get(type(node).__name__, type(node).__name__)
        if node is sp.E:
            name, node = "exp", sp.exp(1, evaluate=False)
        return self.call(_SPANISH.get(name, name) if self.lang == "es" else name, node.args)

    def _sum(self, terms: Sequence[sp.Expr]) -> Piece:
        def rank(term: sp.Expr) -> tuple[object, ...]:
            powers = term.as_powers_dict()
            order = sorted((_place(s), -float(n)) for s, n in powers.items() if _is_plain(s, n))
            if term.is_number:  # last in x + 1, and first in 1 + 8x²
                return _is_negative(term), 99 if polynomial else 0, order, str(term)
            return _is_negative(term), len(order), order, str(term)

        terms = [_signed(term) for term in terms]
        polynomial = len(terms) > 2 or any(term.is_Symbol or term.is_Pow for term in terms)
        text = ""
        for term in sorted(terms, key=rank):
            sign = self.minus if _is_negative(term) else "+"
            body = self.bound(self._unsigned(term), TERM)
            text += f" {sign} {body}" if text else body if sign == "+" else sign + body
        return Piece(text, SUM)

    def _unsigned(self, term: sp.Expr) -> Piece:
        coefficient, factors = term.as_coeff_mul(rational=False)
        return self._fraction(abs(coefficient), list(factors))

    def _product(self, node: sp.Expr) -> Piece:
        coefficient, found = node.as_coeff_mul(rational=False)
        factors = list(found)
        if coefficient < 0 and (flipped := _absorb_minus(factors)):
            return self._fraction(-coefficient, flipped)
        body = self._fraction(abs(coefficient), factors)
        return Piece(self.minus + self.bound(body, PRODUCT), SUM) if coefficient < 0 else body

    def _fraction(self, coefficient: sp.Expr, factors: list[sp.Expr]) -> Piece:
        top, bottom = (
            (coefficient.p, coefficient.q) if coefficient.is_Rational else (coefficient, 1)
        )
        above: list[tuple[sp.Expr, sp.Expr]] = []
        below: list[tuple[sp.Expr, sp.Expr]] = []
        for factor in factors:
            base, power = factor.args if factor.is_Pow else (factor, sp.S.One)
            if base.is_Pow and base.exp == -1:
                base, power = base.base, -power
            if base == 2 and power == sp.S.Half and bottom % 2 == 0 and top == 1:
                bottom, power = bottom // 2, -power  # SymPy writes 1/√8 as √2/4
                base, bottom = (sp.Integer(8), 1) if bottom == 2 else (base, bottom)
            negative = power.could_extract_minus_sign()
            (below if negative else above).append((base, -power if negative else power))
        upper = self._row(sp.S(top), above)
        return self.over(upper, self._row(sp.S(bottom), below)) if below or bottom != 1 else upper

    def _row(self, number: sp.Expr, powers: list[tuple[sp.Expr, sp.Expr]]) -> Piece:
        rooted = [f for base, power in powers if power == sp.S.Half for f in sp.Mul.make_args(base)]
        placed = [(_place(base), self.piece(base)) for base, power in powers if power == 1]
        placed += [(_place(b), self.raised(b, n)) for b, n in powers if n not in (1, sp.S.Half)]
        if rooted:
            coefficient = sp.Mul(*(factor for factor in rooted if factor.is_Rational))
            inside = self._fraction(coefficient, [f for f in rooted if not f.is_Rational])
            placed.append((_ROOT_PLACE, self.root(inside)))
        pieces = [] if number == 1 and powers else [self.piece(number)]
        pieces += [piece for _, piece in sorted(placed)]
        if len(pieces) == 1:
            return pieces[0]
        text = ""
        for piece in pieces:
            part = self.bound(piece, PRODUCT if not text else POWER)
            numeric = self.values or part[0].isdigit()
            text += (self.times if numeric else self.beside()) + part if text else part
        return Piece(text, PRODUCT)

    def bound(self, piece: Piece, needed: int) -> str:
        return piece.text if piece.binding >= needed else self.bracket(piece.text)

    def amount(self, amount: Amount) -> Piece:
        if amount.kind is ANGLE:
            number = self.quantity(amount.number(), "")
            return Piece(number.text + self.degree(), min(number.binding, POWER))
        return self.quantity(amount.number(self.system), amount.kind.unit(self.system))

    def quantity(self, number: str, unit: str) -> Piece:
        digits, _, decade = number.partition("e")
        text = digits.replace("-", self.minus)
        text += self.times + self.raised(sp.Integer(10), sp.Integer(decade)).text if decade else ""
        loose = bool(unit or decade or number.startswith("-"))
        # A value with its unit is bracketed as a factor, but not as a term.
        return Piece(text + self.unit(unit), SUM if number[0] == "-" else TERM if loose else ATOM)

    # Marks

    def symbol(self, node: sp.Symbol) -> str:
        return symbol_text(node)

    def named(self, node: sp.Expr) -> str:
        return "π" if node is sp.pi else "∞"

    def beside(self) -> str:
        return " "

    def degree(self) -> str:
        return "°"

    def bracket(self, text: str) -> str:
        return f"({text})"

    def unit(self, unit: str) -> str:
        return " " + raised(unit) if unit else ""

    def over(self, top: Piece, bottom: Piece) -> Piece:
        return Piece(f"{self.bound(top, PRODUCT)}/{self.bound(bottom, POWER)}", PRODUCT)

    def root(self, inside: Piece) -> Piece:
        return Piece("√" + self.bound(inside, ATOM), POWER)

    def raised(self, base: sp.Expr, power: sp.Expr) -> Piece:
        text = self.bound(self.piece(base), ATOM)
        if power.is_Integer:
            return Piece(text + str(power).translate(_RAISED), POWER)
        return Piece(f"{text}^{self.bound(self.piece(power), ATOM)}", POWER)

    def call(self, name: str, args: Sequence[sp.Expr]) -> Piece:
        inside = ", ".join(map(self, args))
        return Piece(f"|{inside}|" if name == "Abs" else f"{name}({inside})")

    def calculus(self, node: sp.Expr) -> Piece:
        body = self.bound(self.piece(node.args[0]), PRODUCT)
        if isinstance(node, sp.Limit):
            return Piece(f"lim[{self(node.args[1])} → {self(node.args[2])}] {body}", SUM)
        if isinstance(node, sp.Derivative):
            steps = " ".join(f"d/d{self(variable)}" for variable in node.variables)
            return Piece(f"{steps} [{self(node.expr)}]", PRODUCT)
        for variable, start, end in node.limits:
            body = f"∫[{self(start)}, {self(end)}] {body} d{self(variable)}"
        return Piece(f"({body})")


class Latex(Notation):
    minus, times = "-", r" \times "
    relations: Mapping[str, str] = {
        "==": "=", "<=": r"\le", ">=": r"\ge", "!=": r"\ne", "~": r"\approx",
    }  # fmt: skip

    def symbol(self, node: sp.Symbol) -> str:
        return symbol_latex(node)

    def named(self, node: sp.Expr) -> str:
        return r"\pi" if node is sp.pi else r"\infty"

    def beside(self) -> str:
        return r"\,"

    def degree(self) -> str:
        return r"^\circ"

    def bracket(self, text: str) -> str:
        tall = r"\frac" in text or r"\int" in text or r"\sqrt" in text
        return rf"\left({text}\right)" if tall else f"({text})"

    def unit(self, unit: str) -> str:
        unit = re.sub(r"\^\(?([\d/]*\d)\)?", r"^{\1}", unit)
        return rf"\,\mathrm{{{unit}}}" if unit else ""

    def over(self, top: Piece, bottom: Piece) -> Piece:
        return Piece(rf"\frac{{{top.text}}}{{{bottom.text}}}", PRODUCT)

    def root(self, inside: Piece) -> Piece:
        return Piece(rf"\sqrt{{{inside.text}}}", POWER)

    def raised(self, base: sp.Expr, power: sp.Expr) -> Piece:
        exponent = str(power) if power.is_Rational else self(power)
        piece = self.piece(base)
        if isinstance(base, sp.sin | sp.cos | sp.tan) and power.is_Integer:
            name, _, rest = piece.text.partition("}")
            return Piece(f"{name}}}^{{{exponent}}}{rest}", POWER)
        return Piece(f"{self.bound(piece, ATOM)}^{{{exponent}}}", POWER)

    def call(self, name: str, args: Sequence[sp.Expr]) -> Piece:
        inside = ", ".join(map(self, args))
        if name == "Abs":
            return Piece(rf"\left|{inside}\right|")
        name = r"\operatorname{log}_{10}" if name == "log10" else rf"\operatorname{{{name}}}"
        return Piece(name + self.bracket(inside), POWER)

    def calculus(self, node: sp.Expr) -> Piece:
        body = self.bound(self.piece(node.args[0]), PRODUCT)
        if isinstance(node, sp.Limit):
            return Piece(rf"\lim_{{{self(node.args[1])} \to {self(node.args[2])}}} {body}", SUM)
        if isinstance(node, sp.Derivative):
            steps = "".join(rf"\frac{{d}}{{d{self(variable)}}}" for variable in node.variables)
            return Piece(rf"{steps}\left[{self(node.expr)}\right]", PRODUCT)
        for variable, start, end in node.limits:
            body = rf"\int_{{{self(start)}}}^{{{self(end)}}} {body}\,d{self(variable)}"
        return Piece(body, POWER)


def _is_negative(term: sp.Expr) -> bool:
    return bool(term.as_coeff_mul(rational=False)[0] < 0)


def _signed(term: sp.Expr) -> sp.Expr:
    """The term with the minus taken out of any bracket that holds only negative terms."""
    factors = sp.Mul.make_args(term)
    flip = [f for f in factors if f.is_Add and all(map(_is_negative, f.args))]
    return (
        sp.Mul(sp.S.NegativeOne ** len(flip), *(-f if f in flip else f for f in factors))
        if flip
        else term
    )


def _is_plain(base: sp.Expr, power: sp.Expr) -> bool:
    return bool(base.free_symbols) and sp.S(power).is_Rational is True


def _place(node: sp.Expr) -> tuple[int, tuple[str, int]]:
    """Numbers, ratios, other symbols as they were declared, brackets, roots, then functions."""
    meaning = MEANINGS.get(node)
    if node.is_number or (meaning and meaning.fixed):
        return 0, (str(node), 0)
    if meaning:
        return 1 if meaning.kind in (RATIO, SIDE_SLOPE) else 2, meaning.place
    return 3 if node.is_Add else 6 if isinstance(node, sp.Integral) else 5, (str(node), 0)


def _absorb_minus(factors: list[sp.Expr]) -> list[sp.Expr] | None:
    """The factors with one difference reversed, so that -(a - b) can be written as b - a."""
    for i, factor in sorted(
        enumerate(factors), key=lambda f: f[1].as_base_exp()[1].is_negative is True
    ):
        base, power = factor.as_base_exp()
        if base.is_Add and power.is_odd and any(map(_is_negative, base.args)):
            reversed_ = -base if power == 1 else sp.Pow(-base, power, evaluate=False)
            return [*factors[:i], reversed_, *factors[i + 1 :]]
    return None


def raised(unit: str) -> str:
    """``m^3/s`` as ``m³/s``."""
    return re.sub(r"\^(\d)(?![\d.])", lambda match: match[1].translate(_RAISED), unit)
