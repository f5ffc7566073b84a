"""Reading JSON-LD exports of any size with no network, and noting all that this drops."""
