"""One property test for the whole catalogue. A new relation needs only its ``example``."""

import warnings

import mpmath
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from pint import Quantity
from pytest import approx

import thalweg as tw
from derive.catalogue import entries, entry
from derive.meanings import MEANINGS, dimensions, variables
from derive.prover import Statement
from derive.prover.dimensions import clashes
from numeric.kernels import kernel
from numeric.plans import plan
from numeric.solve import solve
from units.boundary import from_si

SYSTEMS = [
    pytest.param(found.name, i, id=f"{found.name}-{i}")
    for found in entries()
    for i in range(len(found.derivation.systems))
]


def quantities(values, imperial=False):
    typed = {s.name: from_si(value, MEANINGS[s].kind) for s, value in values.items()}
    if imperial:
        for name, value in typed.items():
            if isinstance(value, Quantity):
                feet = Quantity(1, "ft/m") ** value.dimensionality["[length]"]
                minutes = Quantity(1, "min/s") ** value.dimensionality["[time]"]
                typed[name] = value.to(value.units * feet.units * minutes.units)
    return typed


def roots(name, unknown, known, imperial=False):
    branches = {
        float(solve(entry(name), unknown.name, quantities(known, imperial), branch).value)
        for branch in ("lower", "upper")
    }
    return sorted(branches)


def independent(system, example):
    """The example's values for this system, less any that the others already settle."""
    chosen = {}
    for symbol in sorted(system.symbols, key=lambda s: [*example, s.name].index(s.name)):
        if symbol.name in example and not plan(system, frozenset(chosen), symbol):
            chosen[symbol] = example[symbol.name]
    return chosen


@pytest.mark.parametrize(("name", "index"), SYSTEMS)
@settings(max_examples=2)
@given(nudge=st.floats(0.97, 0.999))
def test_a_relation_holds_together(name, index, nudge):
    system = entry(name).derivation.systems[index]
    example = independent(system, entry(name).example)
    data = {
        symbol: value * nudge ** (1 + i % 2) for i, (symbol, value) in enumerate(example.items())
    }
    defaults = {}
    for s in system.symbols:
        if (
            s not in data
            and system.default(s) is not None
            and not plan(system, frozenset({*data, *defaults}), s)
        ):
            defaults[s] = float(system.default(s))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", tw.RangeWarning)
        state = defaults | data
        outputs = [
            s for s in system.symbols if s not in state and plan(system, frozenset(state), s)
        ]
        assert outputs
        for symbol in outputs:
            found = roots(name, symbol, data)
            assert roots(name, symbol, data, imperial=True) == approx(found, rel=1e-10)
            state[symbol] = (
                found[-1] if len(found) == 1 else solved_with(name, symbol, state, defaults)
            )
        assert_equations_hold(system, state)
        for symbol in data:
            assert_solves_backwards(name, system, symbol, data, state, outputs)


def solved_with(name, symbol, state, defaults):
    """Of two roots, one that agrees with those chosen so far."""
    return roots(name, symbol, {s: v for s, v in state.items() if defaults.get(s) != v})[-1]


def assert_equations_hold(system, state):
    """Dimensions agree, and the numbers from NumPy satisfy the textbook form in mpmath."""
    with mpmath.workdps(50):
        exact = {symbol.name: mpmath.mpf(value) for symbol, value in state.items()}
        for result in system.equations:
            equation = result.line.equation
            assert not clashes(Statement.of(equation), dimensions())
            if set(variables(equation)) <= set(state):
                terms = [*sp.Add.make_args(equation.lhs), *sp.Add.make_args(-equation.rhs)]
                values = [kernel(term, precise=True)(**exact) for term in terms]
                assert abs(sum(values)) <= 1e-10 * sum(map(abs, values)), equation


def assert_solves_backwards(name, system, symbol, data, state, outputs):
    others = {s: value for s, value in data.items() if s != symbol}
    constants = set(state) - {*data, *outputs}
    usable = [o for o in outputs if plan(system, frozenset({*others, *constants, o}), symbol)]
    for output in usable[:1]:
        moved = roots(name, output, data | {symbol: data[symbol] * 0.999})
        if state[output] not in moved:  # a maximum of two values can ignore one of them
            recovered = roots(name, symbol, others | {output: state[output]})
            assert any(x == approx(data[symbol], rel=1e-7) for x in recovered), (symbol, recovered)
