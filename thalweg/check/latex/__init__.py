"""A strict reader of LaTeX mathematics, on the grammar of the plain notation."""
