"""What a run says of each row and of the set: how a pair was found, in what, and by which tool."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ola2.alignment import Alignment, Correspondence
from ola2.alignment.by_products import Justification
from ola2.alignment.formats.prefixes import Prefixes, fit_for_sssom, used_by
from ola2.matching import matched
from ola2.matching.correspondences import correspondences, near_miss
from ola2.matching.fusion.evidence import Evidence
from ola2.matching.fusion.masses import strength
from ola2.matching.matched import NOTHING, Graphs, Held, Nodes
from ola2.matching.selection import Selection
from ola2.matching.selection.subsumptions import near_misses
from ola2.matching.selection.subsumptions.basis import Basis
from ola2.matching.selection.subsumptions.hierarchy import entities_of
from ola2.ontology.graph import Category, IndexArray, Match, OntologyGraph
from ola2.rdf.iris import local_name
from ola2.rdf.namespaces import DC, DCTERMS, OBO_IN_OWL, SCHEMA, SKOSXL
from ola2.version import VERSION

_KINDS = {
    **dict.fromkeys(("comment", "value", "abbreviation"), Justification.SPELLING),
    **dict.fromkeys(("structure", "shape", "signature"), Justification.STRUCTURE),
    "model": Justification.MEANING,
    "background": Justification.BACKGROUND,
    "extension": Justification.INSTANCES,
}
"""Of the sources of evidence, besides those that declare that they read spelling."""

_LEAD = 2
"""One kind of evidence decides a pair if it gives this many times as much as all the others."""

_SAMENESS = Match.EQUIVALENT, Match.EXACT, Match.XREF, Match.CLOSE
_FIELD_COLUMNS = "subject_match_field", "object_match_field"
_PREFIXES_OF_FIELDS = {
    "oboInOwl": OBO_IN_OWL,
    "skosxl": SKOSXL,
    "dc": DC,
    "dcterms": DCTERMS,
    "foaf": "http://xmlns.com/foaf/0.1/",
    "schema": SCHEMA[0],
}
_PLAIN_TYPES = {
    Category.CLASS: "owl class",
    Category.RELATION: "owl object property",
    Category.PROPERTY: "owl data property",
    Category.OBJECT: "owl named individual",
}
_IMPLIED_TYPES = "owl class", "rdf property", "owl named individual"
"""What a writer makes of a pair's kind."""

_Grounds = tuple[Justification, Sequence[Held]]


def equivalences(evidence: Evidence, selection: Selection, swap: bool) -> list[Correspondence]:
    """The reported pairs, from source to target, with their provenance.

    An anchor gets none: the run did not find it.
    """
    rows = np.flatnonzero(selection.reported)
    pairs, graphs = evidence.candidates.where(rows), (evidence.left, evidence.right)
    curies, turn = _fields(graphs)[0], -1 if swap else 1
    ends = list(zip(pairs.left.tolist(), pairs.right.tolist(), strict=True))
    types = zip(_types(graphs[0], pairs.left), _types(graphs[1], pairs.right), strict=True)
    grounds, anchored = _grounds(evidence, rows, ends), evidence.accepted[rows].tolist()
    provenance = [
        ("", {}) if is_anchor else (why.value, _cells(held[::turn], both[::turn], curies))
        for is_anchor, (why, held), both in zip(anchored, grounds, types, strict=True)
    ]
    return correspondences(evidence, selection, swap, provenance)


def subsumptions(
    evidence: Evidence, selection: Selection, anchors: Alignment
) -> list[Correspondence]:
    """The near misses with their provenance, from left to right, as the `anchors` must be."""
    texts, graphs = evidence.texts, (evidence.left, evidence.right)
    curies, found = _fields(graphs)[0], []
    for proposal, confidence in near_misses(evidence, selection, anchors).items():
        nodes = entities_of(proposal[:2], texts)
        grounds = _of_near_miss(evidence, proposal.basis, nodes)
        c = near_miss(texts, proposal, confidence)
        found.append(_described(c, grounds, _types_of_pair(graphs, nodes), curies))
    return found


