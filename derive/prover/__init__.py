"""Decides whether a claim follows from premises. It knows no hydraulics and trusts no builder."""

from derive.prover.judge import BUDGET, Counterexample, Finding, Verdict, prove, satisfiable
from derive.prover.rounding import Rounded
from derive.prover.statements import Comparison, Statement

__all__ = [
    "BUDGET",
    "Comparison",
    "Counterexample",
    "Finding",
    "Rounded",
    "Statement",
    "Verdict",
    "prove",
    "satisfiable",
]
