"""A file for each form that an ontology comes in; each recognises its own and gives Statements."""
