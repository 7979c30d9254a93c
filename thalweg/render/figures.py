"""The figure of a calculation: the section, and its curves of specific energy and force."""

from __future__ import annotations

from collections.abc import Callable, Mapping

import numpy as np

from derive.catalogue import Entry
from derive.meanings import MEANINGS
from derive.symbols import Q, alpha, g, theta, y
from numeric.calculation import Calculation, Output, usual
from numeric.cases import Cases
from numeric.flow import Flow
from numeric.shapes import Shape
from thalweg._request import UNKNOWN, plain_name, section_of
from thalweg.render.chart import Axis, Chart, legend
from thalweg.render.notation import raised
from thalweg.render.own_figures import OWN_FIGURES
from thalweg.render.svg import GREY, GROUND, SERIES, WATER, WATER_FILL, Canvas
from units.boundary import Amount, Floats, from_si, in_system, to_si
from units.errors import InputError
from units.kinds import LENGTH, VOLUME, Kind, per_width
from units.text import Text

_SECTION_DEPTHS = ("depth", "normal_depth", "critical_depth", "alternate_depth", "conjugate_depth")
_JUMP_DEPTHS = ("upstream_depth", "downstream_depth")
_WIDTH, _HEIGHT, _TOP = 250, 270, 40
_POINTS = 400


def calculation_figure(
    what: Calculation | Entry,
    words: Mapping[str, object],
    outputs: Mapping[str, Output],
    lang: str,
    system: str,
) -> str:
    """The SVG for one case that has been answered."""
    if isinstance(what, Calculation) and what.name in OWN_FIGURES:
        return OWN_FIGURES[what.name](what, words, next(iter(outputs.values())).whole, lang, system)
    if isinstance(what, Entry) or "section" not in what.takes or what.name == "culvert":
        raise InputError(
            Text(
                "--plot needs a calculation on the section of a channel, such as normal-depth.",
                "--plot requiere un cálculo sobre la sección de un canal, como normal-depth.",
            )
        )
    solved = {name: from_si(o.value, o.kind) for name, o in outputs.items() if o.kind}
    known = {plain_name(name): value for name, value in words.items() if value != UNKNOWN}
    given = {"section": section_of(what, known | solved)}
    shape: Shape = given["section"]._core
    kind_of = what.kinds(given)

    def value(symbol: object, *names: str) -> Floats:
        found = next((source[n] for n in names for source in (known, solved) if n in source), None)
        return None if found is None else to_si(names[0], found, kind_of(symbol))

    names = _JUMP_DEPTHS if "downstream_depth" in outputs else _SECTION_DEPTHS
    depths = {name: float(depth) for name in names if (depth := value(y, name)) is not None}
    discharge = value(Q, "discharge", "uniform_discharge")
    flow = None
    if discharge:
        gravity = value(g, "gravity") or to_si("gravity", usual(g), MEANINGS[g].kind)
        flow = Flow(
            shape, discharge, gravity, value(alpha, "alpha") or 1.0, value(theta, "angle") or 0.0
        )
    return section_figure(shape, flow, depths, what.title.render(lang), lang, system)


def section_figure(
    shape: Shape, flow: Flow | None, depths: Mapping[str, float], title: str, lang: str, system: str
) -> str:
    """Each of the named depths is drawn in the section and marked on both curves."""
    with np.errstate(all="ignore"):
        critical = float(flow.critical_depth(Cases(errors="nan"))) if flow else np.nan
    deepest = float(np.nanmax([*depths.values(), critical, 0])) or min(1.0, shape.top)
    height = (
        (1.2 if shape.is_closed else 1.06) * shape.top if np.isfinite(shape.top) else 1.35 * deepest
    )
    canvas = Canvas(1000 if flow else 460, 400, title)
    figure = _Figure(canvas, shape, depths, critical, height, lang, system)
    figure.section(_WIDTH if flow else 360)
    if flow:
        force_kind = per_width(VOLUME) if shape.name == "wide" else VOLUME
        figure.curve(1, flow.energy, LENGTH, Text("Specific energy", "Energía específica"), "E")
        figure.curve(2, flow.force, force_kind, Text("Specific force", "Fuerza específica"), "M")
    figure.key()
    return canvas.svg()


