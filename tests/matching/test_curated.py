"""A mapping set as the anchors of a run."""

import pytest

import ola2
from ola2 import Alignment, Correspondence, Ola2Warning
from tests.alignment.test_mapping_files import read

A, B = "http://a.example/", "http://b.example/"
HEAD = f"""\
#curie_map: {{A: "{A}", B: "{B}"}}
#license: https://example.org/free
#mapping_set_id: https://example.org/set
#mapping_date: 2020-01-01
subject_id,predicate_id,predicate_modifier,object_id,mapping_justification,confidence
"""


@pytest.fixture
def run(tmp_path):
    for name, space in (("a.ttl", A), ("b.ttl", B)):
        (tmp_path / name).write_text(
            "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
            f"@prefix : <{space}> . :Oak a owl:Class . :Elm a owl:Class . :Fir a owl:Class .\n"
            ":Quercus a owl:Class; owl:deprecated true; "
            "<http://purl.obolibrary.org/obo/IAO_0100001> :Oak .\n"
        )

    def match(rows=None, anchors=None):
        if rows:
            anchors = tmp_path / "set.sssom.tsv"
            anchors.write_text(HEAD + rows.replace("manual", "semapv:ManualMappingCuration"))
        return ola2.match(tmp_path / "a.ttl", tmp_path / "b.ttl", anchors=anchors)

    return match


def test_the_set_keeps_its_licence_and_each_row_its_own_maker(run, tmp_path):
    found = run("A:Oak,skos:exactMatch,,B:Oak,manual,0.8\nA:Elm,owl:disjointWith,,B:Elm,manual,\n")
    assert found.alignment()[A + "Oak"][0].confidence == 1
    assert A + "Elm" not in found.alignment()
    found.alignment().save(tmp_path / "out.sssom.tsv")
    metadata, (fir, oak, elm) = read(tmp_path / "out.sssom.tsv")
    assert metadata["license"] == "https://example.org/free"
    assert metadata["mapping_set_source"] == ["https://example.org/set"]
    assert (oak["confidence"], oak["mapping_date"]) == ("0.8", "2020-01-01")
    assert (elm["predicate_id"], elm["mapping_date"]) == ("owl:disjointWith", "2020-01-01")
    assert fir["mapping_tool"] == "ola2"
    assert "mapping_date" not in fir | metadata
    assert "mapping_tool" not in oak | metadata


@pytest.mark.filterwarnings("error")
def test_an_entity_with_no_match_gets_no_partner(run):
    rows = "A:Oak,skos:exactMatch,,sssom:NoTermFound,manual,\n"
    rows += "sssom:NoTermFound,skos:exactMatch,,B:Elm,manual,\n"
    cells = Alignment(
        [Correspondence(A + "Oak", "null", "%"), Correspondence("null", B + "Elm", "%")]
    )
    for found in (run(rows), run(anchors=cells)):
        assert [c.source for c in found.alignment()] == [A + "Fir"]
        assert found.explain(A + "Oak", B + "Oak")[0].outcome == "rejected"


def test_an_anchor_on_an_obsolete_term_names_the_replacement(run):
    with pytest.warns(Ola2Warning, match=f"1 obsolete term.*replaced by {A}Oak.*ola2 update"):
        run("A:Quercus,skos:exactMatch,,B:Oak,manual,\n")


def test_entities_without_an_equivalent_can_be_listed(run, tmp_path):
    found = run("A:Oak,skos:exactMatch,Not,B:Oak,manual,\n").alignment(unmatched=True)
    found.save(tmp_path / "out.sssom.tsv")
    rows = read(tmp_path / "out.sssom.tsv")[1]
    assert [(r["subject_id"], r["object_id"], r["mapping_tool"]) for r in rows[3:]] == [
        ("A:Oak", "sssom:NoTermFound", "ola2"),
        ("sssom:NoTermFound", "B:Oak", "ola2"),
    ]
