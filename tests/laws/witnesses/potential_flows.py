"""Values for the elementary flows, from their complex potentials."""

import cmath
import math

import mpmath


def _flow(potential, radius=1.7, angle=0.6):
    place = cmath.rect(radius, angle)
    value = complex(potential(place))
    speed = complex(mpmath.diff(potential, place)).conjugate()
    polar = speed / cmath.rect(1, angle)
    case = {
        "x": place.real,
        "y": place.imag,
        "r": radius,
        "theta": angle,
        "phi": value.real,
        "psi": value.imag,
    }
    return case | {"u": speed.real, "v": speed.imag, "u_r": polar.real, "u_theta": polar.imag}


def _source(place):
    """Its stream function grows by 3 in a turn."""
    return 3 * mpmath.log(place) / (2 * math.pi)


def _cylinder(radius, circulation=3):
    """A stream and its image by the circle theorem, with a vortex."""
    case = _flow(lambda s: 5 * s + 5 * 1.2**2 / s - 1j * circulation / 3 * _source(s / 1.2), radius)
    return case | {"U": 5, "R": 1.2, "Gamma": circulation}


def line_source():
    return _flow(_source) | {"q": 3}


def line_vortex():
    return _flow(lambda s: -1j * _source(s)) | {"Gamma": 3}


def doublet():
    """A source just upstream of a sink."""
    case = _flow(lambda s: _source(s + 1e-4) - _source(s - 1e-4))
    return case | {"kappa": 3 * 2e-4, "tolerance": 1e-6}


def cylinder_stream_function():
    return _cylinder(1.7)


def cylinder_potential():
    return _cylinder(1.7)


def cylinder_velocity():
    return [_cylinder(1.7), _cylinder(1.2)]


def cylinder_pressure():
    case = _cylinder(1.2, 0)
    return case | {"C_p": 1 - (case["u"] ** 2 + case["v"] ** 2) / 5**2}
