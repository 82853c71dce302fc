"""Between an alignment and the rows of a mapping set, whichever syntax has them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from hashlib import sha256
from typing import Any

from ola2.alignment import slots
from ola2.alignment.correspondence import NO_ENTITY, Correspondence, Kind
from ola2.alignment.formats.confidences import Confidences
from ola2.alignment.formats.format import Part
from ola2.alignment.formats.prefixes import BUILT_IN, Prefixes
from ola2.alignment.formats.sssom.metadata import as_comments
from ola2.alignment.formats.tables.rows import ROWS, is_negated
from ola2.alignment.record import OTHER_ROWS, UNMATCHED_ROWS, AlignmentRecord, unpaired_rows
from ola2.alignment.relations import INCOMPATIBLE, skos_name, symbol_for
from ola2.alignment.slots import NO_TERM, STATED_CONFIDENCE, UNSPECIFIED, Cells
from ola2.errors import InputError, warn
from ola2.files.cells import delimited
from ola2.files.table import column_key, number_in
from ola2.rdf.namespaces import OWL, RDFS, SEMAPV, SKOS, SSSOM

PAIR_COLUMNS = (
    "subject_id",
    "subject_label",
    "predicate_id",
    "predicate_modifier",
    "object_id",
    "object_label",
    "mapping_justification",
)
"""Those that say what is mapped to what, and why, in the standard's order."""
TYPE_COLUMNS = ("subject_type", "object_type")
HOLDS = ~(Part.EVIDENCE | Part.LOCATIONS)

_COLUMNS = (*PAIR_COLUMNS, "confidence", *TYPE_COLUMNS)
_ENDS = ("subject_id", "object_id")
_REQUIRED = (*_ENDS, "predicate_id", "mapping_justification")
_OWN = {column_key(column) for column in (*PAIR_COLUMNS, "confidence")}
_ONTOLOGIES = ("subject_source", "object_source")

_DISJOINTNESS: dict[Kind | None, str] = {
    "property": f"{OWL}propertyDisjointWith",
    "individual": f"{OWL}differentFrom",
}
_TYPES: dict[Kind | None, str] = {
    "class": "owl class",
    "property": "rdf property",
    "individual": "owl named individual",
}
KINDS: dict[str, Kind] = {
    **dict.fromkeys(("owl class", "rdfs class", "skos concept"), "class"),
    **dict.fromkeys(("rdf property", "owl object property", "owl data property"), "property"),
    "owl annotation property": "property",
    "owl named individual": "individual",
    **dict.fromkeys((f"{OWL}equivalentClass", f"{RDFS}subClassOf"), "class"),
    **dict.fromkeys((f"{OWL}equivalentProperty", f"{RDFS}subPropertyOf"), "property"),
    f"{OWL}sameAs": "individual",
}
"""What an entity type, or a predicate, tells of the kind."""
# The column that mapping_justification replaced.
_MATCH_TYPES = {
    "Lexical": "semapv:LexicalMatching",
    "Logical": "semapv:LogicalReasoning",
    "HumanCurated": "semapv:ManualMappingCuration",
    "Complex": "semapv:CompositeMatching",
    "SemanticSimilarity": "semapv:SemanticSimilarityThresholdMatching",
}

# What is written where SSSOM demands a value and there is none; each is read back as none.
NO_LICENSE = f"{SSSOM}license/unspecified"
_MADE_UP_ID = f"{SSSOM}mappings/ola2-"


@dataclass(frozen=True, slots=True)
class MappingSet:
    """What is to be written, with all that the standard requires."""

    metadata: dict[str, Any]
    columns: list[str]
    rows: list[Cells]
    """No cell is empty."""
    table: str
    """The columns and the rows as TSV."""


def record_of(rows: Iterable[tuple[str, Cells]], metadata: dict[str, Any]) -> AlignmentRecord:
    """Each row comes after its place in the file, for messages. `metadata` has a `curie_map`."""
    metadata, prefixes = dict(metadata), Prefixes(metadata["curie_map"])
    # Said once for all rows, which an operation may later mix with others.
    shared = {c: metadata.pop(c) for c in TYPE_COLUMNS if isinstance(metadata.get(c), str)}
    found, rejected, confidences = list[Correspondence](), list[Correspondence](), Confidences()
    incomplete = []
    unpaired: dict[str, list[Cells]] = {UNMATCHED_ROWS: [], OTHER_ROWS: []}
    for place, given in rows:
        cells = shared | given
        negated = is_negated(cells.pop("predicate_modifier", ""), place)
        modifier = {"predicate_modifier": "Not"} if negated else {}
        if any(prefixes.expand(cells.get(end, "")) == NO_TERM for end in _ENDS):
            unpaired[UNMATCHED_ROWS].append(cells | modifier)
        elif any(_is_literal(cells, side) for side in ("subject", "object")):
            unpaired[OTHER_ROWS].append(cells | modifier)
        elif any(end not in cells for end in _ENDS):
            unpaired[OTHER_ROWS].append(cells | modifier)
            incomplete.append(place)
        else:
            pair = _correspondence(cells, prefixes, place, confidences)
            (rejected if negated else found).append(pair)
    if incomplete:
        warn(
            f"{incomplete[0]}: {len(incomplete)} {ROWS} lack a subject_id or an object_id, and "
            "are no literal mappings. They are kept as rows, but are not correspondences."
        )
    confidences.warn(ROWS)
    metadata |= {key: some for key, some in unpaired.items() if some}
    source, target = (_take_ontology(metadata, key, prefixes) for key in _ONTOLOGIES)
    return AlignmentRecord(
        found, source=source, target=target, rejected=rejected, metadata=_given(metadata)
    )


