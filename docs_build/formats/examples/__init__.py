"""A made-up record that follows a pattern, as Turtle and as JSON-LD."""
