"""Distances between labelled graphs, and the similarity skyline of Abbaci et al. (2010)."""
