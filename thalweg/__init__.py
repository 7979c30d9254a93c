"""Open-channel hydraulics, derived from first principles and calculated with units.

Names load when first used, so that importing the package costs almost nothing.
"""

from __future__ import annotations

from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

_HOMES = {
    "units.boundary": "quantity",
    "units.errors": "ThalwegError UnitError InputError NoSolutionError RangeWarning",
    "numeric.sections": "Rectangle Trapezoid Triangle Circle Parabola RoundedRectangle"
    " RoundedTriangle Wide Surveyed",
    "numeric.models": "Manning Chezy Darcy",
    "numeric.geometry": "geometry",
    "numeric.regimes": "froude_number flow_regime velocity_coefficients",
    "numeric.energy": "specific_energy critical_depth alternate_depth",
    "numeric.choking": "transition",
    "numeric.jumps": "specific_force conjugate_depth hydraulic_jump",
    "numeric.sloped": "sloped_jump",
    "numeric.oblique": "oblique_jump",
    "numeric.gates": "sluice_gate",
    "numeric.uniform": "normal_depth uniform_discharge uniform_slope critical_slope",
    "numeric.design": "uniform_width best_section manning_n",
    "numeric.friction": "friction_factor",
    "numeric.friction_fit": "fit_friction_law",
    "numeric.turbulence.simulation": "simulate_section",
    "numeric.weirs": "sharp_weir v_notch_weir broad_weir",
    "numeric.culverts": "culvert",
    "numeric.undular": "undular_jump cnoidal_wave",
    "thalweg.channels": "profile",
    "thalweg._relation": "relation",
    "thalweg.exam.answers": "grade_answer",
}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names.split()}

__all__ = [*_HOME_OF, "check"]


def _require_own_packages() -> None:
    """Three of our packages have common names, which a user's own file can hide."""
    for name in ("units", "derive", "numeric"):
        try:
            spec = find_spec(name)
        except ValueError:
            spec = None
        found = Path(spec.origin) if spec and spec.origin else None
        if not found or found.resolve().parents[1] != Path(__file__).resolve().parents[1]:
            raise ImportError(
                f"thalweg needs its own package `{name}`, but {found or 'another module'} hides it."
                f" Rename that, for example to `my_{name}`, or run Python from another folder."
            )


_require_own_packages()

# Importing the subpackage `check` would bind its name here, over the function's. So it is imported
# first, which is cheap, and the function is bound last.
from thalweg.check import check  # noqa: E402


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("importlib.metadata").version("thalweg")
    if name not in _HOME_OF:
        raise AttributeError(f"module 'thalweg' has no attribute {name!r}")
    globals()[name] = value = getattr(import_module(_HOME_OF[name]), name)
    return value


def __dir__() -> list[str]:
    return sorted(__all__)
