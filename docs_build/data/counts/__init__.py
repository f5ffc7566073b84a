"""How many records fill each field, with sample values."""
