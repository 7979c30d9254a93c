"""Dimensions, typed quantities and the pint boundary. Private to the thalweg distribution."""
