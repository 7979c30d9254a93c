"""The k-ε model of uniform flow, and its conditions at a rough wall.

The axes and subscripts are those of `derive.topics.reynolds`.
"""

import sympy as sp
from sympy import Derivative, cos, log, sin

from derive.builder import Derivation, Line, equal
from derive.catalogue import Validity, relation
from derive.meanings import ANY, FROM_ZERO, Range, symbol
from derive.symbols import Rh, b, ks, rho, us, z
from derive.topics.log_law import kappa, psi, u, z0
from derive.topics.reynolds import RATE, across, u_y, u_z
from units.dimensions import L, T
from units.kinds import ANGLE, LENGTH, PRESSURE, RATIO, VISCOSITY, unnamed

ENERGY_PER_MASS, POWER_PER_MASS, POWER_RATE = (unnamed(L**2 / T**n) for n in (2, 3, 4))

# fmt: off
C_mu = symbol("C_mu", RATIO, "c_mu", "constant of the eddy viscosity", "constante de la viscosidad turbulenta", default="0.09", latex=r"C_\mu")
c_1 = symbol("c_1e", RATIO, "c1_epsilon", "constant of the production of ε", "constante de la producción de ε", default="1.44", latex=r"c_{1\epsilon}")
c_2 = symbol("c_2e", RATIO, "c2_epsilon", "constant of the destruction of ε", "constante de la destrucción de ε", default="1.92", latex=r"c_{2\epsilon}")
sigma_k = symbol("sigma_k", RATIO, "sigma_k", "Prandtl number of k", "número de Prandtl de k", default="1")
sigma_e = symbol("sigma_e", RATIO, "sigma_epsilon", "Prandtl number of ε", "número de Prandtl de ε", default="1.3", latex=r"\sigma_\epsilon")
k = symbol("k_t", ENERGY_PER_MASS, "turbulent_energy", "kinetic energy of the turbulence", "energía cinética de la turbulencia", latex="k")
eps = symbol("epsilon", POWER_PER_MASS, "dissipation", "rate of dissipation", "tasa de disipación")
nu_m = symbol("nu_m", VISCOSITY, "viscosity", "molecular viscosity, which may be left out as zero", "viscosidad molecular, que puede omitirse como cero", FROM_ZERO, latex=r"\nu")
nu_t = symbol("nu_t", VISCOSITY, "eddy_viscosity", "eddy viscosity", "viscosidad turbulenta")
nu_e = symbol("nu_e", VISCOSITY, "effective_viscosity", "eddy and molecular viscosity together", "viscosidad turbulenta más la molecular")
nu_k = symbol("nu_k", VISCOSITY, "energy_diffusivity", "diffusivity of k", "difusividad de k")
nu_d = symbol("nu_d", VISCOSITY, "dissipation_diffusivity", "diffusivity of ε", "difusividad de ε", latex=r"\nu_\epsilon")
P_k = symbol("P_k", POWER_PER_MASS, "production", "production of turbulent energy", "producción de energía turbulenta")
D_k = symbol("D_k", POWER_PER_MASS, "energy_diffusion", "net gain of k by diffusion", "ganancia neta de k por difusión", ANY)
D_e = symbol("D_e", POWER_RATE, "dissipation_diffusion", "net gain of ε by diffusion", "ganancia neta de ε por difusión", ANY, latex=r"D_\epsilon")
u_n = symbol("u_n", RATE, "wall_gradient", "gradient of the velocity away from the wall", "gradiente de la velocidad normal a la pared")
tau_w = symbol("tau_w", PRESSURE, "wall_shear", "shear stress on the wall", "esfuerzo cortante en la pared")
bank = symbol("alpha_b", ANGLE, "bank_angle", "angle of the bank from the horizontal", "ángulo del talud con la horizontal", Range(high=float(sp.pi / 2), with_high=True))
n_w = symbol("n_w", LENGTH, "wall_distance", "distance from the bank", "distancia al talud", ANY)
u_m = symbol("u_m", RATE, "mirror_gradient", "gradient of the velocity across a plane of symmetry", "gradiente de la velocidad a través de un plano de simetría", ANY)
tolerance = symbol("e_tol", RATIO, "tolerance", "greatest grid error wanted in f", "mayor error de malla admitido en f", Range(1e-4, 1.0, with_low=True))
grid_error = symbol("e_grid", RATIO, "grid_error", "estimated relative error of f due to the mesh", "error relativo estimado de f debido a la malla")
# fmt: on

