"""Culverts: the six types of flow of the US Geological Survey, and the checks of HDS-5."""

import sympy as sp
from sympy import Max, Rational, sqrt

from derive.builder import Derivation, Line, equal
from derive.catalogue import Validity, relation
from derive.meanings import ANY, FROM_ZERO, constant, symbol
from derive.symbols import A1, E1, E2, S0, A, Cd, D, L, Q, Rh, S, V, alpha, dE, g, n, y, yc, yt
from derive.topics.uniform import hf
from units import dimensions
from units.kinds import DISCHARGE, LENGTH, RATIO

# fmt: off
Hw = symbol("Hw", LENGTH, "headwater", "headwater above the invert of the inlet", "nivel aguas arriba sobre el fondo de la entrada", latex="H_w")
hv = symbol("hv", LENGTH, "approach_head", "velocity head of the approach, less the friction up to the inlet", "carga de velocidad de la llegada, menos la fricción hasta la entrada", ANY, default="0", latex="h_v")
h3 = symbol("h3", LENGTH, "outlet_head", "piezometric head at the outlet, above its invert", "carga piezométrica en la salida, sobre su fondo", FROM_ZERO)
La = symbol("La", LENGTH, "approach_length", "distance from the approach section to the inlet", "distancia de la sección de llegada a la entrada", FROM_ZERO, latex="L_a")
K_1 = symbol("K_1", DISCHARGE, "approach_conveyance", "conveyance of the approach", "factor de conducción de la llegada")
K_2 = symbol("K_2", DISCHARGE, "inlet_conveyance", "conveyance at the inlet", "factor de conducción en la entrada")
K_3 = symbol("K_3", DISCHARGE, "outlet_conveyance", "conveyance at the outlet", "factor de conducción en la salida")
Ke = symbol("Ke", RATIO, "entrance_loss", "coefficient of the loss at the entrance", "coeficiente de pérdida en la entrada", FROM_ZERO, latex="K_e")
rounding = symbol("rounding", RATIO, "rounding", "radius or bevel of the inlet's edge, over the width or diameter", "radio o bisel del borde de entrada, entre el ancho o diámetro", FROM_ZERO, latex="r_e")
qi = symbol("qi", RATIO, "intensity", "Q/(A √D), in feet and seconds", "Q/(A √D), en pies y segundos", latex="q_i")
ci = symbol("ci", RATIO, "inlet_factor", "the inlet's tabulated c", "la c tabulada de la entrada", latex="c")
Yi = symbol("Yi", RATIO, "inlet_offset", "the inlet's tabulated Y", "la Y tabulada de la entrada", latex="Y")
Ki = symbol("Ki", RATIO, "slope_factor", "effect of the slope: −0.5, or 0.7 for a mitred inlet", "efecto de la pendiente: −0.5, o 0.7 con entrada biselada al talud", ANY, default="-0.5", latex="K_s")
# fmt: on

HIGH_HEAD = 1.5
"""The headwater, in barrel heights, from which the inlet is sealed."""

# Discharge coefficients of a flush inlet (Bodhaine, 1968), by the rounding of its edge.
FULL_ROUNDINGS = (0, 0.02, 0.04, 0.06, 0.08, 0.10, 0.12)
FULL_COEFFICIENTS = (0.84, 0.88, 0.91, 0.94, 0.96, 0.97, 0.98)
"""For types 4 and 6."""
ORIFICE_ROUNDINGS = (0, 0.02, 0.04, 0.06, 0.08, 0.10, 0.14)
ORIFICE_COEFFICIENTS = {
    1.4: (0.44, 0.46, 0.49, 0.50, 0.50, 0.51, 0.51),
    1.5: (0.46, 0.49, 0.52, 0.53, 0.53, 0.54, 0.54),
    1.6: (0.47, 0.51, 0.54, 0.55, 0.55, 0.56, 0.56),
    1.7: (0.48, 0.52, 0.55, 0.57, 0.57, 0.57, 0.57),
    1.8: (0.49, 0.54, 0.57, 0.58, 0.58, 0.58, 0.58),
    1.9: (0.50, 0.55, 0.58, 0.59, 0.60, 0.60, 0.60),
    2.0: (0.51, 0.56, 0.59, 0.60, 0.61, 0.61, 0.62),
    2.5: (0.54, 0.59, 0.62, 0.64, 0.64, 0.65, 0.66),
    3.0: (0.55, 0.61, 0.64, 0.66, 0.67, 0.69, 0.70),
    3.5: (0.57, 0.62, 0.65, 0.67, 0.69, 0.70, 0.71),
    4.0: (0.58, 0.63, 0.66, 0.68, 0.70, 0.71, 0.72),
    5.0: (0.59, 0.64, 0.67, 0.69, 0.71, 0.72, 0.73),
}
"""For type 5, by the headwater in barrel heights."""

