"""The files in `vocabularies/`, and the SKOS files and tables that they name."""