def judged(c: Correspondence, graphs: Graphs, nodes: Nodes) -> Correspondence:
    """A relation that a judge gave to a candidate in place of equivalence."""
    return _described(c, (Justification.REVIEW, NOTHING), _types_of_pair(graphs, nodes), {})


def metadata(found: Sequence[Correspondence], evidence: Evidence, swap: bool) -> dict[str, object]:
    """The tool, the releases, and those of the files' prefixes that the rows have use for."""
    graphs = evidence.left, evidence.right
    source, target = graphs[::-1] if swap else graphs
    prefixes = _fields(graphs)[1]
    iris = {source.iri, target.iri, *(c.source for c in found), *(c.target for c in found)}
    curie_map = used_by(iris, fit_for_sssom(prefixes, *(graph.prefixes for graph in graphs)))
    fields = {c.annotations.get(column, "") for c in found for column in _FIELD_COLUMNS}
    used = {field.partition(":")[0] for field in fields}
    curie_map |= {prefix: space for prefix, space in prefixes.items() if prefix in used}
    said = {
        "curie_map": dict(sorted(curie_map.items())),
        **tool(),
        "subject_source_version": source.version,
        "object_source_version": target.version,
    }
    return {key: value for key, value in said.items() if value}


def tool() -> dict[str, str]:
    return {"mapping_tool": "ola2", "mapping_tool_version": VERSION}


def _grounds(evidence: Evidence, rows: IndexArray, ends: list[Nodes]) -> list[_Grounds]:
    """What is sure by itself comes first: one IRI, equal names or codes, a file's statement."""
    graphs, settings = (evidence.left, evidence.right), evidence.settings
    if not settings.sources:  # A plugin's own way, or the propagation of words and structure.
        why = Justification.UNSPECIFIED if settings.plugin else Justification.COMPOSITE
        return [(why, NOTHING)] * len(rows)

    def speaks(name: str) -> list[bool]:
        if name not in evidence.raw or name not in settings.sources:
            return [False] * len(rows)
        return list(strength(evidence.raw[name].values[rows], settings.sources[name]) > 0)

    iri, name, code, stated = map(speaks, ("iri", "name", "code", "stated"))
    kinds, readers = _leading(evidence, rows)
    names = {
        each: scores.names[rows].tolist()
        for each, scores in evidence.raw.items()
        if scores.names is not None and (each == "name" or each in readers)
    }
    found: list[_Grounds] = []
    held: Sequence[Held]
    for k, nodes in enumerate(ends):
        verdict = evidence.verdicts.get(nodes)
        if name[k]:
            why, held = Justification.LEXICAL, matched.names_at(graphs, names["name"][k])
        elif iri[k] or code[k]:
            key = graphs[0].keys[nodes[0]]
            same = Held(key if iri[k] else local_name(key))
            why, held = Justification.LEXICAL, (same, same)
        elif stated[k]:
            why, held = _of_statement(graphs, nodes, *_SAMENESS)
        else:
            why = kinds[k]
            held = matched.names_at(graphs, names[readers[k]][k]) if readers[k] else NOTHING
        needs_judge = verdict is not None and verdict.before < settings.threshold
        found.append((Justification.COMPOSITE if needs_judge else why, held))
    return found


def _leading(evidence: Evidence, rows: IndexArray) -> tuple[list[Justification], list[str]]:
    """For each row, the kind of evidence that decides it, and the source whose names did most."""
    kinds = list(Justification)
    given = np.zeros((len(kinds), len(rows)))
    # For each source; the first stands for none.
    readers, kind_of, masses = [""], [-1], [np.zeros(len(rows))]
    for name, values in evidence.framed.items():
        if (settings := evidence.estimates.get(name)) is None or name not in evidence.sources:
            continue
        other = Justification.UNSPECIFIED
        spelling = evidence.sources[name].reads_spelling
        kind = kinds.index(_KINDS.get(name, Justification.SPELLING if spelling else other))
        mass = strength(values[rows], settings) * settings.reliability
        given[kind] += mass
        is_telling = evidence.raw[name].names is not None and evidence.sources[name].proposes
        readers.append(name if is_telling else "")
        kind_of.append(kind)
        masses.append(mass)
    best = given.max(axis=0)
    decides = best > _LEAD * (given.sum(axis=0) - best)
    chosen = np.where(decides, given.argmax(axis=0), kinds.index(Justification.COMPOSITE))
    reads = np.array([bool(name) for name in readers])
    counts = np.where(decides, np.array(kind_of)[:, None] == chosen, reads[:, None])
    reader = (np.array(masses) * counts).argmax(axis=0)
    return [kinds[k] for k in chosen.tolist()], [readers[k] for k in reader.tolist()]


