"""Bodies that have no lecture of their own. Only a typed problem is ever mapped onto them."""
