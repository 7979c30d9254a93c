"""Uniform flow: the weight of the water balances the friction of the bed."""

import sympy as sp
from sympy import Rational, sqrt

from derive.builder import Derivation, Line, equal
from derive.catalogue import Validity, relation
from derive.meanings import FROM_ZERO, constant, symbol
from derive.symbols import A, C, L, P, Q, Rh, S, V, f, g, ks, n, nu, rho, theta, us, y
from units import dimensions
from units.kinds import DISCHARGE, LENGTH, PRESSURE, RATIO, SLOPE

# fmt: off
tau = symbol("tau", PRESSURE, "shear_stress", "mean shear stress on the bed", "esfuerzo cortante medio en el fondo")
Kq = symbol("Kq", DISCHARGE, "conveyance", "conveyance", "factor de conducción", latex="K")
yn = symbol("yn", LENGTH, "normal_depth depth", "normal depth", "tirante normal", FROM_ZERO, latex="y_n")
hf = symbol("hf", LENGTH, "friction_loss", "head lost to friction", "carga perdida por fricción", FROM_ZERO, latex="h_f")
Sc = symbol("Sc", SLOPE, "critical_slope", "slope whose uniform flow is critical", "pendiente cuyo flujo uniforme es crítico", latex="S_c")
Red = symbol("Red", RATIO, "pipe_reynolds reynolds", "Reynolds number on four hydraulic radii", "número de Reynolds con cuatro radios hidráulicos", latex=r"\mathit{Re}_D")
Ka = symbol("Ka", RATIO, "karman_number", "Reynolds number times the root of f", "número de Reynolds por la raíz de f")
Km = symbol("Km", RATIO, "strickler_constant", "constant of the power law fitted to the log law", "constante de la ley potencial ajustada a la logarítmica", default="0.129765776", latex="K_m")
dg = symbol("dg", LENGTH, "grain_size", "size of the bed's grains", "tamaño de los granos del lecho", latex="d")
ks0 = symbol("ks0", LENGTH, "roughness", "equivalent sand roughness; zero if smooth", "rugosidad equivalente de arena; cero si es lisa", FROM_ZERO, latex="k_s")
# fmt: on

SIXTH = Rational(1, 6)


def _discharge(d: Derivation) -> Line:
    return d.define(
        equal(Q, V * A),
        equal(Rh, A / P),
        why="the discharge, and the hydraulic radius of the section",
        es="el caudal y el radio hidráulico de la sección",
    )


@relation(
    "chezy",
    "Chézy's formula, from the balance of weight and friction",
    "La fórmula de Chézy, a partir del equilibrio entre peso y fricción",
    after="Chézy (1775)",
    example={"C": 50.0, "A": 4.0, "P": 5.5, "S": 0.001},
)
def chezy(d: Derivation) -> None:
    balance = d.law(
        equal(rho * g * A * L * S, tau * P * L),
        why="nothing accelerates, so the weight along the bed equals the shear on it; S is sin θ",
        es="nada acelera: el peso a lo largo del fondo iguala el cortante sobre él; S es sen θ",
    )
    radius = d.recall(
        "section-properties", "Rh", why="the hydraulic radius", es="el radio hidráulico"
    )
    d.eliminate(A, radius, on=balance, why="put that in", es="se sustituye")
    shear = d.solve(tau, why="the mean shear stress", es="el esfuerzo cortante medio")
    d.define(equal(us, sqrt(tau / rho)), why="the same as a velocity", es="lo mismo como velocidad")
    friction = d.substitute(shear, why="the shear velocity", es="la velocidad de fricción")
    drag = d.define(
        equal(tau, rho * g * V**2 / C**2),
        why="in turbulent flow the shear goes as the square of the velocity; C names the ratio",
        es="en flujo turbulento el cortante varía con el cuadrado de la velocidad; C nombra la razón",
    )
    d.substitute(drag, on=shear, why="equate the two", es="se igualan ambos")
    velocity = d.solve(V, why="this is Chézy's formula", es="esta es la fórmula de Chézy")
    d.system(velocity, shear, friction, _discharge(d))


