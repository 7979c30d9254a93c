"""Each rule and each guard has a fixture, whose verdict it gives and which fails without it."""

import pytest

from thalweg.check.guards import GUARDS
from thalweg.check.rules import RULES

RULE_FIXTURES = {
    "quantities": (r"With $m = 2$ kg and $a = 3$ m/s², $$F = m a = 6\ \mathrm{J}$$", "W"),
    "arithmetic": (r"$$6 \times 7 = 43$$", "W"),
    "identity": (r"Hence $$(a + b)^2 = a^2 + 3 a b + b^2$$", "W"),
    "calculus": (r"Hence $$\int x e^x \, dx = (x + 1) e^x + C$$", "W"),
    "givens": ("given a = 2*b; b = 2*a", "PW"),
    "consequence": (r"Let $$v = u + a t$$ Hence $$t = \frac{v + u}{a}$$", "PW"),
    "solution": (r"Let $$\frac{dN}{dt} = -k N$$ Integrating, $$N = N_0 e^{k t}$$", "PW"),
    "carried": (r"Let $$v = u + a t$$ Hence $$t = \frac{v + u}{a}$$ so $$a t - u = v$$", "PWC"),
    "substitution": (r"$$k = a b c = 1000 \times 9.81 \times 2 = 19620$$", "R"),
    "series": (r"$$e^s \approx 1 + s + \frac{s^2}{3}$$", "S"),
    "law": (r"Torricelli's law is $$V = \sqrt{2 g h^3}$$", "W"),
    "fields": (r"$$\vec a \times \vec b = -\vec b \times \vec a$$", "R"),
    "catalogue": (
        r"In a hydraulic jump in an open channel, $$y_1 Fr_1^{2/3} = y_2 Fr_2^{2/3}$$",
        "R",
    ),
    "typo": (r"$$k = \frac{a - a}{b}$$", "S"),
    "dimensions": (
        r"With the speed $w$, the acceleration $k$ and the length $s$, $$w = 2 k s$$",
        "S",
    ),
}
GUARD_FIXTURES = {
    "unrepresented": (
        r"Hence $$(\vec a \cdot \vec b + c)^2 = (\vec a \cdot \vec b)^2 + c^2$$",
        "?",
    ),
    "approximation": (r"Let $$y = 3 \sin x$$ Hence $$y \approx x$$", "P?"),
    "unread": (r"Let $$v = u + a t$$ $${u \atop v} = 1$$ Hence $$t = \frac{v + u}{a}$$", "PX?"),
    "disowned": (r"It is tempting to write, wrongly, $$\frac12 + \frac13 = \frac25$$", "?"),
    "units": (r"$$p = 9.81 \times 12 = 117720 \text{ Pa}$$", "?"),
    "branch": (r"$$\tan^{-1}\left(\frac{-1}{-1}\right) = 225^\circ$$", "?"),
    "reading": (r"Hence $$a/b c = \frac{a c}{b}$$", "?"),
    "other-premises": ("x = 3; given x^2 = 9", "?P"),
    "other-data": (r"Let $m = 2$ and $a = 3$. With 5 more of them, $$F = m a = 36$$", "S"),
    "loose-data": (r"$$12.5 - 12.46 = 0.083$$", "S"),
    "condition": (r"Let $$v = u + a t$$ If the body brakes, then $$t = \frac{u - v}{a}$$", "PS"),
    "variant": (r"Let $$I = \frac{b h^3}{12}$$ Hence $$I = \frac{b h^3}{3}$$", "PS"),
}


def test_there_is_a_fixture_for_each_and_at_most_a_dozen_guards():
    assert (set(RULE_FIXTURES), set(GUARD_FIXTURES)) == (set(RULES), set(GUARDS))
    assert len(GUARDS) <= 12


@pytest.mark.parametrize("name", RULES)
def test_a_rule(name, marks, report, monkeypatch):
    text, expected = RULE_FIXTURES[name]
    assert marks(text) == expected
    # A substitution only gives data, and so leaves the row to the rule for its arithmetic.
    assert report(text).equations[-1].rule == ("arithmetic" if name == "substitution" else name)
    monkeypatch.setitem(RULES, name, RULES[name]._replace(settle=None, charge=None))
    assert marks(text) != expected


@pytest.mark.parametrize("name", GUARDS)
def test_a_guard(name, marks, report, monkeypatch):
    text, expected = GUARD_FIXTURES[name]
    assert marks(text) == expected
    assert any(f"guard: {name} (" in row for _, row in report(text)._explained(1, None))
    monkeypatch.setitem(GUARDS, name, GUARDS[name]._replace(applies=lambda *_: None))
    assert marks(text) != expected
