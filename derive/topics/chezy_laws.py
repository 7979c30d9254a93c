"""Empirical formulas for Chézy's C, as Sotelo (2002) collects them, and Manning's n by material."""

from dataclasses import replace
from fractions import Fraction

import sympy as sp
from sympy import Min, sqrt

from derive.builder import Derivation, equal
from derive.catalogue import Validity, relation
from derive.meanings import constant, symbol
from derive.special import log10
from derive.symbols import C, Dh, Rh, S, n
from derive.topics.uniform import dg
from units.dimensions import L, T
from units.kinds import CHEZY, RATIO, unnamed
from units.text import Text

_ROOT_METRE = L ** Fraction(1, 2)
_CHEZY = _ROOT_METRE / T
_TABULATED = replace(unnamed(_ROOT_METRE), us="m^(1/2)", bare=True)

# fmt: off
mk = symbol("mk", _TABULATED, "kutter coefficient", "Kutter's roughness", "rugosidad de Kutter", latex="m_K")
nb = symbol("nb", _TABULATED, "bazin coefficient", "Bazin's roughness", "rugosidad de Bazin", latex="N_B")
nk = symbol("nk", replace(CHEZY, us=CHEZY.si, bare=True), "kozeny coefficient", "Kozeny's roughness", "rugosidad de Kozeny", latex="N_K")
tabulated = symbol("tabulated", RATIO, "coefficient", "the formula's roughness, as tabulated for metres", "la rugosidad de la fórmula, tal como se tabula en metros")
# fmt: on

COEFFICIENTS = {"ganguillet-kutter": n, "kutter": mk, "bazin": nb, "kozeny": nk, "pavlovski": n}
"""The tabulated number that each formula takes. Martinec's takes a grain size."""


def _state(d: Derivation, value: sp.Expr, en: str, es: str) -> None:
    fit = d.empirical(equal(C, value), why=en, es=es)
    d.system(
        fit,
        d.recall(
            "chezy", "V", why="it goes into Chézy's formula", es="entra en la fórmula de Chézy"
        ),
    )


@relation(
    "ganguillet-kutter",
    "Chézy's C after Ganguillet and Kutter",
    "La C de Chézy según Ganguillet y Kutter",
    after="Ganguillet and Kutter (1869)",
    standing="empirical",
    example={"n": 0.025, "Rh": 1.6, "S": 0.001},
)
def ganguillet_kutter(d: Derivation) -> None:
    slope = constant("23", _CHEZY) + constant("0.00155", _CHEZY) / S
    sixth, third = constant("1", L ** Fraction(1, 6)), constant("1", L ** Fraction(1, 3))
    _state(
        d,
        (slope + sixth / n) / (1 + third * slope * n / sqrt(Rh)),
        "fitted to gaugings of rivers and canals; its n is Manning's",
        "ajustada a aforos de ríos y canales; su n es la de Manning",
    )


@relation(
    "kutter",
    "Chézy's C after Kutter",
    "La C de Chézy según Kutter",
    after="Kutter (1870)",
    standing="empirical",
    example={"mk": 0.25, "Rh": 0.6, "S": 0.001},
)
def kutter(d: Derivation) -> None:
    _state(
        d,
        constant("100", _CHEZY) * sqrt(Rh) / (mk + sqrt(Rh)),
        "the short form, without the slope; the roughness is 0.2 for smooth concrete and 1.75 for earth",
        "la forma corta, sin la pendiente; la rugosidad es 0.2 en concreto pulido y 1.75 en tierra",
    )


@relation(
    "bazin",
    "Chézy's C after Bazin",
    "La C de Chézy según Bazin",
    after="Bazin (1897)",
    standing="empirical",
    example={"nb": 0.46, "Rh": 0.6, "S": 0.001},
)
def bazin(d: Derivation) -> None:
    _state(
        d,
        constant("87", _CHEZY) / (1 + nb / sqrt(Rh)),
        "fitted to small channels; the roughness is 0.06 for planed wood and 1.75 for weedy earth",
        "ajustada a canales pequeños; la rugosidad es 0.06 en madera cepillada y 1.75 en tierra con plantas",
    )


