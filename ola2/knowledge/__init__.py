"""What the two ontologies do not say: sentence embeddings, thesauri and WordNet."""
