"""This course, and running it: the lectures' code, the lab, and the `heatlib` command."""
