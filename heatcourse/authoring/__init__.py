"""Tools for the notebooks' authors: storing lectures, adding problems and releasing problem sets."""
