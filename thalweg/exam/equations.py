"""Reads typed formulas with the checker's reader. No other module here knows of that package."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np
import sympy as sp

from derive.builder import equal
from thalweg.check.bind.symbols import Dependence, Symbols
from thalweg.check.engine.lowering import Lowering
from thalweg.check.engine.symbolic import statement
from thalweg.check.parse.plain import parse
from thalweg.check.parse.plain_tokens import Unreadable, tokenize
from thalweg.check.parse.tree import Unworkable
from units.errors import InputError
from units.text import Text, quoted

_LONGEST = 500
_ONE_MEANING = Text(
    "write one relation, with ln or log10 for a logarithm",
    "escriba una sola relación, con ln o log10 para un logaritmo",
)


def read_relations(
    typed: str, symbols: Collection[str] = (), signed: Collection[str] = ()
) -> list[sp.Basic]:
    """What a line states: one equation, or the inequalities of ``2 < x < 5``.

    Symbols are positive unless ``signed``.
    """
    try:
        if len(typed) > _LONGEST:
            raise Unreadable(Text("it is too long", "es demasiado largo"))
        tokens = tokenize(typed)
        clauses = parse(tokens, symbols)
        lowering = Lowering(Symbols(Dependence(explicit=True)), {})
        try:
            with np.errstate(all="ignore"):
                formulas = [lowering.formula(clause) for clause in clauses]
        except Unworkable:
            raise Unreadable(Text("it is too long", "es demasiado largo")) from None
        stated = [statement(f.options, lambda u: u.text in signed).options for f in formulas]
        if any(len(options) > 1 for options in stated) or any(t.text == "log" for t in tokens):
            raise Unreadable(_ONE_MEANING)
    except Unreadable as refusal:
        text = Text("cannot read {typed}: {why}.", "no se puede leer {typed}: {why}.")
        raise InputError(text.fill(typed=quoted(typed), why=refusal.text)) from None
    return [
        equal(one.left, one.right)
        if one.op == "="
        else sp.Rel(one.left, one.right, one.op, evaluate=False)
        for (one,) in stated
    ]


def read_expression(typed: str, symbols: Collection[str], signed: Collection[str] = ()) -> sp.Expr:
    """An expression, or the last side of an equation."""
    last = typed.replace("≈", "=").rpartition("=")[2].strip()
    return read_relations(f"{last} = 0", symbols, signed)[0].lhs
