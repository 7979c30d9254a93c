"""Values for the identities of vector calculus: arbitrary fields, and `sympy.vector`."""

from in_sympy import vector, x, y, z
from sympy import vector as calculus

A = vector(x**2 * y + z**3, y**2 * z * x, x * z**2 + y**3)
FIELDS = {
    "x": x,
    "y": y,
    "z": z,
    "phi": x**2 * y**3 * z + z**3,
    "psi": x + y * z**2,
    r"\mathbf{A}": A,
    r"\mathbf{B}": vector(x * y * z, x**2 + y, y * z**2),
    r"\mathbf{C}": vector(y, 2, x),
}
_FRAME = calculus.CoordSys3D("frame")
_INTO = dict(zip((x, y, z), _FRAME.base_scalars(), strict=True))


def _curl(field):
    found = calculus.curl(calculus.matrix_to_vector(field.subs(_INTO), _FRAME)).to_matrix(_FRAME)
    return found.subs({there: here for here, there in _INTO.items()})


def divergence():
    return FIELDS | dict(zip(("A_x", "A_y", "A_z"), A, strict=True))


def lamb_identity():
    return {r"\mathbf{u}": A, r"\mathbf{\omega}": _curl(A), "V": A.dot(A) ** 0.5}


def curl_of_gradient():
    return FIELDS


def divergence_of_curl():
    return FIELDS


def laplacian():
    return FIELDS


def gradient_of_product():
    return FIELDS


def divergence_of_product():
    return FIELDS


def curl_of_product():
    return FIELDS


def curl_of_curl():
    return FIELDS


def divergence_of_cross_product():
    return FIELDS


def curl_of_cross_product():
    return FIELDS


def vector_triple_product():
    return FIELDS
