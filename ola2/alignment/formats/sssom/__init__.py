"""SSSOM, the Simple Standard for Sharing Ontological Mappings, as TSV, JSON and RDF."""
