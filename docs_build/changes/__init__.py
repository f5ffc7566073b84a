"""Comparing two catalogs by what they mean for data, queries and links."""
