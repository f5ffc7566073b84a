"""Reading users' files safely: their encodings, and the limits on size and nesting."""
