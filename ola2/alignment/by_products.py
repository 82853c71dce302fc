"""What a run says of its rows and of the set, asked for or not, under SSSOM's names."""

from enum import StrEnum


class Justification(StrEnum):
    """The ways in which a run arrives at a pair."""

    LEXICAL = "semapv:LexicalMatching"
    SPELLING = "semapv:LexicalSimilarityThresholdMatching"
    MEANING = "semapv:SemanticSimilarityThresholdMatching"
    STRUCTURE = "semapv:StructuralMatching"
    INSTANCES = "semapv:InstanceBasedMatching"
    BACKGROUND = "semapv:BackgroundKnowledgeBasedMatching"
    LOGIC = "semapv:LogicalReasoning"
    REVIEW = "semapv:MappingReview"
    COMPOSITE = "semapv:CompositeMatching"
    UNSPECIFIED = "semapv:UnspecifiedMatching"


JUSTIFICATIONS = frozenset(each.value for each in Justification)

COLUMNS = frozenset(
    {"match_string", "subject_match_field", "object_match_field", "subject_type", "object_type"}
)
"""Keys of `Correspondence.annotations`."""

METADATA = frozenset(
    {
        "curie_map",
        "mapping_tool",
        "mapping_tool_version",
        "subject_source_version",
        "object_source_version",
    }
)
"""Keys of `Alignment.metadata`."""
