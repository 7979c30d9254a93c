"""Uniform flow in a cross-section by the k-ε model."""
