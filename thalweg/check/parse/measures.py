"""Recognises the unit that follows a number, and gives its size in SI."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import takewhile

import pint

from units import vocabulary
from units.dimensions import ONE, Dimension
from units.errors import UnitError
from units.reading import pint_unit, read_unit, registry

_GAP = r"(?:\s|\\[,;:! ]|~)*"
_POWER = r"(?:\^\s*(?:\{\s*-?\d(?:/\d)?\s*\}|\d)|[²³])?"
_UPRIGHT = (
    r"\\(?:text|textrm|mathrm|rm|mbox|operatorname|si|unit)\s*\{(?:[^{}]|\{[^{}]{0,20}\}){1,60}\}"
)
_SIGN = r"\\Omega\b|Ω|\\?%|\\mu(?![a-z])|(?:\{\})?\^\s*\{?\\circ\}?(?:\s*[CF]\b)?|°[CF]?|\\degree\b|k(?=\\Omega)"
_FRACTION = (
    rf"\\[dt]?frac\s*\{{\s*(?:{_UPRIGHT}{_POWER}{_GAP})+\}}"
    rf"\s*\{{(?:{_GAP}(?:\\cdot)?{_GAP}{_UPRIGHT}{_POWER})+\s*\}}"
)
_PIECE = rf"(?:{_UPRIGHT}|\{{{_UPRIGHT}\}}|{_SIGN}|{_FRACTION}){_POWER}"
_JOIN = rf"{_GAP}(?:(?:/|\\cdot\b|·|(?<=N)-(?=m)){_GAP})?"
_BRACKETED = rf"\({_PIECE}(?:{_JOIN}{_PIECE}){{0,4}}\)"
_SET_UPRIGHT = re.compile(rf"{_GAP}({_PIECE}(?:{_JOIN}(?:{_PIECE}|(?<=/){_BRACKETED})){{0,8}})")
_LETTERS = rf"(?:[A-Za-z]{{1,4}}(?![A-Za-z])|\^\{{?\\circ\}}? ?C){_POWER}"
_RUN = rf"{_LETTERS}(?:{_JOIN}{_LETTERS}){{0,3}}"
_SET_ITALIC = re.compile(
    rf"{_GAP}({_RUN}|\\[dt]?frac\{{{_RUN}\}}\{{{_RUN}\}}|\[{_RUN}\])"
    r"(?=(?:\s|\\[,; ])*(?:$|[-+=,;.)*]|\\(?:approx|q?quad|times|right)))"
)
_NOTE = re.compile(
    r"(?:\\left\s*)?([\[(])([^][=]{1,90}?)(?:\\right\s*)?[\])]"
    r"(?=(?:\s|\\[,;: ]|~)*(?:$|[=,;.&]|\\(?:q?quad|text)))"
)
_WORD = (
    r"(?:[A-Za-zµμΩ°º%/·⋅²³*]|\^\{?-?\d\}?|(?<=m)[23]|\\cdot ?|(?<=/)\([^()]{1,16}\)"
    r"|(?<=[\w}])[-.](?=[\w°])){1,24}+"
)
_IN_PROSE = re.compile(rf"(?:[ ~\u00a0]|\\[, ])*({_WORD})(?: ({_WORD}))?(?: ({_WORD}))?")
_SHORT = {"met(?:re|er)": "m", "second": "s", "gram": "g", "newton": "N", "pascal": "Pa"}
_SHORT |= {"joule": "J", "watt": "W", "lit(?:re|er)": "L"}
_PREFIXES = {"kilo": "k", "milli": "m", "centi": "c", "mega": "M"}
_SPELLINGS = (
    ("=", "?"),
    (r"\\[dt]?frac\s*\{(.*?\}[^{}]*)\}\s*\{(.*)\}", r"\1/(\2)"),
    (r"(?:\{\})?\^\s*\{?\\circ\}?|\\degree\b|\\textdegree\b|º", "°"),
    (r"\\(?:text|textrm|mathrm|rm|mbox|operatorname|si|unit)\b|\$", ""),
    (r"\^\s*\{([^{}]*)\}", r"^(\1)"),
    (r"\\[,;:! ]|~|\\cdot|[·⋅]|(?<=[\w)])[-.](?=[A-Za-z°])", " "),
    (r"[][{}]", ""),
    (r"\b(k?N)-?m\b", r"\1 m"),
    (r"\\Omega|\\ohm|Ω", "ohm"),
    (r"(?:\\mu|\\micro\\?|[µμ])\s*", "u"),
    (r"\\(kilo|milli|centi|mega|nano)\\?", r" \1"),
    (r"\\(square|cubic)\b\s*\\?([a-z ]+)", r" \2\\\1d"),
    (r"\\cubicd", "^3"),
    (r"\\squared", "^2"),
    (r"\\cubed", "^3"),
    (r"\\per\b", "/"),
    (r"\\", " "),
    (r"\b([kM])\s+ohm", r"\1ohm"),
    (r"°\s*C\b|degreeCelsius|celsius", " degC"),
    (r"\brev\b", "turn"),
    *(
        (rf"(?<![a-z])((?:{prefix})?){name}\b", rf"\g<1>{short}")
        for prefix in ["kilo|milli|centi|mega"]
        for name, short in _SHORT.items()
    ),
    *((rf"\b{prefix}(?=(?:[mgsNJWL]|Pa)\b)", short) for prefix, short in _PREFIXES.items()),
)
_SI = re.compile(
    r"[pnumckMGT]?(?:m|g|s|A|K|mol|N|J|W|Pa|V|F|C|H|T|S|Hz|Wb|ohm|eV|Wh|cal|bar|VA|Ah)"
    r"|atm|rpm|turn|hp|degC|mmHg|(?:kilo|milli|centi|mega|nano|u)?"
    r"(?:joule|watt|volt|amp|ampere|kelvin|farad|henry|hertz|coulomb|gram|mole|ohm|newton|pascal|second)s?"
)


@dataclass(frozen=True)
class Measure:
    scale: float
    dimension: Dimension
    offset: float = 0.0


def unit_after(source: str, at: int, end: int) -> tuple[str, int] | None:
    """The upright unit that starts here, as plain text, and where it ends."""
    match = _SET_UPRIGHT.match(source, at, end)
    while match:
        if measure(text := _plain(match[1])):
            return text, match.end()
        # A remark may follow the unit, set in the same way.
        last = source.rfind("\\text", match.start(1) + 1, match.end())
        match = _SET_UPRIGHT.match(source, at, last) if last > 0 else None
    return None


def italic_unit_after(source: str, at: int, end: int) -> tuple[str, int] | None:
    """The same for letters in italics that spell a unit, though they may be symbols."""
    match = _SET_ITALIC.match(source, at, end)
    text = _plain(re.sub(r"\\[dt]?frac\{(.*)\}\{(.*)\}", r"\1/(\2)", match[1])) if match else ""
    return (text, match.end()) if match and measure(text) else None


def bracketed_unit(source: str, at: int, end: int, apart: bool) -> tuple[str, int] | None:
    """The unit that brackets hold after a formula, as [m/s] does, and where they end.

    Italic letters may be symbols, unless they stand ``apart`` and close the formula.
    """
    match = _NOTE.match(source, at, end)
    if not match:
        return None
    square, inside = match[1] == "[", match[2].strip()
    found = unit_after(inside, 0, len(inside))
    upright = bool(found) and not re.search(r"\\(?:mu|Omega)\s*$", inside)
    evident = re.search(r"k[gmNJW]|[cm]m|Pa|ft|lb|mol|m(\^.{1,3})?/s", inside)
    if not (upright or evident or (apart and square)) or not (square or apart):
        return None
    text = _plain(re.sub(r"\\[dt]?frac\{([^{}]*)\}\{(.*)\}", r"\1/(\2)", inside))
    pure = inside in ("-", "\\text{-}") and square
    return (text, match.end()) if pure or (len(text) < 30 and measure(text)) else None


def unit_in_prose(prose: str) -> str | None:
    """The unit that opens the prose after a formula, as in "$m = 2$ kg"."""
    match = _IN_PROSE.match(re.sub(r"(?:\{\})?\^\s*\{?\\circ\}?|\\textdegree\b ?", "°", prose))
    parts = (
        [*takewhile(lambda part: part and part not in ("in", "a", "as", "d", "h"), match.groups())]
        if match
        else []
    )
    parts = parts or ["h"] * bool(match and match[1] == "h")
    runs = (_plain(" ".join(parts[:count]).replace("*", " ")) for count in range(len(parts), 0, -1))
    return next((text for text in runs if text and text[-1] != "/" and measure(text)), None)


def _plain(typed: str) -> str:
    for pattern, spelling in _SPELLINGS:
        typed = re.sub(pattern, spelling, typed)
    return " ".join(typed.split())


@lru_cache(maxsize=1024)
def measure(text: str) -> Measure | None:
    """What one of the unit is in SI, or None if the text is no unit."""
    if text.startswith("="):  # as a `unit` line of a .steps file gives it
        size = registry().Quantity(1.0, pint_unit(read_unit(text[1:]))).to_base_units()
        return Measure(float(size.magnitude), Dimension.of(size.dimensionality))
    if text in ("°", "%"):
        return Measure(math.pi / 180 if text == "°" else 0.01, ONE)
    names = re.findall(r"[^\W\d²³]+", text)
    if not names or not all(_SI.fullmatch(n) or vocabulary.is_measure(n) for n in names):
        return None
    # In J/kg K, all that follows the stroke is below it.
    above, stroke, below = text.partition("/")
    if stroke and "/" not in below and not below.strip().startswith("("):
        text = f"{above}/({below})"
    try:
        size = registry().Quantity(1.0, _in_pint(text.replace("degC", "K"))).to_base_units()
    except (pint.PintError, UnitError, ArithmeticError, SyntaxError, TypeError, ValueError):
        return None
    offset = 273.15 if text == "degC" else 0.0
    return Measure(float(size.magnitude), Dimension.of(size.dimensionality), offset)


def dimension(unit: str) -> Dimension | None:
    """Of a unit, or of 1."""
    size = measure(unit)
    return ONE if unit == "1" else size.dimension if size else None


def _in_pint(text: str) -> object:
    """Case matters here, as it does not in a hydraulic quantity: S is a siemens, H a henry."""
    names: dict[str, str] = {}

    def stand_in(match: re.Match[str]) -> str:
        spare = ("meter", "second", "kilogram", "newton", "liter", "foot", "hour", "inch", "yard")
        return names.setdefault(match[0], spare[len(names) % len(spare)])

    powers = dict(read_unit(re.sub(r"[^\W\d²³]+", stand_in, text)))
    unit = registry().Unit("")
    for name, spare in names.items():
        own = ((name, 1),) if _SI.fullmatch(name) else read_unit(name)
        for part, power in own:
            unit *= registry().Unit(part) ** float(power * powers.get(spare, 0))
    return unit
