"""The Reynolds equations in uniform flow.

x runs down the channel, y across it from its axis, and z up from the bed at right angles to it.
A subscript x, y, z or t is a partial derivative.
"""

from sympy import Derivative, sqrt

from derive.builder import Derivation, equal
from derive.catalogue import relation
from derive.meanings import ANY, symbol
from derive.symbols import S, g, rho, y, z
from derive.topics.log_law import u
from units.dimensions import L, T
from units.kinds import ACCELERATION, LENGTH, PRESSURE, RATIO, VELOCITY, unnamed

RATE = unnamed(T**-1)
PRESSURE_GRADIENT = unnamed(PRESSURE.dimension / L)

# fmt: off
across = symbol("y_a", LENGTH, "offset", "distance across the channel from its axis", "distancia transversal desde el eje del canal", ANY)
v_c = symbol("v_c", VELOCITY, "cross_velocity", "secondary velocity across the channel", "velocidad secundaria transversal", ANY)
w_c = symbol("w_c", VELOCITY, "rising_velocity", "secondary velocity away from the bed", "velocidad secundaria normal al fondo", ANY)
u_t = symbol("u_t", ACCELERATION, "local_acceleration", "change of the velocity with time", "cambio de la velocidad con el tiempo", ANY)
u_x = symbol("u_x", RATE, "gradient_along", "gradient of the velocity along the channel", "gradiente de la velocidad a lo largo del canal", ANY)
u_y = symbol("u_y", RATE, "gradient_across", "gradient of the velocity across the channel", "gradiente transversal de la velocidad", ANY)
u_z = symbol("u_z", RATE, "gradient_up", "gradient of the velocity away from the bed", "gradiente de la velocidad normal al fondo", ANY)
p_w = symbol("p_w", PRESSURE, "water_pressure", "pressure in the water", "presión en el agua")
p_x = symbol("p_x", PRESSURE_GRADIENT, "pressure_gradient_along", "gradient of the pressure along the channel", "gradiente de la presión a lo largo del canal", ANY)
p_y = symbol("p_y", PRESSURE_GRADIENT, "pressure_gradient_across", "gradient of the pressure across the channel", "gradiente transversal de la presión", ANY)
p_z = symbol("p_z", PRESSURE_GRADIENT, "pressure_gradient_up", "gradient of the pressure away from the bed", "gradiente de la presión normal al fondo", ANY)
a_v = symbol("a_v", ACCELERATION, "cross_acceleration", "acceleration of a particle across the channel", "aceleración transversal de una partícula", ANY)
a_w = symbol("a_w", ACCELERATION, "rising_acceleration", "acceleration of a particle away from the bed", "aceleración de una partícula normal al fondo", ANY)
D_u = symbol("D_u", ACCELERATION, "momentum_diffusion", "net shear force on unit mass, along the channel", "fuerza cortante neta por unidad de masa, a lo largo del canal", ANY)
D_v = symbol("D_v", ACCELERATION, "cross_diffusion", "net shear force on unit mass, across the channel", "fuerza cortante neta por unidad de masa, transversal", ANY)
D_w = symbol("D_w", ACCELERATION, "rising_diffusion", "net shear force on unit mass, away from the bed", "fuerza cortante neta por unidad de masa, normal al fondo", ANY)
tilt = symbol("s_y", RATIO, "surface_tilt", "slope of the surface across the channel", "pendiente transversal de la superficie", ANY)
# fmt: on


@relation(
    "reynolds-uniform-flow",
    "The Reynolds equations in uniform flow, and the rigid lid",
    "Las ecuaciones de Reynolds en flujo uniforme, y la tapa rígida",
    after="Reynolds (1895), Ocón Gutiérrez (2005)",
    example={"S": 0.001, "y": 1.2, "z": 0.4},
)
def reynolds_uniform_flow(d: Derivation) -> None:
    with d.part("Uniform flow", "Flujo uniforme"):
        along = d.law(
            equal(u_t + u * u_x + v_c * u_y + w_c * u_z, g * S - p_x / rho + D_u),
            why="momentum along x, down the channel; y is across it, z is up, and a subscript of u or p is a derivative",
            es="cantidad de movimiento según x, canal abajo; y es transversal, z sube, y un subíndice de u o p es una derivada",
        )
        sideways = d.law(
            equal(a_v, D_v - p_y / rho),
            why="momentum across the channel; each D is the divergence of the stresses, over the density",
            es="cantidad de movimiento transversal; cada D es la divergencia de los esfuerzos, entre la densidad",
        )
        upward = d.law(
            equal(a_w, D_w - p_z / rho - g * sqrt(1 - S**2)),
            why="momentum away from the bed, against the weight; S is the sine of the bed's angle",
            es="cantidad de movimiento normal al fondo, contra el peso; S es el seno del ángulo del fondo",
        )
        uniform = d.define(
            *(equal(term, 0) for term in (u_t, u_x, p_x)),
            why="nothing changes with time or along the channel",
            es="nada cambia con el tiempo ni a lo largo del canal",
        )
        straight = d.define(
            *(equal(term, 0) for term in (v_c, w_c, a_v, a_w, D_v, D_w)),
            why="secondary currents are neglected, so nothing is accelerated or sheared in the plane of the section",
            es="se desprecian las corrientes secundarias: nada se acelera ni se cizalla en el plano de la sección",
        )
        d.substitute(uniform, straight, on=along, why="put both in", es="se sustituyen ambas")
        d.solve(
            D_u,
            why="the shear, whose net force is (νe u_y)_y + (νe u_z)_z, carries the weight",
            es="el cortante, cuya fuerza neta es (νe u_y)_y + (νe u_z)_z, soporta el peso",
        )
        momentum = d.result("momentum")
        d.substitute(straight, on=sideways, why="and across the channel", es="y a lo ancho")
        level = d.solve(p_y, why="the pressure does not vary", es="la presión no varía")
        d.substitute(straight, on=upward, why="and away from the bed", es="y normal al fondo")
        weight = d.solve(p_z, why="the pressure is hydrostatic", es="la presión es hidrostática")

    with d.part("The rigid lid", "La tapa rígida"):
        d.assume(S < 1, why="the bed is not vertical", es="el fondo no es vertical")
        pressure = d.define(
            equal(p_w, -weight.rhs * (y + tilt * across - z)),
            why="the pressure is zero at the surface, which for now may tilt across the channel",
            es="la presión es nula en la superficie, que por ahora puede inclinarse a lo ancho",
        )
        d.define(
            equal(p_y, Derivative(pressure.rhs, across)),
            why="its gradient across the channel",
            es="su gradiente transversal",
        )
        d.evaluate(why="differentiate", es="se deriva")
        d.substitute(level, why="that gradient is zero", es="ese gradiente es nulo")
        flat = d.solve(
            tilt,
            why="so the surface is level across the channel, like a lid",
            es="así que la superficie es horizontal a lo ancho, como una tapa",
        )
        d.substitute(flat, on=pressure, why="the pressure under it", es="la presión bajo ella")
        d.system(momentum, d.result("pressure"))
