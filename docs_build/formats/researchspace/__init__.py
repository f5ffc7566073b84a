"""ResearchSpace field definitions, and the queries by which its forms edit a record."""
