"""Unrelated problems on one sheet get the verdicts that each gets alone, however they are put."""

import re

from hypothesis import given, settings
from hypothesis import strategies as st

# Premises, a consequence, and a slip in it. Capitals are the symbols, and K is a whole number.
PROBLEMS = [
    (["A = B C + K C^2"], r"B = \frac{A}{C} - K C", r"B = \frac{A}{C} + K C"),
    (["A = B + K C D"], r"D = \frac{A - B}{K C}", r"D = \frac{A + B}{K C}"),
    ([r"A = B + \frac{C^2}{K D}"], r"C = \sqrt{K D (A - B)}", r"C = \sqrt{K D (A + B)}"),
    (["A = B C", "B = K D^2"], r"C = \frac{A}{K D^2}", r"C = \frac{A}{K D^3}"),
    (["A B = K C D"], r"\frac{A}{C} = \frac{K D}{B}", r"\frac{A}{C} = \frac{K D}{B^2}"),
    (["K A + 4 = 4 + 5 K"], "A = 5", "A = 6"),
    (["A + B = 3 + K", "A - B = 3 - K"], "A = 3", "A = 2"),
    (["A = K", "B = 7", "C = A B"], "C = 7 \\cdot K", "C = 1"),
]
GIVEN = ["Let", "Suppose that", "We define", "Assume", "Sea", "Supongamos que"]
CONSEQUENCE = ["Hence", "Therefore", "Rearranging,", "so we get", "Por lo tanto", "Despejando,"]
HEADINGS = ["## Problem {}", "### Example {}", "**Exercise {}.**", "## Ejercicio {}"]

problems = st.tuples(
    st.sampled_from(PROBLEMS),
    st.integers(2, 9),
    st.permutations("abpqxyz"),
    st.sampled_from(GIVEN),
    st.sampled_from(CONSEQUENCE),
    st.booleans(),
)


def written(problem, k, letters, supposing, concluding, slipped):
    names = dict(zip("ABCD", letters, strict=False)) | {"K": str(k)}

    def display(formula):
        formula = formula.replace("5 K", str(5 * k))
        return "$$" + re.sub("[A-DK]", lambda found: names[found[0]], formula) + "$$"

    premises, right, slip = problem
    lines = [f"{supposing}\n\n{display(premise)}" for premise in premises]
    return "\n\n".join([*lines, concluding, display(slip if slipped else right)])


def sheet(drawn, heading):
    return "\n\n".join(f"{heading.format(n)}\n\n{written(*p)}" for n, p in enumerate(drawn, 1))


@settings(max_examples=40)
@given(drawn=st.lists(problems, min_size=2, max_size=5), heading=st.sampled_from(HEADINGS))
def test_no_verdict_changes(marks, drawn, heading):
    plainly = [marks(written(p, k, "wsuv", "Let", "Hence", slip)) for p, k, *_, slip in drawn]
    assert marks(sheet(drawn, heading)) == "".join(plainly)
    assert marks(sheet(drawn[::-1], heading)) == "".join(plainly[::-1])
    assert [found[-1] for found in plainly] == ["W" if p[-1] else "R" for p in drawn]


@settings(max_examples=40)
@given(
    drawn=st.lists(problems, min_size=2, max_size=5), heading=st.sampled_from(["# Topic {}", ""])
)
def test_a_slip_is_never_confirmed_even_where_nothing_marks_the_problems(marks, drawn, heading):
    found = iter(marks(sheet(drawn, heading)))
    for (premises, *_), *_, slipped in drawn:
        *given_, last = (next(found) for _ in range(len(premises) + 1))
        assert not set(given_) & set("WSC")
        assert last != "R" if slipped else last not in "WC"
