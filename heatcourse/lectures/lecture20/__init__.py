"""Lecture 20."""
