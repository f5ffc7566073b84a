"""X3ML mappings."""
