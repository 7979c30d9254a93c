"""Friction on a rough wall, from the logarithmic profile of velocity."""

import sympy as sp
from sympy import Integral, Limit, log, pi, sqrt

from derive.builder import Derivation, Line, equal
from derive.catalogue import Validity, relation
from derive.meanings import ANY, Range, constant, symbol
from derive.special import LogTail
from derive.symbols import R, Rh, V, f, ks, us, y, z
from units.kinds import LENGTH, RATIO, VELOCITY

KAPPA, WALL = "0.4", "8.5"

# fmt: off
kappa = symbol("kappa", RATIO, "karman_constant", "von Kármán's constant", "constante de von Kármán", default=KAPPA)
B = symbol("B", RATIO, "wall_constant", "additive constant of the log law", "constante aditiva de la ley logarítmica", default=WALL)
psi = symbol("psi", RATIO, "zero_velocity_ratio", "height of zero velocity over the roughness", "altura de velocidad nula entre la rugosidad")
p = symbol("p", RATIO, "still_fraction", "share of the depth or radius below the height of zero velocity", "fracción del tirante o radio bajo la altura de velocidad nula", Range(high=1.0))
u = symbol("u", VELOCITY, "local_velocity", "velocity at one height", "velocidad a una altura", ANY)
z0 = symbol("z0", LENGTH, "lower_bound", "lower bound of the integral", "límite inferior de la integral")
V0 = symbol("V0", VELOCITY, "classic_velocity", "mean velocity, integrated from the wall itself", "velocidad media, integrada desde la pared misma")
f0 = symbol("f0", RATIO, "classic_friction_factor", "Darcy's factor, integrated from the wall itself", "factor de Darcy, integrado desde la pared misma")
# fmt: on


@relation(
    "keulegan-integral",
    "Darcy's friction factor from the log law, in a wide channel and in a pipe",
    "Factor de fricción de Darcy a partir de la ley logarítmica, en canal ancho y en tubo",
    after="Keulegan (1938), Schlichting (1979), Ocón Gutiérrez (2005)",
    valid=(Validity(ks / Rh, high=0.2),),
    example={"ks": 0.01, "y": 1.2, "R": 0.8},
)
def keulegan_integral(d: Derivation) -> None:
    with d.part("Where the velocity is zero", "Dónde se anula la velocidad"):
        profile = d.law(
            equal(u, us * (log(z / ks) / kappa + B)),
            why="the log law of a rough wall, taken to hold across the whole flow",
            es="la ley logarítmica de pared rugosa, supuesta válida en todo el flujo",
        )
        still = d.define(
            equal(u, 0),
            equal(z, psi * ks),
            why="the profile reaches zero a little way from the wall, and is negative nearer it",
            es="el perfil se anula a cierta distancia de la pared, y es negativo más cerca",
        )
        d.substitute(still, on=profile, why="put that in", es="se sustituye")
        d.solve(psi, why="solve for ψ", es="se despeja ψ")
        zero = d.result("psi")
        darcy = d.define(
            equal(1 / sqrt(f), V / (sqrt(8) * us)),
            why="Darcy's factor is f = 8 (u*/V)²",
            es="el factor de Darcy es f = 8 (u*/V)²",
        )

    with d.part("A wide channel", "Un canal ancho"):
        d.assume(
            z0 < y,
            why="the flow lies above the lower bound",
            es="el flujo queda sobre el límite inferior",
        )
        d.define(
            equal(V, Integral(profile.rhs, (z, z0, y)) / (y - z0)),
            why="the mean of the profile, from a lower bound up to the surface",
            es="la media del perfil, desde un límite inferior hasta la superficie",
        )
        wide = _friction(d, "wide", y, 1, zero, darcy)

    with d.part("A full pipe", "Un tubo lleno"):
        d.assume(
            z0 < R,
            why="the flow lies inside the lower bound",
            es="el flujo queda dentro del límite inferior",
        )
        d.define(
            equal(V, Integral(profile.rhs * 2 * pi * (R - z), (z, z0, R)) / (pi * (R - z0) ** 2)),
            why="the mean of the profile over rings, from a lower bound in to the axis",
            es="la media del perfil en anillos, desde un límite inferior hasta el eje",
        )
        pipe = _friction(d, "pipe", R, 2, zero, darcy)

    with d.part("With Nikuradse's constants", "Con las constantes de Nikuradse"):
        measured = d.empirical(
            equal(kappa, constant(KAPPA)),
            equal(B, constant(WALL)),
            why="measured in pipes lined with sand",
            es="medidas en tubos recubiertos de arena",
        )
        for line, en, es in (
            (
                zero,
                "the velocity vanishes at about a thirtieth of the roughness",
                "la velocidad se anula a cerca de un treintavo de la rugosidad",
            ),
            (
                wide,
                "Keulegan's formula for a wide channel",
                "la fórmula de Keulegan para canal ancho",
            ),
            (pipe, "the classic formula for a rough pipe", "la fórmula clásica para tubo rugoso"),
        ):
            d.substitute(
                measured, on=line, why="put in the constants", es="se sustituyen las constantes"
            )
            d.round(5, why=en, es=es)


