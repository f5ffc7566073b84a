"""SHACL shapes that hold data to a model."""
