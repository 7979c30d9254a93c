"""The words that every format shares."""

from __future__ import annotations

from thalweg.exam.measures import shown
from thalweg.exam.model import Exam, Mistake, Part, Problem, Prose
from units.kinds import figure
from units.text import Text, capitalised, joined

NAME = Text("Name", "Nombre")
ANSWER = Text("Answer", "Respuesta")
SOLUTIONS = Text("Worked solutions", "Soluciones desarrolladas")
MISTAKES = Text("Typical mistakes", "Errores típicos")
_INSTRUCTIONS = Text(
    "Show your working, keep four significant figures along the way, and give every answer with its unit.",
    "Muestre su desarrollo, conserve cuatro cifras significativas en los pasos intermedios"
    " y dé cada respuesta con su unidad.",
)


def instructions(exam: Exam) -> Text | str:
    return exam.instructions or _INSTRUCTIONS


def variant_name(number: int) -> Text:
    return Text("Variant {number}", "Variante {number}").fill(number=number)


def heading(number: int, problem: Problem) -> Text:
    name = Text("Problem {number}", "Problema {number}").fill(number=number)
    return joined([name, problem.title], ". ") if problem.title.en else name


def points(count: float) -> Text:
    text = Text("1 point", "1 punto") if count == 1 else Text("{n} points", "{n} puntos")
    return text.fill(n=figure(count, 4))


def blank(part: Part) -> Prose:
    """What stands before the space for an answer."""
    return [ANSWER, ":"] if part.form == "choice" else [part.symbol, "\xa0="]


def listed_choices(part: Part) -> list[Prose]:
    """A step's number needs no listing."""
    return [[f"({choice.label})\xa0", *choice.prose] for choice in part.choices if choice.prose]


def margin(part: Part) -> Prose:
    return [" (", Text("{t}", "{t}").fill(t=part.tolerance), ")"] if part.form == "number" else []


def mistake(part: Part, made: Mistake) -> Prose:
    return [shown(made.value, part.unit, part.kind), ": ", made.why]


def sentence(reason: Text, lang: str) -> str:
    """With a capital and a full stop, unless it opens with a symbol."""
    return capitalised(reason.render(lang)) + "."
