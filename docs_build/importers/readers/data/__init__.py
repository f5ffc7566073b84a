"""A first model, drafted from the paths that records really have."""
