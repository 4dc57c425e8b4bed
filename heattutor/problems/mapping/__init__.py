"""Which of heatlib's bodies solves a problem, and the change of variables that leads there."""
