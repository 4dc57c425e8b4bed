"""Lecture 16."""
