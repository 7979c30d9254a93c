"""The water surface of a channel: as objects, JSON, CSV, text and a figure."""

from __future__ import annotations

import math
import warnings
from functools import cached_property
from typing import Any

import numpy as np

from derive.meanings import Range
from numeric.cases import Cases
from numeric.profiles.sweeps import Surface
from thalweg.channels import records, summary
from thalweg.channels.figure import profile_figure
from thalweg.channels.reader import Described
from thalweg.channels.step_tables import StepTable, step_tables
from thalweg.render.formats import aligned
from thalweg.tables.files import Dialect, delimited
from units.boundary import Amount, Floats, from_si, in_system, to_si
from units.errors import RangeWarning
from units.kinds import DISCHARGE, LENGTH, UNIT_DISCHARGE, VOLUME, Kind
from units.reading import Quantity
from units.text import Text

_OVERTOPS = Text(
    "the channel overtops: the water passes the height of its walls, {height}.",
    "el canal se desborda: el agua rebasa la altura de sus muros, de {height}.",
)


class Profile:
    """What `thalweg.profile` returns. It prints as a summary, and shows its figure in a notebook."""

    def __init__(
        self, described: Described, surface: Surface, lang: str, system: str | None
    ) -> None:
        self._described, self._channel, self._surface = described, described.channel, surface
        self._lang, self._asked_system = lang, system

    @property
    def discharge(self) -> Quantity:
        return from_si(self._discharge.value, self._discharge.kind)

    @property
    def segments(self) -> tuple[records.Segment, ...]:
        return tuple(map(records.with_units, records.segments(self._surface)))

    @property
    def jumps(self) -> tuple[records.Jump, ...]:
        return tuple(map(records.with_units, records.jumps(self._surface)))

    @property
    def structures(self) -> tuple[records.Structure, ...]:
        return tuple(map(records.with_units, records.structures(self._surface)))

    @property
    def reaches(self) -> tuple[records.ReachSummary, ...]:
        return tuple(map(records.with_units, self._reaches))

    @property
    def points(self) -> records.Points:
        return records.with_units(self._points)

    @property
    def lining_volume(self) -> Quantity | None:
        return None if self._lining is None else from_si(self._lining, VOLUME)

    @property
    def notes(self) -> tuple[str, ...]:
        """What was assumed, or had no effect."""
        return tuple(map(self._say, self._surface.remarks.notes))

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(map(self._say, self._warnings))

    def depth_at(self, station: object) -> Quantity:
        """Integrated, not interpolated. Where the depth steps, it is that on the upstream side."""
        stations, end = to_si("station", station, LENGTH), self._surface.cells[-1].end
        cases = Cases([stations])
        cases.within("station", stations, LENGTH, Range(0, end * (1 + 1e-12), True, True))
        cases.finish([])
        return from_si(np.vectorize(self._surface.depth_at, otypes=[float])(stations)[()], LENGTH)

    def tables(
        self, method: str = "direct-step", *, steps: int = 10, segment: int | None = None
    ) -> tuple[StepTable, ...]:
        """Each curve, or those of one segment counted from 1, worked by hand beside the exact one."""
        shown = self._lang, self._system, self._described.is_wide
        return step_tables(self._surface, method, steps, segment, *shown)

    def as_dict(self) -> dict[str, Any]:
        """What ``thalweg profile --json`` prints."""
        columns = self._columns()
        cells = [[records.json_value(v, kind) for v in values] for values, kind in columns.values()]
        return {
            "discharge": records.json_value(self._discharge.value, self._discharge.kind),
            "segments": records.json_rows(records.segments(self._surface)),
            "jumps": records.json_rows(records.jumps(self._surface)),
            "structures": records.json_rows(records.structures(self._surface)),
            "reaches": records.json_rows(self._reaches),
            "lining_volume": records.json_value(self._lining, VOLUME),
            "notes": list(self.notes),
            "warnings": list(self.warnings),
            "points": [dict(zip(columns, row, strict=True)) for row in zip(*cells, strict=True)],
        }

    def csv(self) -> str:
        """The points, with each column's unit in its heading."""
        headings, columns = [], []
        for name, (values, kind) in self._columns().items():
            headings.append(summary.heading(name, kind, self._system))
            shown: Floats = (
                in_system(np.array(values), kind, self._system).tolist() if kind else values
            )
            columns.append(["" if kind and math.isnan(value) else value for value in shown])
        return delimited([headings, *zip(*columns, strict=True)], Dialect())

    def svg(self) -> str:
        title = self._described.title
        return profile_figure(
            self._channel, self._surface, self._points, title, self._lang, self._system
        )

    def __str__(self) -> str:
        lines = [self._described.title] if self._described.title else []
        lines.append(self._say(Text("Discharge: {Q}", "Caudal: {Q}").fill(Q=self._discharge)))
        if self._lining is not None:
            text = Text("Lining: {volume}", "Revestimiento: {volume}")
            lines.append(self._say(text.fill(volume=Amount(self._lining, VOLUME, 6))))
        blocks = [f"{title}\n{aligned(rows)}" for title, rows in self._summaries().items()]
        notes = "\n".join(self._say(Text("Note: ", "Nota: ")) + note for note in self.notes)
        return "\n\n".join(filter(None, ["\n".join(lines), *blocks, notes]))

    __repr__ = __str__

    def _repr_svg_(self) -> str:
        return self.svg()

    def _summaries(self) -> dict[str, list[tuple[str, ...]]]:
        return summary.tables(self._surface, self._reaches, self._lang, self._system)

    def _warn(self) -> None:
        for text in self._warnings:
            warnings.warn(RangeWarning(text), stacklevel=3)

    def _say(self, text: Text) -> str:
        return text.render(self._lang, self._system)

    def _columns(self) -> dict[str, tuple[list[Any], Kind | None]]:
        kinds = records.kinds(self._points)
        return {name: (getattr(self._points, name).tolist(), kind) for name, kind in kinds.items()}

    @cached_property
    def _system(self) -> str:
        return self._asked_system or self._described.system

    @property
    def _discharge(self) -> Amount:
        kind = UNIT_DISCHARGE if self._described.is_wide else DISCHARGE
        return Amount(self._surface.cells[0].prism.Q, kind, 6)

    @cached_property
    def _points(self) -> records.Points:
        return records.points(self._channel, self._surface)

    @cached_property
    def _reaches(self) -> list[records.ReachSummary]:
        return records.reaches(self._channel, self._surface)

    @property
    def _lining(self) -> float | None:
        volumes = [reach.lining_volume for reach in self._reaches if reach.lining_volume]
        return sum(volumes) if volumes else None

    @cached_property
    def _warnings(self) -> list[Text]:
        """The solver's, and the first station in each reach at which the water is over the walls."""
        overtopped: dict[int, Text] = {}
        for curve in self._surface.curves:
            cell = curve.cell
            height = self._channel.reaches[cell.number - 1].height or math.inf
            if max(curve.upstream, curve.downstream) > height and cell.number not in overtopped:
                x = curve.start if curve.upstream >= height else curve.station_of(height)
                overtopped[cell.number] = cell.at(x, _OVERTOPS.fill(height=Amount(height, LENGTH)))
        return [*self._surface.remarks.warnings, *overtopped.values()]
