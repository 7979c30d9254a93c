"""From a channel to its water surface: the boundary conditions, the sweeps and the checks."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from itertools import groupby, pairwise

import numpy as np

from numeric.profiles.channel import EXTREME, SAME, Cell, Channel, End, cut, reach_place
from numeric.profiles.curves import UNIFORM, Curve
from numeric.profiles.long_jumps import lengthen
from numeric.profiles.search import beyond_noise, first_rise
from numeric.profiles.structures import CLEAR, checked
from numeric.profiles.sweeps import Surface, sweep
from numeric.resistance import Resistance
from units.boundary import Amount
from units.errors import InputError, NoSolutionError
from units.kinds import LENGTH, SLOPE
from units.text import Text, joined

_STEEP = 0.1
"""Past this slope, leaving out the bed's angle costs more than 0.5 % of the pressure."""

_NO_NORMAL = Text(
    '{key} = "normal" needs uniform flow, and this reach has none: its bed does not fall, it has no'
    ' friction, or it cannot carry the discharge. Give a depth, or "critical".',
    '{key} = "normal" requiere flujo uniforme, y este tramo no lo tiene: su fondo no desciende, no'
    ' tiene fricción o no puede llevar el caudal. Dé un tirante, o "critical".',
)
_WRONG_END = {
    "upstream": Text(
        "upstream = {got} is above the critical depth of {critical}, and subcritical flow is set"
        " from downstream. Give downstream instead, or a reservoir upstream and no discharge.",
        "upstream = {got} supera el tirante crítico, de {critical}, y el flujo subcrítico se controla"
        " desde aguas abajo. Dé downstream, o un embalse (reservoir) aguas arriba sin discharge.",
    ),
    "downstream": Text(
        "downstream = {got} is below the critical depth of {critical}, and supercritical flow is"
        ' set from upstream. Write "critical" for a free overfall, or give the level as a reservoir.',
        "downstream = {got} no llega al tirante crítico, de {critical}, y el flujo supercrítico se"
        ' controla desde aguas arriba. Escriba "critical" para una caída libre, o dé el nivel como reservoir.',
    ),
}
_ASSUMED = Text(
    "{key} is not given, so the flow is taken to be at {what} depth here.",
    "no se dio {key}, así que aquí se supone el tirante {what}.",
)
_OVERRULED = Text(
    "upstream asks for a depth of {asked}, but the water downstream holds it at {got}.",
    "upstream pide un tirante de {asked}, pero el agua de abajo lo mantiene en {got}.",
)
_SWEPT_OUT = Text(
    "downstream gives a depth of {asked}, too low to hold a jump, which is swept out of the channel.",
    "downstream da un tirante de {asked}, que no basta para sostener el salto; este sale del canal.",
)
_NO_FLOW = Text(
    "upstream: the reservoir is too low to drive any flow over the bed and the water downstream.",
    "upstream: el embalse está demasiado bajo para impulsar un flujo sobre el fondo y el agua de abajo.",
)
_NO_BALANCE = Text(
    "upstream: no steady discharge matches the reservoir's level; a gate switches regime there.",
    "upstream: ningún caudal permanente corresponde al nivel del embalse; una compuerta cambia ahí de régimen.",
)
_TILTED = Text(
    "a slope of {slope} is too steep for cos θ = 1; set bed_angle = true.",
    "una pendiente de {slope} es demasiado fuerte para cos θ = 1; ponga bed_angle = true.",
)


def solve(channel: Channel) -> Surface:
    try:
        return _solved(channel)
    except ArithmeticError:
        raise NoSolutionError(EXTREME) from None


def _solved(channel: Channel) -> Surface:
    cells = cut(channel, channel.discharge or _discharge_from_reservoir(channel))
    _require_right_end("upstream", channel.upstream, cells[0], 0.0)
    _require_right_end("downstream", channel.downstream, cells[-1], cells[-1].end)
    surface = _swept(channel, cells)
    if channel.long_jumps:
        lengthen(surface, *channel.long_jumps)
    surface.curves = _named_onward(surface.curves)
    _remark_on_ends(channel, surface)
    _check_friction(surface)
    steepest = max(cells, key=lambda cell: abs(cell.slope))
    if abs(steepest.slope) > _STEEP and not channel.bed_angle:
        text = _TILTED.fill(slope=Amount(steepest.slope, SLOPE))
        surface.remarks.notes.append(steepest.at(steepest.start, text))
    return surface


def _swept(channel: Channel, cells: list[Cell]) -> Surface:
    first, last = cells[0], cells[-1]
    inflow = _asked("upstream", channel.upstream, first)
    if channel.upstream.kind == "unstated":
        inflow = first.normal
    if channel.upstream.kind == "reservoir" or (inflow and inflow >= first.prism.critical):
        inflow = None
    tail = max(_asked("downstream", channel.downstream, last) or 0.0, last.prism.critical)
    if tail > last.prism.top:
        raise last.spills(last.end)
    return sweep(cells, inflow, tail)


def _asked(key: str, end: End, cell: Cell) -> float | None:
    if end.kind == "normal" and cell.normal is None:
        raise InputError(joined([cell.place, _NO_NORMAL.fill(key=key)], ": "))
    depths = {"unstated": None, "normal": cell.normal, "critical": cell.prism.critical}
    return depths.get(end.kind, end.depth)


