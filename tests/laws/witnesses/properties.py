"""Values for the properties of fluids. `fluids` is by Caleb Bell."""

import fluids


def specific_weight():
    return {r"\gamma": fluids.P_from_head(head=1, rho=998, g=9.81), r"\rho": 998, "g": 9.81}


def kinematic_viscosity():
    return {r"\nu": fluids.nu_mu_converter(998, mu=1e-3), r"\mu": 1e-3, r"\rho": 998}
