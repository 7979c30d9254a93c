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
    QUALIFIED = 2
    """As in "the longitudinal stress is"."""
    NEW = 3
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
    quadratic cubic linear polynomial parabola system identity denominator numerator fraction
    fractions common single unknown unknowns variable produces tells means says making made
    corresponding resulting associated goes correspondiente resultante turns takes neat supplies
    straight away then thus together them finds found find arrive reach derive deduce conclude
    positive root roots solution answer fact turn conclusion summary order end general
    el la lo los las le se su sus nos nuestra este esta esto estos estas ese esa eso que cual cuya
    cuyo de del al y e o u por como es son sera vale valen ser puede pueden podemos hay ha hemos
    tiene ya ahora tambien mas muy misma mismo ambas ambos primera segunda tercera ultima ultimo
    anterior anteriores previa siguiente ecuacion ecuaciones ec ecs expresion expresiones relacion
    formula resultado forma manera modo terminos termino funcion palabras lado miembro poco tras
    despues calculo calculos operaciones directamente facilmente conocida conocido buscada buscado
    necesario necesaria escribir escribe expresar expresa igual equivalente equivalentemente valor
    partir ellas ellos ella ello aqui todo todas sistema cuadratica lineal polinomio
    denominador numerador fraccion comun incognita grado segundo concluye concluimos encuentra halla
    hallamos encontramos deducimos ve vemos comprueba permite juntas conjuntamente
    positiva raiz raices solucion consecuencia definitiva resumen fin efecto donde tanto""".split()
)
_IDLE = _JOINING | _PLACES | _INDEFINITE
_MOST_NAMING = 4
_SO = re.compile(
    r"[,;] *(?:and |y )?(?:so|hence|thus|therefore|por lo que|de (?:modo|manera) que|asi que|luego)\b"
)
_SPANISH = re.compile(r"\b(?:el|la|los|las|de|del|que|se|es)\b")
_THEN = re.compile(r"\b(?:then|therefore|thus|hence|entonces|tanto|consiguiente)\b")


def scene(sentence: str, known: Sequence[re.Pattern[str]]) -> Scene:
    """``known`` matches further phrases that only join steps. The sentence is folded."""
    reason = _SO.split(sentence)[0] if _SO.search(sentence) else ""
    if not re.search("[§¶]", reason) and any(map(_naming, _clauses(reason, known))):
        return Scene.NEW
    clauses = _clauses(sentence, known)
    articles = _INDEFINITE - {"a"} if _SPANISH.search(sentence) else _INDEFINITE
    if any(_sets_a_case(words, named, articles) for words in clauses if (named := _naming(words))):
        return Scene.NEW
    count = sum(len(_naming(words)) for words in clauses)
    if count > _MOST_NAMING and not _THEN.search(sentence):
        return Scene.NEW
    return Scene(min(count, Scene.QUALIFIED))


def setting(sentence: str, known: Sequence[re.Pattern[str]]) -> str:
    """The words that name something in clauses such as "on an adverse bed"."""
    fronted = (words for words in _clauses(sentence, known) if words and words[0] in _PLACES)
    return " ".join(words[place] for words in fronted for place in _naming(words)[:2])


def _clauses(sentence: str, known: Sequence[re.Pattern[str]]) -> list[list[str]]:
    for pattern in known:
        sentence = pattern.sub(",", sentence)
    return [
        re.findall(r"[a-z]+|[§¶]", part) for part in re.split(r"[,;:.]|\b(?:and|y)\b", sentence)
    ]


def _naming(words: list[str]) -> list[int]:
    """The places of the words that do more than join."""
    return [place for place, word in enumerate(words) if len(word) > 2 and word not in _IDLE]


def _sets_a_case(words: list[str], named: list[int], articles: set[str]) -> bool:
    """It opens with a place, counts something, or speaks of "a" something."""
    if words[0] in _PLACES or "between" in words or "entre" in words:
        return True
    for place in named:
        before = words[max(0, place - 2) : place]
        counted = words[place] in _COUNTS and not {"the", "las", "los"} & set(before)
        if counted or articles & set(before):
            return True
    return False
