"""Is my work right, and how is it done? Typed problems, worked solutions, checks of answers, and drills."""
