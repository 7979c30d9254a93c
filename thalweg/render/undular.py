"""The figure of an undular jump."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np

from numeric.calculation import Calculation
from numeric.undular import UndularJump, wave_train
from thalweg._request import UNKNOWN, plain_name
from thalweg.render.chart import Axis, Chart, legend
from thalweg.render.svg import INK, SERIES, WATER, WATER_FILL, Canvas
from units.boundary import in_system, to_si
from units.errors import InputError
from units.kinds import ACCELERATION, LENGTH, RATIO, SLOPE, UNIT_DISCHARGE, figure
from units.text import Text

_FEWEST_WAVES = 3


def undular_figure(
    what: Calculation, words: Mapping[str, object], result: UndularJump, lang: str, system: str
) -> str:
    """The SVG for one call of `undular_jump`, with its first three waves at least."""
    if UNKNOWN in words.values():
        text = Text("--plot needs every argument given.", "--plot requiere todos los argumentos.")
        raise InputError(text)
    found = {name: float(value) for name, value in vars(result).items()}
    known = {name: parameter.default for name, parameter in what.signature.parameters.items()}
    known |= {plain_name(name): value for name, value in words.items()}
    kinds = {"unit_discharge": UNIT_DISCHARGE, "gravity": ACCELERATION, "slope": SLOPE}
    kinds |= {"initial_slope": RATIO, "wave": RATIO}
    q, g, slope, tilt, wave = (
        float(to_si(name, known[name], kind)) for name, kind in kinds.items()
    )
    waves = max(int(wave), _FEWEST_WAVES)
    train = wave_train(q, g, slope, found["friction_factor"], found["upstream_depth"], tilt, waves)
    scale, unit = float(in_system(1.0, LENGTH, system)), LENGTH.unit(system)
    x = np.linspace(0, train.crests[-1][0], 150 * waves)
    depth, _, energy = train.state(x) * scale
    x = x * scale

    title = Text("Undular jump", "Salto ondulado").render(lang)
    canvas = Canvas(820, 400, title)
    along = Axis(0, x[-1], f"{Text('station', 'estación').render(lang)} [{unit}]")
    up = Axis(
        0,
        1.15 * max(depth.max(), energy.max()),
        f"{Text('depth', 'tirante').render(lang)} [{unit}]",
    )
    chart = Chart(canvas, (76, 40, 720, 280), along, up, title)
    chart.area([0, *x, x[-1]], [0, *depth, 0], WATER_FILL)
    lines = [
        (Text("water surface", "superficie libre"), WATER, "", depth),
        (Text("specific energy", "energía específica"), SERIES[1], "8 4", energy),
        (
            Text("critical depth", "tirante crítico"),
            SERIES[3],
            "2 3",
            0 * x + found["critical_depth"] * scale,
        ),
    ]
    for _, colour, dash, values in lines:
        chart.curve(x, values, colour, dash=dash)
    for marks, offset in ((train.crests[:waves], -9), (train.troughs[:waves], 18)):
        for station, height in marks[:8]:
            across, down = chart.at(station * scale, height * scale)
            canvas.dot((across, down), WATER, 3)
            canvas.text((across, down + offset), figure(height * scale, 3), "middle", INK, 11)
    if math.isfinite(train.breaking):
        chart.curve([train.breaking * scale] * 2, [0, up.high], INK, 1, "4 3")
        across, down = chart.at(train.breaking * scale, 0)
        canvas.text((across + 5, down - 8), Text("breaks", "rompe").render(lang), size=11)
    legend(
        canvas, (76, 382), [(text.render(lang), colour, dash) for text, colour, dash, _ in lines]
    )
    return canvas.svg()
