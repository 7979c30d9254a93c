"""``/``: the calculations and relations by topic."""

from __future__ import annotations

from collections.abc import Iterable

from derive.catalogue import entries
from derive.topics import TOPICS
from numeric.calculation import Calculation
from thalweg._offered import calculations
from thalweg.render.derivation import STANDINGS
from thalweg.web.views import render
from thalweg.web.visits import Reply, Visit
from units.text import LANGUAGES, Text, without_accents

_TOPIC_MODULES = {
    "geometry": "sections",
    "regimes": "velocity",
    "jumps": "jump",
    "sloped": "sloped_jump",
    "oblique": "oblique_jump",
    "friction": "friction_laws",
}
"""Where a module of ``numeric`` is not named after its module of ``derive.topics``."""
_OTHER = Text("Other calculations", "Otros cálculos")


def page(visit: Visit) -> Reply:
    search = visit.get("q")
    topics = []
    for topic, modules in {**TOPICS, _OTHER: ()}.items():
        functions = {
            name: function
            for name, function in calculations().items()
            if _topic(function) == topic and _matches(search, [name, function.title, topic])
        }
        relations = [
            entry
            for entry in entries()
            if entry.topic in modules
            and _matches(search, [entry.name, entry.title, entry.author, topic])
        ]
        if functions or relations:
            topics.append((topic, functions, relations))
    return Reply(render("catalogue.html", visit, topics=topics, standings=STANDINGS))


def _topic(function: Calculation) -> Text:
    module = function.function.__module__.split(".")[1]
    module = _TOPIC_MODULES.get(module, module)
    return next((topic for topic, modules in TOPICS.items() if module in modules), _OTHER)


def _matches(search: str, about: Iterable[Text | str]) -> bool:
    """Every word of the search is somewhere, in either language and whatever its accents."""
    said = [
        part.render(lang) if isinstance(part, Text) else part
        for part in about
        for lang in LANGUAGES
    ]
    text = without_accents(" ".join(said)).lower()
    return all(word in text for word in without_accents(search).lower().replace("_", " ").split())
