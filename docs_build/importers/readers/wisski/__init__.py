"""WissKI pathbuilders."""
