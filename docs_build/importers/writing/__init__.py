"""Drafts, written as the files of a source folder."""
