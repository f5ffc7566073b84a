"""Working out which ontology editions, namespaces and files the imported terms come from."""
