"""Values for the laws of pipes and pumps. `fluids` is by Caleb Bell."""

import fluids


def darcy_weisbach():
    loss = fluids.head_from_K(fluids.K_from_f(fd=0.021, L=120, D=0.3), V=1.7, g=9.81)
    return {"h_f": loss, "f": 0.021, "L": 120, "R_h": 0.3 / 4, "V": 1.7, "g": 9.81}


def colebrook():
    case = {"f": fluids.Colebrook(1e5, 1e-4), "Re": 1e5, "k_s": 1e-4, "D": 1, "R_h": 0.25}
    yield case
    yield case | {"tolerance": 1e-4}  # for the constant as 3.71
