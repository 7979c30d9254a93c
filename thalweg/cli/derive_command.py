"""``thalweg derive``"""

from __future__ import annotations

from argparse import Namespace

import thalweg
from thalweg.cli.terminal import print_json, width
from thalweg.render.derivation import derivation_page
from thalweg.render.formats import FORMATS
from thalweg.render.notation import Latex, Notation


def run(options: Namespace) -> int:
    entry, lang = thalweg.relation(options.name)._entry, options.lang
    if not options.json:
        print(FORMATS[options.format](lang, width=width()).document(derivation_page(entry)))
        return 0
    steps = [
        {
            "number": line.number,
            "role": line.role.value,
            "reason": line.why.render(lang),
            "rests_on": [earlier.number for earlier in line.rests_on],
            "text": [*map(Notation(lang), line.equations)],
            "latex": [*map(Latex(lang), line.equations)],
        }
        for line in entry.derivation.lines
    ]
    about = {"name": entry.name, "title": entry.title.render(lang), "author": entry.author}
    print_json({**about, "standing": entry.standing, "steps": steps})
    return 0
