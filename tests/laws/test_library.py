"""Each law is held to its dimensions, and to values that come from outside the library.

A module of witnesses/ has a function for each law, with _ for -. It gives the values of the law's
symbols, or yields several such cases, from `fluids`, a published figure or a derivation. A case may
set its own ``tolerance``.
"""

from importlib import import_module
from pathlib import Path

import pytest
import sympy as sp
from in_sympy import residual, value, x

from derive.laws import library
from thalweg.check.engine.dimensions import clashes
from thalweg.check.laws.forms import letter, parsed
from thalweg.check.parse.measures import dimension

LAWS = library().laws
WITNESSES = {
    name.replace("_", "-"): function
    for path in Path(__file__).with_name("witnesses").glob("*.py")
    for name, function in vars(import_module(f"witnesses.{path.stem}")).items()
    if getattr(function, "__module__", "") == f"witnesses.{path.stem}"
}
each_law = pytest.mark.parametrize("law", LAWS.values(), ids=LAWS)


def links(law):
    return [parsed(law, text) for text in (*law.forms, *law.conventions, *law.definitions)]


@each_law
def test_a_law_is_described_in_full(law):
    assert law.title.render("en") and law.title.render("es") and law.author and law.named
    declared = set(map(letter, law.symbols))
    used = {letter(name.text) for link in links(law) for name in link.gap.symbols}
    assert used <= declared
    assert {*map(letter, (*law.constants, *law.optional, *law.uniform))} <= used
    assert all(dimension(quantity.unit) is not None for quantity in law.symbols.values())


@each_law
def test_its_dimensions_agree(law):
    sizes = {letter(symbol): dimension(quantity.unit) for symbol, quantity in law.symbols.items()}
    for link in links(law):
        known = {name: sizes[letter(name.text)] for name in link.gap.symbols}
        assert not [str(clash.text) for clash in clashes([link], known)], link


@each_law
def test_each_form_and_each_constant_has_a_witness_from_outside(law):
    found = WITNESSES[law.name]()
    cases = [
        {letter(symbol): given for symbol, given in case.items()}
        for case in ([found] if isinstance(found, dict) else found)
    ]
    witnessed = []
    for text in law.forms:
        link = parsed(law, text)
        names = {letter(name.text) for name in link.gap.symbols}
        gaps = [(residual(link, case), case) for case in cases if names <= set(case)]
        true = [case for gap, case in gaps if gap < case.get("tolerance", 1e-9)]
        assert true, (text, [gap for gap, _ in gaps])
        witnessed += true
    for symbol, values in law.constants.items():
        assert set(values) <= {case.get(letter(symbol)) for case in witnessed}


def test_the_library_has_over_two_hundred_laws_beside_the_catalogue():
    assert sum(not law.relation for law in LAWS.values()) >= 200


@pytest.mark.parametrize("name", [name for name in LAWS if name.endswith("-series")])
def test_a_series_is_exact_through_its_last_power(name):
    law, values = LAWS[name], {"x": x, "n": sp.Rational(-17, 10)}
    for text in law.forms:
        function, series = (value(side, values) for side in parsed(law, text).sides)
        order = sp.degree(series, x) + 1
        assert sp.expand(function.series(x, 0, order).removeO() - series) == 0, text
