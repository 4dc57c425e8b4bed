"""Lecture 15."""
