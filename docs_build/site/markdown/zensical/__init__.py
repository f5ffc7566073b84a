"""The full pages for Zensical, which runs Markdown extensions but no plugins."""
