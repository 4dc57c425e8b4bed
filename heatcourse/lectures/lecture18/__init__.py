"""Lecture 18."""
