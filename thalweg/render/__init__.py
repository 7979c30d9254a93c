"""Turns derivations, calculations and reports into text, Markdown, LaTeX and HTML."""
