"""The names that people give to units, in English and Spanish, and pint's names for them.

These spellings win over pint's, which reads ``M`` as molar and ``S`` as siemens. A name that is
not here in any letter case is looked up in pint exactly as typed.
"""

from __future__ import annotations

import re
from collections import defaultdict

from units.text import without_accents

Powers = tuple[tuple[str, int], ...]

_SIMPLE = {
    "meter": "m mt mts mtr mtrs meter meters metre metres metro metros",
    "centimeter": "cm centimeter centimeters centimetre centimetres centimetro centimetros",
    "millimeter": "mm MM millimeter millimeters millimetre millimetres milimetro milimetros",
    "decimeter": "dm decimeter decimeters decimetre decimetres decimetro decimetros",
    "hectometer": "hm hectometer hectometers hectometre hectometres hectometro hectometros",
    "kilometer": "km kms kilometer kilometers kilometre kilometres kilometro kilometros",
    "micrometer": "um μm micron microns micra micras micrometre micrometres micrometro micrometros",
    "foot": "ft ' foot feet pie pies",
    "inch": 'in " inch inches pulg plg pulgada pulgadas',
    "yard": "yd yds yard yards yarda yardas",
    "mile": "mi mile miles milla millas",
    "hectare": "ha hectare hectares hectarea hectareas",
    "acre": "ac acre acres",
    "liter": "L l lt lts ltr liter liters litre litres litro litros",
    "milliliter": "mL ml milliliter milliliters millilitre millilitres mililitro mililitros",
    "megaliter": "ML Ml megaliter megaliters megalitre megalitres megalitro megalitros",
    "gallon": "gal gals gallon gallons galon galones",
    "second": "s sec secs seg segs second seconds segundo segundos",
    "minute": "min mins minute minutes minuto minutos",
    "hour": "h hr hrs hour hours hora horas",
    "day": "d day days dia dias",
    "year": "yr year years ano anos",
    "degree": "° deg degs degree degrees grado grados",
    "radian": "rad rads radian radians radianes",
    "percent": "% percent pct porciento",
    "permille": "‰ permille permil pormil",
    "kilogram": "kg kgs kilogram kilograms kilogramo kilogramos",
    "pound": "lb lbs lbm pound pounds libra libras",
    "slug": "slug slugs",
    "newton": "N newton newtons",
    "kilonewton": "kN",
    "force_pound": "lbf",
    "force_kilogram": "kgf",
    "pascal": "Pa pascal pascals pascales",
    "kilopascal": "kPa",
    "megapascal": "MPa",
    "millipascal": "mPa",
    "psi": "psi",
    "centistokes": "cSt",
}
_COMPOUND: dict[Powers, str] = {
    (("meter", 3), ("second", -1)): "cumec cumecs cms mcs",
    (("meter", 3), ("hour", -1)): "cmh",
    (("foot", 3), ("second", -1)): "cfs cusec cusecs pcs",
    (("foot", 3), ("minute", -1)): "cfm",
    (("liter", 1), ("second", -1)): "lps",
    (("liter", 1), ("minute", -1)): "lpm",
    (("liter", 1), ("hour", -1)): "lph",
    (("megaliter", 1), ("day", -1)): "mld",
    (("gallon", 1), ("minute", -1)): "gpm usgpm",
    (("gallon", 1), ("hour", -1)): "gph",
    (("gallon", 1), ("day", -1)): "gpd",
    (("imperial_gallon", 1), ("minute", -1)): "igpm",
    (("megagallon", 1), ("day", -1)): "mgd",
    (("foot", 1), ("second", -1)): "fps",
    (("meter", 1), ("second", -1)): "mps",
    (("mile", 1), ("hour", -1)): "mph",
    (("kilometer", 1), ("hour", -1)): "kph kmh",
    (("force_pound", 1), ("foot", -2)): "psf",
}
_PHRASES = {
    r"\b(per ?cent|por ciento)\b": "%",
    r"\b(per mille?|por mil)\b": "‰",
    r"\b(per|por)\b": "/",
    r"\b(cubic |cu\.? |cu(?=ft|in|m\b))([a-z]+)": r"\2^3",
    r"\b(square |sq\.? |sq(?=ft|in|m\b))([a-z]+)": r"\2^2",
    r" (cubed|cubic[oa]s?|al cubo)\b": "^3",
    r" (squared|cuadrad[oa]s?|al cuadrado)\b": "^2",
    r"\b(acre|ac)-(?=f)": "acre ",
}

_EXACT: dict[str, Powers] = {
    **{name: ((unit, 1),) for unit, names in _SIMPLE.items() for name in names.split()},
    **{name: powers for powers, names in _COMPOUND.items() for name in names.split()},
}
_FOLDED: dict[str, set[Powers]] = defaultdict(set)
for _name, _powers in _EXACT.items():
    _FOLDED[_name.casefold()].add(_powers)

# Correct SI that differs from a common unit by a capital alone: it may be a slip, so it is refused.
_TOO_CLOSE: dict[str, set[Powers]] = {"Mm": {(("millimeter", 1),), (("megameter", 1),)}}

US_UNITS = frozenset(
    {"foot", "inch", "yard", "mile", "acre", "gallon", "megagallon", "imperial_gallon"}
    | {"pound", "slug", "force_pound", "psi"}
)


def spelled_out(unit: str) -> str:
    """The unit without accents, and with words such as "cubic" and "por" turned into signs."""
    unit = without_accents(unit)
    for phrase, sign in _PHRASES.items():
        unit = re.sub(phrase, sign, unit, flags=re.IGNORECASE)
    return unit


def meanings(name: str, shouted: bool) -> set[Powers]:
    """Every unit that a name may stand for. In text typed all in capitals, case tells nothing."""
    if name in _TOO_CLOSE:
        return _TOO_CLOSE[name]
    if name in _EXACT and not shouted:
        return {_EXACT[name]}
    return _FOLDED.get(name.casefold(), set())


def names() -> list[str]:
    return list(_FOLDED)


def is_measure(name: str) -> bool:
    """Whether a word, with or without a trailing power, is the name of a unit as it stands."""
    return name.rstrip("23") in _EXACT


def pint_names() -> set[str]:
    return {name for powers in _EXACT.values() for name, _ in powers}
