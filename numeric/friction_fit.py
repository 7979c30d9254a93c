"""A friction law fitted to a table of relative roughness and f."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares, root

from derive.symbols import f
from derive.topics import friction_fit as symbols
from numeric.calculation import calculation
from numeric.cases import Cases
from numeric.kernels import Formula
from numeric.parts import Series
from numeric.results import Results, about
from numeric.working import scratch
from units.boundary import Floats
from units.errors import InputError, NoSolutionError
from units.text import Text

LAW = Formula("colebrook-type-law", "law")
_LINE = Formula("colebrook-type-law", "line")
_K2 = Formula("colebrook-type-law", "intercept", "k2_f")

_NO_LAW = Text(
    "these data follow no law of Colebrook's type, in which f rises with the relative roughness;"
    " check that it is ks/Rh and not its inverse, and that the flow was fully rough.",
    "estos datos no siguen una ley del tipo de Colebrook, en la que f crece con la rugosidad"
    " relativa; compruebe que es ks/Rh y no su inversa, y que el flujo era totalmente rugoso.",
)


@dataclass(frozen=True, repr=False)
class FittedLaw(Results):
    k1: float = about(symbols.k1)
    k2: float = about(symbols.k2)
    intercept: float = about(symbols.intercept)
    correlation: float = about(symbols.correlation)
    largest_error: float = about(symbols.largest_error)
    mean_error: float = about(symbols.mean_error)
    points: int = 0


@calculation(
    "A friction law of Colebrook's type, fitted to measured f",
    "Una ley de fricción del tipo de Colebrook, ajustada a valores medidos de f",
    relative_roughness=Series(symbols.relative),
    friction_factor=Series(f),
)
def fit_friction_law(
    cases: Cases, *, relative_roughness: Floats, friction_factor: Floats
) -> FittedLaw:
    """1/√f = k1 log10(ks/(k2 Rh)), by least squares on Darcy's f. See ``colebrook-type-law``.

    ``relative_roughness`` is ks/Rh. The errors are fractions of the fitted f.

    >>> law = fit_friction_law(relative_roughness=[0.001, 0.1], friction_factor=[1 / 64, 1 / 16])
    >>> round(law.k1, 6), round(law.k2, 6)
    (-2.0, 10.0)
    """
    _require_pairs(relative_roughness, friction_factor)
    with scratch():
        k1, intercept = _least_squares(relative_roughness, friction_factor)
        fitted = _LINE(r_s=relative_roughness, k1_f=k1, b_f=intercept)
    k2 = _K2(k1_f=k1, b_f=intercept)
    if not (k1 < 0 and relative_roughness.max() < k2 < np.inf):
        raise NoSolutionError(_NO_LAW)
    misses = friction_factor - fitted
    explained = 1 - np.mean(misses**2) / np.var(friction_factor)
    errors = np.abs(misses) / fitted
    correlation = np.sqrt(max(explained, 0))
    return FittedLaw(k1, k2, intercept, correlation, errors.max(), errors.mean(), len(errors))


def _require_pairs(roughness: Floats, factors: Floats) -> None:
    if len(roughness) != len(factors):
        text = Text(
            "give one friction_factor for each relative_roughness; got {f} and {r}.",
            "dé un friction_factor por cada relative_roughness; se recibieron {f} y {r}.",
        )
        raise InputError(text.fill(f=len(factors), r=len(roughness)))
    if len(roughness) < 2 or np.ptp(np.log(roughness)) < 1e-6:
        raise InputError(
            Text(
                "a fit needs at least two different values of relative_roughness.",
                "un ajuste requiere al menos dos valores distintos de relative_roughness.",
            )
        )


def _least_squares(roughness: Floats, factors: Floats) -> Floats:
    """k1 and the intercept, starting from the straight line that fits 1/√f."""

    def misses(line: Floats) -> Floats:
        return (_LINE(r_s=roughness, k1_f=line[0], b_f=line[1]) - factors) / factors.max()

    # These weights turn an error in 1/√f into one in f.
    start = np.polyfit(np.log10(roughness), factors**-0.5, 1, w=(factors / factors.max()) ** 1.5)
    if not np.isfinite(misses(start)).all():
        raise NoSolutionError(_NO_LAW)
    found = least_squares(misses, start, "cs", xtol=1e-14, ftol=1e-14, gtol=1e-14)
    if not found.success:
        raise NoSolutionError(_NO_LAW)

    def gradient(line: Floats) -> Floats:
        slopes = [misses(line + nudge).imag / 1e-30 for nudge in 1e-30j * np.eye(2)]
        return np.array(slopes) @ misses(line)

    # The sum of squares is flat at its least, so only its gradient can fix the last digits.
    polished = root(gradient, found.x, tol=1e-14).x
    return polished if np.allclose(polished, found.x, rtol=1e-5) else found.x
