"""Values for channel sections, measured on their outlines. `fluids` is by Caleb Bell."""

import math
from itertools import pairwise

import fluids
from scipy.optimize import brentq, minimize_scalar


def _outline(b, m, y):
    corners = [(-m * y, y), (0, 0), (b, 0), (b + m * y, y)]
    area = sum((x2 - x1) * (y - (y1 + y2) / 2) for (x1, y1), (x2, y2) in pairwise(corners))
    wetted = sum(math.dist(*side) for side in pairwise(corners))
    return {
        "b": b,
        "m": m,
        "y": y,
        "A": area,
        "P": wetted,
        "R": area / wetted,
        "T": math.dist(corners[0], corners[-1]),
    }


def hydraulic_radius():
    """A quarter of the diameter of a full pipe."""
    return {"R": 0.75, "A": fluids.A_partial_circle(3, 3), "P": 3 * math.pi}


def hydraulic_depth():
    """Half the depth of a triangle."""
    return _outline(0, 1.5, 2) | {"D": 1}


def rectangle_perimeter():
    return _outline(3, 0, 1.2)


def rectangle_hydraulic_radius():
    return _outline(3, 0, 1.2)


def trapezoid_area():
    return _outline(3, 1.5, 1.2)


def trapezoid_perimeter():
    return _outline(3, 1.5, 1.2)


def trapezoid_top_width():
    return _outline(3, 1.5, 1.2)


def trapezoid_hydraulic_radius():
    return _outline(3, 1.5, 1.2)


def triangle_section():
    return _outline(0, 1.5, 1.2)


def circular_segment():
    """The water's edge is at (1.2, -0.9) from the centre."""
    area, wetted = fluids.A_partial_circle(3, 0.6), fluids.SA_partial_cylindrical_body(1, 3, 0.6)
    return {
        "A": area,
        "P": wetted,
        "R": area / wetted,
        "D": 3,
        "y": 0.6,
        "T": 2.4,
        "theta": 2 * math.atan2(1.2, 0.9),
    }


def best_trapezoid():
    def of_depth(y):
        return _outline(brentq(lambda b: _outline(b, 1.5, y)["A"] - 10, 0, 50), 1.5, y)

    best = minimize_scalar(lambda y: of_depth(y)["P"], bounds=(1, 2.5))
    return of_depth(best.x) | {"tolerance": 1e-4}
