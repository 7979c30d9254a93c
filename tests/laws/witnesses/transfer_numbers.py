"""Values for the numbers of heat and mass transfer, from `fluids`, by Caleb Bell."""

import fluids
from witnesses.dimensionless import FLOW, WATER


def prandtl_number():
    return FLOW | {"Pr": fluids.Prandtl(nu=WATER["nu"], alpha=1.4e-7)}


def schmidt_number():
    return FLOW | {"Sc": fluids.Schmidt(D=2e-9, mu=1.1e-3, rho=998), "D": 2e-9}


def peclet_number():
    return FLOW | {"Pe": fluids.Peclet_heat(V=1.7, L=0.3, alpha=1.4e-7)}


def nusselt_number():
    return {"Nu": fluids.Nusselt(h=900, L=0.3, k=0.6), "h": 900, "L": 0.3, "k": 0.6}


def biot_number():
    return {"Bi": fluids.Biot(h=90, L=0.03, k=45), "h": 90, "L": 0.03, "k": 45}


def fourier_number():
    return FLOW | {"Fo": fluids.Fourier_heat(t=60, L=0.3, alpha=1.4e-7), "t": 60}


def grashof_number():
    number = fluids.Grashof(L=0.3, beta=2e-4, T1=310, T2=295, rho=998, mu=1.1e-3)
    return FLOW | {"Gr": number, "beta": 2e-4, "Delta T": 15}


def rayleigh_number():
    return grashof_number() | {
        "Ra": fluids.Rayleigh(prandtl_number()["Pr"], grashof_number()["Gr"])
    }
