"""The graph matchers of the papers. The core finds them through entry points, like any others."""
