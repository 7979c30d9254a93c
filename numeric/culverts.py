"""Culverts: which type of flow occurs, and with what coefficient."""

from dataclasses import dataclass

import numpy as np

from derive.symbols import A1, S0, Cd, D, Q
from derive.topics import culverts as usgs
from numeric.barrel import Barrel
from numeric.calculation import GRAVITY, calculation
from numeric.cases import Cases
from numeric.resistance import Resistance
from numeric.results import Results, about
from numeric.roots import choose
from numeric.shapes import Shape
from numeric.working import scratch
from units.boundary import Amount, Floats
from units.errors import InputError
from units.kinds import LENGTH
from units.reading import Quantity
from units.text import Text


@dataclass(frozen=True, repr=False)
class Culvert(Results):
    discharge: Quantity = about(Q)
    effective_coefficient: float = about(Cd)
    flow_type: int = 0


@calculation(
    "Discharge and type of flow of a box or pipe culvert",
    "Caudal y tipo de flujo de una alcantarilla de cajón o de tubo",
    height=D,
    slope=S0,
    headwater=usgs.Hw,
    rounding=usgs.rounding,
    flow_type=("auto", *"123456"),
    outlet_head=usgs.h3,
    approach_area=A1,
    approach_length=usgs.La,
    approach_conveyance=usgs.K_1,
)
def culvert(
    cases: Cases,
    section: Shape,
    *,
    length: Floats,
    slope: Floats,
    friction: Resistance,
    headwater: Floats,
    tailwater: Floats = "0 m",
    height: Floats = None,
    rounding: Floats = 0,
    discharge_coefficient: Floats = None,
    flow_type: str = "auto",
    outlet_head: Floats = None,
    approach_area: Floats = None,
    approach_length: Floats = "0 m",
    approach_conveyance: Floats = None,
    gravity: Floats = GRAVITY,
) -> Culvert:
    """The six types of flow of the US Geological Survey (Bodhaine, 1968). See ``culvert-*``.

    The section is a `Circle`, or a `Rectangle` with its ``height``; the friction is `Manning`.
    ``headwater`` is above the inlet's invert and ``tailwater`` above the outlet's.

    ==== ================================== =====================================================
    Type Headwater                          Control
    ==== ================================== =====================================================
    1    below 1.5 heights                  critical depth at the inlet of a steep barrel
    2    below 1.5 heights                  critical depth at the outlet
    3    below 1.5 heights                  the tailwater
    4    above the crown, like the outlet   the full barrel
    5    from 1.5 heights                   the inlet, as an orifice
    6    from 1.5 heights                   the full barrel, with a free outlet
    ==== ================================== =====================================================

    Of types 5 and 6, the one that passes less is chosen. Their coefficients and type 4's come from
    tables, by the ``rounding`` of the inlet's edge over its width. Those of types 1 to 3 are on
    charts, so give ``discharge_coefficient``. In type 6, ``outlet_head`` is by default the crown,
    which errs on the low side. The approach matters only in types 1 to 3.

    >>> from thalweg import Circle, Manning
    >>> pipe = {"length": "30 m", "slope": 0, "friction": Manning(0.024)}
    >>> culvert(Circle("1 m"), headwater="2.5 m", tailwater="1.5 m", **pipe).flow_type
    4
    """
    height = _height(section, height, friction)
    if np.any(approach_length) and approach_conveyance is None:
        raise InputError(
            Text(
                "approach_length needs approach_conveyance.",
                "approach_length requiere approach_conveyance.",
            )
        )
    known = {"Hw": headwater, "L": length, "S0": slope, "g": gravity, **friction.values}
    known |= {"A1": np.inf if approach_area is None else approach_area, "La": approach_length}
    known |= {"K_1": np.inf if approach_conveyance is None else approach_conveyance}
    barrel = Barrel(section, height, known)
    level = headwater + slope * length
    backwards = Text(
        "nothing flows: the headwater stands {level} above the outlet's invert, and the tailwater {got}.",
        "nada fluye: el agua arriba queda {level} sobre el fondo de la salida, y la de abajo {got}.",
    ).fill(level=Amount(level, LENGTH), got=Amount(tailwater, LENGTH))
    cases.require(level > tailwater, backwards)
    outlet = np.maximum(tailwater, height if outlet_head is None else outlet_head)
    tabulated = _full_coefficient(rounding), _orifice_coefficient(rounding, headwater / height)
    with scratch():
        found = _type_of(cases, barrel, tailwater, outlet, discharge_coefficient, tabulated)
    if flow_type != "auto":
        other = Text(
            "these levels point to type {found}, not {got}.",
            "estos niveles indican el tipo {found}, no el {got}.",
        )
        either = np.isin(found, (5, 6)) & (flow_type in "56")
        cases.warn(
            (found == int(flow_type)) | either, other.fill(found=Amount(found), got=flow_type)
        )
        found = np.asarray(int(flow_type))
    coefficient = discharge_coefficient
    if coefficient is None:
        _require_tables(cases, found, rounding, headwater / height)
        coefficient = choose(found == 5, lambda: tabulated[1], lambda: tabulated[0])
    discharge = choose(
        found > 3,
        lambda: choose(
            found == 5,
            lambda: barrel.orifice(coefficient),
            lambda: barrel.full(coefficient, np.where(found == 4, tailwater, outlet)),
        ),
        lambda: choose(
            found == 1,
            lambda: barrel.inlet_control(coefficient).discharge,
            lambda: (
                barrel.outlet_control(coefficient, np.where(found == 3, tailwater, 0)).discharge
            ),
        ),
    )
    impossible = Text(
        "flow of type {type} cannot occur with these levels.",
        "el flujo de tipo {type} no puede darse con estos niveles.",
    )
    cases.require(discharge > 0, impossible.fill(type=Amount(found)))
    return Culvert(discharge, coefficient, found)


