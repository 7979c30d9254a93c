"""Numbers compiled from the derivations. Private to the thalweg distribution."""
