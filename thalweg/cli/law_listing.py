"""``thalweg list --laws``"""

from __future__ import annotations

from typing import Any

from derive.catalogue import entries
from derive.laws import Law, library
from derive.topics import TOPICS
from thalweg.check.laws.files import read_laws
from thalweg.cli.terminal import print_json
from units.text import Text, printable

_UNOWNED = {
    "definition": Text("definition", "definición"),
    "classical": Text("classical", "clásica"),
}
_OWN = Text("Your laws", "Sus leyes")


def _author(author: str, lang: str) -> str:
    said = _UNOWNED[author].render(lang) if author in _UNOWNED else author
    return said.replace(" and ", " y ") if lang == "es" else said


def _described(law: Law, lang: str) -> dict[str, Any]:
    return {
        "name": law.name,
        "topic": law.topic.render(lang) or _OWN.render(lang),
        "title": law.title.render(lang),
        "author": _author(law.author, lang),
        "relation": law.relation.get("name"),
        "equation": law.equation,
        "variants": list(law.variants),
        "symbols": {symbol: quantity.unit for symbol, quantity in law.symbols.items()},
    }


def _relations(known: list[dict[str, Any]], lang: str) -> list[dict[str, Any]]:
    """The rest of the catalogue, whose equations `thalweg derive` shows."""
    topics = {module: topic for topic, modules in TOPICS.items() for module in modules}
    listed = {law["relation"] for law in known}
    heading = Text("Catalogue: {topic}", "Catálogo: {topic}")
    return [
        {
            "name": entry.name,
            "topic": heading.fill(topic=topics[entry.topic]).render(lang),
            "title": entry.title.render(lang),
            "author": _author(entry.author, lang),
            "relation": entry.name,
            "equation": None,
            "variants": [],
            "symbols": {},
        }
        for entry in entries()
        if entry.name not in listed
    ]


def list_laws(path: str, lang: str, as_json: bool) -> None:
    """With a path, the laws of that file come last."""
    own = read_laws(path) if path else {"law": {}}
    everything = library().extended(own).laws
    laws = [_described(law, lang) for name, law in everything.items() if name not in own["law"]]
    laws += _relations(laws, lang) + [_described(everything[name], lang) for name in own["law"]]
    if as_json:
        print_json({"laws": laws})
        return
    for place, topic in enumerate(dict.fromkeys(law["topic"] for law in laws)):
        print("\n" * bool(place) + printable(topic))
        for law in (law for law in laws if law["topic"] == topic):
            credit = f" [{law['author']}]" if law["author"] else ""
            print("  " + printable(f"{law['name']}: {law['title']}{credit}"))
            print("      " + printable(law["equation"] or f"thalweg derive {law['name']}"))
