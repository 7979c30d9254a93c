"""Cross sections and plans."""

from __future__ import annotations

import math

import sympy as sp

from derive.symbols import D, Fr1, Fr2, H, Q, b, m, y
from derive.topics.choking import b2
from derive.topics.oblique_jump import beta, delta
from derive.topics.weirs import gamma
from thalweg.exam.figures.sketch import LEFT, MIDDLE, RIGHT, Sketch, bend, circle, clamp
from thalweg.exam.model import verbatim
from thalweg.render.svg import GROUND, WATER, WATER_FILL
from units.text import Text

_PLAN = Text("Plan", "Planta")
_FREEBOARD = 1.25


def trapezoid(s: Sketch, depth: sp.Symbol = y, has_bed: bool = True) -> None:
    """Or a rectangle, if no side slope is given; or a triangle."""
    slope = clamp(s.value(m, 0), 0, 3)
    bed = clamp(s.value(b, 2) / s.value(depth, s.value(b, 2) / 2), 0.8, 4) if has_bed else 0
    level = min(100, 170 / (bed / 2 + _FREEBOARD * slope))
    half, top = level * bed / 2, level * _FREEBOARD
    s.lower_top(max(top + 8, level + 28))

    def edge(side: int, height: float) -> tuple[float, float]:
        return MIDDLE + side * (half + slope * height), height

    s.water([edge(-1, level), edge(1, level)], [edge(-1, 0), edge(1, 0)])
    s.stroke([edge(-1, top), edge(-1, 0), edge(1, 0), edge(1, top)], GROUND, 2.5)
    beside = edge(1, top)[0] + 14
    for height in (0, level):
        s.guide(edge(1, height), (beside + 5, height))
    s.depth(beside, 0, level, depth)
    if has_bed:
        s.span(MIDDLE - half, MIDDLE + half, -11, b)
    if slope:
        low, high = edge(-1, 0.45 * level), edge(-1, 0.9 * level)
        s.stroke([low, (high[0], low[1]), high])
        s.words((high[0] - 5, 0.675 * level - 4), verbatim("1"), "end", 13)
        s.label((low[0] - 12, low[1] - 15), m, "end")
    if Q in s.given:
        s.label((MIDDLE, level + 10), Q, "middle")


def pipe(s: Sketch) -> None:
    radius, share = 65, clamp(s.value(y) / s.value(D), 0.1, 0.95)
    centre, wet = (MIDDLE, radius), math.acos(1 - 2 * share)
    wall = circle(centre, radius, -math.pi / 2 - wet, -math.pi / 2 + wet)
    s.water([wall[0], wall[-1]], wall)
    s.stroke(circle(centre, radius, 0, 2 * math.pi), GROUND, 2.5)
    s.guide((MIDDLE - 90, 0), (MIDDLE + 90, 0))
    s.guide((MIDDLE - 90, 2 * radius), (MIDDLE, 2 * radius))
    s.guide(wall[-1], (MIDDLE + 90, wall[-1][1]))
    s.depth(MIDDLE + 85, 0, wall[-1][1], y)
    s.measure((MIDDLE - 85, 0), (MIDDLE - 85, 2 * radius))
    s.label((MIDDLE - 91, radius - 4), D, "end")


def notch(s: Sketch) -> None:
    half = clamp(s.value(gamma), 0.3, 2.1) / 2
    top = min(110, 140 / math.tan(half))
    level, rim, wet = 0.8 * top + 15, top * math.tan(half), 0.8 * top * math.tan(half)
    apex, left, right = (MIDDLE, 15.0), MIDDLE - rim - 30, MIDDLE + rim + 30
    s.water([(MIDDLE - wet, level), (MIDDLE + wet, level)], [apex])
    crest = [(left, top + 15), (MIDDLE - rim, top + 15), apex, (MIDDLE + rim, top + 15)]
    s.solid([(left, -15), *crest, (right, top + 15), (right, -15)])
    s.arc(apex, 26, math.pi / 2 - half, math.pi / 2 + half)
    s.label((MIDDLE, -5), gamma, "middle")
    s.guide(apex, (right + 20, 15))
    s.guide((MIDDLE + wet, level), (right + 20, level))
    s.depth(right + 14, 15, level, H)


def contraction(s: Sketch) -> None:
    half = 58 * clamp(s.value(b2) / s.value(b), 0.25, 0.85)
    walls = [
        [(LEFT, 60 + side * 58), *bend((250, 60 + side * 58), (370, 60 + side * half))]
        for side in (1, -1)
    ]
    upper, lower = ([*wall, (RIGHT, wall[-1][1])] for wall in walls)
    s.water(upper, lower)
    for wall in (upper, lower):
        s.stroke(wall, GROUND, 2.5)
    s.flow((35, 52), Q)
    s.depth(160, 2, 118, b)
    s.depth(420, 60 - half, 60 + half, b2)
    s.words((LEFT, -20), _PLAN)


def oblique_front(s: Sketch) -> None:
    """The front is always drawn 24° from the wall, whatever its true angle."""
    turn = clamp(s.value(delta), 0.12, 0.36)
    front, corner, top = turn + math.radians(24), (190.0, -10.0), 135.0
    wall = [(LEFT, -10), corner, (RIGHT, -10 + (RIGHT - corner[0]) * math.tan(turn))]
    s.fill([(LEFT, top), (RIGHT, top), *wall[::-1]], WATER_FILL)
    s.ground(wall)
    s.stroke([corner, (corner[0] + (top + 10) / math.tan(front), top)], WATER, 3)
    s.guide(corner, (RIGHT - 60, -10))
    s.arc(corner, 200, 0, turn)
    s.label((corner[0] + 208, -4), delta)
    s.arc(corner, 70, 0, front)
    between = (turn + front) / 2
    s.label((corner[0] + 78 * math.cos(between), -14 + 78 * math.sin(between)), beta)
    s.flow((60, 55), Fr1)
    x, h = corner[0] + 190 * math.cos(between), -16 + 190 * math.sin(between)
    s.arrow((x, h), (x + 44 * math.cos(turn), h + 44 * math.sin(turn)), WATER)
    s.label((x + 10, h + 16), Fr2, "middle")
    s.words((LEFT, -34), _PLAN)
