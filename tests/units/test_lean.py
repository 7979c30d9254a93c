import pint
import pytest

from units import vocabulary
from units.lean import lean_registry


def test_every_unit_of_the_lean_registry_has_pints_own_value():
    lean, full = lean_registry(), pint.get_application_registry()
    for name in vocabulary.pint_names():
        ours, theirs = (ureg.Quantity(1.0, name).to_base_units() for ureg in (lean, full))
        assert (ours.m, str(ours.u)) == (pytest.approx(theirs.m, rel=1e-15), str(theirs.u))


def test_calc_reads_a_unit_that_only_the_full_registry_has(cli):
    run = cli("calc geometry section=rectangle width=1furlong depth=1fathom --json")
    assert run.json["results"]["area"]["value"] == pytest.approx(201.168 * 1.8288, rel=1e-5)
