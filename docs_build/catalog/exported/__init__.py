"""A `catalog.json` read back as a catalog: a release, one side of a comparison, or a library."""
