"""Pages as ordinary Markdown, derived from the HTML that the plugin would show."""
