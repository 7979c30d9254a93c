"""The figures of the problems. They see only the data, so none can give an answer away."""