@relation(
    "kozeny",
    "Chézy's C after Kozeny",
    "La C de Chézy según Kozeny",
    after="Kozeny (1953)",
    standing="empirical",
    example={"nk": 60.0, "Dh": 0.8, "Rh": 0.6, "S": 0.001},
)
def kozeny(d: Derivation) -> None:
    _state(
        d,
        constant("20", _CHEZY) * log10(Dh / constant("1", L)) + nk,
        "a log law on the hydraulic depth; the roughness term runs from 28 for cobbles to 90 for smooth cement",
        "una ley logarítmica con el tirante hidráulico; el término de rugosidad va de 28 en cantos a 90 en cemento pulido",
    )


@relation(
    "martinec",
    "Chézy's C of a gravel river",
    "La C de Chézy de un río de grava",
    after="Martinec (1958)",
    standing="empirical",
    valid=(Validity(Rh, 0.15, 2.25), Validity(S, 4e-5, 0.0039), Validity(dg, 0.004, 0.25)),
    example={"dg": 0.03, "Rh": 0.9, "S": 0.001},
)
def martinec(d: Derivation) -> None:
    _state(
        d,
        constant("17.7", _CHEZY) * log10(Rh / dg) + constant("13.6", _CHEZY),
        "fitted to gaugings of rivers, with the mean grain of the bed",
        "ajustada a aforos de ríos, con el grano medio del lecho",
    )


@relation(
    "pavlovski",
    "Chézy's C after Pavlovski",
    "La C de Chézy según Pavlovski",
    after="Pavlovski (1925)",
    standing="empirical",
    valid=(Validity(Rh, 0.1, 3), Validity(n, 0.011, 0.04)),
    example={"n": 0.015, "Rh": 0.6, "S": 0.001},
)
def pavlovski(d: Derivation) -> None:
    radius, per_root_n = Rh / constant("1", L), (L ** Fraction(1, 3) / T) ** Fraction(1, 2)
    powers = [radius ** (constant(factor, per_root_n) * sqrt(n)) for factor in ("1.5", "1.3")]
    _state(
        d,
        constant("1", L ** Fraction(1, 6)) * Min(*powers) / n,
        "Manning's exponent becomes 1.5 √n below a radius of 1 m and 1.3 √n above: the lesser power",
        "el exponente de Manning pasa a ser 1.5 √n con radio menor que 1 m y 1.3 √n con mayor: la menor potencia",
    )


MATERIALS = {
    Text("glass", "vidrio"): (0.009, 0.010, 0.013),
    Text("smooth-cement", "cemento-pulido"): (0.010, 0.011, 0.013),
    Text("planed-wood", "madera-cepillada"): (0.010, 0.012, 0.014),
    Text("rough-wood", "madera-rugosa"): (0.011, 0.013, 0.015),
    Text("cast-iron", "hierro-fundido"): (0.011, 0.014, 0.016),
    Text("vitrified-clay", "barro-vitrificado"): (0.011, 0.014, 0.017),
    Text("concrete", "concreto"): (0.011, 0.013, 0.015),
    Text("floated-concrete", "concreto-fratasado"): (0.013, 0.015, 0.016),
    Text("rough-concrete", "concreto-rugoso"): (0.014, 0.017, 0.020),
    Text("brick", "ladrillo"): (0.012, 0.015, 0.018),
    Text("rubble-masonry", "mamposteria"): (0.017, 0.025, 0.030),
    Text("corrugated-metal", "metal-corrugado"): (0.021, 0.024, 0.030),
    Text("structural-plate", "placa-estructural"): (0.027, 0.031, 0.034),
    Text("earth", "tierra"): (0.018, 0.022, 0.025),
    Text("gravel", "grava"): (0.022, 0.025, 0.030),
    Text("grassed-earth", "tierra-con-pasto"): (0.022, 0.027, 0.033),
    Text("rock-cut", "roca-excavada"): (0.025, 0.035, 0.040),
    Text("straight-stream", "cauce-recto"): (0.025, 0.030, 0.033),
    Text("winding-stream", "cauce-sinuoso"): (0.033, 0.040, 0.045),
    Text("weedy-stream", "cauce-con-maleza"): (0.050, 0.070, 0.080),
    Text("boulder-stream", "cauce-con-bolos"): (0.040, 0.050, 0.070),
    Text("pasture", "pastizal"): (0.025, 0.030, 0.035),
    Text("dense-brush", "matorral-denso"): (0.070, 0.100, 0.160),
}
"""The least, usual and greatest n, after Chow (1959); structural plate after Bodhaine (1968)."""
