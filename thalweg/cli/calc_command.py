"""``thalweg calc``"""

from __future__ import annotations

from argparse import Namespace
from contextlib import ExitStack

from derive.catalogue import Entry
from derive.meanings import MEANINGS
from numeric import working
from numeric.calculation import Calculation
from numeric.progress import showing_progress
from thalweg._offered import members
from thalweg._request import UNKNOWN, answer, find, typed_system, vocabulary
from thalweg.cli import DONE
from thalweg.cli.terminal import print_json, width
from thalweg.render.formats import TextFormat, aligned
from thalweg.render.outputs import as_json, as_text
from thalweg.render.page import Page
from thalweg.render.working import worked_steps
from units.errors import InputError
from units.lean import lean_registry
from units.reading import standing_in
from units.text import Text, quoted


def run(options: Namespace) -> int:
    with standing_in(lean_registry()):
        return _run(options)


def _run(options: Namespace) -> int:
    words = _words(options.words)
    if options.solve and words.setdefault(options.solve, UNKNOWN) != UNKNOWN:
        raise _twice(options.solve)
    what = find(options.name, words)
    if options.table:
        from thalweg.cli.table_command import run_table
        from thalweg.tables.series import read_columns, takes_columns

        if not (isinstance(what, Calculation) and takes_columns(what)):
            return run_table(options, words)
        if words or options.out:
            alone = Text(
                "{name} takes all its data from the table, and writes no table.",
                "{name} toma todos sus datos de la tabla, y no escribe ninguna.",
            )
            raise InputError(alone.fill(name=options.name))
        words = read_columns(options.table, what.takes)
    if options.out:
        raise InputError(Text("--out needs --table.", "--out requiere --table."))
    options.units = options.units or typed_system(words)
    if not words:
        needs = Text("{name} takes:\n{table}", "{name} recibe:\n{table}")
        raise InputError(needs.fill(name=options.name, table=_arguments(what, options.lang)))
    with showing_progress(options.lang), ExitStack() as stack:
        record = stack.enter_context(working.recording()) if options.steps else []
        outputs = answer(what, words)
    if options.plot:
        from thalweg.render.figures import calculation_figure
        from thalweg.render.svg import write_svg

        write_svg(
            options.plot, calculation_figure(what, words, outputs, options.lang, options.units)
        )
    steps = worked_steps(record)
    writer = TextFormat(options.lang, "si" if options.json else options.units, width())
    if options.json:
        shown = [
            {"reason": writer.words(s.text), "rows": [*map(writer.math, s.rows)]} for s in steps
        ]
        results = {"results": {name: as_json(output) for name, output in outputs.items()}}
        print_json(results | ({"steps": shown} if options.steps else {}))
        return DONE
    if steps:
        print(writer.document(Page(what.title, steps)), end="\n\n")
    print(as_text(outputs, options.lang, options.units))
    return DONE


def _words(typed: list[str]) -> dict[str, object]:
    """A word with no = belongs to the value before it, so ``width=2 ft`` needs no quotes."""
    words: dict[str, str] = {}
    for word in typed:
        name, sign, value = word.partition("=")
        if sign and name.strip() in words:
            raise _twice(name)
        if sign and name.strip():
            words[name.strip()] = value.strip()
        elif words and not sign:
            words[next(reversed(words))] += f" {word}"
        else:
            form = Text(
                "write each argument as name=value, such as width=2ft; got {word}.",
                "escriba cada argumento como nombre=valor, por ejemplo width=2ft; se recibió {word}.",
            )
            raise InputError(form.fill(word=quoted(word)))
    return {name: value.strip() for name, value in words.items()}


def _twice(name: str) -> InputError:
    return InputError(
        Text("{name} is given twice.", "{name} se da dos veces.").fill(name=quoted(name))
    )


def _arguments(what: Calculation | Entry, lang: str) -> str:
    rows = []
    for word in vocabulary(what, {}):
        default = "" if word.required or word.default is None else f"[{word.default}]"
        if isinstance(word.takes, tuple):
            rows.append((word.name, default, " | ".join(word.takes)))
        else:
            meaning = MEANINGS[getattr(word.takes, "symbol", word.takes)]
            unit = meaning.kind.unit("si")
            rows.append((word.name, default, meaning.name.render(lang) + f" ({unit})" * bool(unit)))
    for name, family in what.takes.items() if isinstance(what, Calculation) else ():
        for member, cls in members(family).items() if isinstance(family, type) else ():
            rows.append((f"{name}={member}", "", ", ".join(cls._takes)))
    return aligned(rows)
