"""The dimension of a quantity, from the words that name it."""

from __future__ import annotations

import re

from thalweg.check.latex.measures import measure
from units.dimensions import ONE, Dimension, L, M, T

_NOUNS = {
    "length|depth|height|width|radius|diameter|distance|displacement|thickness|perimeter|longitud"
    "|profundidad|calado|tirante|altura|ancho|radio|diametro|distancia|espesor|perimetro": L,
    "area": L**2,
    "volume|volumen": L**3,
    "time|period|tiempo|periodo": T,
    "mass|masa": M,
    "velocity|speed|celerity|velocidad|rapidez|celeridad": L / T,
    "acceleration|gravity|aceleracion|gravedad": L / T**2,
    "kinematic viscosity|viscosidad cinematica": L**2 / T,
    "dynamic viscosity|viscosidad dinamica": M / L / T,
    "(?:discharge|flow rate) per unit width|unit discharge|caudal unitario|caudal por unidad de ancho": L
    ** 2
    / T,
    "discharge|caudal": L**3 / T,
    "density|densidad": M / L**3,
    "pressure|stress|presion|esfuerzo tangencial": M / L / T**2,
    "force|fuerza": M * L / T**2,
    "angle|angulo|(?:froude|reynolds|mach) number|numero de (?:froude|reynolds|mach)"
    "|(?:friction|bed) slope|pendiente de(?:l)? (?:friccion|fondo|canal)|friction factor|factor de friccion": ONE,
}
_ADJECTIVES = (
    "the|a|an|its|el|la|un|una|su|mean|average|initial|final|total|flow|water|critical|normal|local"
    "|hydraulic|wetted|upstream|downstream|gravitational|cross-sectional|shear|maximum|constant"
)
_QUALIFIED = re.compile(
    r"\b(?:per|por|unit\w*|ratio|razon|relacion|coef\w+|factor|dimensionless|adimensional|relativ\w+"
    r"|angular|specific|especific\w+|head|cabeza|carga|square\w*|cuadrad\w+|rate|tasa|gradient\w?|linea[lr]|surface"
    r"|superficial|molar|masic\w|flux|moment\w*|charge|energ\w+|current|corriente|probab\w+|scale\w*|fraction"
    r"|reduced|reducid\w|normali[sz]\w+|inverse|invers\w|of change|espectral|spectral|flow(?= *$))\b"
)
_AFTER = [
    (re.compile(rf"(?:(?:{_ADJECTIVES}) )*(?:{nouns})\b(.*)"), size)
    for nouns, size in _NOUNS.items()
]
_BEFORE = [
    (
        re.compile(
            rf"(?:^|\b(?:{_ADJECTIVES}|of|de|with|con) )"
            rf"(?:{nouns})( (?:medi[ao]|inicial|final|total|hidraulic[oa]))? §$"
        ),
        size,
    )
    for nouns, size in _NOUNS.items()
]


def dimension_named(words: str) -> Dimension | None:
    """Of "the mean velocity in the pipe", of "the depth §", or of "a length in m"; None if unsure."""
    words = words.replace("*", "").strip()
    if (unit := re.search(r"(?:^|\b(?:in|en) )(\S+)$", words)) and (size := measure(unit[1])):
        return size.dimension
    if words.endswith("§"):
        qualified = _QUALIFIED.search(" ".join(words.split()[-6:]))
        return (
            None
            if qualified
            else next((size for noun, size in _BEFORE if noun.search(words)), None)
        )
    found = [(match, size) for noun, size in _AFTER if (match := noun.match(words.lower()))]
    if not found:
        return None
    match, dimension = min(found, key=lambda pair: len(pair[0][1]))
    return None if _QUALIFIED.search(match[1]) else dimension
