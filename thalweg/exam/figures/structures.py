"""Gates, weirs, spillways and culverts, seen from the side."""

from __future__ import annotations

from derive.symbols import D, H, L, Q, y1, y2, yc, yt
from derive.topics.culverts import Hw
from derive.topics.gates import a, yj, ys
from derive.topics.weirs import Pw
from thalweg.exam.figures.sketch import LEFT, RIGHT, Sketch, bend, circle, clamp, fall
from thalweg.render.svg import WATER

_GATE, _POOL = 250.0, 120.0


def _gate(s: Sketch, downstream: list[tuple[float, float]], opening: float) -> None:
    s.channel([(LEFT, _POOL), (_GATE, _POOL), *downstream])
    s.solid([(_GATE - 3, opening), (_GATE + 3, opening), (_GATE + 3, 138), (_GATE - 3, 138)])
    s.depth(60, 0, _POOL, y1)
    s.measure((_GATE - 10, 0), (_GATE - 10, opening))
    s.label((_GATE - 16, opening / 2 - 4), a, "end")


def _opening(s: Sketch) -> float:
    return _POOL * clamp(s.value(a) / s.value(y1), 0.18, 0.4)


def free_gate(s: Sketch) -> None:
    opening = _opening(s)
    jet = 0.6 * opening
    _gate(s, [*fall((_GATE + 50, jet), (_GATE, opening))[::-1], (RIGHT, jet)], opening)
    s.depth(330, 0, jet, yj, above=True)
    s.flow((440, jet + 16), Q)


def drowned_gate(s: Sketch) -> None:
    opening, tail = _opening(s), _POOL * clamp(s.value(yt) / s.value(y1), 0.62, 0.88)
    _gate(s, [(_GATE, tail - 14), *bend((310, tail - 14), (410, tail)), (RIGHT, tail)], opening)
    s.stroke(circle((345, tail - 34), 11, -1, 4), WATER)
    s.depth(280, 0, tail - 14, ys)
    s.depth(440, 0, tail, yt)


def alternate_depths(s: Sketch) -> None:
    s.channel([(LEFT, _POOL), (_GATE, _POOL), *fall((300, 20), (_GATE, 32))[::-1], (RIGHT, 20)])
    s.solid([(_GATE - 3, 32), (_GATE + 3, 32), (_GATE + 3, 138), (_GATE - 3, 138)])
    s.flow((30, 50), Q)
    s.depth(145, 0, _POOL, y1)
    s.depth(400, 0, 20, y2)


def sharp_weir(s: Sketch) -> None:
    crest = _POOL * clamp(s.value(Pw) / (s.value(Pw) + s.value(H)), 0.45, 0.78)
    head = _POOL - crest
    surface = [(LEFT, _POOL), *fall((260, _POOL), (400 + head, 0))]
    s.water(surface, [(LEFT, 0), (320, 0), *fall((320, crest), (395, 0))])
    s.ground([(LEFT, 0), (RIGHT, 0)])
    s.solid([(316, 0), (316, crest), (322, crest - 7), (322, 0)])
    s.guide((110, crest), (316, crest))
    s.depth(130, crest, _POOL, H)
    s.depth(130, 0, crest, Pw)
    s.flow((40, 30), Q)


def broad_weir(s: Sketch) -> None:
    crest = _POOL - clamp(90 * s.value(H), 36, 54)
    over = crest + 0.62 * (_POOL - crest)
    surface = [(LEFT, _POOL), *bend((190, _POOL), (300, over)), *fall((400, over), (505, 0))]
    s.water(surface, [(LEFT, 0), (420, 0), *fall((420, crest), (475, 0))])
    s.ground([(LEFT, 0), (RIGHT, 0)])
    s.solid([(230, 0), *circle((245, crest - 15), 15, 3.14, 1.57), (420, crest), (420, 0)])
    s.guide((80, crest), (245, crest))
    s.depth(100, crest, _POOL, H)
    s.depth(345, crest, over, yc, above=True)
    s.flow((60, 25), Q)


def spillway(s: Sketch) -> None:
    crest = 132 - clamp(12 * s.value(H), 28, 44)
    face = [*fall((270, crest), (370, 20)), *fall((420, 0), (370, 20))[::-1]]
    surface = [(LEFT, 132), *fall((215, 132), (385, 30)), *fall((435, 11), (385, 30))[::-1]]
    s.channel([*surface, (RIGHT, 11)])
    s.solid([(252, 0), *circle((270, crest - 18), 18, 3.14, 1.57), *face])
    s.guide((90, crest), (270, crest))
    s.depth(110, crest, 132, H)
    s.flow((460, 28), Q)


def culvert(s: Sketch) -> None:
    head = 112.0
    crown = head * clamp(s.value(D) / s.value(Hw), 0.25, 0.5)
    tail = head * clamp(s.value(yt) / s.value(Hw), crown / head + 0.08, 0.88)
    s.channel([(LEFT, head), (230, head), (330, tail), (RIGHT, tail)])
    s.solid([(160, crown), (215, 134), (345, 134), (400, crown)])
    s.depth(45, 0, head, Hw)
    s.depth(250, 0, crown, D)
    s.depth(440, 0, tail, yt)
    s.span(160, 400, -17, L)
