"""Lists of free-text terms, mapped to an ontology."""