@relation(
    "darcy-weisbach",
    "Darcy's friction factor in a channel; it is four times Fanning's",
    "El factor de fricción de Darcy en un canal; es el cuádruple del de Fanning",
    after="Weisbach (1845), Darcy (1857)",
    example={"f": 0.02, "A": 4.0, "P": 5.5, "S": 0.001, "L": 100.0, "nu": 1e-6},
)
def darcy_weisbach(d: Derivation) -> None:
    shear = d.recall(
        "chezy", "tau", why="weight balances friction", es="el peso equilibra la fricción"
    )
    factor = d.define(
        equal(tau, f * rho * V**2 / 8),
        why="the factor f is the shear over an eighth of ρ V², and has no unit",
        es="el factor f es el cortante entre un octavo de ρ V², y no tiene unidad",
    )
    d.substitute(factor, on=shear, why="equate the two", es="se igualan ambos")
    velocity = d.solve(V, why="solve for the velocity", es="se despeja la velocidad")
    d.define(equal(hf, S * L), why="the head lost along a reach", es="la carga perdida en un tramo")
    loss = d.eliminate(
        S,
        velocity,
        why="the pipe formula, with four hydraulic radii for the diameter",
        es="la fórmula de tubos, con cuatro radios hidráulicos en lugar del diámetro",
    )
    reynolds = d.define(
        equal(Red, 4 * Rh * V / nu),
        why="the Reynolds number on that diameter",
        es="el número de Reynolds con ese diámetro",
    )
    d.result(
        "karman",
        d.define(
            equal(Ka, Red * sqrt(f)),
            why="friction laws hold this product",
            es="las leyes de fricción contienen este producto",
        ),
    )
    d.substitute(
        reynolds,
        velocity,
        why="the slope alone gives it, so they need no trial",
        es="la pendiente sola lo da, así que no requieren tanteo",
    )
    karman = d.result("karman by slope")
    d.system(velocity, loss, _discharge(d), reynolds, karman)


@relation(
    "manning",
    "Manning's formula. Its n is in s/m^(1/3), so no factor of 1.486 is needed in feet",
    "La fórmula de Manning. Su n va en s/m^(1/3), así que no hace falta el factor 1.486 en pies",
    after="Gauckler (1867), Manning (1891)",
    standing="empirical",
    example={"n": 0.015, "A": 4.0, "P": 5.5, "S": 0.001},
)
def manning(d: Derivation) -> None:
    formula = d.recall("chezy", "V", why="Chézy's formula", es="la fórmula de Chézy")
    fit = d.empirical(
        equal(C, Rh**SIXTH / n),
        why="in rough turbulent flow C grows as the sixth root of the hydraulic radius",
        es="en flujo turbulento rugoso C crece como la raíz sexta del radio hidráulico",
    )
    d.result("C")
    velocity = d.substitute(
        fit, on=formula, why="this is Manning's formula", es="esta es la fórmula de Manning"
    )
    d.system(velocity, _discharge(d))


@relation(
    "conveyance",
    "Conveyance, which adds over the parts of a compound section",
    "El factor de conducción, que se suma en las partes de una sección compuesta",
    after="Bakhmeteff (1932)",
    example={"n": 0.015, "A": 4.0, "Rh": 0.7, "S": 0.001},
)
def conveyance(d: Derivation) -> None:
    formula = d.recall("manning", "V", "Q", why="Manning's formula", es="la fórmula de Manning")
    definition = d.define(
        equal(Kq, Q / sqrt(S)),
        why="the discharge at unit slope; all parts of a section share one slope",
        es="el caudal con pendiente unitaria; todas las partes de una sección comparten la pendiente",
    )
    d.result("definition")
    d.system(
        d.apply(
            lambda side: side.subs([e.args for e in formula.equations[::-1]]),
            formula,
            why="it depends on the section alone",
            es="depende solo de la sección",
        ),
        definition,
    )


def _normal_depth(d: Derivation, section: str, *measures: str) -> None:
    shape = d.recall(
        section,
        *measures,
        why="the section at a trial depth",
        es="la sección con un tirante de prueba",
    )
    radius = d.recall(
        "section-properties", "Rh", why="its hydraulic radius", es="su radio hidráulico"
    )
    velocity = d.recall("manning", "V", why="Manning's formula", es="la fórmula de Manning")
    d.recall("manning", "Q", why="the discharge", es="el caudal")
    rating = d.substitute(
        velocity,
        why="the normal depth is the one at which this is the discharge that flows",
        es="el tirante normal es aquel con que este es el caudal que fluye",
    )
    d.system(rating, shape, radius, velocity, branches=(y, "lower", "upper"))


@relation(
    "normal-depth",
    "Depth, discharge, slope or width of uniform flow in a trapezoid or a rectangle",
    "Tirante, caudal, pendiente o ancho del flujo uniforme en un trapecio o un rectángulo",
    after="Manning (1891)",
    example={"b": 6.0, "m": 2.0, "y": 2.0, "n": 0.025, "S": 0.001},
)
def normal_depth(d: Derivation) -> None:
    _normal_depth(d, "section-trapezoid", "A", "P")


