"""ola2 as a matcher of MELT, the toolkit with which OAEI runs its systems."""
