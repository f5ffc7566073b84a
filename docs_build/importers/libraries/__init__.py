"""`refmodels import CATALOG`, which adds a library or updates one."""
