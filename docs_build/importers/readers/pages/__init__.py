"""Models that are documented in Markdown or HTML pages."""