def _of_statement(graphs: Graphs, nodes: Nodes, *ways: Match) -> _Grounds:
    way, held = matched.shared_identifier(graphs, nodes, *ways)
    return Justification.LOGIC if way is Match.EQUIVALENT else Justification.BACKGROUND, held


def _of_near_miss(evidence: Evidence, basis: Basis, nodes: Nodes) -> _Grounds:
    graphs = evidence.left, evidence.right
    match basis:
        case Basis.STATED:
            return _of_statement(graphs, nodes, Match.INEXACT)
        case Basis.STATED_CLOSE:
            return _of_statement(graphs, nodes, Match.CLOSE)
        case Basis.IMPLIED:
            return Justification.LOGIC, NOTHING
        case Basis.CHILD:
            return Justification.COMPOSITE, NOTHING
        case Basis.SYNONYM:
            return Justification.LEXICAL, matched.loose_synonym(graphs, nodes)
        case Basis.ALMOST:
            (row,) = evidence.candidates.find(np.array(nodes[:1]), np.array(nodes[1:]))
            names = evidence.raw["wording"].names
            held = NOTHING if names is None else matched.names_at(graphs, names[row].tolist())
            return Justification.SPELLING, held
        case _:
            return Justification.LEXICAL, matched.main_names(graphs, nodes)


def _described(
    c: Correspondence, grounds: _Grounds, types: Sequence[str], curies: Mapping[str, str]
) -> Correspondence:
    return replace(c, justification=grounds[0].value, annotations=_cells(grounds[1], types, curies))


def _cells(held: Sequence[Held], types: Sequence[str], curies: Mapping[str, str]) -> dict[str, str]:
    # Readers split the cell at every `|`. Between words it was compared as a space.
    strings = sorted({" ".join(each.text.replace("|", " ").split()) for each in held} - {""})
    cells = {"match_string": "|".join(strings)} if strings else {}
    for column, each in zip(_FIELD_COLUMNS, held, strict=True):
        if each.field:
            cells[column] = curies[each.field]
    if types[0] != types[1] or types[0] not in _IMPLIED_TYPES:
        cells["subject_type"], cells["object_type"] = types
    return cells


def _types(graph: OntologyGraph, nodes: IndexArray) -> list[str]:
    category = graph.category[nodes]
    types = np.array(list(_PLAIN_TYPES.values()), object)[category]
    is_class = category == Category.CLASS
    types[graph.rdfs_classes[nodes] & is_class] = "rdfs class"
    types[graph.concepts[nodes] & is_class] = "skos concept"
    types[graph.untyped[nodes] & (category == Category.RELATION)] = "rdf property"
    return list(types)


def _types_of_pair(graphs: Graphs, nodes: Nodes) -> tuple[str, str]:
    return _types(graphs[0], np.array(nodes[:1]))[0], _types(graphs[1], np.array(nodes[1:]))[0]


def _fields(graphs: Graphs) -> tuple[dict[str, str], dict[str, str]]:
    """The CURIE of each property that holds a name or an identifier, and their prefixes."""
    fields = sorted({f for g in graphs for f in {*g.names.field, *g.mappings.field}} - {""})
    known = fit_for_sssom(_PREFIXES_OF_FIELDS, *(graph.prefixes for graph in graphs))
    prefixes = Prefixes(used_by(fields, known), community=False)
    return {field: prefixes.shorten(field) for field in fields}, prefixes.declared