_AFTER = "Launder and Spalding (1974), Rodi (1984), Ocón Gutiérrez (2005)"


@relation(
    "k-epsilon",
    "The k-ε model of turbulence in uniform flow",
    "El modelo de turbulencia k-ε en flujo uniforme",
    after=_AFTER,
    example={"k_t": 0.01, "epsilon": 0.002, "u_y": 0.3, "u_z": 0.9, "nu_m": 1e-6},
)
def k_epsilon(d: Derivation) -> None:
    with d.part("Viscosity and diffusion", "Viscosidad y difusión"):
        d.empirical(
            equal(nu_t, C_mu * k**2 / eps),
            why="the only viscosity that k and ε can make",
            es="la única viscosidad que puede formarse con k y ε",
        )
        eddy = d.result("eddy viscosity")
        d.define(
            equal(nu_e, nu_m + nu_t),
            why="momentum is spread by both viscosities",
            es="ambas viscosidades difunden la cantidad de movimiento",
        )
        effective = d.result("effective viscosity")
        d.empirical(
            equal(nu_k, nu_t / sigma_k),
            why="k spreads down its gradient, with a net gain D_k = (νk k_y)_y + (νk k_z)_z",
            es="k se difunde según su gradiente, con ganancia neta D_k = (νk k_y)_y + (νk k_z)_z",
        )
        d.result("k diffusivity")
        d.empirical(equal(nu_d, nu_t / sigma_e), why="and so does ε", es="y lo mismo ocurre con ε")
        d.result("epsilon diffusivity")

    with d.part("The balances of k and ε", "Los balances de k y de ε"):
        gradient = sp.Matrix([[0, u_y, u_z], [0, 0, 0], [0, 0, 0]])
        stress = nu_t * (gradient + gradient.T)
        d.law(
            equal(P_k, sum(stress.multiply_elementwise(gradient))),
            why="Boussinesq's stresses work on the mean flow, whose only gradients are u_y and u_z",
            es="los esfuerzos de Boussinesq trabajan sobre el flujo medio, cuyos únicos gradientes son u_y y u_z",
        )
        d.rewrite(tidy=sp.factor, why="the production of k", es="la producción de k")
        production = d.result("production")
        d.law(
            equal(0, D_k + P_k - eps),
            why="k neither changes with time nor is carried in: diffusion and production meet dissipation",
            es="k no cambia con el tiempo ni llega por convección: difusión y producción igualan la disipación",
        )
        d.solve(D_k, why="what diffusion must supply", es="lo que debe aportar la difusión")
        energy = d.result("k balance")
        d.empirical(
            equal(0, D_e + eps / k * (c_1 * P_k - c_2 * eps)),
            why="ε is made and destroyed in step with k, on the time scale k/ε",
            es="ε se produce y se destruye a la par de k, en la escala de tiempo k/ε",
        )
        d.solve(D_e, why="what diffusion must supply", es="lo que debe aportar la difusión")
        d.system(eddy, effective, production, energy, d.result("epsilon balance"))


@relation(
    "k-epsilon-wall",
    "The k-ε model at a rough bed, an inclined bank and the surface",
    "El modelo k-ε en un fondo rugoso, un talud inclinado y la superficie",
    after=_AFTER,
    valid=(Validity(ks / Rh, high=0.2),),
    example={"us": 0.05, "ks": 0.01},
)
def k_epsilon_wall(d: Derivation) -> None:
    with d.part("The layer beside a wall", "La capa junto a una pared"):
        layer = _log_layer(d)
    with d.part("The wall values", "Los valores en la pared"):
        _wall_values(d, layer)
    with d.part("The κ that the constants imply", "La κ que implican las constantes"):
        _implied_kappa(d, layer)
    with d.part("An inclined bank", "Un talud inclinado"):
        _bank(d)
    with d.part("The surface and the axis", "La superficie y el eje"):
        d.law(
            equal(u_m, -u_m),
            why="the lid and the axis are mirrors, and a mirror reverses the gradient across it",
            es="la tapa y el eje son espejos, y un espejo invierte el gradiente que lo cruza",
        )
        d.solve(
            u_m,
            why="so u_z is zero at the surface and u_y on the axis, and likewise for k and ε",
            es="así que u_z es nulo en la superficie y u_y en el eje, y lo mismo para k y ε",
        )


