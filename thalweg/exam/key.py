"""Writes ``key.json``: all that grading needs, with no reference to this release's kinds."""

from __future__ import annotations

from typing import Any

from thalweg.exam.measures import size
from thalweg.exam.model import Choice, Exam, Part, Problem
from thalweg.exam.planning import symbols_in
from thalweg.exam.postfix import Operation, postfix
from thalweg.exam.writers.markup import PlainMarkup
from units.kinds import Kind
from units.text import Text

FORMAT = 1
Json = dict[str, Any]


def exam_key(exam: Exam) -> Json:
    variants = [
        {
            "id": variant.id,
            **({"student": variant.student} if variant.student else {}),
            "problems": [problem_key(problem, exam.language) for problem in variant.problems],
        }
        for variant in exam.variants
    ]
    about = {"title": exam.title, "language": exam.language, "units": exam.system}
    return {"format": FORMAT, **about, "seed": exam.seed, "variants": variants}


def problem_key(problem: Problem, lang: str = "en") -> Json:
    entry = {
        "kind": problem.kind,
        **problem.about,
        "given": {datum.name: _quantity(datum.value, datum.kind, 15) for datum in problem.given},
        "parts": [_part(part, lang) for part in problem.parts],
    }
    if problem.working:
        entry["symbols"] = {datum.symbol.name: datum.name for datum in problem.given}
        entry["working"] = [_operation(operation) for operation in problem.working]
    return entry


def _quantity(value: float, kind: Kind, digits: int = 17) -> Json:
    return {"value": float(f"{value / size(kind.si, kind):.{digits}g}"), "unit": kind.si}


def _operation(operation: Operation) -> Json:
    return {name: value for name, value in vars(operation).items() if value}


def _part(part: Part, lang: str) -> Json:
    entry: Json = {
        "id": part.id,
        "name": part.name,
        "answer": _quantity(part.value, part.kind),
        "tolerance": part.tolerance.text,
        "points": part.points,
        "form": part.form,
    }
    if part.formula is not None:
        entry["answer"] = {"value": str(part.formula).replace("**", "^"), "unit": ""}
        entry["formula"] = postfix(part.formula)
        entry["in_terms_of"] = [symbol.name for symbol in symbols_in(part.formula)]
        return entry
    optional = {
        "symbol": part.symbol and part.symbol.name,
        "unit": part.unit,
        "routes": list(part.routes),
        "mistakes": [
            {"answer": _quantity(mistake.value, part.kind), "feedback": _both(mistake.why)}
            for mistake in part.mistakes
        ],
        "choices": [_choice(choice, lang) for choice in part.choices],
    }
    return entry | {name: value for name, value in optional.items() if value}


def _choice(choice: Choice, lang: str) -> Json:
    entry = {"label": choice.label, "text": PlainMarkup(lang).prose(choice.prose)}
    extras = {"feedback": choice.why and _both(choice.why), "when": choice.when}
    return {**entry, "correct": choice.right, **{name: v for name, v in extras.items() if v}}


def _both(text: Text) -> Json:
    return {"en": text.render("en"), "es": text.render("es")}
