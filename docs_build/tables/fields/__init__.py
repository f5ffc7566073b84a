"""Grids of cells, read as fields."""
