"""Mathematical methods, free of any geometry or drawing. Internal: see docs/methods.md."""
