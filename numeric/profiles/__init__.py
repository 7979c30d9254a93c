"""Water-surface profiles along a chain of reaches, on plain SI floats."""
