"""The one table of source keys, and what is made from it alone: schemas and the manual's tables."""
