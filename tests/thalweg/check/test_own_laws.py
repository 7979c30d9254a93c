"""`--laws FILE`, and the listing of the library."""

from pathlib import Path

import pytest

import thalweg as tw
from derive.catalogue import entries
from units.errors import NameWarning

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
        (GOOD.replace("[law.a]", "[law]"), "such as [law.name]"),
        (GOOD.replace("[law.a]", ""), "such as [law.name]"),
        ("topic = 'Pipes'\n" + GOOD, "[topic]: a table"),
        (GOOD + "author = ''", "not empty"),
        (GOOD + "constants = { v = [-1] }", "no negative number"),
        (GOOD.replace("'s'", "1"), 'got "t = 1"'),
        (GOOD.replace("velocity", "caudal"), "Did you mean discharge?"),
        (GOOD.replace("velocity", "-"), '"1" for a pure number'),
        (GOOD + "[quantity.q]\nunit = 'blorp'", 'quantity "q": "blorp" is no unit'),
        (GOOD + "where = ['specific-wieght']", "Did you mean specific-weight?"),
        (GOOD + "where = ['a']", "the law itself"),
        (GOOD + r'variants = ["v = \frac{x}{t}"]', r"single quotes, as in '\frac' (see line 4)"),
        (GOOD + r'variants = ["x = \sqrt{v^2 t^2}"]', "single quotes"),
        (GOOD.replace("t = 's'", r"\tau = 's'"), r"single quotes, as in '\tau'"),
        pytest.param("".join(f"[law.a{n}]\n" for n in range(1001)), "more than 1000", id="many"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, text, cause):
    (path := tmp_path / "laws.toml").write_text(text)
    with pytest.raises(tw.InputError, match=r"laws\.toml") as error:
        tw.check(NOTES, laws=path)
    assert cause in str(error.value)
    assert error.value.text.render("es") != str(error.value)


@pytest.mark.parametrize("command", [("check", NOTES), ("list",)])
@pytest.mark.parametrize(("name", "cause"), [("", "es una carpeta"), ("no.toml", "no existe")])
def test_a_path_that_is_no_file_is_refused(cli, tmp_path, command, name, cause):
    run = cli(*command, "--laws", tmp_path / name, "--lang", "es")
    assert run.status == 2 and cause in run.err


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"1: k"', '"1: k, c"'),
        (r"""['A = \frac{\pi D^2}{4}']""", r"""["A = \\frac{\\pi D^2}{4}"]  # not "\frac" """),
        ("Fórmula", r"F\u00f3rmula \"del\""),
    ],
)
def test_other_ways_to_type_a_law(tmp_path, old, new):
    text = LAWS.read_text("utf-8")
    assert old in text
    (path := tmp_path / "laws.toml").write_text(text.replace(old, new), "utf-8")
    assert tw.check(NOTES, laws=path).wrong


def test_a_name_of_the_library_is_not_taken_in_silence(cli, tmp_path):
    (path := tmp_path / "laws.toml").write_text(GOOD.replace("law.a", "law.darcy-weisbach"))
    with pytest.warns(NameWarning, match='law "darcy-weisbach" replaces'):
        tw.check(NOTES, laws=path)
    run = cli("check", NOTES, "--laws", path, "--lang", "es")
    assert run.status == 0 and 'la ley "darcy-weisbach" sustituye' in run.err


def test_markup_in_a_name_stays_text(cli, tmp_path):
    text = LAWS.read_text("utf-8").replace("Siphon formula", r"<script>{x}\u001b")
    path, page = tmp_path / "laws.toml", tmp_path / "page.html"
    path.write_text(text.replace("law.siphon", 'law."<img>"'), "utf-8")
    assert "\x1b" not in cli("check", NOTES, "--laws", path, "--html", page).out
    shown = page.read_text("utf-8")
    assert "&lt;script&gt;{x}" in shown and "&lt;img&gt;" in shown
    assert "<script" not in shown and "<img" not in shown