_USGS = "Bodhaine (1968)"
_HDS5 = "Federal Highway Administration, HDS-5 (2012)"


def _through(d: Derivation, level: sp.Expr, spent: sp.Expr, en: str, es: str) -> Line:
    """Energy from the headwater to a control section. Cd holds the loss at the entrance."""
    d.law(equal(level, spent + Q**2 / (2 * g * Cd**2 * A**2)), why=en, es=es)
    return d.solve(
        Q,
        show=Cd * A * sqrt(2 * g * (level - spent)),
        why="solve for the discharge; Cd allows for the loss at the entrance",
        es="se despeja el caudal; Cd corrige la pérdida en la entrada",
    )


@relation(
    "culvert-part-full",
    "Culvert flow of types 1, 2 and 3, with a free surface throughout",
    "Flujo de tipos 1, 2 y 3 en una alcantarilla, con superficie libre en toda ella",
    after=_USGS,
    example={
        "Cd": 0.9,
        "A": 1.2,
        "Hw": 1.0,
        "yc": 0.6,
        "y": 0.8,
        "S0": 0.002,
        "L": 20.0,
        "K_1": 900.0,
        "K_2": 50.0,
        "K_3": 40.0,
        "La": 3.0,
        "A1": 12.0,
    },
)
def culvert_part_full(d: Derivation) -> None:
    inlet = _through(
        d,
        Hw + hv,
        yc,
        "type 1: on a steep barrel with a low tailwater, the depth is critical at the inlet",
        "tipo 1: con conducto de fuerte pendiente y descarga baja, el tirante es crítico en la entrada",
    )
    d.result("inlet control")
    outlet = _through(
        d,
        Hw + hv + S0 * L,
        y + hf,
        "types 2 and 3: the outlet is at critical depth, or at the tailwater if that is higher",
        "tipos 2 y 3: la salida tiene el tirante crítico, o el de aguas abajo si es mayor",
    )
    d.result("outlet control")
    barrel = d.define(
        equal(hf, L * Q**2 / (K_2 * K_3)),
        why="the barrel's friction, on the geometric mean of the conveyances at its ends",
        es="la fricción del conducto, con la media geométrica de los factores de conducción de sus extremos",
    )
    d.define(
        equal(hv, alpha * Q**2 / (2 * g * A1**2) - La * Q**2 / (K_1 * K_2)),
        why="the approach brings its velocity head, less its own friction; in a pond both vanish",
        es="la llegada aporta su carga de velocidad, menos su fricción; en un embalse ambas se anulan",
    )
    d.result("approach")
    d.law(
        equal(E1 + S0 * L, E2 + hf),
        why="energy along the barrel gives the depth at its inlet, and so the conveyance there",
        es="la energía a lo largo del conducto da el tirante en su entrada, y con él su factor de conducción",
    )
    d.result("along the barrel")
    d.system(inlet)
    d.system(outlet, barrel)


def _barrel_friction(d: Derivation) -> Line:
    velocity = d.recall(
        "manning",
        "V",
        at={S: hf / L, V: Q / A},
        why="Manning's formula in the full barrel",
        es="la fórmula de Manning en el conducto lleno",
    )
    return d.solve(
        hf, on=velocity, why="the head that friction takes", es="la carga que consume la fricción"
    )


