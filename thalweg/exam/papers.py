"""From the text of an exam file to each student's paper."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from random import Random
from string import ascii_lowercase
from typing import Any

from numeric.calculation import one_of
from thalweg._toml import check_keys, located, parse_toml
from thalweg.exam.kinds import kind_named
from thalweg.exam.model import Exam, Part, Problem, ProblemKind, Setting, Variant, verbatim
from thalweg.exam.own import OWN
from thalweg.exam.values import list_of, number_of, text_of
from units.errors import InputError
from units.text import LANGUAGES, Text

Progress = Callable[[int, int], None]
"""Is told the count done, and the total."""

MOST_VARIANTS = 10_000
_KEYS = "title language units gravity instructions seed variants students problem".split()
_POINTS = 10
_LARGEST_SEED = 2**63 - 1


def no_progress(done: int, total: int) -> None:
    """For a caller that shows none."""


def make_exam(
    text: str,
    name: object = "exam.toml",
    *,
    variants: int | None = None,
    seed: int | None = None,
    students: Sequence[str] | None = None,
    lang: str = "en",
    progress: Progress = no_progress,
) -> Exam:
    """The arguments override the file, but for ``lang``, which serves if the file names none."""
    table = check_keys(parse_toml(text, name), _KEYS)
    tables = list_of(table, "problem")
    if not tables:
        raise InputError(Text("add at least one [[problem]].", "añada al menos un [[problem]]."))
    language = one_of("language", table.get("language", lang), LANGUAGES)
    system = one_of("units", table.get("units", "si"), ("si", "us"))
    title = text_of("title", table.get("title", Text("Exam", "Examen").render(language)))
    instructions = text_of("instructions", table.get("instructions", "")).strip()
    seed = table.get("seed", 1) if seed is None else seed
    seed = number_of("seed", seed, -_LARGEST_SEED, _LARGEST_SEED, whole=True)
    if students is None:
        students = [text_of("students", one) for one in list_of(table, "students", MOST_VARIANTS)]
    count = _count(table.get("variants") if variants is None else variants, students)
    streams = _streams(tables, Setting(system, table.get("gravity")), seed)
    papers = []
    for i in range(count):
        student = students[i] if i < len(students) else ""
        papers.append(Variant(i + 1, [next(stream) for stream in streams], student))
        progress(i + 1, count)
    return Exam(title, language, system, seed, papers, instructions)


def one_problem(kind: str, seed: int, system: str = "si") -> Problem:
    """One variant of one built-in kind, for practice."""
    setting = Setting(one_of("units", system, ("si", "us")))
    return next(_streams([{"kind": kind}], setting, seed)[0])


def _count(variants: object, students: Sequence[str]) -> int:
    given = max(len(students), 1) if variants is None else variants
    count: int = number_of("variants", given, 1, MOST_VARIANTS, whole=True)
    if count < len(students):
        text = Text(
            "{count} variants are too few for {students} students.",
            "{count} variantes no alcanzan para {students} estudiantes.",
        )
        raise InputError(text.fill(count=count, students=len(students)))
    return count


def _streams(tables: Sequence[Any], setting: Setting, seed: int) -> list[Iterator[Problem]]:
    """Each kind has its own random numbers, so adding a problem of another kind changes none."""
    streams, seen = [], Counter[str]()
    for number, table in enumerate(tables, 1):
        with located(_place(number)):
            kind = _kind(table)
            check_keys(table, ("kind", "points", "title", *kind.keys))
        seen[kind.name] += 1
        chance = Random(f"{seed} {kind.name} {seen[kind.name]}")
        streams.append(_stream(number, kind, replace(setting, options=table), chance))
    return streams


def _place(number: int) -> Text:
    return Text("problem {number}", "problema {number}").fill(number=number)


def _kind(given: Any) -> ProblemKind:
    is_own = isinstance(given, Mapping) and "statement" in given
    table = check_keys(given, given, required=() if is_own else ("kind",))
    return OWN if table.get("kind", "own") == "own" else kind_named(table["kind"])


def _stream(number: int, kind: ProblemKind, setting: Setting, chance: Random) -> Iterator[Problem]:
    table, made = setting.options, 0
    with located(_place(number)):
        points = number_of("points", table.get("points", _POINTS), 0.01, 1000)
        title = verbatim(text_of("title", table["title"])) if "title" in table else kind.title
        for problem in kind.variants(setting, chance):
            parts = _weighed(problem.parts, number, points)
            made += 1
            yield replace(problem, title=title, parts=parts)
        text = Text(
            "its ranges give only {count} different sound variants. Widen them, or use finer steps.",
            "sus intervalos solo dan {count} variantes válidas distintas. Amplíelos o use pasos más finos.",
        )
        raise InputError(text.fill(count=made))


def _weighed(parts: Sequence[Part], number: int, points: float) -> list[Part]:
    """With their ids and points. A choice among words can be guessed, so it gets the least."""
    order = sorted(range(len(parts)), key=lambda i: parts[i].symbol is not None)
    shares = dict(zip(order, _shares(points, len(parts)), strict=True))
    return [
        replace(part, id=f"{number}{ascii_lowercase[i]}", points=shares[i])
        for i, part in enumerate(parts)
    ]


def _shares(points: float, parts: int) -> list[float]:
    """As even and as round as can be, with what is over going to the later parts."""
    for per_point in (1, 2, 4, 10, 100):
        pieces = round(points * per_point)
        if pieces >= parts and abs(pieces - points * per_point) < 1e-9:
            return [(pieces + i) // parts / per_point for i in range(parts)]
    return [points / parts] * parts
