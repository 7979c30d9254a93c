"""The commands and their options, in both languages."""

from __future__ import annotations

from typing import Any, NamedTuple

from units.text import Text


class Option(NamedTuple):
    name: str
    help: Text
    settings: dict[str, Any]
    """As argparse takes them."""


class Command(NamedTuple):
    name: str
    help: Text
    example: str
    options: tuple[Option, ...]


def _option(name: str, value: str | None, en: str, es: str, **settings: Any) -> Option:
    return Option(name, Text(en, es), {"metavar": value, **settings})


def _flag(name: str, en: str, es: str) -> Option:
    return Option(name, Text(en, es), {"action": "store_true"})


def _command(name: str, en: str, es: str, example: str, *options: Option) -> Command:
    return Command(name, Text(en, es), f"thalweg {name} {example}".strip(), options)


_JSON = _flag("--json", "print JSON", "escribe JSON")
_UNITS = _option(
    "--units",
    None,
    "units of the answer; by default those typed",
    "unidades de la respuesta; por omisión, las escritas",
    choices=("si", "us"),
)

COMMANDS = (
    _command(
        "list",
        "list the relations and calculations",
        "lista las relaciones y los cálculos",
        "",
        _option(
            "--laws",
            "FILE",
            "list the laws that `check` knows instead, with those of FILE if it is given",
            "lista en cambio las leyes que conoce `check`, con las de FILE si se indica",
            nargs="?",
            const="",
        ),
        _JSON,
    ),
    _command(
        "derive",
        "show a derivation",
        "muestra una deducción",
        "conjugate-depths",
        _option("name", "NAME", "a relation", "una relación"),
        _option(
            "--format",
            None,
            "by default, text",
            "por omisión, text",
            choices=("text", "markdown", "latex", "html"),
            default="text",
        ),
        _JSON,
    ),
    _command(
        "calc",
        "calculate with units; NAME alone lists its arguments",
        "calcula con unidades; NAME solo lista sus argumentos",
        "hydraulic-jump section=rectangle width=2ft discharge=20cfs depth=4in",
        _option("name", "NAME", "a calculation or a relation", "un cálculo o una relación"),
        _option(
            "words",
            "ARGUMENT=VALUE",
            "a value with its unit, or ? for the unknown",
            "un valor con su unidad, o ? para la incógnita",
            nargs="*",
        ),
        _option("--solve", "ARGUMENT", "the unknown", "la incógnita"),
        _flag("--steps", "show the working", "muestra el desarrollo"),
        _option(
            "--plot",
            "FILE.svg",
            "draw the section and its curves",
            "dibuja la sección y sus curvas",
        ),
        _option(
            "--table",
            "FILE",
            "one case for each row of a CSV or .xlsx file",
            "un caso por fila de un CSV o .xlsx",
        ),
        _option(
            "--out",
            "FILE",
            "where to write the table with its results",
            "dónde escribir la tabla con sus resultados",
        ),
        _UNITS,
        _JSON,
    ),
    _command(
        "verify",
        "prove every step of the catalogue again",
        "vuelve a demostrar todo el catálogo",
        "",
        _option("names", "NAME", "only these relations", "solo estas relaciones", nargs="*"),
        _JSON,
    ),
    _command(
        "check",
        "find the wrong equations in files",
        "busca ecuaciones incorrectas en archivos",
        "examples/tank.md",
        _option(
            "files",
            "FILE",
            "Markdown, LaTeX, a notebook, .docx or .steps",
            "Markdown, LaTeX, un cuaderno, .docx o .steps",
            nargs="+",
        ),
        _option("--html", "PAGE", "write a marked-up page", "escribe una página anotada"),
        _flag("--all", "list every equation", "lista todas las ecuaciones"),
        _option(
            "--laws",
            "FILE",
            "add the laws of this TOML file",
            "añade las leyes de este archivo TOML",
        ),
        _flag("--strict", "fail on suspects too", "falla también con las sospechosas"),
        _option(
            "--explain",
            "LINE",
            "show the evidence, role and guard behind a verdict; in a notebook, CELL:LINE",
            "muestra los indicios, el papel y la salvaguarda de un veredicto; en un cuaderno, CELDA:LÍNEA",
        ),
        _JSON,
    ),
    _command(
        "profile",
        "find the water surface along a channel",
        "calcula la superficie libre a lo largo de un canal",
        "examples/teaching-canal.toml --plot canal.svg",
        _option("file", "FILE.toml", "the channel", "el canal"),
        _option("--plot", "FILE.svg", "draw it", "la dibuja"),
        _option("--csv", "FILE.csv", "write its points", "escribe sus puntos"),
        _option(
            "--method",
            None,
            "also work each curve by hand",
            "además calcula cada curva a mano",
            choices=("direct-step", "standard-step", "simpson"),
        ),
        _option("--steps", "N", "steps in a table (10)", "pasos por tabla (10)", type=int),
        _option("--segment", "N", "only this segment", "solo este segmento", type=int),
        _UNITS,
        _JSON,
    ),
    _command(
        "exam",
        "make an exam with other data for each student",
        "genera un examen con datos distintos para cada estudiante",
        "examples/exam.toml --variants 40 --seed 7 --out test2",
        _option("file", "FILE.toml", "the exam", "el examen"),
        _option("--out", "DIR", "the folder to write", "la carpeta que se escribe", required=True),
        _option("--variants", "N", "how many", "cuántas variantes", type=int),
        _option(
            "--seed",
            "N",
            "the same seed gives the same exam",
            "la misma semilla da el mismo examen",
            type=int,
        ),
        _option("--students", "FILE", "their names, one to a line", "sus nombres, uno por línea"),
        _option("--format", "pdf,html,moodle,qti", "by default, all", "por omisión, todos"),
        _flag("--force", "replace an exam in DIR", "reemplaza un examen que haya en DIR"),
        _JSON,
    ),
    _command(
        "grade",
        "mark a table of answers",
        "califica una tabla de respuestas",
        "test2/key.json answers.csv --out marks.csv",
        _option("key", "KEY", "the exam's key.json", "el key.json del examen"),
        _option("answers", "ANSWERS", "a CSV or .xlsx file", "un archivo CSV o .xlsx"),
        _option("--out", "FILE", "where to write the marks", "dónde escribir las calificaciones"),
        _JSON,
    ),
    _command(
        "serve",
        "run the workbench for a browser",
        "inicia el taller para el navegador",
        "--port 8765",
        _option(
            "--port",
            "N",
            "8765 unless given; 0 takes a free one",
            "8765 por omisión; 0 toma uno libre",
            type=int,
            default=8765,
        ),
    ),
)
