"""What the model covers: the cases that it refuses, and those that it warns of."""

from __future__ import annotations

import numpy as np

from numeric.cases import Cases
from numeric.shapes import HYDRAULIC_RADIUS, Shape
from numeric.turbulence.outline import Outline
from units.boundary import Amount, Floats
from units.errors import InputError
from units.kinds import LENGTH
from units.text import Text

_FULLY_ROUGH = 70
"""The least u* ks/ν of a fully rough wall (Schlichting, 1979)."""
_THINNEST = 1e-6
"""A flow thinner than this share of its distance from the wall is lost in rounding."""
_PROPORTIONS = 1e15
"""The greatest ratio of two lengths that a mesh is laid for."""


def outline_of(section: Shape, depth: Floats, start: Floats) -> Floats:
    """An array with the `Outline` of each case."""
    if section.name not in ("wide", "rectangle", "trapezoid"):
        text = Text(
            "the k-ε model covers only wide, rectangle and trapezoid sections; got {got}.",
            "el modelo k-ε solo cubre las secciones wide, rectangle y trapezoid; se recibió {got}.",
        )
        raise InputError(text.fill(got=section.name))
    width = np.inf if section.name == "wide" else section.sizes["b"]
    left = section.sizes.get("m", 0.0)
    right = section.sizes.get("m2", left)
    return np.vectorize(Outline, [object])(width, left, right, depth, start)


def check_constants(cases: Cases, c1_epsilon: Floats, c2_epsilon: Floats) -> None:
    text = Text(
        "c2_epsilon must be above c1_epsilon, or the model has no log layer; got {c2} and {c1}.",
        "c2_epsilon debe superar a c1_epsilon, o el modelo no tiene capa logarítmica; se recibieron"
        " {c2} y {c1}.",
    ).fill(c1=Amount(c1_epsilon), c2=Amount(c2_epsilon))
    cases.require(c2_epsilon > c1_epsilon, text, InputError)


def check_flow(cases: Cases, outlines: Floats, slope: Floats, roughness: Floats) -> None:
    steep = Text(
        "slope is the sine of the bed's angle, so it must be below 1; got {got}.",
        "slope es el seno del ángulo del fondo, así que debe ser menor que 1; se recibió {got}.",
    )
    cases.require(slope < 1, steep.fill(got=Amount(slope)), InputError)
    reach, start, span = np.vectorize(_lengths, [float] * 3)(outlines)
    blocked = Text(
        "a roughness of {got} leaves no flow area: the velocity is zero within {start} of the wall,"
        " and no water is farther from it than {reach}.",
        "una rugosidad de {got} no deja área de flujo: la velocidad es nula hasta {start} de la"
        " pared, y ningún punto del agua dista de ella más de {reach}.",
    ).fill(got=Amount(roughness, LENGTH), start=Amount(start, LENGTH), reach=Amount(reach, LENGTH))
    cases.require(start < reach * (1 - _THINNEST), blocked)
    extreme = Text(
        "the roughness is too small beside the size of the section for a mesh to span both.",
        "la rugosidad es demasiado pequeña frente a la sección para que una malla abarque ambas.",
    )
    cases.require(span < _PROPORTIONS * start, extreme)


def _lengths(outline: Outline) -> tuple[float, float, float]:
    """The reach, the start of the flow, and about the greatest length of the section."""
    width = 0 if outline.is_wide else outline.width
    return outline.reach, outline.start, width + outline.depth * (1 + sum(outline.slopes))


def warn_of_range(
    cases: Cases,
    section: Shape,
    depth: Floats,
    roughness: Floats,
    shear_velocity: Floats,
    viscosity: Floats,
) -> None:
    area, perimeter = section.measure(depth, "A", "P")
    cases.valid_for("k-epsilon-wall", ks=roughness, Rh=HYDRAULIC_RADIUS(A=area, P=perimeter))
    reynolds = shear_velocity * roughness / viscosity
    text = Text(
        "the model's wall is fully rough, which needs u* ks/ν of at least {least}; here it is {got}.",
        "la pared del modelo es totalmente rugosa, lo que requiere u* ks/ν de al menos {least}; aquí"
        " vale {got}.",
    )
    cases.warn(reynolds >= _FULLY_ROUGH, text.fill(least=_FULLY_ROUGH, got=Amount(reynolds)))
