"""Lecture 21."""
