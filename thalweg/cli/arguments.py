"""The commands and their options."""

from __future__ import annotations

import argparse
from itertools import pairwise
from typing import Any

from units.text import LANGUAGES, Text


def parse_arguments(argv: list[str]) -> argparse.Namespace:
    spanish = "--lang=es" in argv or ("--lang", "es") in pairwise(argv)

    def say(en: str, es: str) -> str:
        return Text(en, es).render("es" if spanish else "en")

    language = argparse.ArgumentParser(add_help=False)
    language.add_argument(
        "--lang",
        choices=LANGUAGES,
        default=argparse.SUPPRESS,
        help=say("English or Spanish", "inglés o español"),
    )
    parser = argparse.ArgumentParser(
        prog="thalweg",
        parents=[language],
        allow_abbrev=False,
        description=say(
            "Open-channel hydraulics: derive it, calculate it with units, check it.",
            "Hidráulica de canales: deducirla, calcularla con unidades y revisarla.",
        ),
        epilog=say(
            "Exit status: 0 done, 1 a check found something wrong, 2 bad input or no solution.",
            "Estado de salida: 0 hecho, 1 se halló un error, 2 datos indebidos o sin solución.",
        ),
    )
    parser.add_argument(
        "--version", action=_Version, nargs=0, help=say("show the version", "muestra la versión")
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, en: str, es: str, example: str | None = None) -> argparse.ArgumentParser:
        made = commands.add_parser(
            name,
            parents=[language],
            help=say(en, es),
            description=say(en, es),
            allow_abbrev=False,
            epilog=example and say("Example: ", "Ejemplo: ") + example,
        )
        made.add_argument("--json", action="store_true", help=say("print JSON", "escribe JSON"))
        return made

    command("list", "list the relations and calculations", "lista las relaciones y los cálculos")

    derive = command(
        "derive", "show a derivation", "muestra una deducción", "thalweg derive conjugate-depths"
    )
    derive.add_argument("name", metavar="NAME")
    derive.add_argument("--format", choices=("text", "markdown", "latex", "html"), default="text")

    calc = command(
        "calc",
        "calculate with units; NAME alone lists its arguments",
        "calcula con unidades; NAME solo lista sus argumentos",
        "thalweg calc hydraulic-jump section=rectangle width=2ft discharge=20cfs depth=4in",
    )
    calc.add_argument("name", metavar="NAME")
    calc.add_argument(
        "words",
        nargs="*",
        metavar="ARGUMENT=VALUE",
        help=say(
            "a value with its unit, or ? for the unknown",
            "un valor con su unidad, o ? para la incógnita",
        ),
    )
    calc.add_argument("--solve", metavar="ARGUMENT", help=say("the unknown", "la incógnita"))
    calc.add_argument(
        "--steps", action="store_true", help=say("show the working", "muestra el desarrollo")
    )
    calc.add_argument(
        "--plot",
        metavar="FILE.svg",
        help=say("draw the section and its curves", "dibuja la sección y sus curvas"),
    )
    calc.add_argument(
        "--table",
        metavar="FILE",
        help=say(
            "one case for each row of a CSV or .xlsx file", "un caso por fila de un CSV o .xlsx"
        ),
    )
    calc.add_argument(
        "--out",
        metavar="FILE",
        help=say(
            "where to write the table with its results",
            "dónde escribir la tabla con sus resultados",
        ),
    )
    calc.add_argument(
        "--units",
        choices=("si", "us"),
        help=say(
            "units of the answer; by default those typed",
            "unidades de la respuesta; por omisión, las escritas",
        ),
    )

    verify = command(
        "verify", "prove every step of the catalogue again", "vuelve a demostrar todo el catálogo"
    )
    verify.add_argument(
        "names",
        nargs="*",
        metavar="NAME",
        help=say("only these relations", "solo estas relaciones"),
    )

    check = command(
        "check",
        "find the wrong equations in files",
        "busca ecuaciones incorrectas en archivos",
        "thalweg check examples/jump-printed.steps",
    )
    check.add_argument("files", nargs="+", metavar="FILE")
    check.add_argument(
        "--html", metavar="PAGE", help=say("write a marked-up page", "escribe una página anotada")
    )
    check.add_argument(
        "--all", action="store_true", help=say("list every equation", "lista todas las ecuaciones")
    )

    profile = command(
        "profile",
        "find the water surface along a channel",
        "calcula la superficie libre a lo largo de un canal",
        "thalweg profile examples/teaching-canal.toml --plot canal.svg",
    )
    profile.add_argument("file", metavar="FILE.toml")
    profile.add_argument("--plot", metavar="FILE.svg", help=say("draw it", "la dibuja"))
    profile.add_argument(
        "--csv", metavar="FILE.csv", help=say("write its points", "escribe sus puntos")
    )
    profile.add_argument(
        "--method",
        choices=("direct-step", "standard-step", "simpson"),
        help=say("also work each curve by hand", "además calcula cada curva a mano"),
    )
    profile.add_argument(
        "--steps", type=int, metavar="N", help=say("steps in a table (10)", "pasos por tabla (10)")
    )
    profile.add_argument(
        "--segment", type=int, metavar="N", help=say("only this segment", "solo este segmento")
    )
    profile.add_argument(
        "--units",
        choices=("si", "us"),
        help=say("by default those of the file", "por omisión, las del archivo"),
    )

    exam = command(
        "exam",
        "make an exam with other data for each student",
        "genera un examen con datos distintos para cada estudiante",
        "thalweg exam examples/exam.toml --variants 40 --seed 7 --out test2",
    )
    exam.add_argument("file", metavar="FILE")
    exam.add_argument(
        "--out",
        required=True,
        metavar="DIR",
        help=say("the folder to write", "la carpeta que se escribe"),
    )
    exam.add_argument(
        "--variants", type=int, metavar="N", help=say("how many", "cuántas variantes")
    )
    exam.add_argument(
        "--seed",
        type=int,
        metavar="N",
        help=say("the same seed gives the same exam", "la misma semilla da el mismo examen"),
    )
    exam.add_argument(
        "--students",
        metavar="FILE",
        help=say("their names, one to a line", "sus nombres, uno por línea"),
    )
    exam.add_argument(
        "--format", metavar="pdf,html,moodle,qti", help=say("by default, all", "por omisión, todos")
    )
    exam.add_argument(
        "--force",
        action="store_true",
        help=say("replace an exam in DIR", "reemplaza un examen que haya en DIR"),
    )

    grade = command(
        "grade",
        "mark a table of answers",
        "califica una tabla de respuestas",
        "thalweg grade test2/key.json answers.csv --out marks.csv",
    )
    grade.add_argument("key", metavar="KEY")
    grade.add_argument("answers", metavar="ANSWERS")
    grade.add_argument(
        "--out",
        metavar="FILE",
        help=say("where to write the marks", "dónde escribir las calificaciones"),
    )

    # argparse stops collecting a list at the first option, so later words come back as extras.
    options, extras = parser.parse_known_args(argv)
    words = next((vars(options)[n] for n in ("words", "files", "names") if n in options), None)
    if extras and (words is None or any(extra.startswith("--") for extra in extras)):
        parser.error(
            say("unrecognized arguments: ", "argumentos desconocidos: ") + " ".join(extras)
        )
    if words is not None:
        words += extras
    options.lang_given = "lang" in options
    options.lang = getattr(options, "lang", "en")
    return options


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version

        print("thalweg", version("thalweg"))
        parser.exit()
