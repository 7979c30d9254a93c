"""The coordinates in which a line is written, and what it calls the components of its vectors."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from thalweg.check.engine.tensors import Tensor
from thalweg.check.parse.names import compose, parts
from thalweg.check.parse.tree import NABLA, ONE, ZERO, Link, Node, Unworkable, call, symbol, times

TIME = symbol("t")
_VELOCITY = (symbol("u"), symbol("v"), symbol("w"))
_DRESS = re.compile(r"\\(?:vec|mathbf|underline|hat)\b|[{}\s]|\\(?=[ij]math)")
_X, _Y, _Z, _R, _THETA = map(symbol, ("x", "y", "z", "r", "\\theta"))
_AZIMUTHS = symbol("\\phi"), symbol("\\varphi")


@dataclass(frozen=True, eq=False)
class System:
    """Orthogonal, right-handed coordinates."""

    axes: tuple[Node, Node, Node]
    scales: tuple[Node, Node, Node] = ONE, ONE, ONE
    """The length of a unit step in each."""
    turns: Mapping[tuple[int, int, int], Node] = field(default_factory=dict)
    """For a coordinate and two unit vectors, how fast it turns the first towards the second."""


CARTESIAN = System((_X, _Y, _Z))
_CURVED = (
    *(
        System((_R, angle, axial), (ONE, _R, ONE), {(1, 0, 1): ONE})
        for angle in (_THETA, *_AZIMUTHS)
        for axial in (_Z, _X)
    ),
    *(
        System(
            (_R, _THETA, azimuth),
            (ONE, _R, times(_R, call("sin", _THETA))),
            {(1, 0, 1): ONE, (2, 0, 2): call("sin", _THETA), (2, 1, 2): call("cos", _THETA)},
        )
        for azimuth in _AZIMUTHS
    ),
)


def bare(name: Node) -> str:
    """Without its arrow, its bold type or its hat."""
    return _DRESS.sub("", name.text).removesuffix("math")


def systems(links: Sequence[Link]) -> Iterator[System]:
    """Those that have every variable of the derivatives. Of cylinders and spheres, the first of each."""
    nodes = [node for link in links for node in link.walk()]
    variables = {x for n in nodes if n.kind == "derivative" for x in n.args[1:]} - {TIME}
    if NABLA not in nodes or variables <= set(CARTESIAN.axes):
        yield CARTESIAN
        return
    fitting = [system for system in _CURVED if variables <= set(system.axes)]
    yield from {len(system.turns): system for system in reversed(fitting)}.values()


@dataclass(frozen=True)
class Frame:
    system: System
    axes: frozenset[Node]
    """The coordinates that fields depend on."""
    vectors: tuple[tuple[Node, Tensor], ...]
    flow: Tensor | None
    """The velocity in a material derivative."""

    @classmethod
    def of(cls, links: Sequence[Link], system: System, axes: frozenset[Node]) -> Frame:
        """Raises `Unworkable` if a unit vector is not one of the system's."""
        names = frozenset[Node]().union(*(link.gap.symbols for link in links))
        vectors = {name: unit for name in names if (unit := _unit_vector(name, names, system))}
        plain = {name for link in links for node in link.walk() for name in _acted_on(node)}
        for name in names.difference(vectors):
            if name.kind == "vector" or name in plain:
                vectors[name] = _components(name, names, system, axes)
        flows = [vectors[name] for name in sorted(vectors, key=bare) if bare(name) in "uUvV"]
        scalar = tuple(u if u in names else ZERO for u in _VELOCITY)
        flow = flows[0] if flows else scalar if _VELOCITY[0] in names else None
        return cls(system, axes, tuple(sorted(vectors.items(), key=lambda p: p[0].key)), flow)


def _acted_on(node: Node) -> Iterator[Node]:
    """The u of ∇·u or ∇×u, which is a vector though it is not set as one."""
    signed = (
        node.kind == "product" and node.text[-1:] in ("·", "×") and node.args[-1].kind == "symbol"
    )
    if signed and NABLA in node.args[-2].walk() and not node.args[-2].symbols:
        yield node.args[-1]


def _unit_vector(name: Node, names: frozenset[Node], system: System) -> Tensor | None:
    letter, hatted = bare(name), "\\hat" in name.text
    labels = [axis.text for axis in system.axes] + [*"ijk123"] * (system is CARTESIAN)
    label = re.sub(r"^[eiua]_", "", letter)
    siblings = {bare(other) for other in names if other.kind == "vector" or "\\hat" in other.text}
    marked = hatted or (name.kind == "vector" and letter.startswith("e_"))
    if label in labels and (
        marked or (name.kind == "vector" and letter in "ijk" and siblings & {"i", "j"})
    ):
        return tuple(ONE if n == labels.index(label) % 3 else ZERO for n in range(3))
    if marked and name.kind == "vector" and letter != "n":
        raise Unworkable
    return None


def _components(
    name: Node, names: frozenset[Node], system: System, axes: frozenset[Node]
) -> Tensor:
    stem, index, primes = parts(re.sub(r"\\(?:vec|mathbf|underline)\{([^{}]*)\}", r"\1", name.text))
    families: list[Sequence[Node]] = [
        [symbol(compose(letter, index + label, primes)) for label in labels]
        for labels in ([axis.text for axis in system.axes], "123")
        for letter in (stem, stem.swapcase(), *["u", "v"] * (stem in "UV"))
    ]
    if system is CARTESIAN and not index and not primes:
        families += [_VELOCITY] * (stem in "uUvV") + [system.axes] * (stem in ("r", "x"))
    chosen = max(families, key=lambda family: len(names.intersection(family) - {name}))
    pairs = zip(chosen, system.axes, strict=True)
    return tuple(part if axis in axes or part in names else ZERO for part, axis in pairs)
