"""What is written is read back, by ola2 and by others; what is damaged is refused clearly."""

import csv
import io
import random
import warnings
from dataclasses import replace

import pyoxigraph
import pytest
import rdflib
from hypothesis import given, settings
from hypothesis import strategies as st

from ola2 import Alignment, Correspondence, InputError, Ola2Error, Ola2Warning
from ola2.alignment import formats, loading
from ola2.files.document import Document

pytestmark = pytest.mark.filterwarnings("ignore::ola2.errors.Ola2Warning")

CLOSE = str(rdflib.SKOS.closeMatch)
ALL = ("=", "<", ">", "%", "?", CLOSE, "PartOf")
TEXTS = ("source_label", "target_label", "justification")
OWL = (ALL[:4], ("kind", *TEXTS), ("source", "target"))
SKOS = (("=", "<", ">", CLOSE), TEXTS, ("source", "target"))
# As in the manual: the relations, the fields of a pair and those of the whole that each holds.
HOLDS = {
    "x.rdf": (ALL, (), ("source", "target", "source_location")),
    "x.sssom.tsv": ((*ALL[:4], CLOSE), (*OWL[1], "annotations"), ("source", "target", "rejected")),
    "x.tsv": (("=",), (), ()),
    "x.csv": (ALL, (*OWL[1], "annotations", "evidence", "conflict"), ()),
    "x.json": (
        ALL,
        (*OWL[1], "annotations", "evidence", "conflict"),
        ("source", "target", "source_location", "rejected"),
    ),
    **dict.fromkeys(("x.owl", "x.owl.ttl"), OWL),
    **dict.fromkeys(("x.ttl", "x.nt", "x.skos.rdf"), SKOS),
}
AWKWARD = "ab=+-@'\";,|#:/&<>\\%{ \t\r\né猫😀\x85\u2028"
LEGAL_IRIS = st.text("ab&=:/(',é猫-.", max_size=4).map("http://x.org/{}".format)
ANY_IRIS = st.text(AWKWARD, max_size=4).map("http://x.org/{}".format)


def alignments(iris):
    labels, share = st.text(AWKWARD, max_size=5), st.floats(0, 1)
    pairs = st.builds(
        Correspondence,
        iris,
        iris,
        st.sampled_from(ALL),
        share,
        kind=st.sampled_from(["class", "property"]),
        source_label=labels,
        target_label=labels,
        evidence=st.dictionaries(st.sampled_from(["word", "edit distance"]), share),
        conflict=st.none() | share,
        justification=st.sampled_from(["semapv:ManualMappingCuration", "semapv:LexicalMatching"]),
        annotations=st.dictionaries(st.just("comment"), labels.filter(bool)),
    )
    return st.builds(
        Alignment,
        st.lists(pairs, max_size=4),
        rejected=st.lists(pairs, max_size=2),
        source=iris,
        target=iris,
        source_location=st.just("file:///a"),
    )


def read(content):
    return loading.read(Document("name", "file:///name", content.removeprefix(b"\xef\xbb\xbf")))


@pytest.mark.parametrize("name", HOLDS)
@settings(max_examples=60)
@given(alignment=alignments(ANY_IRIS))
def test_write_then_read_loses_nothing_that_the_format_holds(name, alignment):
    relations, fields, header = HOLDS[name]

    def held(pairs):
        return [(c, [getattr(c, f) for f in fields]) for c in pairs if c.relation in relations]

    content = formats.write(alignment, name)
    back = read(content)
    assert held(back) == held(alignment)
    assert len(back) == len(held(alignment))
    assert held(back.rejected) == (held(alignment.rejected) if "rejected" in header else [])
    for field in set(header) - {"rejected"}:
        assert getattr(back, field) == getattr(alignment, field)
    assert formats.write(back, name) == content


@pytest.mark.parametrize("name", [name for name in HOLDS if formats.choose(name).is_rdf])
@settings(max_examples=15)
@given(alignment=alignments(LEGAL_IRIS) | st.just(Alignment()))
def test_rdflib_and_strict_pyoxigraph_parse_the_rdf(name, alignment):
    content, extension = formats.write(alignment, name), name.split(".")[-1].replace("owl", "rdf")
    graph = rdflib.Graph().parse(data=content, format=extension.replace("rdf", "xml"))
    quads = set(pyoxigraph.parse(content, pyoxigraph.RdfFormat.from_extension(extension)))
    assert len(graph) == len(quads) > 0
    held = [c for c in alignment if c.relation in HOLDS[name][0]]
    assert {rdflib.URIRef(iri) for c in held for iri in (c.source, c.target)} <= graph.all_nodes()


