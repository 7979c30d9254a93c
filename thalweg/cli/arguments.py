"""Reads a command line."""

from __future__ import annotations

import argparse
from itertools import pairwise
from typing import Any

from thalweg.cli.commands import COMMANDS
from units.text import LANGUAGES, Text


def parse_arguments(argv: list[str]) -> argparse.Namespace:
    lang = "es" if "--lang=es" in argv or ("--lang", "es") in pairwise(argv) else "en"
    parser = _parser(lang)
    # argparse stops collecting a list at the first option, so later words come back as extras.
    options, extras = parser.parse_known_args(argv)
    words = next((vars(options)[n] for n in ("words", "files", "names") if n in options), None)
    if extras and (words is None or any(extra.startswith("--") for extra in extras)):
        unknown = Text("unrecognized arguments: ", "argumentos desconocidos: ")
        parser.error(unknown.render(lang) + " ".join(extras))
    if words is not None:
        words += extras
    options.lang_given = "lang" in options
    options.lang = getattr(options, "lang", "en")
    return options


def _parser(lang: str) -> argparse.ArgumentParser:
    def say(en: str, es: str) -> str:
        return Text(en, es).render(lang)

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
    for command in COMMANDS:
        own = commands.add_parser(
            command.name,
            parents=[language],
            help=command.help.render(lang),
            description=command.help.render(lang),
            allow_abbrev=False,
            epilog=say("Example: ", "Ejemplo: ") + command.example,
        )
        for option in command.options:
            own.add_argument(option.name, help=option.help.render(lang), **option.settings)
    return parser


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version

        print("thalweg", version("thalweg"))
        parser.exit()
