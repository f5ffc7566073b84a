"""Writing YAML, and changing a user's files in place."""
