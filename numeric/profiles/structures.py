"""What a gate or a weir does to the water on its two sides, given the tailwater."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from derive.meanings import word
from derive.topics.gates import Cc
from derive.topics.weirs import MODULAR_LIMIT
from numeric.calculation import usual
from numeric.cases import Cases
from numeric.kernels import Formula
from numeric.profiles.channel import Cell, Gate, Remarks, Weir
from numeric.profiles.compiled import scalar
from numeric.profiles.prism import ENERGY, FORCE, Prism
from units.boundary import Amount
from units.errors import InputError, RangeWarning
from units.text import Text

FREE, DROWNED, CLEAR = (
    word("free", "libre"),
    word("drowned", "ahogada"),
    word("clear", "sin contacto"),
)

_RATED_DEPTH = Formula("sluice-gate", "Cd", "y1"), "Cd", "q", "a", "g"
_CONTRACTION = Formula("sluice-gate", "contraction"), "Cd", "a", "y1"
_SHARP = Formula("sharp-weir", "Q"), "Cd", "H", "b", "g"
_REHBOCK = Formula("rehbock-weir", "Cd"), "H", "Pw"
_NOTCH = Formula("v-notch-weir", "plain"), "Cd", "H", "gamma", "g"
_BROAD = Formula("broad-weir", "Q"), "Cd", "Cw", "H", "b", "g"
_IDEAL_CREST = Formula("broad-weir", "Cw"), "xi"
_DROWNED_SHARE = Formula("drowned-weir", "Qr"), "H", "Ht", "nh"


@dataclass(frozen=True)
class Rating:
    """A structure at work. Depths are in the section of the reach that it ends."""

    regime: str
    upstream: float
    jet: float | None = None
    """The supercritical depth that leaves it, if it is free."""


def rate(cell: Cell, tail: float, remarks: Remarks) -> Rating:
    """``tail`` is the depth that would stand there with no structure; critical if nothing holds it."""
    with cell.blamed(cell.end):
        if isinstance(cell.structure, Weir):
            return _weir(cell, cell.structure, tail, remarks)
        assert cell.structure
        return _gate(cell, cell.structure, tail, remarks)


@contextmanager
def checked(cell: Cell, x: float, remarks: Remarks) -> Iterator[Cases]:
    """Cases whose errors and warnings get this place."""
    cases = Cases()
    with cell.blamed(x), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", RangeWarning)
        yield cases
        cases.finish([])
    found = (w.message for w in caught if isinstance(w.message, RangeWarning))
    remarks.warnings += [cell.at(x, warning.text) for warning in found]


def _gate(cell: Cell, gate: Gate, tail: float, remarks: Remarks) -> Rating:
    """``sluice-gate`` and ``drowned-gate``, with areas in place of depths so that any section will do."""
    prism = cell.prism.plain
    lip = min(gate.opening, prism.top)
    opening = min(prism.area(lip), lip * gate.width) if gate.width else prism.area(lip)
    upstream, jet = _free_gate(prism, gate, opening)
    if gate.discharge_coefficient and gate.contraction_coefficient and upstream > lip:
        implied = scalar(*_CONTRACTION)(gate.discharge_coefficient, lip, upstream)
        if abs(implied / gate.contraction_coefficient - 1) > 0.02:
            text = Text(
                "the gate's discharge_coefficient implies a contraction_coefficient of {implied}, so"
                " its jet does not have the energy of the pool.",
                "el discharge_coefficient de la compuerta implica un contraction_coefficient de"
                " {implied}, así que su chorro no tiene la energía del remanso.",
            )
            remarks.warnings.append(cell.at(cell.end, text.fill(implied=Amount(implied))))
    shoots = upstream > lip and jet < prism.critical
    if shoots and (tail == cell.prism.critical or prism.force(tail) <= prism.force(jet)):
        return Rating(FREE, max(upstream, tail), jet)
    upstream = _drowned_gate(prism, gate, opening, tail)
    return Rating(DROWNED, upstream) if upstream > max(lip, tail) else Rating(CLEAR, tail)


def _free_gate(prism: Prism, gate: Gate, opening: float) -> tuple[float, float]:
    """The depths of the pool and of the jet."""
    rated, contraction = gate.discharge_coefficient, gate.contraction_coefficient
    jet = prism.depth_of((contraction or usual(Cc)) * opening)
    if rated is None:
        return prism.depth_with(prism.energy(jet), True) if jet < prism.critical else 0.0, jet
    pool = scalar(*_RATED_DEPTH)(rated, prism.Q, opening, prism.g)
    pool = prism.above(lambda y: y - pool, min(pool, prism.critical))
    if contraction is None and pool > gate.opening:
        jet = prism.depth_with(prism.energy(pool), False)
        if pool <= prism.critical or prism.area(jet) > opening:
            text = Text(
                "the gate's discharge_coefficient of {got} would need a jet deeper than the opening.",
                "el discharge_coefficient de la compuerta, {got}, pediría un chorro más hondo que la abertura.",
            )
            raise InputError(text.fill(got=Amount(rated)))
    return pool, jet


def _drowned_gate(prism: Prism, gate: Gate, opening: float, tail: float) -> float:
    """Momentum from the jet to the tailwater, then energy from the pool to the jet."""
    Q, g = prism.Q, prism.g

    def spare_energy(pool: float) -> float:
        share = gate.contraction_coefficient or usual(Cc)
        if gate.discharge_coefficient and not gate.contraction_coefficient:
            share = min(scalar(*_CONTRACTION)(gate.discharge_coefficient, gate.opening, pool), 1.0)
        jet = min(share * opening, prism.area(tail))

        def spare_force(y: float) -> float:
            return scalar(*FORCE)(Q, g, prism.beta, 0.0, jet, prism.moment(y)) - prism.force(tail)

        cover = prism.above(spare_force, prism.depth_of(jet))
        return prism.energy(pool) - scalar(*ENERGY)(Q, g, 1.0, 0.0, cover, jet)

    if tail <= gate.opening and spare_energy(min(gate.opening, prism.top)) >= 0:
        return tail
    return prism.above(spare_energy, max(tail, min(gate.opening, prism.top)))


def _weir(cell: Cell, weir: Weir, tail: float, remarks: Remarks) -> Rating:
    prism, crest = cell.prism, weir.crest_height
    over = tail - crest if tail > prism.critical else 0.0

    def spare(y: float) -> float:
        head = y - crest
        return (
            _weir_discharge(prism, weir, head, over) - prism.Q if head > max(over, 0) else -prism.Q
        )

    upstream = prism.above(spare, max(tail, min(crest, prism.top)))
    head = upstream - crest
    if weir.kind == "sharp" and weir.discharge_coefficient is None:
        with checked(cell, cell.end, remarks) as cases:
            cases.valid_for("rehbock-weir", H=head, Pw=crest)
    if over > (MODULAR_LIMIT * head if weir.kind == "broad" else 0):
        text = Text(
            "the tailwater drowns the weir, at {got} % of its head; the level upstream is an estimate.",
            "el agua de abajo ahoga el vertedor, con el {got} % de su carga; el nivel de arriba es estimado.",
        )
        remarks.warnings.append(
            cell.at(cell.end, text.fill(got=Amount(100 * over / head, digits=3)))
        )
        return Rating(DROWNED, upstream)
    return Rating(FREE, upstream, prism.depth_with(prism.energy(upstream), False))


def _weir_discharge(prism: Prism, weir: Weir, head: float, over: float) -> float:
    """``over`` is the level of the tailwater above the crest."""
    rated, crest = weir.discharge_coefficient, weir.crest_height
    width = weir.width or prism.width(crest)
    if weir.kind == "broad":
        ideal = scalar(*_IDEAL_CREST)(min(width * head / prism.area(crest + head), 1.0))
        return scalar(*_BROAD)(rated or 1.0, ideal, head, width, prism.g)
    if weir.kind == "v-notch":
        free, power = scalar(*_NOTCH)(rated, head, weir.angle, prism.g), 2.5
    else:
        rated = rated or scalar(*_REHBOCK)(head, crest)
        free, power = scalar(*_SHARP)(rated, head, width, prism.g), 1.5
    return free * scalar(*_DROWNED_SHARE)(head, over, power) if over > 0 else free
