"""Other projects' catalogs, and what this project borrows from them."""
