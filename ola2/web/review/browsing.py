"""The requests by which the page finds entities: by name, in the hierarchy, or as neighbours."""

from base64 import b64encode
from collections.abc import Callable
from functools import cache
from pathlib import PurePath
from typing import Annotated, Any, Literal

import numpy as np
from fastapi import FastAPI, Query
from fastapi.responses import JSONResponse

from ola2.alignment.correspondence import Kind
from ola2.errors import InputError
from ola2.ontology.graph import KINDS, BoolArray
from ola2.web.review.entity_index import EntityIndex, words_of
from ola2.web.review.hierarchy import Hierarchy
from ola2.web.review.neighbourhood import Band, band_of, described

_PAGE = 100
"""The most entities in one answer."""
_SIDES = ("source", "target")

Side = Literal["source", "target"]
Start = Annotated[int, Query(ge=0)]


def add_browsing_routes(
    app: FastAPI,
    indexes: tuple[EntityIndex, EntityIndex],
    partners: Callable[[int, str], list[str]],
) -> None:
    """`partners` gives the labels of an entity's present partners. Side 0 is the source."""
    index = dict(zip(_SIDES, indexes, strict=True))

    @cache
    def hierarchy(side: Side) -> Hierarchy:
        return Hierarchy(index[side].graph)

    def entity_of(side: Side, iri: str, kind: Kind | None = None) -> int:
        graph = index[side].graph
        if not (found := graph.find(iri)):
            raise InputError(f"{graph.name} has no entity {iri}.")
        return min(found, key=lambda entity: graph.kind(entity) != kind)

    def with_partners(side: Side, entities: list[dict[str, Any]]) -> list[dict[str, Any]]:
        return [e | {"partners": partners(_SIDES.index(side), e["iri"])} for e in entities]

    @app.get("/api/search")
    def search(side: Side, query: str, partner: str = "") -> JSONResponse:
        """With a `partner`, of the other side, only the entities of its kind."""
        other = indexes[1 - _SIDES.index(side)]
        kinds = other.kinds(partner) if partner else list(KINDS)
        return JSONResponse(with_partners(side, index[side].search(query, kinds)))

    @app.get("/api/filter")
    def passing(query: str, side: Side = "source", branch: str = "") -> JSONResponse:
        """For each word, and for the branch, which entities pass: a bit for each."""
        words = [[_bits(one.having(word)) for one in indexes] for word in words_of(query)]
        inside = _bits(index[side].branch(branch)) if branch else None
        return JSONResponse({"words": words, "branch": inside})

    @app.get("/api/roots")
    def roots(side: Side) -> JSONResponse:
        counts = {kind: len(own) for kind, own in hierarchy(side).roots.items() if own}
        return JSONResponse({"name": PurePath(index[side].graph.name).name, "counts": counts})

    @app.get("/api/children")
    def children(side: Side, iri: str = "", kind: Kind = "class", start: Start = 0) -> JSONResponse:
        """A page of an entity's children; without an `iri`, of the roots of a kind."""
        graph, tree = index[side].graph, hierarchy(side)
        entities = tree.children(entity_of(side, iri)) if iri else tree.roots[kind]
        nodes = [
            {
                "iri": graph.keys[entity],
                "label": graph.labels(entity)[0],
                "kind": graph.kind(entity),
                "deprecated": bool(graph.deprecated[entity]),
                "count": tree.child_count(entity),
            }
            for entity in entities[start : start + _PAGE]
        ]
        return JSONResponse(with_partners(side, nodes))

    @app.get("/api/path")
    def path(side: Side, iri: str) -> JSONResponse:
        entity = entity_of(side, iri)
        kind = index[side].graph.kind(entity)
        return JSONResponse({"kind": kind, "places": hierarchy(side).path(entity)})

    @app.get("/api/neighbours")
    def neighbours(side: Side, iri: str, kind: Kind, band: Band, start: Start = 0) -> JSONResponse:
        graph = index[side].graph
        members = band_of(graph, entity_of(side, iri, kind), band)
        nodes = [described(graph, member) for member in members[start : start + _PAGE]]
        return JSONResponse({"nodes": with_partners(side, nodes), "total": len(members)})


def _bits(passing: BoolArray) -> str:
    return b64encode(np.packbits(passing, bitorder="little").tobytes()).decode()
