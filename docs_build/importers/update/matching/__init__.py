"""Which entry of the last version each entry of the new one is, and so which id it has."""
