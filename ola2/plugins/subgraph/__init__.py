"""Substitution-tolerant subgraph isomorphism (Le Bodic, Héroux, Adam and Lecourtier, 2011)."""