RICH = Alignment(
    [
        Correspondence(
            f"http://a#é{n}",
            f"http://b?q&id={n}",
            relation,
            0.5,
            kind="class",
            source_label='a "b", c',
            evidence={"word": 0.25},
            justification="semapv:LexicalMatching",
            annotations={"comment": "sure"},
        )
        for n, relation in enumerate("=<>?")
    ],
    source="http://a",
    source_location="file:///a",
    rejected=[Correspondence("http://a#x", "http://b#y")],
    metadata={"license": "http://licence"},
)
WORDS = {
    "kind": "kinds",
    "source_label": "labels",
    "justification": "justifications",
    "annotations": "columns comment",
    "evidence": "evidence",
    "source": "IRIs",
    "source_location": "locations",
    "rejected": "1 rejected",
}


@pytest.mark.parametrize("name", HOLDS)
def test_the_warnings_name_exactly_what_is_lost(name):
    relations, fields, header = HOLDS[name]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        formats.write(RICH, name)
    said = " ".join(str(warning.message) for warning in caught)
    assert {f for f, word in WORDS.items() if word in said} == set(WORDS) - {*fields, *header}
    assert {r for r in "=<>?" if f"{r!r} (1)" in said} == set("=<>?") - set(relations)
    assert ("license" in said) == ("rejected" not in header)


@pytest.mark.filterwarnings("error")
def test_by_products_of_matching_are_missed_only_once_a_file_has_held_them(tmp_path):
    fresh = Alignment([Correspondence("a:x", "b:y", source_label="x", evidence={"word": 1})])
    fresh.save(tmp_path / "x.rdf")
    fresh.save(tmp_path / "x.json")
    with pytest.warns(Ola2Warning, match="labels; evidence"):
        Alignment.load(tmp_path / "x.json").save(tmp_path / "x.rdf")


@pytest.mark.parametrize("name", ["x.csv", "x.sssom.tsv"])
@pytest.mark.parametrize("label", ["=1+1", "+1", "-2+3", "@SUM(A1)", "\t=1", " =1", "a;=1+1"])
@pytest.mark.parametrize("separator", ",\t;")
def test_no_cell_is_a_formula_whatever_the_spreadsheet_splits_on(name, label, separator):
    content = formats.write(Alignment([Correspondence("a:x", "b:y", source_label=label)]), name)
    cells = [
        c for row in csv.reader(io.StringIO(content.decode()), delimiter=separator) for c in row
    ]
    assert [cell for cell in cells if cell.lstrip()[:1] in tuple("=+-@") and cell != "="] == []
    assert [c.source_label for c in read(content)] == [label]


def test_illegal_iris_go_out_with_a_warning():
    with pytest.warns(Ola2Warning, match="1 IRI.* not legal, such as 'http://a#x y'"):
        formats.write(Alignment([Correspondence("http://a#x y", "b:y")]), "x.ttl")


@pytest.mark.parametrize("name", ["x.docx", "x.rdf.gz", "x.sssom.csv"])
def test_an_unknown_extension_is_refused_unless_the_format_is_named(tmp_path, name):
    with pytest.raises(Ola2Error, match="cannot tell from the extension"):
        RICH.save(tmp_path / name)
    assert not list(tmp_path.iterdir())
    RICH.save(tmp_path / name, format="json")
    assert Alignment.load(tmp_path / name) == RICH


def mutated(content, chance):
    for _ in range(chance.randint(1, 4)):
        start = chance.randrange(len(content) + 1)
        end = start + chance.choice([0, 1, 1, 5, 40, len(content)])
        elsewhere = chance.randrange(len(content) + 1)
        noise = bytes([chance.choice(b"\"'<>&#:,;\t\r\n[]{}\\*!-e9 \0\xe9")])
        insert = chance.choice([b"", noise, noise, content[elsewhere : elsewhere + 30]])
        content = content[:start] + insert + content[end:]
    return content


@pytest.mark.parametrize("name", [*HOLDS, "no header"])
def test_a_damaged_file_gives_a_result_that_can_be_written_or_a_clear_error(tmp_path, name):
    if name in HOLDS:
        content = formats.write(RICH, name)
    else:
        content = formats.write(replace(RICH, rejected=()), "x.tsv").split(b"\n", 1)[1] * 3
    chance, path, outcomes = random.Random(name), tmp_path / "damaged", set()
    for _ in range(300):
        path.write_bytes(mutated(content, chance))
        try:
            formats.write(Alignment.load(path), chance.choice(list(HOLDS)))
            outcomes.add("read")
        except InputError as error:
            assert str(path) in str(error) and "\n" not in str(error)
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}
