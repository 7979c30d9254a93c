"""Writes an exam as PDF, HTML, Moodle XML and Canvas QTI."""
