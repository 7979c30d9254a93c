"""The physics, one module to a subject."""

from units.text import Text

TOPICS = {
    Text("Momentum", "Cantidad de movimiento"): ("jump", "sloped_jump"),
    Text("Friction", "Fricción"): ("log_law",),
    Text("Transitions", "Transiciones"): ("oblique_jump",),
}
"""Each topic of the catalogue, and the modules that hold its relations."""
