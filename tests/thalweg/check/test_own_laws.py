"""`--laws FILE`, and the listing of the library."""

from pathlib import Path

import pytest

import thalweg as tw
from derive.catalogue import entries

EXAMPLES = Path(__file__).parents[3] / "examples"
NOTES, LAWS = EXAMPLES / "siphon.md", EXAMPLES / "own-laws.toml"
GOOD = "[law.a]\nequation = 'x = v t'\nsymbols = { x = 'm', v = 'velocity', t = 's' }\n"


def test_a_users_law_finds_a_slip_that_the_library_does_not(cli):
    assert not tw.check(NOTES).wrong
    (wrong,) = tw.check(NOTES, laws=LAWS).wrong
    assert "(siphon)" in wrong.reason and "{1 + k}" in wrong.repair
    assert cli("check", NOTES, "--laws", LAWS).status == 1
    assert cli("check", NOTES).status == 0


def test_the_listing_has_the_catalogue_the_library_and_the_users_laws(cli):
    laws = cli("list", "--laws", LAWS, "--json", "--lang", "es").json["laws"]
    assert {entry.name for entry in entries()} <= {law["relation"] for law in laws}
    assert sum(not law["relation"] for law in laws) > 200
    assert (laws[-1]["title"], laws[-1]["symbols"]["Q"]) == ("Fórmula del sifón", "m^3/s")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("law = 3", "a table of its own"),
        ("[law.a]\nequation = 'x = y'", "missing key: symbols"),
        (GOOD + "varients = []", "Did you mean variants?"),
        (GOOD + "named = 'x'", "named must be a list"),
        (GOOD + "relation = { name = 'manning' }", "unknown key"),
        (GOOD + "optional = { q = 0 }", "in none of its equations"),
        (GOOD.replace("v t", "v t^2"), "dimensions clash"),
        (GOOD.replace("v t", "v t q"), "symbols does not give q"),
        (GOOD.replace("v t", "v (t"), "is missing"),
        (GOOD.replace("x = v t", "x < v t"), "not one equation"),
        (GOOD.replace("velocity", "velocty"), "Did you mean velocity?"),
        ("format = 2\n" + GOOD, "its format is"),
        ("[law.a", "not valid TOML"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, text, cause):
    (path := tmp_path / "laws.toml").write_text(text)
    with pytest.raises(tw.InputError, match=r"laws\.toml") as error:
        tw.check(NOTES, laws=path)
    assert cause in str(error.value)
