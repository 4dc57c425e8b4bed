"""Lecture 22."""
