"""Flow over a step or through a contraction."""

from dataclasses import dataclass, replace

import numpy as np

from derive.symbols import y1, y2, yc
from derive.topics.choking import b2, dz_max
from derive.topics.energy import dz
from numeric.calculation import GRAVITY, calculation
from numeric.cases import Cases
from numeric.flow import Flow, require_moving
from numeric.kernels import Formula
from numeric.results import Results, about
from numeric.roots import choose
from numeric.shapes import Shape
from numeric.working import scratch
from units.boundary import Floats
from units.errors import InputError
from units.reading import Quantity
from units.text import Text

_LEFT = Formula("transition", "balance")
_NEEDED = Formula("transition", "balance", "E1")
_HIGHEST = Formula("transition", "highest")


@dataclass(frozen=True, repr=False)
class Transition(Results):
    upstream_depth: Quantity = about(y1)
    downstream_depth: Quantity = about(y2)
    critical_depth: Quantity = about(yc)
    max_step: Quantity = about(dz_max)
    choked: bool = False


@calculation(
    "Flow over a step or through a contraction, choked or not",
    "Flujo sobre un escalón o por una contracción, estrangulado o no",
    step=dz,
    throat_width=b2,
)
def transition(
    cases: Cases,
    section: Shape,
    *,
    discharge: Floats,
    depth: Floats,
    step: Floats = "0 m",
    throat_width: Floats = None,
    alpha: Floats = 1,
    gravity: Floats = GRAVITY,
) -> Transition:
    """The depth on a bed that is ``step`` higher and ``throat_width`` wide, with no loss of head.

    If the approaching ``depth`` has too little energy, the flow chokes: it is critical in the throat,
    and ``upstream_depth`` is the subcritical depth to which it backs up. A supercritical approach
    jumps to that depth. ``max_step`` is the highest step that this throat takes unchoked. See
    ``transition``.

    >>> from thalweg import Rectangle
    >>> transition(Rectangle("0.5 m"), discharge="2.2 m3/s", depth="2 m", step="0.5 m").choked
    True
    """
    require_moving(cases, discharge)
    depth = section.held(cases, depth)
    approach = Flow(section, discharge, gravity, alpha)
    throat = replace(approach, shape=_narrowed(section, throat_width))
    energy = approach.energy(depth)
    before, critical = approach.critical_depth(cases), throat.critical_depth(cases)
    least = throat.energy(critical)
    with scratch():
        least_before = approach.energy(before)
        squeeze = least - least_before
        highest = approach.near(before).surplus(depth, energy - least_before) - squeeze
    _HIGHEST.noted(highest, E1=energy, Ec=least)
    choked = step > highest + 1e-14 * energy

    def over_the_step() -> Floats:
        slow = depth >= before
        rough = throat.depth_with_energy(_LEFT(E1=energy, dz=step), critical, slow)
        return throat.near(critical).depth_with_surplus(highest - step, slow, rough)

    def backed_up() -> Floats:
        rough = approach.depth_with_energy(_NEEDED(E2=least, dz=step), before, True, y1)
        return approach.near(before).depth_with_surplus(step + squeeze, True, rough)

    downstream = choose(choked, lambda: critical, over_the_step)
    upstream = choose(choked, backed_up, lambda: depth)
    section.require_found(cases, upstream + downstream, Text("the water", "el agua"))
    return Transition(upstream, downstream, critical, highest, choked)


def _narrowed(section: Shape, width: Floats) -> Shape:
    if width is None:
        return section
    bed = next((name for name in ("b", "b_flat") if name in section.sizes), None)
    if bed is None or section.name == "wide":
        raise InputError(
            Text(
                "throat_width needs a section that has a width, such as a rectangle.",
                "throat_width requiere una sección que tenga ancho, como un rectángulo.",
            )
        )
    return section.resized(**{bed: np.asarray(width)[()]})
