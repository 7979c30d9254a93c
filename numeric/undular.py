"""The undular jump and the cnoidal wave, in a wide channel."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from scipy.special import ellipj, ellipk

from derive.meanings import POSITIVE
from derive.symbols import S0, Fr, f, x, y, y1, yc
from derive.topics.undular import (
    L_wave,
    m_wave,
    n_wave,
    x_break,
    x_crest,
    x_trough,
    y_crest,
    y_trough,
)
from derive.topics.varied_flow import yx
from numeric.calculation import GRAVITY, VISCOSITY, calculation
from numeric.cases import Cases
from numeric.darcy import law_named
from numeric.kernels import Formula
from numeric.oblique import require_supercritical
from numeric.profiles.compiled import scalar
from numeric.results import Results, about, unbounded
from units.boundary import Amount, Floats
from units.errors import InputError
from units.kinds import LENGTH, SLOPE, UNIT_DISCHARGE
from units.reading import Quantity
from units.text import Text

_DEPTH = Formula("conjugate-depths", "upstream froude", "y1")
_CRITICAL = Formula("critical-depth", "yc")
_FRICTION = Formula("undular-jump", "friction")
_ENERGY = Formula("undular-jump", "E")
_CURVATURE = Formula("undular-jump", "curvature"), "q", "g", "y", "yx", "E"
_GAIN = Formula("undular-jump", "gain"), "q", "g", "S0", "f", "y"
_BREAKING = Formula("solitary-wave", "breaking")
_CNOIDAL = {name: Formula("cnoidal-wave", name) for name in ("y_root", "m_wave", "k_wave", "y")}

_COLLAPSED = 0.05
"""The share of the first depth at which a falling surface is given up."""
_FARTHEST = 5000
"""In first depths."""


@dataclass(frozen=True)
class Train:
    """A surface that has been integrated. Crests and troughs are pairs of station and depth."""

    crests: list[tuple[float, float]]
    troughs: list[tuple[float, float]]
    breaking: float
    state: Any
    """Gives the depth, its slope and the specific energy at stations."""


@lru_cache(maxsize=64)
def wave_train(
    q: float, g: float, slope: float, factor: float, depth: float, tilt: float, waves: int
) -> Train:
    """From a surface with no curvature, as far as the crest after so many waves."""
    curvature, gain = scalar(*_CURVATURE), scalar(*_GAIN)

    def rates(_: float, state: Floats) -> list[float]:
        y, yx, energy = state
        return [yx, curvature(q, g, y, yx, energy), gain(q, g, slope, factor, y)]

    def event(function: Any, direction: int, terminal: int = 0) -> Any:
        vars(function).update(direction=direction, terminal=terminal)
        return function

    # A level start is neither a crest nor a trough.
    events = [
        event(lambda x, state: state[1] if x else 1.0, -1, waves + 1 + (tilt < 0)),
        event(lambda x, state: state[1] if x else 1.0, 1),
        event(lambda _, state: state[0] - _COLLAPSED * depth, -1, 1),
    ]
    start = [depth, tilt, float(_ENERGY.right(q=q, g=g, y=depth, yx=tilt, yxx=0.0))]
    tolerance = {"rtol": 1e-11, "atol": 1e-13 * np.array([depth, 1, depth])}
    found = solve_ivp(
        rates,
        (0, _FARTHEST * depth),
        start,
        "DOP853",
        dense_output=True,
        events=events,
        **tolerance,
    )
    crests, troughs = (
        [(float(x), float(state[0])) for x, state in zip(*pair, strict=True)]
        for pair in zip(found.t_events[:2], found.y_events[:2], strict=True)
    )
    crests = [crest for crest in crests if crest[1] > depth * (1 + 1e-9)]
    troughs = [trough for trough in troughs if crests and trough[0] > crests[0][0]]
    return Train(crests, troughs, _first_break(found.sol, crests[:waves], troughs), found.sol)


def _first_break(
    state: Any, crests: list[tuple[float, float]], troughs: list[tuple[float, float]]
) -> float:
    def spare(x: float) -> float:
        depth, _, energy = state(x)
        return float(energy - depth)

    for (start, _), (crest, _) in zip([(0.0, 0.0), *troughs], crests, strict=False):
        if spare(crest) <= 0:
            return start if spare(start) <= 0 else float(brentq(spare, start, crest))
    return math.inf


@dataclass(frozen=True, repr=False)
class UndularJump(Results):
    upstream_depth: Quantity = about(y1)
    critical_depth: Quantity = about(yc)
    friction_factor: float = about(f)
    crest_station: Quantity = about(x_crest)
    crest_depth: Quantity = about(y_crest)
    trough_station: Quantity = about(x_trough)
    trough_depth: Quantity = about(y_trough)
    wavelength: Quantity = about(L_wave)
    breaking_station: Quantity = unbounded(x_break)
    breaks: bool = False


@calculation(
    "Crests, troughs and breaking of an undular jump",
    "Crestas, valles y rotura de un salto ondulado",
    froude=Fr,
    slope=S0,
    wave=n_wave,
    initial_slope=yx,
)
def undular_jump(
    cases: Cases,
    *,
    froude: Floats,
    unit_discharge: Floats,
    slope: Floats,
    wave: Floats = 1,
    initial_slope: Floats = 0,
    friction_factor: Floats = None,
    viscosity: Floats = VISCOSITY,
    gravity: Floats = GRAVITY,
) -> UndularJump:
    """One wave of the train that grows from a barely supercritical stream in a wide channel.

    It integrates E′ = S₀ − Sf with E = y + (q²/(2 g y²)) (1 + (2 y y″ − y′²)/3), from y″ = 0 and
    y′ = ``initial_slope``. See ``undular-jump``. ``wave=[1, 2, 3]`` gives the first three. Darcy's
    ``friction_factor`` is by default Haaland's for a smooth bed. ``breaking_station`` is where E
    first falls to y, up to this wave, and is infinite if it never does.

    >>> jump = undular_jump(froude=1.11, unit_discharge="0.093 m^2/s", slope="1:282")
    >>> round(jump.crest_depth.m_as("cm"), 2), jump.breaks
    (11.66, False)
    """
    require_supercritical(cases, froude)
    cases.within("unit_discharge", unit_discharge, UNIT_DISCHARGE, POSITIVE)
    whole = Text("wave must be a whole number.", "wave debe ser un número entero.")
    cases.require(wave == np.round(wave), whole, InputError)
    known = {"q": unit_discharge, "g": gravity}
    depth = _DEPTH(Fr1=froude, **known)
    if friction_factor is None:
        law, flow = law_named("haaland"), (np.float64(0), depth, unit_discharge / depth, viscosity)
        friction_factor = law.factor(*flow)
        law.check(cases, friction_factor, *flow)
    friction = _FRICTION(f=friction_factor, y=depth, **known)
    most = int(np.max(np.where(cases.bad, 1, wave), initial=1))
    data = unit_discharge, gravity, slope, friction_factor, depth, initial_slope
    marks = np.vectorize(_marks, otypes=[float] * 6)(cases.bad, wave, most, *data)
    none = Text(
        "no train of waves grows from this start. The surface rises only if the bed's slope, {slope},"
        " is above the friction slope, {friction}, or if an initial_slope such as 0.01 disturbs it.",
        "de este inicio no nace un tren de ondas. La superficie solo sube si la pendiente del fondo,"
        " {slope}, supera la de fricción, {friction}, o si la perturba un initial_slope como 0.01.",
    ).fill(slope=Amount(slope, SLOPE), friction=Amount(friction, SLOPE))
    cases.require(~np.isnan(marks[0]), none)
    breaks = np.isfinite(marks[5])
    broken = Text(
        "the surface breaks at {x}, and past that the theory does not hold; a solitary wave breaks"
        " above a Froude number of {limit}.",
        "la superficie rompe a {x}, y más allá la teoría no vale; una onda solitaria rompe con un"
        " número de Froude mayor que {limit}.",
    )
    cases.warn(~breaks, broken.fill(x=Amount(marks[5], LENGTH), limit=Amount(_BREAKING.right())))
    critical = _CRITICAL(theta=0.0, **known)
    return UndularJump(depth, critical, friction_factor, *marks, breaks)  # type: ignore[call-arg]


def _marks(bad: bool, wave: float, most: int, *data: float) -> tuple[float, ...]:
    train = None if bad else wave_train(*map(float, data), most)
    if train is None or len(train.crests) <= wave:
        return (math.nan,) * 6
    crest, trough, following = (
        marks[int(wave) - back]
        for marks, back in ((train.crests, 1), (train.troughs, 1), (train.crests, 0))
    )
    breaking = train.breaking if train.breaking <= crest[0] else math.inf
    return *crest, *trough, following[0] - crest[0], breaking


@dataclass(frozen=True, repr=False)
class CnoidalWave(Results):
    depth: Quantity = about(y)
    wavelength: Quantity = about(L_wave)
    elliptic_parameter: float = about(m_wave)


@calculation(
    "Length and shape of a train of equal standing waves",
    "Longitud y forma de un tren de ondas estacionarias iguales",
    crest_depth=y_crest,
    trough_depth=y_trough,
    distance=x,
)
def cnoidal_wave(
    cases: Cases,
    *,
    unit_discharge: Floats,
    crest_depth: Floats,
    trough_depth: Floats,
    distance: Floats = "0 m",
    gravity: Floats = GRAVITY,
) -> CnoidalWave:
    """The wave on a level bed with no friction, and its depth at a ``distance`` from a crest.

    y = trough + (crest − trough) cn²(k x | m), and the wavelength is 2 K(m)/k. See ``cnoidal-wave``.

    >>> wave = cnoidal_wave(unit_discharge="0.093 m^2/s", crest_depth="12 cm", trough_depth="10 cm")
    >>> round(wave.wavelength.m_as("m"), 2)
    0.57
    """
    known = {"q": unit_discharge, "g": gravity, "y_crest": crest_depth, "y_trough": trough_depth}
    for name in ("y_root", "m_wave", "k_wave"):
        known[name] = _CNOIDAL[name](**known)
    cases.within("unit_discharge", unit_discharge, UNIT_DISCHARGE, POSITIVE)
    order = Text(
        "trough_depth must be below crest_depth, and above {least}, which gives the solitary wave.",
        "trough_depth debe ser menor que crest_depth y mayor que {least}, que da la onda solitaria.",
    ).fill(least=Amount(np.sqrt(known["y_root"] * trough_depth), LENGTH))
    cases.require((known["y_root"] < trough_depth) & (trough_depth < crest_depth), order)
    parameter, number = known["m_wave"], known["k_wave"]
    depth = _CNOIDAL["y"](phase=ellipj(number * distance, parameter)[3], **known)
    return CnoidalWave(depth, 2 * ellipk(parameter) / number, parameter)
