"""Spreadsheets and pages, read into grids of cells."""
