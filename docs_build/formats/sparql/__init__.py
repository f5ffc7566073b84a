"""SPARQL queries for the values of fields."""
