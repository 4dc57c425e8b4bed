"""A problem in symbols, a `Statement`: read from text or from a body, and mapped onto a body to be solved."""
