"""The site as a folder of Markdown files, for a builder that runs no plugins."""
