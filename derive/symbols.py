"""The symbols that several topics share. A topic declares those that are its own."""

from derive.meanings import ACUTE, FROM_ZERO, symbol
from units.kinds import (
    ACCELERATION,
    ANGLE,
    AREA,
    DENSITY,
    DISCHARGE,
    FORCE,
    LENGTH,
    RATIO,
    UNIT_DISCHARGE,
    VELOCITY,
    VISCOSITY,
)

# fmt: off
# Products are printed in this order.
rho = symbol("rho", DENSITY, "density", "density of water", "densidad del agua", default="1000")
g = symbol("g", ACCELERATION, "gravity", "gravity", "gravedad", default="9.80665")
nu = symbol("nu", VISCOSITY, "viscosity", "kinematic viscosity", "viscosidad cinemática")

Q = symbol("Q", DISCHARGE, "discharge", "discharge", "caudal", FROM_ZERO)
q = symbol("q", UNIT_DISCHARGE, "unit_discharge", "discharge per unit width", "caudal unitario", FROM_ZERO)
Fr = symbol("Fr", RATIO, "froude", "Froude number", "número de Froude", FROM_ZERO)
Fr1 = symbol("Fr1", RATIO, "upstream_froude froude", "upstream Froude number", "número de Froude aguas arriba")
Fr2 = symbol("Fr2", RATIO, "downstream_froude", "downstream Froude number", "número de Froude aguas abajo")
V = symbol("V", VELOCITY, "velocity", "mean velocity", "velocidad media", FROM_ZERO)
V1 = symbol("V1", VELOCITY, "upstream_velocity", "upstream velocity", "velocidad aguas arriba")
V2 = symbol("V2", VELOCITY, "downstream_velocity", "downstream velocity", "velocidad aguas abajo")

b = symbol("b", LENGTH, "width", "width of the bed", "ancho del fondo")
L = symbol("L", LENGTH, "length", "length along the bed", "longitud a lo largo del fondo")
y = symbol("y", LENGTH, "depth", "depth", "tirante")
y1 = symbol("y1", LENGTH, "upstream_depth", "upstream depth", "tirante aguas arriba")
y2 = symbol("y2", LENGTH, "downstream_depth", "downstream depth", "tirante aguas abajo")
z = symbol("z", LENGTH, "height", "height above the bed or wall", "altura sobre el fondo o la pared")
r = symbol("r", RATIO, "depth_ratio", "downstream over upstream depth", "tirante aguas abajo entre el de aguas arriba")
A1 = symbol("A1", AREA, "upstream_area", "upstream flow area", "área hidráulica aguas arriba")
A2 = symbol("A2", AREA, "downstream_area", "downstream flow area", "área hidráulica aguas abajo")
zb1 = symbol("zb1", LENGTH, "upstream_centroid_depth", "depth of the upstream centroid", "profundidad del centroide aguas arriba", latex=r"\bar{z}_1")
zb2 = symbol("zb2", LENGTH, "downstream_centroid_depth", "depth of the downstream centroid", "profundidad del centroide aguas abajo", latex=r"\bar{z}_2")
Rh = symbol("Rh", LENGTH, "hydraulic_radius", "hydraulic radius", "radio hidráulico", latex="R_h")
theta = symbol("theta", ANGLE, "angle bed_angle", "angle of the bed", "ángulo del fondo", ACUTE)

E1 = symbol("E1", LENGTH, "upstream_energy", "upstream specific energy", "energía específica aguas arriba")
E2 = symbol("E2", LENGTH, "downstream_energy", "downstream specific energy", "energía específica aguas abajo")
dE = symbol("dE", LENGTH, "energy_loss", "head lost", "pérdida de carga", FROM_ZERO, latex=r"\Delta E")
F1 = symbol("F1", FORCE, "upstream_force", "pressure force upstream", "fuerza de presión aguas arriba")
F2 = symbol("F2", FORCE, "downstream_force", "pressure force downstream", "fuerza de presión aguas abajo")

ks = symbol("ks", LENGTH, "roughness", "equivalent sand roughness", "rugosidad equivalente de arena", latex="k_s")
f = symbol("f", RATIO, "friction_factor", "Darcy's friction factor", "factor de fricción de Darcy")
us = symbol("us", VELOCITY, "shear_velocity", "shear velocity", "velocidad de fricción", latex="u_*")
# fmt: on
