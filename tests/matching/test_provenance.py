"""What a run says of each row and of the set."""

import warnings
from importlib.metadata import version

import pytest

import ola2
from ola2.alignment import by_products

HEADER = """@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix oio: <http://www.geneontology.org/formats/oboInOwl#> .
@prefix unused: <http://example.org/unused/> .
"""
SHED = """@prefix tool: <http://example.org/shed#> .
<http://example.org/shed> a owl:Ontology ; owl:versionInfo "1.10" .
tool:synonym a owl:AnnotationProperty .
tool:T0001 a owl:Class ; rdfs:label "spade" .
tool:T0002 a owl:Class ; rdfs:label "billhook" ; oio:hasExactSynonym "hedge|knife" .
tool:T0003 a owl:Class ; rdfs:label "dibber" ; oio:hasDbXref "MSH:D000001" .
tool:T0004 a owl:Class ; rdfs:label "mattock" ; tool:synonym "grub axe" .
tool:T0005 a owl:Class ; rdfs:label "folding rake" .
tool:T0006 a owl:Class ; rdfs:label "trug" ; owl:equivalentClass <http://example.org/yard/C0006> .
tool:T0007 a owl:Class ; rdfs:label "galvanised wheelbarow" .
tool:Ladder a owl:Class .
tool:weight a owl:DatatypeProperty .
"""
YARD = """@prefix y: <http://example.org/yard/> .
y:C0001 a skos:Concept ; skos:prefLabel "spade" .
y:C0002 a skos:Concept ; skos:prefLabel "slasher" ; skos:altLabel "hedge knife" .
y:C0003 a skos:Concept ; skos:prefLabel "planting stick" ; oio:hasDbXref "MSH:D000001" .
y:C0004 a skos:Concept ; skos:prefLabel "grub axe" .
y:C0005 a skos:Concept ; skos:prefLabel "rake" .
y:C0006 a skos:Concept ; skos:prefLabel "basket" .
y:C0007 a skos:Concept ; skos:prefLabel "galvanised wheelbarrow" .
y:C0008 a skos:Concept ; skos:prefLabel "ladder" .
y:C0009 a skos:Concept ; skos:prefLabel "garden rake" .
y:weight a owl:DatatypeProperty .
"""


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("provenance")
    for name, text in (("shed", SHED), ("yard", YARD)):
        (folder / f"{name}.ttl").write_text(HEADER + text)
    return folder / "shed.ttl", folder / "yard.ttl"


@pytest.fixture(scope="module")
def found(files):
    return ola2.align(*files, subsumptions=True)


@pytest.mark.parametrize(
    ("name", "justification", "string", "ours", "theirs"),
    [
        ("T0001", "LexicalMatching", "spade", "rdfs:label", "skos:prefLabel"),
        ("T0002", "LexicalMatching", "hedge knife", "oboInOwl:hasExactSynonym", "skos:altLabel"),
        ("T0003", "BackgroundKnowledgeBasedMatching", "MSH:D000001", *["oboInOwl:hasDbXref"] * 2),
        ("T0004", "LexicalMatching", "grub axe", "tool:synonym", "skos:prefLabel"),
        ("T0005", "LexicalMatching", "folding rake|rake", "rdfs:label", "skos:prefLabel"),
        ("T0006", "LogicalReasoning", "http://example.org/yard/C0006", "owl:equivalentClass", None),
        (
            "T0007",
            "LexicalSimilarityThresholdMatching",
            "galvanised wheelbarow|galvanised wheelbarrow",
            "rdfs:label",
            "skos:prefLabel",
        ),
        ("Ladder", "LexicalMatching", "Ladder|ladder", None, "skos:prefLabel"),
    ],
)
def test_a_row_says_what_it_rests_on(found, name, justification, string, ours, theirs):
    [c] = found[f"http://example.org/shed#{name}"]
    assert c.justification == f"semapv:{justification}"
    cells = {"match_string": string, "subject_match_field": ours, "object_match_field": theirs}
    cells |= {"subject_type": "owl class", "object_type": "skos concept"}
    assert c.annotations == {column: cell for column, cell in cells.items() if cell}


def test_a_data_property_is_called_one(found):
    [c] = found["http://example.org/shed#weight"]
    assert c.annotations["subject_type"] == c.annotations["object_type"] == "owl data property"


def test_the_set_names_the_tool_the_release_and_only_the_prefixes_in_use(found):
    assert found.metadata == {
        "mapping_tool": "ola2",
        "mapping_tool_version": version("ola2"),
        "subject_source_version": "1.10",
        "curie_map": {
            "oboInOwl": "http://www.geneontology.org/formats/oboInOwl#",
            "tool": "http://example.org/shed#",
            "y": "http://example.org/yard/",
        },
    }
    assert found.metadata.keys() <= by_products.METADATA


def test_the_other_direction_says_the_same(files, found):
    back = ola2.invert(ola2.align(*reversed(files), subsumptions=True))
    assert back.metadata == found.metadata
    ours, theirs = ([(c, c.justification, c.annotations) for c in a] for a in (found, back))
    assert ours == theirs


@pytest.mark.parametrize("ending", ["rdf", "tsv", "owl", "skos.ttl", "csv", "sssom.tsv"])
def test_no_format_misses_what_a_run_adds(files, tmp_path, ending):
    with warnings.catch_warnings(action="error"):
        ola2.align(*files).save(tmp_path / f"found.{ending}")


def test_the_date_of_an_obo_file_serves_as_its_version(tmp_path):
    path = tmp_path / "shed.obo"
    path.write_text("date: 05:02:2021 13:48\nontology: shed\n\n[Term]\nid: SHED:1\nname: saw\n")
    assert ola2.load(path).version == "05:02:2021 13:48"


def test_sssom_py_validates_it_and_reads_the_same_iris(found, tmp_path):
    parsers = pytest.importorskip("sssom.parsers")
    from sssom.validators import validate

    found.save(path := tmp_path / "found.sssom.tsv")
    table = parsers.parse_sssom_table(path)
    validate(table, fail_on_error=True)
    ends = (map(table.converter.expand, table.df[end]) for end in ("subject_id", "object_id"))
    assert sorted(zip(*ends, strict=True)) == [(c.source, c.target) for c in found]


def test_a_pair_that_only_its_place_supports_is_structural(tmp_path):
    parents = [0, 0, 0, 1, 1, 2, 4, 4, 4, 6, 7, 7, 10, 13, 13, 13, 13, 5, 18, 19]
    for name, letter, first in (("shed", "S", 1000), ("yard", "Y", 7000)):
        text = f"@prefix : <http://example.org/{name}#> .\n:{letter}{first} a owl:Class .\n"
        for child, parent in enumerate(parents, first + 1):
            text += f":{letter}{child} a owl:Class ; rdfs:subClassOf :{letter}{first + parent} .\n"
        (tmp_path / f"{name}.ttl").write_text(HEADER + text)
    [c] = ola2.align(tmp_path / "shed.ttl", tmp_path / "yard.ttl")["http://example.org/shed#S1013"]
    assert c.target == "http://example.org/yard#Y7013"
    assert (c.justification, c.annotations) == ("semapv:StructuralMatching", {})


def test_a_plugin_s_pairs_are_unspecified(files):
    found = ola2.align(*files, matcher="subgraph")
    assert {c.justification for c in found} == {"semapv:UnspecifiedMatching"}
