"""One reader for each format that can be imported. Each turns a file into drafts."""
