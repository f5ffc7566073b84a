"""What an import wrote, and where each entry came from: the record under `imports/`."""
