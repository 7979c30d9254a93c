"""Decides whether a claim follows from premises. It knows no hydraulics and trusts no builder."""

from derive.prover.judge import Finding, prove
from derive.prover.rounding import Rounded
from derive.prover.statements import Comparison, Statement
from derive.verdicts import Counterexample, Verdict

__all__ = [
    "Comparison",
    "Counterexample",
    "Finding",
    "Rounded",
    "Statement",
    "Verdict",
    "prove",
]
