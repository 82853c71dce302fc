"""The terms of the Alignment format and of EDOAL."""

from ola2.rdf.namespaces import RDF

ALIGN = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment#"
ALIGN_SPELLINGS = (ALIGN, ALIGN[:-1])
"""Half of all files leave the `#` off the namespace."""
CELL_FIELDS = ("entity1", "entity2", "relation", "measure")
REFERENCES = (f"{{{RDF}}}resource", f"{{{RDF}}}about", "resource", "about")
"""The attributes by which an element gives an IRI."""
UNKNOWN_SOURCE, UNKNOWN_TARGET = "urn:ola2:unknown-source", "urn:ola2:unknown-target"
"""For the Alignment API, which reads no EDOAL unless both ontologies have an IRI."""
PLACEHOLDERS = ("null", UNKNOWN_SOURCE, UNKNOWN_TARGET)
"""What stands in a header for an IRI or a location that is not known."""

EDOAL = "http://ns.inria.org/edoal/1.0/#"
"""As the Alignment API writes it. The specification has it without the `#`."""
EDOAL_SPELLINGS = (EDOAL, EDOAL[:-1])

SORT_OF_TAG = {
    "Class": "class",
    "Relation": "relation",
    "Property": "property",
    "Instance": "instance",
}
TAG_OF_SORT = {sort: tag for tag, sort in SORT_OF_TAG.items()} | {"datatype": "Datatype"}
OF_MANY = ("and", "or", "compose")
OF_ONE = ("not", "inverse", "symmetric", "transitive", "reflexive")
ON_CLASS = {
    "RelationDomainRestriction": "domain",
    "RelationCoDomainRestriction": "range",
    "PropertyDomainRestriction": "data-domain",
}
OCCURRENCE = "AttributeOccurenceRestriction"  # EDOAL's own spelling.
EQUALS, _LOWER, GREATER = (EDOAL + n for n in ("equals", "lower-than", "greater-than"))
# By comparator: the operator, and what to add to the number.
COUNTS = {
    EQUALS: ("exactly", 0),
    GREATER: ("min", 1),
    _LOWER: ("max", -1),
    f"{GREATER}-or-equal": ("min", 0),
    f"{_LOWER}-or-equal": ("max", 0),
}
