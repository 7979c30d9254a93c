"""What the rules share: one evaluator, one sampler, one rounding and one walker of dimensions."""
