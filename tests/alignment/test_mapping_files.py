"""SSSOM tables as other tools write them."""

import csv
from pathlib import Path

import pytest
import yaml

from ola2 import Alignment, Correspondence, InputError, Ola2Warning, invert, merge, with_metadata

FILES = Path(__file__).with_name("mapping_files")


def read(path):
    """The metadata and the filled cells, by the standard library alone."""
    lines = Path(path).read_text().splitlines()
    metadata = yaml.safe_load("\n".join(line[1:] for line in lines if line.startswith("#")))
    rows = csv.DictReader((line for line in lines if not line.startswith("#")), delimiter="\t")
    return metadata, [{slot: cell for slot, cell in row.items() if cell} for row in rows]


@pytest.fixture
def written(tmp_path):
    def write(alignment):
        alignment.save(tmp_path / "out.sssom.tsv")
        return read(tmp_path / "out.sssom.tsv")

    return write


def test_a_last_row_may_be_as_short_as_those_above_it():
    with pytest.warns(Ola2Warning, match="line 9 has no line end"):
        found = Alignment.load(FILES / "short-last-row.sssom.tsv")
    assert [c.confidence for c in found] == [1, 0.9, 0.75]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ["literal-object", "literal-subject", "negative-number"])
def test_rows_are_written_back_cell_for_cell(name, written):
    found = Alignment.load(FILES / f"{name}.sssom.tsv")
    assert len(found) == ("literal" not in name)
    assert written(found)[1] == read(FILES / f"{name}.sssom.tsv")[1]


def test_a_literal_that_has_an_id_too_is_no_pair(tmp_path):
    path = tmp_path / "a.sssom.tsv"
    path.write_text(
        "#curie_map: {A: 'http://a/'}\n#subject_type: rdfs literal\n"
        "subject_id\tsubject_label\tpredicate_id\tobject_id\nA:0\tpear\tskos:exactMatch\tA:1\n"
    )
    found = Alignment.load(path)
    assert (len(found), len(found.metadata["other_rows"])) == (0, 1)


def test_a_table_with_neither_ids_nor_literals_is_refused(tmp_path):
    path = tmp_path / "a.sssom.tsv"
    path.write_text("subject_label\tpredicate_id\tobject_id\npear\tskos:exactMatch\thttp://b/1\n")
    with pytest.raises(InputError, match="without the column subject_id"):
        Alignment.load(path)


def test_other_formats_name_the_rows_that_they_leave_out(tmp_path):
    with pytest.warns(Ola2Warning, match=r"3 row\(s\) that are no pair"):
        Alignment.load(FILES / "literal-object.sssom.tsv").save(tmp_path / "out.rdf")


@pytest.mark.filterwarnings("error")
def test_inverting_keeps_cross_species_rows_and_turns_their_scope(written):
    _, rows = written(invert(FILES / "cross-species.sssom.tsv"))
    assert [(r["subject_id"], r["predicate_id"], r["cardinality_scope"]) for r in rows] == [
        ("B:1", "skos:exactMatch", "subject_source"),
        ("B:2", "semapv:crossSpeciesExactMatch", "subject_source"),
    ]


@pytest.mark.filterwarnings("error")
def test_each_merged_row_keeps_its_tool_its_date_and_its_author(written):
    metadata, rows = written(merge(FILES / "merge-1.sssom.tsv", FILES / "merge-2.sssom.tsv"))
    authors = [row["author_id"].split(":") for row in rows]
    assert [metadata["curie_map"][prefix] + local for prefix, local in authors] == [
        "http://lab1.example/7",
        "http://lab2.example/7",
    ]
    assert [(r["mapping_tool"], r["mapping_date"], r["mapping_cardinality"]) for r in rows] == [
        ("tool1", "2021-01-01", "1:n"),
        ("tool2", "2022-01-01", "1:n"),
    ]
    assert not {"mapping_tool", "mapping_date"} & metadata.keys()


def test_merging_names_what_no_row_can_say():
    sets = (Alignment(metadata={"mapping_set_title": title}) for title in "AB")
    with pytest.warns(Ola2Warning, match="left out mapping_set_title"):
        merge(*sets)


def test_a_cell_that_forbids_every_match_is_written_as_no_term_found(written):
    _, [row] = written(Alignment([Correspondence("http://a.example/1", "null", "%")]))
    assert (row["predicate_id"], row["object_id"]) == ("skos:exactMatch", "sssom:NoTermFound")


def test_given_metadata_describes_the_set_and_leaves_its_rows_their_own(written, tmp_path):
    file = tmp_path / "about.yaml"
    file.write_text(
        "license: https://example.org/free\nmapping_set_version: 1.10\nmapping_tool: other\n"
        "creator_id: [who:1, orcid:0000]\ncurie_map:\n  who: http://lab3.example/\n"
    )
    with pytest.warns(Ola2Warning, match="replaces .* mapping_tool 'tool1'"):
        metadata, [row] = written(with_metadata(FILES / "merge-1.sssom.tsv", file))
    assert metadata["mapping_set_version"] == "1.10"
    assert metadata["creator_id"] == ["who:1", "orcid:0000"]
    assert {"who": "http://lab3.example/", "who_2": "http://lab1.example/"}.items() <= metadata[
        "curie_map"
    ].items()
    assert metadata["curie_map"]["orcid"] == "https://orcid.org/"
    assert (row["author_id"], row["mapping_tool"]) == ("who_2:7", "tool1")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("licence: https://a.example/", "Did you mean 'license'"),
        ("license: CC BY 4.0", "is not a URL"),
        ("license: [https://a.example/, https://b.example/]", "must be one text"),
        ("creator_id: nobody:1", "known prefix"),
        ("creator_id: {name: x}", "a list of texts"),
        ("publication_date: 31.1.2024", "is not a date"),
        ("mapping_set_confidence: 7", "from 0 to 1"),
        ("just words", "is not SSSOM metadata"),
        ("a: [", "not valid YAML"),
    ],
)
def test_metadata_that_could_not_be_published_is_refused(text, message, tmp_path):
    (tmp_path / "about.yaml").write_text(text)
    with pytest.raises(InputError, match=f"about.yaml.*{message}"):
        with_metadata(Alignment(), tmp_path / "about.yaml")
