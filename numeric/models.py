"""The friction models that users build."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from derive import symbols
from derive.topics.chezy_laws import COEFFICIENTS, tabulated
from derive.topics.uniform import dg, ks0
from numeric.calculation import VISCOSITY, exactly_one, one_of
from numeric.cases import Cases
from numeric.darcy import LAWS, law_named
from numeric.parts import Part, single_values
from numeric.resistance import ByPart, ChezyLaw, DarcyLaw, Resistance
from units.errors import InputError
from units.text import Text


class Friction(Part):
    """The base of every friction model. A list of them gives one to each part of a section."""

    _example = "Manning(0.015)"

    @cached_property
    def _as_friction(self) -> tuple[str, dict[str, float]]:
        """For the fast paths, which decline if it fails."""
        if self._core.key is None:
            raise TypeError
        return self._core.key, single_values(self._core.values)

    @classmethod
    def _core_of(cls, name: str, given: object) -> Any:
        if isinstance(given, list | tuple) and given:
            return ByPart("", {}, tuple(cls._core_of(name, model) for model in given))
        return super()._core_of(name, given)


class Manning(Friction):
    """V = Rₕ^(2/3) √S/n. A bare ``n`` is the tabulated value, whatever the other units are."""

    _takes = {"n": symbols.n}
    _shorthand = "n"

    def __init__(self, n: object) -> None:
        self._keep(_core=Resistance("manning", self._measure(n=n)))


class Chezy(Friction):
    """V = C √(Rₕ S), with a constant ``c`` such as ``"50 m^0.5/s"``, or with a ``law`` for it.

    ``martinec`` takes a ``grain_size``. The other laws take their ``coefficient`` as it is
    tabulated for metres, whatever the other units are.
    """

    _takes = {
        "c": symbols.C,
        "law": (*COEFFICIENTS, "martinec"),
        "coefficient": tabulated,
        "grain_size": dg,
    }
    _shorthand = "c"

    def __init__(
        self,
        c: object = None,
        *,
        law: object = None,
        coefficient: object = None,
        grain_size: object = None,
    ) -> None:
        exactly_one(c=c, law=law)
        exactly_one(c=c, coefficient=coefficient, grain_size=grain_size)
        if c is not None:
            self._keep(_core=Resistance("chezy", self._measure(c=c)))
            return
        self._keep(law=(name := one_of("law", law, self._takes["law"])))
        if (name == "martinec") != (grain_size is not None):
            text = Text("the {law} law takes a {name}.", "la ley {law} recibe {name}.")
            raise InputError(
                text.fill(law=name, name="coefficient" if grain_size else "grain_size")
            )
        if name == "martinec":
            values = self._measure(grain_size=grain_size)
        else:
            values = {
                COEFFICIENTS[name].name: self._measure(coefficient=coefficient)[tabulated.name]
            }
        self._keep(_core=ChezyLaw(name, values))


class Darcy(Friction):
    """V = √(8 g Rₕ S/f), with a constant ``f``, or with a ``law`` of `friction_factor`.

    A ``roughness`` with no law goes into Colebrook's. The viscosity is water's at about 20 °C.
    """

    _takes = {"roughness": ks0, "law": LAWS, "f": symbols.f, "viscosity": symbols.nu}
    _shorthand = "f"

    def __init__(
        self,
        roughness: object = None,
        law: object = None,
        *,
        f: object = None,
        viscosity: object = VISCOSITY,
    ) -> None:
        exactly_one(f=f, **{"roughness + law": roughness if law is None else law})
        if f is not None:
            self._keep(_core=Resistance("darcy-weisbach", self._measure(f=f)))
            return
        chosen = law_named(one_of("law", "colebrook" if law is None else law, LAWS))
        values = self._measure(
            roughness="0 m" if roughness is None else roughness, viscosity=viscosity
        )
        cases = Cases(values.values())
        chosen.require_roughness(cases, None if roughness is None else values[ks0.name])
        cases.finish([])
        self._keep(law=chosen.name, _core=DarcyLaw("darcy-weisbach", values, chosen))
