"""Judges the equations of a document, finding for each what it rests on."""