def mapping_set_of(alignment: AlignmentRecord) -> MappingSet:
    metadata = dict(alignment.metadata)
    prefixes = Prefixes(slots.curie_map(metadata))
    rows = [cells_of(row, prefixes) for c in alignment for row in c.rows()]
    rows += [
        cells_of(row, prefixes) | {"predicate_modifier": "Not"}
        for c in alignment.rejected
        for row in c.rows()
    ]
    required = {"predicate_id": "skos:exactMatch", "mapping_justification": UNSPECIFIED}
    for key in (UNMATCHED_ROWS, OTHER_ROWS):
        if some := unpaired_rows(metadata, key):
            rows += [required | row for row in some]
            del metadata[key]
    for key, iri in zip(_ONTOLOGIES, (alignment.source, alignment.target), strict=True):
        if iri:
            metadata[key] = prefixes.shorten(iri)
    rows = [_with_curies(row, prefixes) for row in rows]
    used = {column for row in rows for column in row}
    columns = [column for column in _COLUMNS if column in used or column in _REQUIRED]
    columns += sorted(used - set(columns))
    table = delimited([columns, *([row.get(c, "") for c in columns] for row in rows)], "\t")

    standard = {prefix: BUILT_IN[prefix] for prefix in ("semapv", "skos")}
    metadata["curie_map"] = standard | prefixes.declared
    metadata.setdefault("license", NO_LICENSE)
    digest = sha256((as_comments(metadata) + table).encode()).hexdigest()
    metadata.setdefault("mapping_set_id", _MADE_UP_ID + digest[:32])
    _warn_of_misfits([row for c in (*alignment, *alignment.rejected) for row in c.rows()], prefixes)
    return MappingSet(metadata, columns, rows, table)


def can_state(c: Correspondence) -> bool:
    return _predicate_for(c.relation, c.kind) is not None


def cells_of(c: Correspondence, prefixes: Prefixes) -> Cells:
    """One row, without the `other_rows` of `c`."""
    predicate = c.annotations.get("predicate_id", "")
    # The remembered predicate is stale if the relation has changed since.
    if symbol_for(predicate) != c.relation or not prefixes.expand(predicate):
        predicate = _predicate_for(c.relation, c.kind) or ""
    source, target = c.source, c.target
    if c.relation == INCOMPATIBLE and (source in NO_ENTITY or target in NO_ENTITY):
        source, target = (NO_TERM if end in NO_ENTITY else end for end in (source, target))
        predicate = f"{SKOS}exactMatch"
    unstated = "semapv:CompositeMatching" if c.evidence else UNSPECIFIED
    is_typed = predicate in KINDS or any(column in c.annotations for column in TYPE_COLUMNS)
    confidence = "" if c.unscored and c.confidence == 1 else repr(c.confidence)
    cells = {
        **dict.fromkeys(TYPE_COLUMNS, "" if is_typed else _TYPES.get(c.kind, "")),
        **{name: value for name, value in c.annotations.items() if not _is_taken(name)},
        "subject_id": prefixes.shorten(source),
        "subject_label": c.source_label,
        "predicate_id": prefixes.shorten(prefixes.expand(predicate) or predicate),
        "object_id": prefixes.shorten(target),
        "object_label": c.target_label,
        "mapping_justification": c.justification if _is_term(c, prefixes) else unstated,
    }
    stated = cells.pop(STATED_CONFIDENCE, confidence)
    cells["confidence"] = stated if c.confidence == 1 else confidence
    return {column: cell for column, cell in cells.items() if cell}


def _predicate_for(relation: str, kind: Kind | None) -> str | None:
    if relation == INCOMPATIBLE:
        return _DISJOINTNESS.get(kind, f"{OWL}disjointWith")
    name = skos_name(relation)
    return SKOS + name if name else Prefixes({}).expand(relation)