def _friction(
    d: Derivation, name: str, size: sp.Symbol, rank: int, zero: Line, darcy: Line
) -> Line:
    """From the mean velocity in the last line to both friction factors. Returns the classic one."""
    logs = (log(size / ks), log(z0 / ks))

    def by_logs(side: sp.Expr) -> sp.Expr:
        plain = sp.expand_log(side).subs({log(size): logs[0] + log(ks), log(z0): logs[1] + log(ks)})
        return sp.collect(sp.expand(plain, log=False), [*logs, B], sp.factor)

    mean = d.evaluate(tidy=by_logs, why="integrate by parts", es="se integra por partes")
    bound = d.define(
        equal(z0, psi * ks),
        why="start where the velocity is zero, so that no negative velocity is counted",
        es="se empieza donde la velocidad es nula, para no contar velocidades negativas",
    )
    share = d.define(
        equal(p, psi * ks / size),
        why="name the share of the flow that is left out",
        es="se nombra la fracción del flujo que se excluye",
    )
    d.result(f"{name} share")
    d.substitute(bound, on=mean, why="put in that bound", es="se sustituye ese límite")
    d.eliminate(
        ks,
        share,
        tidy=lambda side: sp.collect(sp.expand(side), [log(p), log(psi), B], sp.factor),
        why="write it in terms of p",
        es="se escribe en función de p",
    )
    kept = d.substitute(
        zero,
        # LogTail prints as its formula, and is summed as a series where its terms would cancel.
        show=us * LogTail(p, rank) / (kappa * (1 - p) ** rank),
        why="ln ψ is −κB, so B cancels",
        es="ln ψ vale −κB, así que B se cancela",
    )
    d.substitute(
        kept,
        on=darcy,
        why="the friction factor; it grows without bound as p nears 1",
        es="el factor de fricción; crece sin límite cuando p se acerca a 1",
    )
    exact = d.result(f"{name} psi")

    d.define(
        equal(V0, Limit(mean.rhs, z0, 0)),
        why="the classic form lets the lower bound vanish, with κ and B held",
        es="la forma clásica anula el límite inferior, sin cambiar κ ni B",
    )
    limit = d.evaluate(
        tidy=lambda side: sp.factor_terms(by_logs(side)),
        why="z0 ln z0 goes to zero",
        es="z0 ln z0 tiende a cero",
    )
    d.define(
        equal(1 / sqrt(f0), V0 / (sqrt(8) * us)),
        why="Darcy's factor for that velocity",
        es="el factor de Darcy para esa velocidad",
    )
    classic = d.substitute(
        limit,
        why="the classic formula; it has no meaning once its right side is negative",
        es="la fórmula clásica; carece de sentido cuando su lado derecho es negativo",
    )
    d.result(f"{name} classic")
    d.define(
        equal(size, rank * Rh),
        why="in terms of the hydraulic radius",
        es="en función del radio hidráulico",
    )
    d.result(f"{name} size")
    d.system(exact, share, zero, classic)
    return classic
