"""Turning the branches that repeat in imported models into collections."""
