"""Values for the components of Euler's equation: those of Navier-Stokes without viscosity."""

from in_sympy import y
from witnesses.navier_stokes import cases, inertial_wave


def euler_momentum_x():
    return cases(0, [])


def euler_momentum_y():
    return cases(0, [inertial_wave(0, 0, y)])


def euler_momentum_z():
    return cases(0, [inertial_wave(0, 0)])
