"""``/practice``: one problem, fixed by its kind and its seed, and marks for the answers typed."""

from __future__ import annotations

import re
from dataclasses import dataclass
from http import HTTPStatus
from random import Random

from markupsafe import Markup

from thalweg.exam.key import problem_key
from thalweg.exam.kinds import kinds
from thalweg.exam.marking import Mark, mark_problem
from thalweg.exam.model import Part, Problem, pick
from thalweg.exam.papers import one_problem
from thalweg.exam.writers.markup import HtmlMarkup
from thalweg.exam.writers.pages import solution_html, statement_html
from thalweg.web.forms import UNITS, Field, new_seed
from thalweg.web.views import address, refusal, render
from thalweg.web.visits import Reply, Visit, redirect
from units.errors import ThalwegError
from units.text import Text


class _Markup(HtmlMarkup):
    """The workbench's content policy allows no inline style."""

    def unbroken(self, written: str) -> str:
        return f'<span class="unbroken">{written}</span>'


@dataclass(frozen=True)
class Question:
    letter: str
    part: Part
    typed: str
    mark: Mark | None
    solution: Markup


def page(visit: Visit) -> Reply:
    chosen = {"kind": visit.get("kind"), "units": visit.get("units", "si")}
    if not re.fullmatch(r"[0-9]{1,18}", seed := visit.get("seed")):
        return redirect(address(visit.lang, "/practice", chosen | {"seed": new_seed()}))
    names, system = list(kinds()), chosen["units"]
    try:
        kind = chosen["kind"] or names[pick(Random(int(seed)), len(names))]
        problem = one_problem(kind, int(seed), system)
    except ThalwegError as error:
        return refusal(visit, HTTPStatus.NOT_FOUND, error.text)
    markup = _Markup(visit.lang, system)
    subjects = [("", Text("any subject", "cualquier tema"))]
    subjects += [(name, found.title) for name, found in kinds().items()]
    body = render(
        "practice.html",
        visit,
        system,
        problem=problem,
        same=chosen | {"seed": seed},
        chosen=chosen,
        subject=Field("kind", Text("subject", "tema"), chosen["kind"], choices=subjects),
        units=Field("units", Text("units", "unidades"), system, choices=UNITS),
        statement=Markup(statement_html(markup, problem)),
        figure=Markup(problem.figure(visit.lang) if problem.figure else ""),
        questions=_questions(problem, visit, markup),
        prose=lambda prose: Markup(markup.prose(prose)),
    )
    return Reply(body)


def _questions(problem: Problem, visit: Visit, markup: HtmlMarkup) -> list[Question]:
    """A part that is left blank gets no mark. All are solved on request, or once all are right."""
    typed = {part.id: visit.get(f"answer.{part.id[-1]}") for part in problem.parts}
    marks = mark_problem(problem_key(problem, visit.lang), typed)
    is_solved = visit.get("show") == "solution" or all(m.verdict == "correct" for m in marks)
    return [
        Question(
            part.id[-1],
            part,
            typed[part.id],
            mark if typed[part.id] else None,
            Markup(solution_html(markup, part) if is_solved else ""),
        )
        for part, mark in zip(problem.parts, marks, strict=True)
    ]
