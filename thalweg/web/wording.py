"""Labels for the arguments and choices that the command line knows only by a keyword."""

from __future__ import annotations

from collections.abc import Sequence

from derive.meanings import WORDS
from derive.topics.chezy_laws import MATERIALS
from units.text import Text

_LABELS = {
    "section": Text("section", "sección"),
    "friction": Text("friction", "fricción"),
    "law": Text("law", "ley"),
    "branch": Text("branch, if there are two roots", "rama, si hay dos raíces"),
    "method": Text("method", "método"),
    "material": Text("material", "material"),
    "flow_type": Text("type of flow", "tipo de flujo"),
    "kind": Text("kind", "tipo"),
    "regime": Text("regime", "régimen"),
    "choked": Text("choked", "estrangulado"),
    "froude_regime": Text("regime by the Froude number", "régimen según Froude"),
    "reynolds_regime": Text("regime by the Reynolds number", "régimen según Reynolds"),
    "breaks": Text("the wave breaks", "la onda rompe"),
    "points": Text("points", "puntos"),
    "rectangle": Text("rectangle", "rectangular"),
    "trapezoid": Text("trapezoid", "trapecial"),
    "triangle": Text("triangle", "triangular"),
    "circle": Text("circle", "circular"),
    "parabola": Text("parabola", "parabólica"),
    "rounded-rectangle": Text("rounded rectangle", "rectangular redondeada"),
    "rounded-triangle": Text("rounded triangle", "triangular redondeada"),
    "wide": Text("wide channel", "canal ancho"),
    "surveyed": Text("surveyed", "levantada en campo"),
    "chezy": Text("Chézy", "Chézy"),
    "darcy": Text("Darcy–Weisbach", "Darcy–Weisbach"),
    "lower": Text("lower", "inferior (lower)"),
    "upper": Text("upper", "superior (upper)"),
    "momentum": Text("momentum", "cantidad de movimiento"),
    "auto": Text("find it", "determinarlo"),
    "pipe": Text("rough pipe", "tubo rugoso"),
    "pipe-psi": Text("rough pipe, from ψks", "tubo rugoso, desde ψks"),
    "keulegan-psi": Text("Keulegan, from ψks", "Keulegan, desde ψks"),
    "keulegan-smooth": Text("Keulegan, smooth", "Keulegan, pared lisa"),
    "keulegan-rounded": Text("Keulegan, rounded", "Keulegan, redondeada"),
    "reinius-smooth": Text("Reinius, smooth", "Reinius, pared lisa"),
    "smooth-wide": Text("smooth wide channel", "canal ancho liso"),
    "smooth-pipe": Text("smooth pipe", "tubo liso"),
    "smooth-wide-sublayer": Text(
        "smooth wide channel, with sublayer", "canal ancho liso, con subcapa"
    ),
    "smooth-pipe-sublayer": Text("smooth pipe, with sublayer", "tubo liso, con subcapa"),
    "laminar-wide": Text("laminar, wide channel", "laminar, canal ancho"),
    "laminar-pipe": Text("laminar, pipe", "laminar, tubo"),
}
_MASONRY = Text("rubble masonry", "mampostería")
_MATERIALS = {
    keyword: Text(material.en.replace("-", " "), material.es.replace("-", " "))
    for material in MATERIALS
    for keyword in (material.en, material.es)
} | {"rubble-masonry": _MASONRY, "mamposteria": _MASONRY}


def label_of(keyword: str) -> Text:
    """A keyword with no wording of its own is taken for the names of its authors."""
    spelled = keyword.replace("_", " ") if "_" in keyword else keyword.title().replace("-", "–")
    known = _LABELS.get(keyword) or WORDS.get(keyword) or _MATERIALS.get(keyword)
    return known or Text(spelled, spelled)


def choices_of(keywords: Sequence[str], chosen: str) -> list[tuple[str, Text]]:
    """Of keywords that say the same in two languages, the chosen one or else the first."""
    by_label: dict[Text, str] = {}
    for keyword in keywords:
        if label_of(keyword) not in by_label or keyword == chosen:
            by_label[label_of(keyword)] = keyword
    return [(keyword, label) for label, keyword in by_label.items()]