def _log_layer(d: Derivation) -> dict[sp.Symbol, Line]:
    """The gradient, the eddy viscosity, k and ε at a height z where the log law holds."""
    profile = d.law(
        equal(u, us * log(z / z0) / kappa),
        why="the log law, with zero velocity at z₀",
        es="la ley logarítmica, con velocidad nula en z₀",
    )
    d.define(equal(u_n, Derivative(profile.rhs, z)), why="its gradient", es="su gradiente")
    gradient = d.evaluate(why="differentiate", es="se deriva")
    d.law(
        equal(us**2, nu_t * u_n),
        why="so near the wall, the eddies carry the wall's own stress",
        es="tan cerca de la pared, los remolinos transmiten el esfuerzo de la pared misma",
    )
    d.substitute(gradient, why="put in the gradient", es="se sustituye el gradiente")
    eddy = d.solve(nu_t, why="the eddy viscosity", es="la viscosidad turbulenta")
    d.law(
        equal(eps, nu_t * u_n**2),
        why="k is dissipated where it is produced",
        es="k se disipa donde se produce",
    )
    dissipation = d.substitute(eddy, gradient, why="put both in", es="se sustituyen ambos")
    d.recall(
        "k-epsilon", "eddy viscosity", why="the model's viscosity", es="la viscosidad del modelo"
    )
    d.substitute(eddy, dissipation, why="it must be the same", es="debe ser la misma")
    energy = d.solve(k, why="k is constant in the layer", es="k es constante en la capa")
    d.result("k")
    return {u_n: gradient, nu_t: eddy, eps: dissipation, k: energy}


def _wall_values(d: Derivation, layer: dict[sp.Symbol, Line]) -> None:
    d.recall("keulegan-integral", "psi", why="the log law gives ψ", es="la ley logarítmica da ψ")
    ratio = d.result("psi")
    d.define(
        equal(z0, psi * ks),
        why="the flow begins at this distance from the wall, with u = 0",
        es="el flujo empieza a esta distancia de la pared, con u = 0",
    )
    start = d.result("start")
    there = d.define(equal(z, z0), why="take the layer there", es="se toma la capa allí")
    d.substitute(there, on=layer[eps], why="ε at the wall", es="ε en la pared")
    dissipation = d.result("epsilon")
    d.define(
        equal(tau_w, rho * us**2),
        why="u* is the local one, and varies round the perimeter",
        es="u* es la local, y varía a lo largo del perímetro",
    )
    d.system(ratio, start, layer[k], dissipation, d.result("shear"))


def _implied_kappa(d: Derivation, layer: dict[sp.Symbol, Line]) -> None:
    flux = layer[nu_t].rhs / sigma_e * Derivative(layer[eps].rhs, z)
    d.define(
        equal(D_e, Derivative(flux, z)),
        why="the diffusion of ε in the layer",
        es="la difusión de ε en la capa",
    )
    diffusion = d.evaluate(why="differentiate", es="se deriva")
    d.recall(
        "k-epsilon",
        "epsilon balance",
        at={P_k: eps},
        why="the balance of ε, where production equals dissipation",
        es="el balance de ε, donde la producción iguala la disipación",
    )
    d.substitute(diffusion, layer[eps], layer[k], why="put in the layer", es="se sustituye la capa")
    d.solve(
        sigma_e,
        tidy=sp.factor,
        why="the model keeps the log law only with this σε: 1.111 for κ = 0.4, while 1.3 implies κ = 0.433",
        es="el modelo conserva la ley logarítmica solo con esta σε: 1.111 para κ = 0.4, mientras que 1.3 implica κ = 0.433",
    )
    d.result("consistent sigma")


def _bank(d: Derivation) -> None:
    distance = d.define(
        equal(n_w, z * cos(bank) - (across - b / 2) * sin(bank)),
        why="the distance from the right bank, which rises from the edge of the bed",
        es="la distancia al talud derecho, que sube desde el borde del fondo",
    )
    d.define(
        equal(u_n, u_y * Derivative(distance.rhs, across) + u_z * Derivative(distance.rhs, z)),
        why="the inward normal is the gradient of that distance",
        es="la normal interior es el gradiente de esa distancia",
    )
    d.evaluate(
        why="the gradient that sets u*: −u_y at a vertical wall and u_z on a level bed; on the left bank u_y changes sign",
        es="el gradiente que fija u*: −u_y en una pared vertical y u_z en un fondo horizontal; en el talud izquierdo u_y cambia de signo",
    )
    d.result("bank gradient")
