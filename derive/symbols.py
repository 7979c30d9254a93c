"""The symbols that several topics share. A topic declares those that are its own."""

from derive.meanings import ACUTE, ANY, FROM_ONE, FROM_ZERO, symbol
from units.kinds import (
    ACCELERATION,
    ANGLE,
    AREA,
    CHEZY,
    DENSITY,
    DISCHARGE,
    FORCE,
    LENGTH,
    MANNING,
    RATIO,
    SECTION_FACTOR,
    SIDE_SLOPE,
    SLOPE,
    SPAN,
    UNIT_DISCHARGE,
    VELOCITY,
    VISCOSITY,
    VOLUME,
)

# fmt: off
# Products are printed in this order.
rho = symbol("rho", DENSITY, "density", "density of water", "densidad del agua", default="1000")
g = symbol("g", ACCELERATION, "gravity", "gravity", "gravedad", default="9.80665")
nu = symbol("nu", VISCOSITY, "viscosity", "kinematic viscosity", "viscosidad cinemática")

alpha = symbol("alpha", RATIO, "alpha", "energy coefficient", "coeficiente de energía", FROM_ONE, default="1")
Cd = symbol("Cd", RATIO, "discharge_coefficient", "discharge coefficient", "coeficiente de descarga", latex="C_d")
n = symbol("n", MANNING, "manning n", "Manning's n", "n de Manning")
C = symbol("C", CHEZY, "chezy c", "Chézy's coefficient", "coeficiente de Chézy")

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
m = symbol("m", SIDE_SLOPE, "side_slope", "side slope, horizontal over vertical", "talud, horizontal entre vertical", FROM_ZERO)
D = symbol("D", LENGTH, "diameter height", "diameter, or height of a barrel", "diámetro, o altura de un conducto")
R = symbol("R", LENGTH, "radius", "radius", "radio")
x = symbol("x", LENGTH, "distance", "distance along the flow", "distancia en el sentido del flujo", FROM_ZERO)
H = symbol("H", LENGTH, "head", "level above the crest", "carga sobre la cresta", FROM_ZERO)
y = symbol("y", LENGTH, "depth", "depth", "tirante", FROM_ZERO)
yc = symbol("yc", LENGTH, "critical_depth depth", "critical depth", "tirante crítico", FROM_ZERO, latex="y_c")
yt = symbol("yt", LENGTH, "tailwater", "depth of the tailwater", "tirante aguas abajo de la obra", FROM_ZERO, latex="y_t")
y1 = symbol("y1", LENGTH, "upstream_depth", "upstream depth", "tirante aguas arriba")
y2 = symbol("y2", LENGTH, "downstream_depth", "downstream depth", "tirante aguas abajo")
z = symbol("z", LENGTH, "height", "height above the bed or wall", "altura sobre el fondo o la pared")
r = symbol("r", RATIO, "depth_ratio", "downstream over upstream depth", "tirante aguas abajo entre el de aguas arriba")
A = symbol("A", AREA, "area", "flow area", "área hidráulica", FROM_ZERO)
P = symbol("P", SPAN, "wetted_perimeter", "wetted perimeter", "perímetro mojado", FROM_ZERO)
T = symbol("T", SPAN, "top_width", "width of the surface", "ancho de la superficie", FROM_ZERO)
Dh = symbol("Dh", LENGTH, "hydraulic_depth", "hydraulic depth", "tirante hidráulico", latex="D_h")
Z = symbol("Z", SECTION_FACTOR, "section_factor", "section factor for critical flow", "factor de sección para flujo crítico")
Az = symbol("Az", VOLUME, "first_moment", "moment of the area about the surface", "momento del área respecto de la superficie", FROM_ZERO, latex="M_A")
zb = symbol("zb", LENGTH, "centroid_depth", "depth of the centroid", "profundidad del centroide", latex=r"\bar{z}")
A1 = symbol("A1", AREA, "upstream_area", "upstream flow area", "área hidráulica aguas arriba")
A2 = symbol("A2", AREA, "downstream_area", "downstream flow area", "área hidráulica aguas abajo")
zb1 = symbol("zb1", LENGTH, "upstream_centroid_depth", "depth of the upstream centroid", "profundidad del centroide aguas arriba", latex=r"\bar{z}_1")
zb2 = symbol("zb2", LENGTH, "downstream_centroid_depth", "depth of the downstream centroid", "profundidad del centroide aguas abajo", latex=r"\bar{z}_2")
Rh = symbol("Rh", LENGTH, "hydraulic_radius", "hydraulic radius", "radio hidráulico", latex="R_h")
theta = symbol("theta", ANGLE, "angle bed_angle", "angle of the bed", "ángulo del fondo", ACUTE)

S = symbol("S", SLOPE, "slope", "slope of the bed and of the energy line", "pendiente del fondo y de la línea de energía")
S0 = symbol("S0", SLOPE, "bed_slope slope", "slope of the bed", "pendiente del fondo", ANY)

E = symbol("E", LENGTH, "specific_energy", "specific energy", "energía específica")
M = symbol("M", VOLUME, "specific_force", "specific force", "fuerza específica")
E1 = symbol("E1", LENGTH, "upstream_energy", "upstream specific energy", "energía específica aguas arriba")
E2 = symbol("E2", LENGTH, "downstream_energy", "downstream specific energy", "energía específica aguas abajo")
dE = symbol("dE", LENGTH, "energy_loss", "head lost", "pérdida de carga", FROM_ZERO, latex=r"\Delta E")
F1 = symbol("F1", FORCE, "upstream_force", "pressure force upstream", "fuerza de presión aguas arriba")
F2 = symbol("F2", FORCE, "downstream_force", "pressure force downstream", "fuerza de presión aguas abajo")

ks = symbol("ks", LENGTH, "roughness", "equivalent sand roughness", "rugosidad equivalente de arena", latex="k_s")
f = symbol("f", RATIO, "friction_factor", "Darcy's friction factor", "factor de fricción de Darcy")
Re = symbol("Re", RATIO, "reynolds", "Reynolds number on the hydraulic radius", "número de Reynolds con el radio hidráulico", FROM_ZERO)
us = symbol("us", VELOCITY, "shear_velocity", "shear velocity", "velocidad de fricción", latex="u_*")
# fmt: on
