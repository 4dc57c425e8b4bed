"""Lecture 17."""
