"""The slots of SSSOM 1.1: which a row or a set may have, and what their values are."""

from collections.abc import Mapping
from typing import Any

from ola2.rdf.namespaces import SSSOM

Cells = dict[str, str]
"""One row by slot, as a table spells it: with CURIEs, and `|` between several values."""

NO_TERM = f"{SSSOM}NoTermFound"
UNSPECIFIED = "semapv:UnspecifiedMatching"

STATED_CONFIDENCE = "stated_confidence"
"""The annotation that keeps the confidence cell of an anchor, which itself counts as certain."""


def _sides(*names: str) -> tuple[str, ...]:
    return tuple(f"{side}_{name}" for side in ("subject", "object") for name in names)


PROPAGATED = (
    *_sides("type", "source", "source_version", "match_field", "preprocessing"),
    *("predicate_type", "mapping_provider", "cardinality_scope", "mapping_date"),
    *("mapping_tool", "mapping_tool_id", "mapping_tool_version"),
    *("similarity_measure", "curation_rule", "curation_rule_text"),
)
"""Said of a set, these hold for each of its rows."""

CREDITS = ("license", "creator_id", "creator_label", "publication_date")
"""Said of a set, these are about the set; a row that leaves it may take them along."""

_OF_BOTH = (*PROPAGATED, *CREDITS, "see_also", "other", "comment")

OF_A_SET = frozenset(
    (
        *_OF_BOTH,
        *("sssom_version", "curie_map", "extension_definitions", "issue_tracker"),
        *(f"mapping_set_{name}" for name in ("id", "version", "source", "title", "description")),
        "mapping_set_confidence",
    )
)
OF_A_ROW = frozenset(
    (
        *_OF_BOTH,
        *_sides("id", "label", "category"),
        *("record_id", "predicate_id", "predicate_label", "predicate_modifier"),
        *("author_id", "author_label", "reviewer_id", "reviewer_label", "review_date"),
        *("mapping_justification", "mapping_source", "mapping_cardinality", "match_string"),
        *("confidence", "reviewer_agreement", "similarity_score", "issue_tracker_item"),
    )
)

CURIES = frozenset(
    (
        *_sides("id", "source", "match_field", "preprocessing"),
        *("record_id", "predicate_id", "mapping_justification", "mapping_source"),
        *("author_id", "reviewer_id", "creator_id"),
        *("mapping_tool_id", "curation_rule", "issue_tracker_item"),
    )
)
URLS = frozenset(
    ("license", "mapping_set_id", "mapping_set_source", "mapping_provider", "see_also")
) | {"issue_tracker"}
NUMBERS = frozenset(
    ("confidence", "mapping_set_confidence", "reviewer_agreement", "similarity_score")
)
DATES = frozenset(("mapping_date", "publication_date", "review_date"))
LISTS = frozenset(
    (
        *_sides("match_field", "preprocessing"),
        *(f"{who}_{what}" for who in ("author", "reviewer", "creator") for what in ("id", "label")),
        *("mapping_set_source", "cardinality_scope", "match_string", "see_also"),
        *("curation_rule", "curation_rule_text"),
    )
)


def as_cell(value: object) -> str:
    """A value of a set's metadata, as a row would have it.

    >>> as_cell(["orcid:1", "orcid:2"]), as_cell("2024-01-31")
    ('orcid:1|orcid:2', '2024-01-31')
    """
    return "|".join(map(str, value)) if isinstance(value, list | tuple) else str(value)


def values_of(slot: str, value: object) -> list[str]:
    """The values in a cell, or in a slot of a set.

    >>> values_of("author_id", "a:1| a:2"), values_of("comment", "this|that")
    (['a:1', 'a:2'], ['this|that'])
    """
    if isinstance(value, list | tuple):
        return list(map(str, value))
    if slot not in LISTS:
        return [str(value)]
    return [part.strip() for part in str(value).split("|") if part.strip()]


def sides_swapped(fields: Mapping[str, Any]) -> dict[str, Any]:
    """A row or a set in which what is said of the subject is said of the object, and the reverse.

    >>> sides_swapped({"subject_label": "pear", "mapping_cardinality": "1:n"})
    {'object_label': 'pear', 'mapping_cardinality': 'n:1'}
    """

    def other(slot: str) -> str:
        side, bar, rest = slot.partition("_")
        return (
            {"subject": "object", "object": "subject"}.get(side, side) + bar + rest if bar else slot
        )

    swapped = {other(slot): value for slot, value in fields.items()}
    if cardinality := swapped.get("mapping_cardinality"):
        swapped["mapping_cardinality"] = ":".join(reversed(str(cardinality).split(":")))
    if scope := swapped.get("cardinality_scope"):
        turned = list(map(other, values_of("cardinality_scope", scope)))
        swapped["cardinality_scope"] = turned if isinstance(scope, list) else as_cell(turned)
    return swapped


def curie_map(metadata: Mapping[str, object]) -> dict[str, str]:
    declared = metadata.get("curie_map")
    return dict(declared) if isinstance(declared, Mapping) else {}
