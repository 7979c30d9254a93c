"""Empirical laws for Darcy's friction factor, as Ocón Gutiérrez (2005) collects them.

The Reynolds number is always on four hydraulic radii, the diameter of a full pipe.
"""

from collections.abc import Callable

import sympy as sp
from sympy import Rational, sqrt

from derive.builder import Derivation, equal
from derive.catalogue import Validity, relation
from derive.meanings import constant
from derive.special import log10
from derive.symbols import Rh, f, ks
from derive.topics.smooth_wall import TURBULENT
from derive.topics.uniform import Ka, Red

EMPIRICAL_LAWS: list[str] = []
"""The names of the relations below."""

_MOODY = Validity(ks / Rh, high=0.2)


def _law(
    name: str,
    after: str,
    place: tuple[str, str],
    inverse_root: Callable[[], sp.Expr],
    *valid: Validity,
    why: tuple[str, str] = ("fitted to measurements", "ajustada a mediciones"),
) -> None:
    """Register a formula for 1/√f."""
    EMPIRICAL_LAWS.append(name)
    titles = f"Darcy's f in {place[0]}", f"La f de Darcy en {place[1]}"
    example = {"ks": 0.004, "Rh": 0.5, "Red": 8e4}

    @relation(name, *titles, after=after, standing="empirical", valid=valid, example=example)
    def script(d: Derivation) -> None:
        law = d.result(
            "law", d.empirical(equal(1 / sqrt(f), inverse_root()), why=why[0], es=why[1])
        )
        if not law.rhs.has(Ka):
            d.system(law)
            return
        product = d.recall(
            "darcy-weisbach", "karman", why="f stands on both sides", es="f aparece en ambos lados"
        )
        d.system(law, product)


def _smooth(name: str, after: str, place: tuple[str, str], slope: str, offset: str) -> None:
    _law(name, after, place, lambda: constant(slope) * log10(Ka) - constant(offset), TURBULENT)


def _rough(
    name: str, after: str, place: tuple[str, str], slope: str, scale: str, valid: Validity = _MOODY
) -> None:
    _law(name, after, place, lambda: constant(slope) * log10(constant(scale) * Rh / ks), valid)


_SMOOTH_PIPE = ("a smooth pipe", "un tubo liso")
_SMOOTH_CHANNEL = ("a smooth channel", "un canal liso")
_ROUGH_WIDE = ("a rough wide channel", "un canal ancho rugoso")
_ANY_PIPE = ("a commercial pipe, smooth to rough", "un tubo comercial, de liso a rugoso")

_law(
    "blasius",
    "Blasius (1913)",
    _SMOOTH_PIPE,
    lambda: Red ** Rational(1, 8) / sqrt(constant("0.3164")),
    Validity(Red, 4000, 1e5),
    why=("usually written f = 0.3164/Re^(1/4)", "suele escribirse f = 0.3164/Re^(1/4)"),
)
_law(
    "colebrook",
    "Colebrook (1939)",
    _ANY_PIPE,
    lambda: -2 * log10(ks / (constant("3.7") * 4 * Rh) + constant("2.51") / Ka),
    TURBULENT,
    _MOODY,
    why=(
        "it joins the smooth and the rough law; Moody's chart draws it",
        "une la ley lisa y la rugosa; el diagrama de Moody la dibuja",
    ),
)
_law(
    "haaland",
    "Haaland (1983)",
    _ANY_PIPE,
    lambda: (
        -constant("1.8")
        * log10((ks / (constant("3.7") * 4 * Rh)) ** constant("1.11") + constant("6.9") / Red)
    ),
    Validity(Red, 4000, 1e8),
    _MOODY,
    why=("an explicit fit to Colebrook's formula", "un ajuste explícito a la fórmula de Colebrook"),
)
_law(
    "costa-cabral",
    "Costa and Cabral (2004)",
    ("a smooth part-full pipe", "un tubo liso parcialmente lleno"),
    lambda: constant("5.16") * log10(constant("4.51") * Ka / (4 * sqrt(8))) / sqrt(8),
    TURBULENT,
    why=(
        "published as V = 5.16 u* log10(4.51 Rh u*/ν)",
        "publicada como V = 5.16 u* log10(4.51 Rh u*/ν)",
    ),
)
_law(
    "limerinos",
    "Limerinos (1970), with the constants of Crowe, Elger and Roberson",
    ("a gravel river", "un río de grava"),
    lambda: constant("1.2") + constant("2.03") * log10(Rh / ks),
    Validity(ks / Rh, 0.015, 1.1),
    why=(
        "the roughness here is the grain that 84 % of the bed is finer than",
        "aquí la rugosidad es el grano que supera al 84 % del lecho",
    ),
)

_smooth("prandtl", "Prandtl (1932)", _SMOOTH_PIPE, "2.0", "0.8")
_smooth("keulegan-smooth", "Keulegan (1938)", _SMOOTH_CHANNEL, "2.03", "1.08")
_smooth("reinius-smooth", "Reinius (1961)", _SMOOTH_CHANNEL, "2.0", "1.06")
_smooth(
    "tracy-lester",
    "Tracy and Lester (1961)",
    ("a smooth rectangle 7 to 40 depths wide", "un rectángulo liso de 7 a 40 tirantes de ancho"),
    "2.03",
    "1.30",
)
_smooth(
    "rao",
    "Rao (1967)",
    ("a smooth rectangle 1 to 30 depths wide", "un rectángulo liso de 1 a 30 tirantes de ancho"),
    "2.12",
    "1.83",
)
_smooth("myers", "Myers (1982)", ("a smooth rectangle", "un rectángulo liso"), "2.10", "1.56")

_rough(
    "nikuradse",
    "Nikuradse (1933), Schlichting (1979)",
    ("a rough pipe", "un tubo rugoso"),
    "2.0",
    "14.84",
)
_rough("keulegan-rounded", "Keulegan (1938)", _ROUGH_WIDE, "2.03", "11.09")
_rough("zegzhda", "Zegzhda (1938)", _ROUGH_WIDE, "2.03", "11.55")
_rough("rouse", "Rouse (1946)", _ROUGH_WIDE, "2.03", "10.95")
_rough("thijsse", "Thijsse (1949)", _ROUGH_WIDE, "2.03", "12.20")
_rough("sayre-albertson", "Sayre and Albertson (1961)", _ROUGH_WIDE, "2.14", "8.888")
_rough("reinius", "Reinius (1961)", _ROUGH_WIDE, "2.00", "12.40")
_rough("henderson", "Henderson (1966)", _ROUGH_WIDE, "2.00", "12.00")
_rough("graf", "Graf (1971)", _ROUGH_WIDE, "2.00", "12.90")
_rough(
    "trapezoid",
    "Ocón Gutiérrez (2005)",
    ("a rough trapezoid or rectangle", "un trapecio o rectángulo rugoso"),
    "2.010",
    "23.57",
    Validity(ks / Rh, 0.001, 0.2),
)
