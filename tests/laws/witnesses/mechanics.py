"""Values for mechanics, from the path of a body under a steady force."""

import sympy as sp
from in_sympy import t, vector


def _body():
    """A mass of 3 under a force of 12, from x = 1 with a speed of 5."""
    v = 5 + sp.integrate(4, t)
    s = sp.integrate(v, t)
    case = {
        "t": t,
        "m": 3,
        "F": 12,
        "a": 4,
        "v": v,
        "v_0": 5,
        "s": s,
        "x": 1 + s,
        "x_0": 1,
        "W": sp.integrate(12 * v, t),
    }
    way = vector(1, 2, 2) / 3
    bold = {"F": 12, "a": 4, "u": v, "p": 15 + 12 * t}
    return (
        case | {rf"\mathbf{{{name}}}": size * way for name, size in bold.items()} | {"p": bold["p"]}
    )


def newton_second_law():
    return _body() | {"i": 0}  # the index of a sum


def weight():
    """A pound weighs 4.4482216152605 N under standard gravity."""
    return {"W": 4.4482216152605, "m": 0.45359237, "g": 9.80665}


def linear_momentum():
    return _body()


def kinetic_energy():
    """The work done on the body since it was at rest."""
    case = _body()
    return case | {"E_k": case["W"] - case["W"].subs(t, -5 / 4)}


def potential_energy():
    """A foot-pound is 1.3558179483314 J."""
    return weight() | {"E_p": 1.3558179483314, "h": 0.3048}


def mechanical_work():
    yield _body()
    yield _body() | {"F": 20, "theta": sp.atan2(16, 12)}


def mechanical_power():
    """The rate at which the body gains kinetic energy, and a horsepower: 550 foot-pounds a second."""
    case = _body()
    yield case | {"P": (3 * case["v"] ** 2 / 2).diff(t)}
    yield {"P": 745.69987158227, "W": 1100 * 1.3558179483314, "Delta t": 2}


def uniform_acceleration_speed():
    return _body()


def uniform_acceleration_distance():
    return _body()


def centripetal_acceleration():
    place = 2 * vector(sp.cos(3 * t), sp.sin(3 * t), 0)
    return {"a": place.diff(t, 2).norm(), "v": place.diff(t).norm(), "r": 2}