def _height(section: Shape, height: Floats, friction: Resistance) -> Floats:
    if friction.relation != "manning":
        raise InputError(
            Text(
                "a culvert's friction must be Manning's.",
                "la fricción de una alcantarilla debe ser de Manning.",
            )
        )
    if section.name != ("circle" if height is None else "rectangle"):
        raise InputError(
            Text(
                "a culvert is a Circle, or a Rectangle together with height.",
                "una alcantarilla es un Circle, o un Rectangle junto con height.",
            )
        )
    return section.top if height is None else height


def _type_of(
    cases: Cases,
    barrel: Barrel,
    tailwater: Floats,
    outlet: Floats,
    Cd: Floats,
    tabulated: tuple[Floats, Floats],
) -> Floats:
    head, slope = barrel.known["Hw"] / barrel.height, barrel.known["S0"]
    drowned = tailwater > barrel.height
    text = Text(
        "the outlet is submerged but the inlet is not, which is none of the six types of flow.",
        "la salida está sumergida pero la entrada no, lo que no es ninguno de los seis tipos de flujo.",
    )
    cases.require(~drowned | (head > 1), text)

    def high_head() -> Floats:
        return np.where(barrel.orifice(tabulated[1]) <= barrel.full(tabulated[0], outlet), 5, 6)

    def low_head() -> Floats:
        coefficient = np.float64(0.9) if Cd is None else Cd  # refused later, if it matters
        critical = barrel.inlet_control(coefficient).critical_depth
        inlet = (slope > barrel.critical_slope(critical)) & (
            tailwater < critical + slope * barrel.known["L"]
        )
        return choose(
            inlet,
            lambda: 1,
            lambda: np.where(
                tailwater > barrel.outlet_control(coefficient, tailwater).critical_depth, 3, 2
            ),
        )

    sealed = head >= usgs.HIGH_HEAD * (1 - 1e-14)
    return np.asarray(choose(drowned, lambda: 4, lambda: choose(sealed, high_head, low_head)))


def _require_tables(cases: Cases, flow_type: Floats, rounding: Floats, head: Floats) -> None:
    chart = Text(
        "with a headwater below 1.5 heights the flow is of type 1, 2 or 3, whose coefficient is on"
        " the charts of Bodhaine (1968); give discharge_coefficient, usually 0.8 to 0.98.",
        "con un nivel menor que 1.5 alturas el flujo es de tipo 1, 2 o 3, cuyo coeficiente está en"
        " las gráficas de Bodhaine (1968); dé discharge_coefficient, por lo común de 0.8 a 0.98.",
    )
    cases.require(flow_type > 3, chart, InputError)
    heads = list(usgs.ORIFICE_COEFFICIENTS)
    orifice = (rounding <= usgs.ORIFICE_ROUNDINGS[-1]) & (head >= heads[0]) & (head <= heads[-1])
    beyond = Text(
        "the rounding or the headwater is beyond the table of coefficients, whose edge was used.",
        "el redondeo o el nivel queda fuera de la tabla de coeficientes; se usó su borde.",
    )
    cases.warn(np.where(flow_type == 5, orifice, rounding <= usgs.FULL_ROUNDINGS[-1]), beyond)


def _full_coefficient(rounding: Floats) -> Floats:
    return np.interp(rounding, usgs.FULL_ROUNDINGS, usgs.FULL_COEFFICIENTS)


def _orifice_coefficient(rounding: Floats, head: Floats) -> Floats:
    """Bilinear in the table: each row counts by its weight at this head."""
    heads, rows = list(usgs.ORIFICE_COEFFICIENTS), usgs.ORIFICE_COEFFICIENTS.values()
    return sum(
        np.interp(head, heads, weights) * np.interp(rounding, usgs.ORIFICE_ROUNDINGS, row)
        for weights, row in zip(np.eye(len(heads)), rows, strict=True)
    )
