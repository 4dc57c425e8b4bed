"""Lecture 19."""
