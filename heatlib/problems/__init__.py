"""One file for each geometry: it poses the problem, picks the methods and returns a solution."""
