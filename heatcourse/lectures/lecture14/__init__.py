"""Lecture 14."""