def _require_right_end(key: str, end: End, cell: Cell, x: float) -> None:
    """A depth that is critical to the digits that people type is let through."""
    excess = (end.depth / cell.prism.critical - 1) * (1 if key == "upstream" else -1)
    if end.kind == "depth" and excess > 5e-3:
        depths = {"got": end.depth, "critical": cell.prism.critical}
        text = _WRONG_END[key].fill(**{name: Amount(y, LENGTH) for name, y in depths.items()})
        raise InputError(cell.at(x, text))


def _discharge_from_reservoir(channel: Channel) -> float:
    """The one whose energy at the inlet is the reservoir's level. No head is lost in entering."""
    level, failures = channel.upstream.depth, []

    @cache
    def spare_head(discharge: float) -> float:
        try:
            surface = _swept(channel, cut(channel, discharge))
        except (NoSolutionError, InputError) as error:
            failures.append(error)
            return -1.0
        return beyond_noise(1 - surface.cells[0].prism.energy(surface.curves[0].upstream) / level)

    shape = channel.reaches[0].shape
    (area,) = shape.measure(min(level, shape.top), "A")
    most = float(area * np.sqrt(2 * channel.gravity * level))
    found = first_rise(spare_head, most, [most / 3**power for power in range(1, 14)])
    if found and abs(spare_head(found)) < 1e-8:
        return found
    # The search ended on a failure, such as a full pipe, and not on the lack of any flow.
    if failures and spare_head(found * (1 + 1e-9) if found else most / 3**6) == -1:
        raise failures[-1]
    place = reach_place(1, channel.reaches[0].name)
    raise NoSolutionError(joined([place, _NO_BALANCE if found else _NO_FLOW], ": "))


def _named_onward(curves: list[Curve]) -> list[Curve]:
    """A curve that has all but reached normal depth keeps its name into the next cell."""
    curves = list(curves)
    pairs = list(pairwise(range(len(curves))))
    for subcritical, order in ((False, pairs), (True, [pair[::-1] for pair in pairs[::-1]])):
        for i, j in order:
            source, curve = curves[i], curves[j]
            if curve.kind != UNIFORM or not source.subcritical == curve.subcritical == subcritical:
                continue
            normals = source.cell.normal, curve.cell.normal
            same = normals[0] and normals[1] and abs(normals[0] / normals[1] - 1) < SAME
            endless = source.cell.normal != source.cell.prism.critical
            if same and endless and continues(curves[min(i, j)], curves[max(i, j)]):
                curves[j] = replace(curve, kind=source.kind)
    return curves


def continues(before: Curve, after: Curve) -> bool:
    return before.end == after.start and abs(before.downstream / after.upstream - 1) < SAME


def _remark_on_ends(channel: Channel, surface: Surface) -> None:
    first, last, remarks = surface.cells[0], surface.cells[-1], surface.remarks
    inlet, outlet = surface.curves[0], surface.curves[-1]
    if channel.upstream.kind == "unstated" and not inlet.subcritical:
        normal = inlet.upstream == first.normal
        what = Text("normal", "normal") if normal else Text("critical", "crítico")
        remarks.notes.append(first.at(0.0, _ASSUMED.fill(key="upstream", what=what)))
    if channel.downstream.kind == "unstated" and outlet.subcritical and not last.structure:
        text = _ASSUMED.fill(key="downstream", what=Text("critical", "crítico"))
        remarks.notes.append(last.at(last.end, text))
    asked = _asked("upstream", channel.upstream, first)
    if asked and channel.upstream.kind != "reservoir" and abs(inlet.upstream / asked - 1) > 0.01:
        text = _OVERRULED.fill(asked=Amount(asked, LENGTH), got=Amount(inlet.upstream, LENGTH))
        remarks.notes.append(first.at(0.0, text))
    tail = surface.backwaters[-1].tail
    rating = surface.ratings.get(last)
    leaves_fast = rating.jet if rating and rating.regime != CLEAR else not outlet.subcritical
    if tail > last.prism.critical and leaves_fast:
        remarks.notes.append(last.at(last.end, _SWEPT_OUT.fill(asked=Amount(tail, LENGTH))))


def _check_friction(surface: Surface) -> None:
    """Holds each friction law to its range, at the least and the greatest depth that it meets."""
    for prism, group in groupby(surface.curves, lambda curve: curve.cell.prism):
        if prism.friction is None or type(prism.friction) is Resistance:
            continue
        ends = [
            (y, x, curve.cell)
            for curve in group
            for x, y in ((curve.start, curve.upstream), (curve.end, curve.downstream))
        ]
        for extreme in (min, max):
            y, x, cell = extreme(ends, key=lambda end: end[0])
            before = len(surface.remarks.warnings)
            with checked(cell, x, surface.remarks) as cases, np.errstate(all="ignore"):
                slope = np.float64(prism.friction_slope(y))
                prism.friction.check(cases, prism.shape, np.float64(y), slope, prism.g)
            if len(surface.remarks.warnings) > before:
                break