def _is_literal(cells: Cells, side: str) -> bool:
    return cells.get(f"{side}_type") == "rdfs literal"


def _with_curies(row: Cells, prefixes: Prefixes) -> Cells:
    """sssom-py drops a row that has a full IRI, such as an author's, where a CURIE belongs."""
    for slot in sorted(slots.CURIES.intersection(row)):
        if "://" in row[slot]:
            values = slots.values_of(slot, row[slot])
            row[slot] = "|".join(
                prefixes.shorten(v) if prefixes.expand(v) == v else v for v in values
            )
    return row


def _correspondence(
    cells: Cells, prefixes: Prefixes, place: str, confidences: Confidences
) -> Correspondence:
    """Takes what it understands out of `cells`, and keeps the rest as annotations."""
    source, target, predicate = (_iri(cells, column, prefixes, place) for column in _REQUIRED[:3])
    relation = symbol_for(predicate)
    types = [cells.get(column, "") for column in TYPE_COLUMNS]
    kind = KINDS.get(types[0] or types[1]) or KINDS.get(predicate)
    # Only what the writer would not put there by itself needs remembering.
    if predicate != _predicate_for(relation, kind):
        cells["predicate_id"] = predicate
    if predicate not in KINDS and types[0] == types[1] == _TYPES.get(kind):
        for column in TYPE_COLUMNS:
            del cells[column]
    confidence = number_in(cells.pop("confidence", ""), "confidence", place)
    justification = cells.pop("mapping_justification", "").replace(SEMAPV, "semapv:")
    if not justification and cells.get("match_type") in _MATCH_TYPES:
        justification = _MATCH_TYPES[cells.pop("match_type")]
    return Correspondence(
        source,
        target,
        relation,
        confidences.bounded(confidence, place),
        unscored=confidence is None,
        kind=kind,
        source_label=cells.pop("subject_label", ""),
        target_label=cells.pop("object_label", ""),
        justification="" if justification == UNSPECIFIED else justification,
        annotations=cells,
    )


def _iri(cells: Cells, column: str, prefixes: Prefixes, place: str) -> str:
    curie = cells.pop(column, "")
    if iri := prefixes.expand(curie):
        return iri
    if ":" not in curie:
        raise InputError(f"{place}: the {column} {curie!r} is not of the form prefix:name.")
    raise InputError(
        f"{place}: the prefix of {curie!r} is not declared. Add it to the curie_map, which a "
        "table has in its opening comments or in a .sssom.yml file of the same name."
    )


def _take_ontology(metadata: dict[str, Any], key: str, prefixes: Prefixes) -> str:
    iri = prefixes.expand(metadata[key]) if isinstance(metadata.get(key), str) else None
    if iri:
        del metadata[key]
    return iri or ""


def _given(metadata: dict[str, Any]) -> dict[str, Any]:
    """The metadata without what any writer would fill in."""
    if metadata.get("license") == NO_LICENSE:
        del metadata["license"]
    if str(metadata.get("mapping_set_id")).startswith(_MADE_UP_ID):
        del metadata["mapping_set_id"]
    if not metadata["curie_map"]:
        del metadata["curie_map"]
    return metadata


def _is_taken(column: str) -> bool:
    return column != "predicate_id" and column_key(column) in _OWN


def _is_term(c: Correspondence, prefixes: Prefixes) -> bool:
    """Whether its justification is one of semapv's, or of a vocabulary that the set declares."""
    return c.justification.partition(":")[0] in ("semapv", *prefixes.declared)


def _warn_of_misfits(pairs: Iterable[Correspondence], prefixes: Prefixes) -> None:
    """What came from other formats may not suit SSSOM's columns."""
    free_text = set()
    cells: set[tuple[str, str]] = set()
    columns: set[str] = set()
    for c in pairs:
        if c.justification and not _is_term(c, prefixes):
            free_text.add(c.justification)
        columns.update(c.annotations)
        cells.update(_references(c.annotations))
    if taken := sorted(filter(_is_taken, columns)):
        warn(f"left out the columns {', '.join(taken)}: SSSOM has its own by those names.")
    if free_text:
        warn(f"left out justifications that are not semapv: terms, such as {min(free_text)!r}.")
    curies = {curie for slot, cell in cells for curie in slots.values_of(slot, cell)}
    if undeclared := [curie for curie in curies if not prefixes.expand(curie)]:
        warn(f"the prefix of {min(undeclared)!r} is not known: add it to the SSSOM curie_map.")


def _references(cells: Mapping[str, str]) -> list[tuple[str, str]]:
    wanted = slots.CURIES.difference(PAIR_COLUMNS)
    return [(slot, cell) for slot, cell in cells.items() if cell and slot in wanted]
