"""The checker in this process, so that a test can switch a rule off, and a fault is not hidden."""

from importlib import import_module

import pytest

from thalweg.check.analysis import analyse

LETTERS = {"proved": "R", "holds": "R", "wrong": "W", "undecided": "?", "unread": "X"}
LETTERS |= {"approximate": "A", "premise": "P"}


@pytest.fixture(scope="session")
def report():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(import_module("thalweg.check.review"), "FAULTS", ())

        def check(text):
            """Text with no $ is a .steps file, whose lines are parted by semicolons."""
            if "$" in text:
                return analyse("notes.md", text.encode())
            return analyse("a.steps", text.replace("; ", "\n").encode())

        yield check


@pytest.fixture(scope="session")
def marks(report):
    """R is right, P a premise, W wrong, C carried, S a suspect, A approximate, X unread."""
    return lambda text: "".join(
        "C" if e.carried else "S" if e.suspect else LETTERS[e.verdict]
        for e in report(text).equations
    )
