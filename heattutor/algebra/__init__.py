"""Exact numbers, pieces, integrals and roots, without any search that might not end."""
