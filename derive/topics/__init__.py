"""The physics, one module to a subject."""

from units.text import Text

TOPICS = {
    Text("Sections", "Secciones"): ("sections", "curved_sections", "best_sections"),
    Text("Velocity and pressure", "Velocidad y presión"): ("velocity", "pressure"),
    Text("Energy", "Energía"): ("energy", "choking"),
    Text("Momentum", "Cantidad de movimiento"): ("momentum", "jump", "sloped_jump", "gates"),
    Text("Uniform flow", "Flujo uniforme"): ("uniform", "chezy_laws"),
    Text("Friction", "Fricción"): ("log_law", "smooth_wall", "friction_laws"),
    Text("Turbulence", "Turbulencia"): ("reynolds", "turbulence", "friction_fit"),
    Text("Water-surface profiles", "Perfiles de la superficie libre"): ("varied_flow", "undular"),
    Text("Transitions", "Transiciones"): ("expansions", "oblique_jump", "waves"),
    Text("Weirs and spillways", "Vertedores y aliviaderos"): ("weirs", "spillways"),
    Text("Culverts", "Alcantarillas"): ("culverts",),
}
"""Each topic of the catalogue, and the modules that hold its relations."""
