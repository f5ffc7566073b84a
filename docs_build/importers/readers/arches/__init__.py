"""Arches resource models and branches."""
