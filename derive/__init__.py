"""The physics: symbols, derivations and their prover. Private to the thalweg distribution."""
