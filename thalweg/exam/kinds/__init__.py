"""The built-in kinds of problem. A recipe runs when its kind is first used, never on import."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from importlib import import_module
from random import Random

from thalweg.exam.making import RECIPE_KEYS, problems
from thalweg.exam.model import Problem, ProblemKind, Setting
from thalweg.exam.recipe import Recipe
from units.errors import InputError
from units.text import Text, quoted, suggestion

Script = Callable[[Recipe], None]

_MODULES = (
    "sections energy choking jumps fronts uniform friction varied_flow gates weirs wrong_step derive_formula"
).split()
_KINDS: dict[str, dict[str, ProblemKind]] = {module: {} for module in _MODULES}


def register(source: Callable[..., object], made: ProblemKind) -> None:
    _KINDS[source.__module__.rpartition(".")[2]][made.name] = made


def kind(name: str, en: str, es: str) -> Callable[[Script], Script]:
    """Register the function below as the recipe of a kind."""

    def decorate(script: Script) -> Script:
        def variants(setting: Setting, chance: Random) -> Iterator[Problem]:
            script(recipe := Recipe(setting.system))
            return problems(name, Text(en, es), recipe, setting, chance)

        register(script, ProblemKind(name, Text(en, es), variants, RECIPE_KEYS))
        return script

    return decorate


def kinds() -> dict[str, ProblemKind]:
    for module in _MODULES:
        import_module(f"{__name__}.{module}")
    return {name: found for module in _MODULES for name, found in _KINDS[module].items()}


def kind_named(name: object) -> ProblemKind:
    known, spelled = kinds(), str(name).strip().lower().replace("_", "-")
    if spelled not in known:
        missing = Text(
            "there is no kind of problem {name}.", "no existe el tipo de problema {name}."
        )
        raise InputError(missing.fill(name=quoted(name)) + suggestion(spelled, known))
    return known[spelled]
