"""The public functions and classes, as the command line finds them."""

from __future__ import annotations

import re
from functools import cache

import thalweg
from numeric.calculation import Calculation
from numeric.parts import Part


@cache
def calculations() -> dict[str, Calculation]:
    """Every unit-checked public function, by its name on the command line."""
    public = {name: getattr(thalweg, name) for name in thalweg.__all__}
    return {
        n.replace("_", "-"): f._calculation for n, f in public.items() if hasattr(f, "_calculation")
    }


def calculation_named(name: str) -> Calculation | None:
    """One of them, without loading the others."""
    plain = name.replace("-", "_")
    return (
        getattr(getattr(thalweg, plain), "_calculation", None) if plain in thalweg.__all__ else None
    )


@cache
def members(family: type[Part]) -> dict[str, type[Part]]:
    """The public classes of one family, such as ``rounded-triangle`` among the sections."""
    classes = [cls for cls in family.__subclasses__() if cls.__module__ == family.__module__]
    return {re.sub(r"(?<=.)(?=[A-Z])", "-", cls.__name__).lower(): cls for cls in classes}
