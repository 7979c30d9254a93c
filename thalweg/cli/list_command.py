"""``thalweg list``"""

from __future__ import annotations

from argparse import Namespace

from derive.catalogue import entries
from derive.topics import TOPICS
from thalweg._offered import calculations
from thalweg.cli.terminal import print_json
from thalweg.exam.kinds import kinds
from thalweg.render.derivation import STANDINGS
from thalweg.render.formats import aligned
from units.text import Text


def run(options: Namespace) -> int:
    lang = options.lang
    if options.laws is not None:
        from thalweg.cli.law_listing import list_laws

        list_laws(options.laws, lang, options.json)
        return 0
    topics = {module: topic.render(lang) for topic, modules in TOPICS.items() for module in modules}
    relations = [
        {
            "name": entry.name,
            "topic": topics[entry.topic],
            "title": entry.title.render(lang),
            "standing": entry.standing,
            "author": entry.author,
        }
        for entry in entries()
    ]
    offered = [{"name": name, "title": c.title.render(lang)} for name, c in calculations().items()]
    problems = [{"name": name, "title": k.title.render(lang)} for name, k in kinds().items()]
    if options.json:
        print_json({"relations": relations, "calculations": offered, "problems": problems})
        return 0
    width_of_names = max(len(relation["name"]) for relation in relations)
    print(Text("Relations: thalweg derive NAME", "Relaciones: thalweg derive NOMBRE").render(lang))
    for topic in dict.fromkeys(topics.values()):
        rows = [r for r in relations if r["topic"] == topic]
        print(f"\n{topic}")
        print(
            aligned(
                [
                    (
                        r["name"].ljust(width_of_names),
                        STANDINGS[r["standing"]].render(lang),
                        r["title"],
                    )
                    for r in rows
                ]
            )
        )
    print(
        Text("\nCalculations: thalweg calc NAME\n", "\nCálculos: thalweg calc NOMBRE\n").render(
            lang
        )
    )
    print(aligned([(c["name"], c["title"]) for c in offered]))
    print(
        Text(
            "\nKinds of problem: thalweg exam FILE\n", "\nTipos de problema: thalweg exam ARCHIVO\n"
        ).render(lang)
    )
    print(aligned([(p["name"], p["title"]) for p in problems]))
    return 0
