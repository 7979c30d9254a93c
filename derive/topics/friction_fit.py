"""The form of friction law that is fitted to measurements on rough walls."""

from sympy import sqrt

from derive.builder import Derivation, equal
from derive.catalogue import relation
from derive.meanings import ANY, FROM_ZERO, Range, symbol
from derive.special import log10
from derive.symbols import Rh, f, ks
from units.kinds import RATIO

# fmt: off
k1 = symbol("k1_f", RATIO, "k1", "slope of 1/√f against log10(ks/Rh)", "pendiente de 1/√f frente a log10(ks/Rh)", Range(low=float("-inf"), high=0.0), latex="k_1")
k2 = symbol("k2_f", RATIO, "k2", "relative roughness at which 1/√f would vanish", "rugosidad relativa a la que 1/√f se anularía", latex="k_2")
intercept = symbol("b_f", RATIO, "intercept", "1/√f where ks equals Rh", "1/√f donde ks es igual a Rh", ANY)
relative = symbol("r_s", RATIO, "relative_roughness", "roughness over the hydraulic radius", "rugosidad entre el radio hidráulico")
correlation = symbol("C_fit", RATIO, "correlation", "root of the share of the variance of f that the law explains", "raíz de la fracción de la varianza de f que la ley explica", FROM_ZERO)
largest_error = symbol("e_max", RATIO, "largest_error", "largest error, over the fitted f", "mayor error, entre la f ajustada", FROM_ZERO)
mean_error = symbol("e_mean", RATIO, "mean_error", "mean error, over the fitted f", "error medio, entre la f ajustada", FROM_ZERO)
# fmt: on


@relation(
    "colebrook-type-law",
    "A friction law of Colebrook's type, with free coefficients",
    "Una ley de fricción del tipo de Colebrook, con coeficientes libres",
    after="Colebrook (1939), Ocón Gutiérrez (2005)",
    standing="empirical",
    example={"k1_f": -2.0, "k2_f": 20.0, "ks": 0.004, "Rh": 0.5},
)
def colebrook_type_law(d: Derivation) -> None:
    ratio = d.define(
        equal(relative, ks / Rh),
        why="the shape of the section is taken to count only through its hydraulic radius",
        es="se supone que la forma de la sección cuenta solo a través de su radio hidráulico",
    )
    law = d.empirical(
        equal(1 / sqrt(f), k1 * log10(relative / k2)),
        why="the form that the log law gives, with both coefficients left to the data",
        es="la forma que da la ley logarítmica, con ambos coeficientes a cargo de los datos",
    )
    d.result("law")
    named = d.define(
        equal(intercept, -k1 * log10(k2)),
        why="name the part that does not vary",
        es="se nombra la parte que no varía",
    )
    d.result("intercept")
    d.rewrite(
        on=law,
        using=[named],
        show=k1 * log10(relative) + intercept,
        why="a straight line; the fit takes least squares on f itself, not on this",
        es="una recta; el ajuste toma mínimos cuadrados sobre f misma, no sobre ella",
    )
    d.result("line")
    d.system(law, ratio, named)
