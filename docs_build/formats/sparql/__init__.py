"""SPARQL queries, and the ResearchSpace field definitions that are made of them."""
