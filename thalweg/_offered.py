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


@cache
def members(family: type[Part]) -> dict[str, type[Part]]:
    """The public classes of one family, such as ``rounded-triangle`` among the sections."""
    public = (getattr(thalweg, name) for name in thalweg.__all__)
    classes = [cls for cls in public if isinstance(cls, type) and issubclass(cls, family)]
    return {re.sub(r"(?<=.)(?=[A-Z])", "-", cls.__name__).lower(): cls for cls in classes}
