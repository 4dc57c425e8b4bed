"""Plots and explorers. They draw solutions, and compute none."""
