"""From two ontology graphs to the pairs that correspond: a file a step."""
