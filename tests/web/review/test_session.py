"""The queue, a pair's details, searching, realigning and exporting."""

import json

import pytest

import ola2
from ola2.aligning import aligned
from ola2.alignment import formats
from ola2.errors import Ola2Warning
from ola2.judging.choosing import review_order
from tests.sketches import A, B, anchors


def exported(api, tmp_path, format="json"):
    path = tmp_path / "exported"
    path.write_bytes(api.get("export", format=format).content)
    return {(c.source[len(A) :], c.relation, c.target[len(B) :]) for c in ola2.Alignment.load(path)}


def test_the_queue_is_the_alignment_in_the_order_of_doubt(start, examples):
    paths = examples / "library.owl", examples / "bookshop.ttl"
    with aligned(*paths, threshold=0.3) as result:
        expected = review_order(result, result.alignment())
    rows = start(paths, threshold=0.3).get("queue").json()["rows"]
    assert [(r["source"], r["target"], r["confidence"]) for r in rows] == [
        (c.source, c.target, c.confidence) for c in expected
    ]


def test_a_pair_has_synonyms_definitions_as_written_and_matched_neighbours(start):
    api = start()
    pair = api.pair("Paper", "Paper")
    assert [name["text"] for name in pair["source"]["synonyms"]] == ["Manuscript"]
    assert pair["source"]["definitions"] == ["What an Author submits."]
    around = {
        band: [(node["role"], node["label"]) for node in members["nodes"]]
        for band, members in pair["neighbourhood"]["source"].items()
    }
    assert around == {
        "above": [("parent", "Document")],
        "below": [("child", "Poster")],
        "beside": [("range of", "writes")],
    }
    joins = [[A + name, B + name] for name in ("Document", "Poster", "writes")]
    assert pair["neighbourhood"]["joins"] == joins
    api.do("reject", "Document", "Document")
    assert api.pair("Paper", "Paper")["neighbourhood"]["joins"] == joins[1:]


def test_of_many_children_the_matched_are_drawn(start, ontologies):
    def family(*names):
        return ":Tree a owl:Class . " + "".join(
            f":{name} a owl:Class ; rdfs:subClassOf :Tree . " for name in names
        )

    paths = ontologies(family("Ash", "Birch", "Cedar", "Elm", "Fir", "Willow"), family("Willow"))
    below = start(paths).pair("Tree", "Tree")["neighbourhood"]["source"]["below"]
    assert (below["nodes"][0]["label"], len(below["nodes"]), below["more"]) == ("Willow", 4, 2)


@pytest.mark.parametrize(
    ("query", "labels"),
    [
        ("pap", ["Paper", "Paper_draft"]),
        ("DRAFT paper", ["Paper_draft"]),
        ("renal", ["Ren"]),
        ("zoo:7", ["Ren"]),
        (f"<{B}ZOO_7>", ["Ren"]),
        ("writes", []),
        (".*", []),
        ("", []),
    ],
)
def test_search_finds_entities_of_the_partners_kind(start, query, labels):
    hits = start().get("search", side="target", query=query, partner=A + "Kidney").json()
    assert [hit["label"] for hit in hits] == labels


def test_picking_a_rival_rejects_the_pair_in_the_same_step(start):
    api = start()
    before = api.statuses()
    api.do(
        "accept", "Paper", "Paper_draft", instead_of={"source": A + "Paper", "target": B + "Paper"}
    )
    assert api.statuses() == before | {
        "Paper = Paper": "rejected",
        "Paper = Paper_draft": "accepted",
    }
    api.do("undo")
    assert api.statuses() == before


def test_an_accepted_equivalence_displaces_open_ones_until_they_are_accepted(start, tmp_path):
    api = start()
    changed = api.do("accept", "Paper", "Paper_draft")["rows"]
    assert [row["status"] for row in changed] == ["accepted", "displaced"]
    assert ("Paper", "=", "Paper") not in exported(api, tmp_path)
    api.do("accept", "Paper", "Paper")
    assert {("Paper", "=", "Paper"), ("Paper", "=", "Paper_draft")} <= exported(api, tmp_path)


def test_realigning_equals_align_with_anchors_and_reads_no_file(start, ontologies, file, tmp_path):
    paths = ontologies()
    api = start(paths)
    api.do("reject", "Paper", "Paper")
    api.do("accept", "Author", "Person")
    assert api.do("accept", "Poster", "Poster", relation="<")["pending"] == 3
    expected = ola2.align(*paths, anchors=file)
    for path in paths:
        path.unlink()
    assert api.do("realign")["pending"] == 0
    assert exported(api, tmp_path) == {
        (c.source[len(A) :], c.relation, c.target[len(B) :]) for c in expected
    }
    assert api.statuses()["Paper = Paper"] == "rejected"
    assert "Author = Author" not in api.statuses()


