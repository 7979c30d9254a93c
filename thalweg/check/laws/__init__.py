"""Compiles the library's laws into trees, and matches a line's symbols to theirs."""
