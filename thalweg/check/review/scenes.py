"""Whether a sentence only joins two steps, names a result, or sets the scene for another case.

No list can hold every case ("on a convex bed", "a bubble has two surfaces"). So the list here is of
the words that join steps, and any other word may be the name of a case.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from enum import IntEnum


class Scene(IntEnum):
    SAME = 0
    """As in "hence we can write"."""
    NAMED = 1
    """As in "and the tension is"."""
    NEW = 2
    """As in "between two plates"."""


_PLACES = set("in on at for with between under over inside en sobre entre con para bajo".split())
_INDEFINITE = set("a an un una".split())
_COUNTS = set("two three four double half dos tres cuatro doble".split())
_JOINING = set(
    """the this that these those it its itself they their we us our one you is are was be been has
    have can may will must now also just again too as of to from by and or but which what whose
    where there here not no up out off down into onto than such both each all first second third last
    next previous above preceding following former latter equation equations eq eqs expression
    expressions relation relations relationship formula result results form way words terms term
    side sides left right hand algebra little some short simple simply straightforward bit few
    calculation manipulation work steps step after before immediately directly easily readily once
    well known familiar final desired required necessary needed sought written write expressed put
    see seen note check checks equal equals equivalent compact compactly explicit explicitly value
    positive root roots solution answer fact turn conclusion summary order end general
    el la lo los las le se su sus nos nuestra este esta esto estos estas ese esa eso que cual cuya
    cuyo de del al y e o u por como es son sera vale valen ser puede pueden podemos hay ha hemos
    tiene ya ahora tambien mas muy misma mismo ambas ambos primera segunda tercera ultima ultimo
    anterior anteriores previa siguiente ecuacion ecuaciones ec ecs expresion expresiones relacion
    formula resultado forma manera modo terminos termino funcion palabras lado miembro poco tras
    despues calculo calculos operaciones directamente facilmente conocida conocido buscada buscado
    necesario necesaria escribir escribe expresar expresa igual equivalente equivalentemente valor
    positiva raiz raices solucion consecuencia definitiva resumen fin efecto donde tanto""".split()
)
_MOST_NAMING = 4


def scene(sentence: str, known: Sequence[re.Pattern[str]]) -> Scene:
    """``known`` matches further phrases that only join steps. The sentence is folded."""
    for pattern in known:
        sentence = pattern.sub(" so ", sentence)
    others = 0
    for clause in re.split(r"[,;:.]|\b(?:and|y|so)\b", sentence):
        words = re.findall(r"[a-z]+|[§¶]", clause)
        named = [place for place, word in enumerate(words) if _names_something(word)]
        others += len(named)
        if named and _sets_a_case(words, named):
            return Scene.NEW
    return Scene.NEW if others > _MOST_NAMING else Scene.NAMED if others else Scene.SAME


def _names_something(word: str) -> bool:
    return len(word) > 2 and word not in _JOINING and word not in _PLACES | _INDEFINITE


def _sets_a_case(words: list[str], named: list[int]) -> bool:
    """It opens with a place, counts something, or speaks of "a" something."""
    if words[0] in _PLACES or "between" in words or "entre" in words:
        return True
    for place in named:
        before = words[max(0, place - 2) : place]
        counted = words[place] in _COUNTS and not {"the", "las", "los"} & set(before)
        if counted or (_INDEFINITE & set(before) and before[-1] not in ("la", "el")):
            return True
    return False
