"""Every law for Darcy's friction factor, behind one interface, in SI floats."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from derive.topics.friction_laws import EMPIRICAL_LAWS
from derive.topics.smooth_wall import FULLY_ROUGH
from numeric.cases import Cases
from numeric.express.solvers import solved
from numeric.kernels import Formula
from numeric.roots import rising_root
from numeric.working import current, scratch
from units.boundary import Amount, Floats
from units.errors import InputError
from units.kinds import LENGTH
from units.text import Text

_REYNOLDS = Formula("darcy-weisbach", "Red")
_KARMAN = Formula("darcy-weisbach", "karman")
_KARMAN_BY_SLOPE = Formula("darcy-weisbach", "karman by slope")
_VELOCITY = Formula("darcy-weisbach", "V")
_SLOPE = Formula("darcy-weisbach", "V", "S")
_SHEAR_VELOCITY = Formula("chezy", "us")
_WALL_ROUGHNESS = Formula("wall-transition", "kp")

_LOG_LAW = "keulegan-integral"
_INTEGRALS = {
    "keulegan": "wide classic",
    "keulegan-psi": "wide psi",
    "pipe": "pipe classic",
    "pipe-psi": "pipe psi",
}
_SMOOTH = ("smooth-wide", "smooth-pipe", "smooth-wide-sublayer", "smooth-pipe-sublayer")
LAWS = (*_INTEGRALS, *_SMOOTH, "laminar-wide", "laminar-pipe", *EMPIRICAL_LAWS)


@dataclass(frozen=True)
class Law:
    name: str

    @cached_property
    def formula(self) -> Formula:
        if self.name in _INTEGRALS:
            return Formula(_LOG_LAW, _INTEGRALS[self.name])
        return Formula(self.name, "law")

    @cached_property
    def _holds(self) -> set[str]:
        return self.formula.inputs

    @property
    def is_viscous(self) -> bool:
        return bool(self._holds & {"Red", "Ka", "Lp"})

    @property
    def is_rough(self) -> bool:
        return bool(self._holds & {"ks", "p"})

    def _inputs(self, values: dict[str, Floats]) -> dict[str, Floats]:
        """With the groups in which the law's formula is written."""
        if self.name in _INTEGRALS:
            place, form = _INTEGRALS[self.name].split()
            size = Formula(_LOG_LAW, f"{place} size")(**values)
            values = values | {"R" if place == "pipe" else "y": size}
            if form == "psi":
                values["psi"] = Formula(_LOG_LAW, "psi")()
                values["p"] = Formula(_LOG_LAW, f"{place} share")(**values)
        elif self.name in _SMOOTH:
            values = values | {"Lp": Formula(self.name, "Lp")(**values), "s": _sublayer_edge()}
        return values

    def _inverse_root(self, **values: Floats) -> Floats:
        """1/√f, which is zero or less where the law leaves no forward flow."""
        with scratch():
            values = self._inputs(values)
        right = self.formula.right(**values)
        if self.name.startswith("laminar"):
            return right**-0.5
        return np.where(values["p"] >= 1, 0.0, right) if "p" in values else right

    def _factor(self, **values: Floats) -> Floats:
        """f, or infinity where the law leaves no forward flow."""
        factor = self.formula(**self._inputs(values))
        return np.where(self._inverse_root(**values) <= 0, np.inf, factor)[()]

    def factor(self, ks: Floats, Rh: Floats, V: Floats, nu: Floats) -> Floats:
        """From the velocity."""
        known = {"ks": ks, "Rh": Rh}
        if not self.is_viscous:
            return self._factor(**known)
        known["Red"] = _REYNOLDS(Rh=Rh, V=V, nu=nu)
        if "Red" in self._holds:
            return self._factor(**known)
        if self.name in EMPIRICAL_LAWS:
            given = {"ks": ks, "Rh": Rh, "V": V, "nu": nu}
            found = solved(
                ("friction", self.name, ""),
                given,
                lambda pick: self._implicit({n: pick(v) for n, v in known.items()}),
            )
        else:
            found = self._implicit(known)
        if current() is not None:
            self.formula.noted(
                found, True, **self._inputs(known | {"Ka": _KARMAN(f=found, **known)})
            )
        return found

    def _implicit(self, known: dict[str, Floats]) -> Floats:
        root = rising_root(
            lambda x: x - self._inverse_root(Ka=_KARMAN(f=x**-2, **known), **known), 7.0
        )
        return np.where(np.isnan(root), np.inf, root**-2)[()]

    def velocity(self, ks: Floats, Rh: Floats, S: Floats, nu: Floats, g: Floats) -> Floats:
        """From the slope."""
        known = {"ks": ks, "Rh": Rh, "S": S, "nu": nu, "g": g}
        if "Red" not in self._holds:
            known |= {"Ka": _KARMAN_BY_SLOPE(**known)} if self.is_viscous else {}
            return _VELOCITY(f=self._factor(**known), **known)
        with scratch():
            typical = _VELOCITY(f=0.02, **known)
        found = rising_root(lambda V: V - _VELOCITY(f=self.factor(ks, Rh, V, nu), **known), typical)
        found = np.where(np.isnan(found) & (typical > 0), 0.0, found)[()]
        return _VELOCITY.noted(found, True, f=self.factor(ks, Rh, found, nu), **known)

    def require_roughness(self, cases: Cases, ks: Floats) -> None:
        if not self.is_rough:
            smooth = Text(
                "the {law} law takes no account of roughness; for a rough wall, try colebrook.",
                "la ley {law} no considera la rugosidad; para pared rugosa, pruebe colebrook.",
            )
            cases.warn(ks is None or ks == 0, smooth.fill(law=self.name))
        elif ks is None or not self.is_viscous:
            rough = Text(
                "the {law} law needs a roughness above zero.",
                "la ley {law} requiere una rugosidad mayor que cero.",
            )
            cases.require(ks is not None and ks > 0, rough.fill(law=self.name), InputError)

    def check(self, cases: Cases, f: Floats, ks: Floats, Rh: Floats, V: Floats, nu: Floats) -> None:
        """Refuse the cases past the law's limit, and warn of those outside its range."""
        with scratch():
            self._require_flow(cases, f, ks, Rh)
            values = {"Rh": Rh} | ({} if ks is None else {"ks": ks})
            if V is not None and nu is not None:
                values["Red"] = _REYNOLDS(Rh=Rh, V=V, nu=nu)
                if not self.is_viscous:
                    shear = _SHEAR_VELOCITY(Rh=Rh, S=_SLOPE(f=f, V=V, Rh=Rh))
                    self._warn_unless_rough(cases, _WALL_ROUGHNESS(us=shear, ks=ks, nu=nu))
            cases.valid_for(self.formula.relation, **values)

    def _require_flow(self, cases: Cases, f: Floats, ks: Floats, Rh: Floats) -> None:
        if np.all(np.isfinite(f)):
            return
        if self.is_viscous:
            text = Text(
                "the {law} law has no friction factor for so slow a flow or so rough a wall.",
                "la ley {law} no da factor de fricción con un flujo tan lento o una pared tan rugosa.",
            )
            cases.require(np.isfinite(f), text.fill(law=self.name))
            return
        limit = rising_root(
            lambda x: np.where(self._inverse_root(ks=x, Rh=1.0) > 0, -1.0, 1.0), 1.0
        )
        text = Text(
            "the {law} law needs a roughness below {limit} ({ratio} hydraulic radii), not {got};"
            " past that it leaves no forward flow.",
            "la ley {law} requiere una rugosidad menor que {limit} ({ratio} radios hidráulicos), no"
            " {got}; más allá no deja flujo hacia delante.",
        ).fill(law=self.name, limit=Amount(limit * Rh, LENGTH), got=Amount(ks, LENGTH, 6))
        cases.require(np.isfinite(f), text.fill(ratio=Amount(limit)))

    def _warn_unless_rough(self, cases: Cases, roughness: Floats) -> None:
        text = Text(
            "the {law} law needs fully rough flow, with u* ks/ν above {limit}; here it is {got}.",
            "la ley {law} requiere flujo totalmente rugoso, con u* ks/ν mayor que {limit}; aquí vale {got}.",
        )
        cases.warn(
            roughness >= FULLY_ROUGH,
            text.fill(law=self.name, limit=FULLY_ROUGH, got=Amount(roughness)),
        )


@cache
def law_named(name: str) -> Law:
    return Law(name)


@cache
def _sublayer_edge() -> Floats:
    with scratch():
        return Formula("viscous-sublayer", "edge", "s").root(np.float64(5), np.float64(30))
