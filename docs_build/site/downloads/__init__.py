"""The diagrams, examples and exports that pages show and offer for download."""