class _Figure:
    def __init__(
        self,
        canvas: Canvas,
        shape: Shape,
        depths: Mapping[str, float],
        critical: float,
        height: float,
        lang: str,
        system: str,
    ) -> None:
        self.canvas, self.shape, self.depths, self.critical = canvas, shape, depths, critical
        self.height, self.lang, self.system = height, lang, system

    def shown(self, value: Floats, kind: Kind = LENGTH) -> Floats:
        return in_system(value, kind, self.system)

    def chart(self, column: int, width: float, x: Axis, title: Text) -> Chart:
        label = f"{Text('depth', 'tirante').render(self.lang)} ({LENGTH.unit(self.system)})"
        depth = Axis(0, self.shown(self.height), "" if column else label)
        box = 75 + column * (_WIDTH + 70), _TOP, width, _HEIGHT
        return Chart(self.canvas, box, x, depth, title.render(self.lang))

    def section(self, width: float) -> None:
        """To scale, unless the section is too wide for that."""
        with np.errstate(all="ignore"):
            across, up = self.shape.outline(self.height)
        half = max(0.55 * np.ptp(across), self.height * width / _HEIGHT / 2)
        left, right = (self.shown((across.min() + across.max()) / 2 + s * half) for s in (-1, 1))
        chart = self.chart(
            0, width, Axis(left, right, LENGTH.unit(self.system)), Text("Section", "Sección")
        )
        pools = {depth: _pools(across, up, depth) for depth in self.depths.values()}
        for xs, zs in pools.get(max(pools, default=0), ()):
            chart.area(self.shown(xs), self.shown(zs), WATER_FILL)
        for depth, colour in zip(self.depths.values(), SERIES, strict=False):
            for xs, _ in pools[depth]:
                chart.curve(self.shown(xs[[0, -1]]), [self.shown(depth)] * 2, colour)
        if self.shape.name == "wide":
            across, up = np.array([across.min(), across.max()]), np.zeros(2)
        chart.curve(self.shown(across), self.shown(np.minimum(up, self.height)), GROUND, 2.5)
        chart.level(self.shown(self.critical))

    def curve(
        self,
        column: int,
        function: Callable[[Floats], Floats],
        kind: Kind,
        title: Text,
        letter: str,
    ) -> None:
        depths = min(self.height, self.shape.top) * np.linspace(0, 1, _POINTS + 1)[1:] ** 2
        with np.errstate(all="ignore"):
            values = function(depths)
            marks = [float(function(np.float64(depth))) for depth in self.depths.values() if depth]
        reach = max(
            1.25 * max(marks, default=0),
            1.6 * np.nanmin(values),
            min(values[-1], 3 * max(marks, default=np.inf)),
        )
        axis = Axis(
            0,
            self.shown(reach, kind),
            f"{letter} ({raised(kind.unit(self.system))})",
        )
        chart = self.chart(column, _WIDTH, axis, title)
        chart.level(self.shown(self.critical))
        chart.curve(self.shown(values, kind), self.shown(depths), GREY if marks else WATER)
        for mark, depth, colour in zip(marks, self.depths.values(), SERIES, strict=False):
            chart.curve([self.shown(mark, kind)] * 2, [0, self.shown(depth)], colour, 1, "2 3")
            chart.dot(self.shown(mark, kind), self.shown(depth), colour)

    def key(self) -> None:
        def entry(name: str, depth: float) -> str:
            return f"{_NAMES[name].render(self.lang)} {Amount(depth, LENGTH).render(self.lang, self.system)}"

        entries = [
            (entry(*named), colour, "")
            for named, colour in zip(self.depths.items(), SERIES, strict=False)
        ]
        if np.isfinite(self.critical) and "critical_depth" not in self.depths:
            entries.append((entry("critical_depth", self.critical), GREY, "5 4"))
        legend(self.canvas, (75, _TOP + _HEIGHT + 66), entries)


_NAMES = {
    "depth": Text("depth", "tirante"),
    "normal_depth": Text("normal depth", "tirante normal"),
    "critical_depth": Text("critical depth", "tirante crítico"),
    "alternate_depth": Text("alternate depth", "tirante alterno"),
    "conjugate_depth": Text("conjugate depth", "tirante conjugado"),
    "upstream_depth": Text("upstream", "aguas arriba"),
    "downstream_depth": Text("downstream", "aguas abajo"),
}


def _pools(across: Floats, up: Floats, level: float) -> list[tuple[Floats, Floats]]:
    """The wetted outline of each pool, from one edge of its surface to the other."""
    pools: list[list[tuple[float, float]]] = [[(across[0], up[0])]] if up[0] < level else []
    for x1, z1, x2, z2 in zip(across, up, across[1:], up[1:], strict=False):
        if (z1 < level) != (z2 < level):
            pools += [[]] if z2 < level else []
            pools[-1].append((x1 + (x2 - x1) * (level - z1) / (z2 - z1), level))
        if z2 < level:
            pools[-1].append((x2, z2))
    return [tuple(np.array(pool).T) for pool in pools]