@relation(
    "culvert-full",
    "Culvert flow of types 4 and 6, with the barrel full",
    "Flujo de tipos 4 y 6 en una alcantarilla, con el conducto lleno",
    after=_USGS,
    example={
        "Cd": 0.84,
        "A": 0.785,
        "Rh": 0.25,
        "n": 0.024,
        "L": 30.0,
        "Hw": 2.5,
        "h3": 1.5,
        "S0": 0.01,
    },
)
def culvert_full(d: Derivation) -> None:
    friction = _barrel_friction(d)
    fall = Hw + S0 * L - h3
    d.law(
        equal(fall, Q**2 / (2 * g * Cd**2 * A**2) + hf),
        why="energy to the outlet, whose head is the tailwater (type 4) or near the crown (type 6)",
        es="energía hasta la salida, cuya carga es la de aguas abajo (tipo 4) o casi la clave (tipo 6)",
    )
    d.substitute(friction, why="put in the friction", es="se sustituye la fricción")
    discharge = d.solve(
        Q,
        show=Cd
        * A
        * sqrt(2 * g * fall)
        / sqrt(1 + 2 * g * Cd**2 * n**2 * L / Rh ** Rational(4, 3)),
        why="tables in feet print 29 for this 2g over 1.486²",
        es="las tablas en pies imprimen 29 en lugar de este 2g entre 1.486²",
    )
    d.system(discharge, friction, defaults={S0: 0})


@relation(
    "culvert-orifice",
    "Culvert flow of type 5: a sealed inlet, and rapid flow in a part-full barrel",
    "Flujo de tipo 5 en una alcantarilla: entrada sumergida y flujo rápido en el conducto",
    after=_USGS,
    example={"Cd": 0.51, "A": 0.785, "Hw": 2.0},
)
def culvert_orifice(d: Derivation) -> None:
    d.system(
        _through(
            d,
            Hw,
            sp.S.Zero,
            "the inlet is an orifice under the whole headwater",
            "la entrada es un orificio bajo toda la carga",
        )
    )


@relation(
    "culvert-inlet-control",
    "Headwater of a culvert whose submerged inlet controls it",
    "Nivel aguas arriba de una alcantarilla controlada por su entrada sumergida",
    after=_HDS5,
    standing="empirical",
    valid=(Validity(qi, low=4),),
    example={"Q": 8.5, "A": 2.8, "D": 1.5, "ci": 0.0423, "Yi": 0.82, "S0": 0.02, "Ki": -0.5},
)
def culvert_inlet_control(d: Derivation) -> None:
    intensity = d.define(
        equal(qi, Q / (A * sqrt(constant("0.3048", dimensions.L / dimensions.T**2) * D))),
        why="the tables are in feet and seconds, so one foot per second squared stands under the root",
        es="las tablas están en pies y segundos, así que bajo la raíz va un pie por segundo cuadrado",
    )
    fit = d.empirical(
        equal(Hw, D * (ci * qi**2 + Yi + Ki * S0)),
        why="a fit to model tests; c and Y depend on the inlet",
        es="un ajuste a ensayos en modelo; c y Y dependen de la entrada",
    )
    d.system(intensity, fit)


@relation(
    "culvert-outlet-control",
    "Headwater of a full culvert whose barrel and outlet control it",
    "Nivel aguas arriba de una alcantarilla llena controlada por su conducto y su salida",
    after=_HDS5,
    example={
        "Q": 8.5,
        "A": 2.8,
        "D": 1.5,
        "Rh": 0.42,
        "n": 0.012,
        "L": 76.0,
        "Ke": 0.5,
        "S0": 0.002,
        "yc": 1.3,
        "yt": 1.45,
    },
)
def culvert_outlet_control(d: Derivation) -> None:
    friction = _barrel_friction(d)
    d.define(
        equal(dE, (1 + Ke) * Q**2 / (2 * g * A**2) + hf),
        why="the losses at the exit, at the entrance and along the barrel",
        es="las pérdidas en la salida, en la entrada y a lo largo del conducto",
    )
    losses = d.substitute(
        friction,
        show=(1 + Ke + 2 * g * n**2 * L / Rh ** Rational(4, 3)) * Q**2 / (2 * g * A**2),
        why="all go as the velocity head",
        es="todas varían con la carga de velocidad",
    )
    outlet = d.empirical(
        equal(h3, Max(yt, (yc + D) / 2)),
        why="over a low tailwater, the head at the outlet lies midway from critical depth to the crown",
        es="con descarga baja, la carga en la salida queda a medio camino entre el tirante crítico y la clave",
    )
    d.system(
        losses,
        outlet,
        d.law(
            equal(Hw, h3 + dE - S0 * L),
            why="energy, back to the inlet",
            es="energía, hasta la entrada",
        ),
    )
