"""Checking records against the models, and finding the data that no field covers."""