@relation(
    "pipe-normal-depth",
    "Uniform flow in a part-full pipe, which has two depths near its capacity",
    "Flujo uniforme en un tubo parcialmente lleno, que tiene dos tirantes cerca de su capacidad",
    after="Manning (1891)",
    example={"D": 1.0, "y": 0.6, "n": 0.013, "S": 0.001},
)
def pipe_normal_depth(d: Derivation) -> None:
    _normal_depth(d, "section-circle", "phi", "A", "P")


@relation(
    "critical-slope",
    "The slope that parts mild channels from steep ones",
    "La pendiente que separa los canales suaves de los pronunciados",
    after="Chow (1959)",
    example={"n": 0.015, "A": 0.0876, "T": 0.6, "Rh": 0.098, "alpha": 1.1},
)
def critical_slope(d: Derivation) -> None:
    critical = d.recall(
        "critical-depth",
        "general",
        at={theta: sp.S.Zero},
        why="the flow is critical",
        es="el flujo es crítico",
    )
    uniform = d.recall("manning", "Q", "V", at={S: Sc}, why="and uniform", es="y uniforme")
    d.substitute(uniform, on=critical, why="eliminate the discharge", es="se elimina el caudal")
    d.system(
        d.solve(
            Sc,
            why="with the section's measures at critical depth",
            es="con las medidas de la sección en el tirante crítico",
        )
    )


@relation(
    "friction-conversions",
    "Chézy's C, Darcy's f and Manning's n, each from another",
    "La C de Chézy, la f de Darcy y la n de Manning, cada una a partir de otra",
    after="Chow (1959)",
    example={"f": 0.02, "Rh": 0.7},
)
def friction_conversions(d: Derivation) -> None:
    darcy = d.recall("darcy-weisbach", "V", why="Darcy's formula", es="la fórmula de Darcy")
    d.recall("chezy", "V", why="Chézy's formula", es="la fórmula de Chézy")
    d.substitute(darcy, why="both give one velocity", es="ambas dan la misma velocidad")
    coefficient = d.solve(C, why="solve for C", es="se despeja C")
    d.recall("manning", "C", why="Manning's form of C", es="la forma de Manning para C")
    d.system(
        coefficient,
        d.solve(
            n, why="only n needs the hydraulic radius", es="solo n requiere el radio hidráulico"
        ),
    )


@relation(
    "manning-roughness",
    "Manning's n and the sand roughness, and the range in which Manning's formula holds",
    "La n de Manning y la rugosidad de arena, y el intervalo en que vale la fórmula de Manning",
    after="Strickler (1923), Ocón Gutiérrez (2005)",
    standing="empirical",
    valid=(Validity(ks / Rh, 0.001, 0.2),),
    example={"ks": 0.01, "Rh": 1.0},
)
def manning_roughness(d: Derivation) -> None:
    fit = d.empirical(
        equal(n, Km * ks**SIXTH / sqrt(g)),
        why="n grows as the sixth root of the roughness; an n of 0.05 would need a roughness of 3 m",
        es="n crece como la raíz sexta de la rugosidad; una n de 0.05 pediría una rugosidad de 3 m",
    )
    conversions = d.recall(
        "friction-conversions", "n", "C", why="n in terms of f", es="n en función de f"
    )
    d.substitute(conversions, on=fit, why="put that in", es="se sustituye")
    power = d.solve(
        f,
        why="so Manning's formula is a power law, which stays near the log law only over a range",
        es="así, la fórmula de Manning es una ley potencial, cercana a la logarítmica solo en un intervalo",
    )
    d.system(fit, power)


@relation(
    "strickler",
    "Manning's n of a flat bed of grains",
    "La n de Manning de un lecho plano de granos",
    after="Strickler (1923)",
    standing="empirical",
    example={"dg": 0.02},
)
def strickler(d: Derivation) -> None:
    d.system(
        d.empirical(
            equal(
                n, constant("0.04739", dimensions.T / dimensions.L ** Rational(1, 2)) * dg**SIXTH
            ),
            why="for the median grain; Meyer-Peter and Müller give 0.038 for the coarse ones, and Lane 0.04729",
            es="con el grano mediano; Meyer-Peter y Müller dan 0.038 con los gruesos, y Lane 0.04729",
        )
    )