def test_a_decision_undone_after_realigning_gives_back_the_matchers_pair(start):
    api = start()
    before = api.pair("Paper", "Paper")["row"]
    api.do("accept", "Paper", "Paper", relation="<")
    api.do("accept", "Kidney", "ZOO_7")
    api.do("realign")
    api.do("undo")
    assert api.do("undo")["pending"] == 2
    assert api.pair("Paper", "Paper")["row"] == before
    assert "Kidney = ZOO_7" not in api.statuses()


def test_a_decision_overrules_the_anchors_option_and_the_rest_of_it_holds(start, tmp_path):
    api = start(anchors=anchors("Kidney = ZOO_7", "Paper = Paper_draft"))
    api.do("reject", "Paper", "Paper_draft")
    api.do("realign")
    found = exported(api, tmp_path)
    assert {("Kidney", "=", "ZOO_7"), ("Paper", "=", "Paper")} <= found
    assert ("Paper", "=", "Paper_draft") not in found


@pytest.mark.parametrize("given", [None, anchors("Poster = Poster")])
def test_the_rows_of_the_anchors_option_count_as_decided(start, tmp_path, given):
    curated = anchors("Kidney = ZOO_7", rejected=["Paper = Paper_draft"])
    api = start(anchors=curated, alignment=given)
    decided = {pair: status for pair, status in api.statuses().items() if status != "open"}
    assert decided == {"Kidney = ZOO_7": "accepted", "Paper = Paper_draft": "rejected"}
    offered = api.get("candidates", side="target", iri=B + "Paper_draft").json()["candidates"]
    assert A + "Paper" not in [row["source"] for row in offered]
    assert {("Kidney", "=", "ZOO_7"), ("Poster", "=", "Poster")} <= exported(api, tmp_path)


@pytest.mark.parametrize("is_given", [False, True])
def test_an_obo_id_in_the_older_spelling_is_the_same_entity(
    start, ontologies, file, tmp_path, is_given
):
    obo = "http://purl.obolibrary.org/obo/"
    pair = {"source": obo + "XX_#a_b", "target": B + "Ren"}
    paths = ontologies(f"<{pair['source']}> a owl:Class .", ":Ren a owl:Class .")
    old = tmp_path / "given.sssom.tsv" if is_given else file
    row = "XX:_a_b\tskos:exactMatch\tB:Ren\tsemapv:ManualMappingCuration"
    titles = "subject_id\tpredicate_id\tobject_id\tmapping_justification"
    old.write_text(f"#curie_map:\n#  XX: {obo}XX#\n#  B: {B}\n{titles}\n{row}\n")
    with pytest.warns(Ola2Warning) as caught:
        api = start(paths, alignment=old if is_given else None)
    assert any("the older way" in str(warning.message) for warning in caught)
    [shown] = api.get("queue").json()["rows"]
    assert (shown["source"], shown["status"]) == (pair["source"], "accepted")
    reply = api.get("export", format="sssom")
    assert (reply.text.count("ManualMappingCuration"), reply.headers["Ola2-Warnings"]) == (1, "[]")
    api.client.post("/api/reject", json=pair)
    assert not ola2.Alignment.load(file).correspondences
    api.do("undo")
    assert row in old.read_text()


def test_the_candidates_are_ranked_once_for_a_run(start, monkeypatch):
    from ola2.web.review import ranking

    calls, score = [], ranking.score_pairs
    monkeypatch.setattr(ranking, "score_pairs", lambda *given: calls.append(1) or score(*given))
    api = start()
    api.do("prepare")
    first = api.get("unmatched").json()
    api.do("reload")
    assert (api.get("unmatched").json(), len(calls)) == (first, 1)


@pytest.mark.parametrize("format", formats.NAMES)
def test_every_format_exports_the_alignment_with_the_decisions_applied(start, tmp_path, format):
    api = start()
    api.do("reject", "Author", "Author")
    api.do("accept", "Kidney", "ZOO_7")
    same = {(name, "=", name) for name in ("Document", "Person", "Paper", "Poster", "writes")}
    assert exported(api, tmp_path, format) == same | {("Kidney", "=", "ZOO_7")}
    assert api.get("export", format=format).headers["Ola2-Warnings"] == "[]"


def test_an_export_tells_what_its_format_lost(start):
    api = start()
    api.do("accept", "Paper", "Paper", relation="<")
    (warning,) = json.loads(api.get("export", format="bioml").headers["Ola2-Warnings"])
    assert "left out 1 pair" in warning


def test_a_wrong_request_gets_its_cause_and_writes_nothing(start, file):
    api = start()
    for reply, cause in [
        (api.post("accept", "Paper", "Nothing"), "has no entity"),
        (api.post("accept", "Paper", "Paper", relation="loves"), "not one of the relations"),
        (api.client.post("/api/reject", json={"source": 1}), "source"),
        (api.get("export", format="docx"), "not a format"),
    ]:
        assert (reply.status_code, cause in reply.json()["error"]) == (400, True)
    assert api.client.get("/app.py").status_code == 404
    assert not file.exists()
