"""The export's changes, made in the project's files. `steps` has their order."""
