"""One module to a page. Each has a function ``page`` from a `Visit` to a `Reply`."""
