"""Links by id, embedded pieces and inventories."""
