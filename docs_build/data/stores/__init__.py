"""Where SPARQL queries are run: an embedded store of data files, or an endpoint."""
