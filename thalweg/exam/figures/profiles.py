"""Flows in open channels, seen from the side."""

from __future__ import annotations

import math

import sympy as sp

from derive.symbols import S0, Fr1, L, Q, Rh, S, V, ks, theta, y, y1, y2, yc, yt
from derive.topics.energy import dz, yb
from derive.topics.momentum import U1, U2, c
from derive.topics.pressure import rc
from derive.topics.sloped_jump import d1, d2
from derive.topics.varied_flow import Dx
from thalweg.exam.figures.sketch import LEFT, MIDDLE, RIGHT, Sketch, bend, circle, clamp, fall
from thalweg.render.svg import GROUND, WATER, Point


def _roller(s: Sketch, centre: Point) -> None:
    for shift, radius in ((-22, 7), (8, 11)):
        s.stroke(circle((centre[0] + shift, centre[1] + shift / 2), radius, -1, 4), WATER)


def jump(s: Sketch) -> None:
    inflow = clamp(40 * s.value(y1), 12, 23)
    s.channel([(LEFT, inflow), *bend((190, inflow), (370, 100)), (RIGHT, 100)])
    _roller(s, (300, 48))
    s.depth(130, 0, inflow, y1)
    s.depth(450, 0, 100, y2)
    s.flow((30, 75), Q)


def sloped_jump(s: Sketch) -> None:
    tilt = clamp(s.value(theta), 0.06, 0.17)

    def at(along: float, above: float) -> Point:
        x, h = (along - RIGHT) * math.cos(tilt), (RIGHT - along) * math.sin(tilt)
        return RIGHT - 15 + x + above * math.sin(tilt), h - 15 + above * math.cos(tilt)

    surface = [(40, 16), *bend((200, 16), (400, 95)), (RIGHT, 95)]
    s.channel([at(*point) for point in surface], [at(40, 0), at(RIGHT, 0)])
    _roller(s, at(320, 45))
    s.measure(at(155, 0), at(155, 16))
    s.label(at(152, 28), d1, "middle")
    s.measure(at(420, 0), at(420, 95))
    s.label(at(427, 45), d2)
    s.arrow(at(45, 38), at(89, 38), WATER)
    s.label(at(45, 47), Fr1)
    s.measure(at(200, 108), at(400, 108))
    s.label(at(300, 114), L, "middle")
    s.guide(at(200, 16), at(200, 112))
    s.guide((40, -15), at(RIGHT, 0))
    s.arc(at(RIGHT, 0), 400, math.pi - tilt, math.pi)
    s.label((118, -10), theta, "end")


def surge(s: Sketch) -> None:
    ahead = 100 * clamp(s.value(y1) / s.value(y2), 0.3, 0.8)
    s.channel([(LEFT, ahead), *bend((255, ahead), (295, 100)), (RIGHT, 100)])
    s.depth(150, 0, ahead, y1)
    s.depth(430, 0, 100, y2)
    s.flow((30, 7), U1)
    s.flow((330, 35), U2)
    s.arrow((290, 114), (240, 114))
    s.label((265, 121), c, "middle")


def step(s: Sketch) -> None:
    rise = 110 * clamp(s.value(dz) / s.value(y1), 0.14, 0.45)
    bed = [(LEFT, 0), *bend((250, 0), (330, rise)), (RIGHT, rise)]
    s.channel([(LEFT, 110), *bend((240, 110), (340, 100)), (RIGHT, 100)], bed)
    s.flow((30, 50), Q)
    s.depth(150, 0, 110, y1)
    s.depth(470, rise, 100, y2)
    s.guide((260, 0), (400, 0))
    s.measure((385, 0), (385, rise))
    s.label((385, -16), dz, "middle")


def overfall(s: Sketch) -> None:
    brink = 380.0
    surface = [*fall((LEFT, 105), (200, 98)), *fall((200, 98), (brink, 72))]
    surface += [(brink + 6 * i, 72 - 1.8 * i - 0.23 * i * i) for i in range(1, 17)]
    s.water(surface, [(LEFT, 20), *fall((brink, 20), (brink + 50, surface[-1][1]))])
    s.ground([(LEFT, 20), (brink, 20)], 40)
    s.stroke([(brink, 20), (brink, -20)], GROUND, 2)
    s.flow((40, 50), Q)
    s.depth(190, 20, 98, yc)
    s.measure((brink, 20), (brink, 72))
    s.label((brink - 7, 42), yb, "end")


def reach(s: Sketch, depth: sp.Symbol = Rh) -> None:
    """Uniform flow over a bed of grains."""
    s.channel([(LEFT, 115), (RIGHT, 90)], [(LEFT, 25), (RIGHT, 0)])
    grain = clamp(60 * s.value(ks) / s.value(depth), 2.5, 6)
    for i in range(int((RIGHT - LEFT) / (2.6 * grain))):
        x = LEFT + grain + 2.6 * grain * i
        s.dot((x, 120 + 25 * (x - LEFT) / (RIGHT - LEFT)), GROUND, grain)
    s.flow((70, 62), V)
    s.depth(MIDDLE, 12.5, 102.5, depth)
    s.label((150, -12), ks, "middle")
    s.label((450, 104), S, "middle")


def bucket(s: Sketch) -> None:
    centre, radius = (MIDDLE, 138.0), 140
    thick = radius * clamp(s.value(y) / s.value(rc), 0.12, 0.22)
    start, end = math.radians(222), math.radians(305)

    def arc(of: float) -> list[Point]:
        points = circle(centre, of, start, end)
        return [(points[0][0] - 67, points[0][1] + 74), *points]

    bed = arc(radius)
    s.solid([(bed[0][0], -14), *bed, (bed[-1][0], -14)])
    s.water(arc(radius - thick), bed)
    s.arrow(centre, circle(centre, radius, start, math.radians(238))[-1])
    s.label((MIDDLE - 8, 108), rc)
    s.depth(MIDDLE, -2, thick - 2, y, above=True)
    s.arrow((368, 38), (404, 63), WATER)
    s.label((408, 64), V)


def backwater(s: Sketch) -> None:
    upstream = 15 + 105 * clamp(s.value(y1) / s.value(y2), 0.6, 0.95)
    surface = [(LEFT, upstream + 4), (130, upstream), (400, 108), *fall((480, 107), (RIGHT, 60))]
    s.water(surface, [(LEFT, 20), (500, -2), *fall((500, 80), (RIGHT - 14, 60))])
    s.ground([(LEFT, 20), (RIGHT, -4)])
    s.solid([(496, -2), (496, 80), (503, 80), (503, -2)])
    s.flow((26, 55), Q)
    s.depth(140, 14.5, upstream, y1)
    s.depth(400, 2.5, 108, y2)
    s.span(140, 400, -16, Dx)
    s.label((70, -6), S0, "middle")


def repelled_jump(s: Sketch) -> None:
    jet = clamp(40 * s.value(y1), 12, 17)
    outflow = fall((110, jet), (70, jet + 10))[::-1]
    rise = bend((310, 23), (420, 85))
    s.channel([(LEFT, 120), (70, 120), *outflow, *rise, (RIGHT, 85)])
    s.solid([(67, jet + 10), (73, jet + 10), (73, 135), (67, 135)])
    _roller(s, (382, 42))
    s.measure((115, 0), (115, jet))
    s.label((100, jet + 12), y1)
    s.depth(305, 0, 23, y2)
    s.depth(445, 0, 85, yt)
    s.flow((170, 75), Q)
    s.span(115, 305, -17, Dx)
