"""Fast paths for the commonest calculations.

They are compiled from the same derivations as the safeguarded solvers. They answer only ordinary
cases, and decline the rest, which the safeguarded solvers then answer or explain.
"""
