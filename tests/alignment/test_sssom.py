import socket
from pathlib import Path

import pytest

from ola2 import Alignment, Correspondence, InputError

SAMPLE = Path(__file__).parent / "spellings" / "negated-row.sssom.tsv"
METADATA = """\
curie_map:
  NO: http://a.org/
  b: http://b.org/
  orcid: https://orcid.org/
license: https://example.org/licence
mapping_set_id: https://example.org/set
mapping_set_version: 1.10
"""
COMMENTS = "".join(f"# {line}\n" for line in METADATA.splitlines())
TABLE = """\
subject_id	predicate_id	object_id	mapping_justification	author_id
NO:1	rdfs:subClassOf	b:2	semapv:ManualMappingCuration	orcid:0000
"""
PAIR = Correspondence("http://a.org/1", "http://b.org/2", "<")


@pytest.fixture
def path(tmp_path):
    return tmp_path / "set.sssom.tsv"


def test_a_negated_row_is_kept_apart_and_written_back(path):
    alignment = Alignment.load(SAMPLE)
    assert len(alignment) == 3
    assert alignment.rejected == (
        Correspondence("http://example.org/shed#K17", "http://example.org/depot#d266"),
    )
    alignment.save(path)
    row = "shed:K17\tskos:exactMatch\tNot\tdepot:d266\tsemapv:ManualMappingCuration\t"
    assert row in path.read_text()


@pytest.mark.filterwarnings("error")
def test_sssom_to_sssom_keeps_predicates_columns_and_metadata(path):
    path.write_text(COMMENTS + TABLE)
    Alignment.load(path).save(path)
    *comments, header, row = path.read_text().splitlines()
    given = zip(*(line.split("\t") for line in TABLE.splitlines()), strict=True)
    assert set(given) <= set(zip(header.split("\t"), row.split("\t"), strict=True))
    assert {"#mapping_set_version: '1.10'", "#  orcid: https://orcid.org/"} <= set(comments)
    assert "#mapping_set_id: https://example.org/set" in comments


def test_metadata_may_lie_beside_the_table(path):
    path.write_text(TABLE)
    path.with_suffix(".yml").write_text(METADATA)
    assert list(Alignment.load(path)) == [PAIR]


def test_the_old_match_type_gives_the_justification(path):
    old = TABLE.replace("mapping_justification", "match_type")
    path.write_text(COMMENTS + old.replace("semapv:ManualMappingCuration", "HumanCurated"))
    assert [c.justification for c in Alignment.load(path)] == ["semapv:ManualMappingCuration"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (TABLE, "line 2: the prefix of 'NO:1' is not declared"),
        (COMMENTS + TABLE.replace("predicate_id", "p"), "without the column predicate_id"),
        (COMMENTS + TABLE.replace("author_id", "predicate_modifier"), "line 9: predicate_modifier"),
        ("#curie_map: [a\n#b: c: d\n" + TABLE, "line 2: the metadata is not valid YAML"),
        ("#curie_map: [a]\n" + TABLE, "curie_map must have"),
        ("#a: &a [x]\n#b: [*a, *a]\n" + TABLE, "aliases"),
    ],
)
def test_a_faulty_set_is_refused_with_its_cause(path, text, cause):
    path.write_text(text)
    with pytest.raises(InputError, match=cause):
        Alignment.load(path)


OBO = "http://purl.obolibrary.org/obo/"
VARIED = Alignment(
    [
        Correspondence(f"{OBO}MA_01", f"{OBO}UBERON_02", kind="class", source_label='=a "b"\tc'),
        Correspondence("http://a.org/o#猫", "http://b.org/?kind=tool&id=7", "<", 1e-7),
        Correspondence("http://a.org/o#a%20b", "urn:isbn:12", ">", kind="property"),
        Correspondence("http://a.org/o#Red_(wine)", "http://b.org/o/", "Close", kind="individual"),
        Correspondence("http://a.org/o#x/y:z", "http://b.org/o#it's,*!~+", "%"),
        Correspondence("http://a.org/o#café", "http://b.org/o#50%"),
        Correspondence("http://a.org/o#R&D;$@?", "http://b.org/o#a b[1]c"),
        Correspondence("http://a.org/o#1", "http://b.org/o#1", annotations={"notes": "mine"}),
    ],
    source="http://a.org/o",
    target="http://b.org/o#",
    rejected=[Correspondence("http://a.org/o#1", "http://b.org/o#2")],
)


@pytest.mark.parametrize("alignment", [VARIED, Alignment()], ids=["varied", "empty"])
def test_sssom_py_validates_what_is_written_and_finds_the_same_iris(
    path, alignment, monkeypatch, caplog
):
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("went to the network"))
    monkeypatch.setattr(socket, "getaddrinfo", lambda *_, **__: pytest.fail("looked a host up"))
    parsers = pytest.importorskip("sssom.parsers")
    from sssom.validators import validate

    alignment.save(path)
    # Its strict mode, as of 0.4.21, refuses exactly the files whose metadata is standard.
    table = parsers.parse_sssom_table(path)
    reports = validate(table, fail_on_error=True)
    assert reports
    assert not [message for message in caplog.messages if "not a standard" in message]
    assert not [result for report in reports.values() for result in report.results]
    expand = table.converter.expand
    found = [(expand(row.subject_id), expand(row.object_id)) for row in table.df.itertuples()]
    assert sorted(found) == sorted((c.source, c.target) for c in (*alignment, *alignment.rejected))
