"""The project's own files: what they say now, and editing them."""
