"""Textbook formulas in mpmath, written apart from thalweg, and the domains on which to compare."""

from exact import channels, friction, measurements, structures

SWEEPS = [*channels.sweeps(), *structures.sweeps(), *friction.sweeps(), *measurements.sweeps()]
