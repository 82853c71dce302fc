import gzip
import zipfile
from io import BytesIO, StringIO

import pytest
from pyoxigraph import CanonicalizationAlgorithm, Dataset, RdfFormat, Store, parse, serialize

from ola2 import (
    Alignment,
    ComplexCorrespondence,
    Correspondence,
    Expression,
    InputError,
    Ola2Error,
    Ola2Warning,
    translate,
)
from ola2.applying.translating import blanks, deriving
from tests.serving import serving

TURTLE = "@prefix s: <urn:s:> . @prefix t: <urn:t:> . @prefix : <urn:x:> .\n"
SPARQL = "PREFIX s: <urn:s:> PREFIX t: <urn:t:>\n"
RDF = 'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:s="urn:s:"'


def pairs(*lines, **more):
    cells = (line.split() for line in lines)
    return Alignment(
        [Correspondence(f"urn:s:{s}", f"urn:t:{t}", r, *map(float, c)) for s, r, t, *c in cells],
        **more,
    )


def named(sort, name):
    return Expression(sort, value=f"urn:{name}")


def dataset(text, syntax=RdfFormat.TRIG):
    found = Dataset(parse(text, syntax))
    found.canonicalize(CanonicalizationAlgorithm.UNSTABLE)
    return sorted(map(str, found))


def gives(data, alignment, expected, **options):
    done = translate(StringIO(TURTLE + data), alignment, **options)
    assert dataset(done.text) == dataset(TURTLE + expected)
    return done


def rewritten(query, alignment):
    return translate(StringIO(SPARQL + query), alignment).text.removeprefix(SPARQL)


@pytest.mark.parametrize("syntax", ["ttl", "nt", "nq", "trig", "rdf", "jsonld"])
def test_each_syntax_is_recognised_and_keeps_all_but_the_terms(syntax, tmp_path):
    syntax = RdfFormat.from_extension(syntax)
    data = ':a a {0}:A ; {0}:p [ {0}:p "é\\n<&"@fr, 01, ( 1.50 " " ) ], _:genid1 .'
    data += " :g {{ :a {0}:p _:genid1 }}" * syntax.supports_datasets
    content = serialize(parse(TURTLE + data.format("s"), RdfFormat.TRIG), format=syntax)
    (tmp_path / "in").write_bytes(gzip.compress(content))
    outputs = [tmp_path / "one.gz", tmp_path / "two.gz"]
    for output in outputs:
        translate(tmp_path / "in", pairs("A = A", "p = p"), output)
    one, two = (output.read_bytes() for output in outputs)
    assert one == two
    assert dataset(gzip.decompress(one), syntax) == dataset(TURTLE + data.format("t"))


def test_data_goes_only_to_broader_terms_and_only_where_that_is_entailed():
    done = gives(
        ":a a s:A, s:B ; s:p :b ; s:z 1, 2 . :C s:p s:A .",
        pairs("A < A1", "A < A2", "B > B", "p < p"),
        ":a a t:A1, t:A2, s:B ; t:p :b ; s:z 1, 2 . :C t:p s:A .",
    )
    assert [(u.term, u.role, u.count) for u in done.untranslated] == [
        ("urn:s:z", "property", 2),
        ("urn:s:A", "other", 1),
        ("urn:s:B", "class", 1),
    ]
    assert (done.translated, done.approximated, done.triples_written) == (3, 3, 7)


def test_the_surest_equivalent_wins_and_doubtful_pairs_are_not_used():
    alignment = pairs(
        *("A = A1 0.6", "A = A2 0.9", "B = B 0.4", "C closeMatch C", "D = D", "i = i"),
        rejected=[Correspondence("urn:s:D", "urn:t:D")],
    )
    data = "s:i a s:A, s:B, s:C, s:D ."
    done = gives(data, alignment, "t:i a t:A2 .", threshold=0.5, drop_untranslated=True)
    assert [u.reason.split()[-1] for u in done.untranslated] == ["threshold", ">", "rejected"]
    assert done.triples_dropped == 3


def test_the_wrong_direction_and_merged_terms_are_warned_of():
    with pytest.warns(Ola2Warning, match="--reverse"):
        gives(":a a t:A .", pairs("A = A"), ":a a t:A .")
    with pytest.warns(Ola2Warning, match="both become <urn:t:A>"):
        gives(":a a s:B .", pairs("A = A", "B = A"), ":a a t:A .")


def test_a_literal_does_not_become_a_subject():
    inverse = Expression("inverse", named("relation", "t:p"))
    alignment = Alignment(complex=[ComplexCorrespondence(named("relation", "s:p"), inverse)])
    done = gives(":a s:p :b, 1 .", alignment, ":b t:p :a . :a s:p 1 .")
    assert "literal" in done.untranslated[0].reason


def test_what_outgrows_memory_goes_to_disk_with_the_same_result(monkeypatch):
    less = "http://ns.inria.org/edoal/1.0/#lower-than"
    integer = Expression("datatype", value="http://www.w3.org/2001/XMLSchema#integer")
    limit = Expression("literal", integer, value="3")
    small = Expression("value", named("property", "s:size"), limit, value=less)
    owner = Expression("some", named("relation", "s:has"), small)
    alignment = Alignment(complex=[ComplexCorrespondence(owner, named("class", "t:Owner"))])
    data = ":g {" + "".join(f":a{n} s:has [ s:size {n} ; :x [], [], [] ] ." for n in range(5)) + "}"
    expected = data + ":g { :a0 a t:Owner . :a1 a t:Owner . :a2 a t:Owner }"
    in_memory = gives(data, alignment, expected)
    monkeypatch.setattr(blanks, "_IN_MEMORY", 2)
    monkeypatch.setattr(deriving, "_IN_MEMORY", 4)
    assert gives(data, alignment, expected).text == in_memory.text


def test_xml_entities_and_divided_text_are_read_as_xml_means_them():
    text = (
        '<?xml version="1.0" encoding="ISO-8859-1"?><!DOCTYPE r [<!ENTITY x "urn:x:">]>'
        f'<rdf:RDF {RDF}><s:A rdf:about="&x;a"><s:p>é<!-- -->b<![CDATA[<]]></s:p></s:A></rdf:RDF>'
    )
    done = translate(BytesIO(text.encode("latin-1")), pairs("A = A"), format="turtle")
    assert dataset(done.text) == dataset(TURTLE + ':a a t:A ; s:p "éb<" .')


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (f"{TURTLE}:a a s:A .\n:b :c .".encode(), "line 3"),
        (b"<urn:a> <urn:b> <urn:c> <urn:g> .\n" * 30 + b"<urn:a> .", "line 31"),
        (f'<rdf:RDF {RDF}>\n<s:A rdf:about="urn:a"/>\n'.encode(), "line 3"),
        (f'<rdf:RDF {RDF}>\n<s:A/>\n<s:A rdf:about="a b:"/>\n</rdf:RDF>'.encode(), "line 3"),
        (gzip.compress(TURTLE.encode())[:-9], "to its end"),
        (b'{"@context": "urn:context", "@id": "urn:a"}', "not fetched"),
        (b"<html><body/></html>", "not RDF/XML"),
        (b"ASK {\n ?a s:p ?b }", "s: at line 2"),
        (b"SELECT * {\n ?a ?b }", "syntax error"),
        (b"INSERT DATA { }", "update"),
        (b" \n", "empty"),
    ],
)
def test_a_bad_file_is_named_and_leaves_the_output_as_it_was(content, words, tmp_path):
    (tmp_path / "bad").write_bytes(content)
    (tmp_path / "out").write_text("before")
    with pytest.raises(InputError, match=f"bad .*{words}"):
        translate(tmp_path / "bad", pairs("A = A"), tmp_path / "out")
    assert (tmp_path / "out").read_text() == "before"
    assert len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize(
    ("data", "format", "words"),
    [
        (":g { :a a s:A }", "turtle", "named graphs"),
        (":a :p <<( :a :p 1 )>> .", "jsonld", "quoted triples"),
        (":a s:1 1 .", "rdfxml", "no XML name"),
        (r':a :p "\u0001" .', "rdfxml", "control character"),
    ],
)
def test_what_a_syntax_cannot_hold_is_refused(data, format, words):
    with pytest.raises(Ola2Error, match=words):
        translate(StringIO(TURTLE + data), pairs("A = A"), format=format)


def test_a_carriage_return_survives_xml():
    data = TURTLE + r':a :p "a\r\nb" .'
    xml = translate(StringIO(data), pairs(), format="rdfxml").text
    assert dataset(translate(StringIO(xml), pairs(), format="trig").text) == dataset(data)


@pytest.mark.parametrize("depth", [1500, 50_000])
def test_triples_quoted_without_end_are_refused(depth):
    data = TURTLE + ":a :p " + "<<( :a :p " * depth + "1" + " )>>" * depth + " ."
    with pytest.raises(InputError, match="too deeply"):
        translate(StringIO(data), pairs())


def test_a_union_keeps_the_graph_that_it_was_found_in():
    store = Store()
    store.load(TURTLE + ":g { :a a t:B, t:C } :h { :a a t:C }", RdfFormat.TRIG)
    query = rewritten("SELECT ?g { GRAPH ?g { ?x a s:A } }", pairs("A > B", "A > C"))
    assert sorted(row["g"].value for row in store.query(SPARQL + query)) == ["urn:x:g", "urn:x:h"]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ('ASK {?x  s:e "s:e" . # s:e\r\n}', 'ASK {?x  t:e "s:e" . # s:e\r\n}'),
        ("ASK { # one\r?x s:e 1 }", "ASK { # one\r?x t:e 1 }"),
        ("ASK {?x<urn:s:e><urn:s:e>}", "ASK {?x t:e  t:e}"),
        ("ASK {?x s:p ?y MINUS {?x s:p 1}}", "ASK {?x t:narrow ?y MINUS {?x t:broad 1}}"),
        (
            "ASK {MINUS {FILTER NOT EXISTS {?x s:p 1}}}",
            "ASK {MINUS {FILTER NOT EXISTS {?x t:narrow 1}}}",
        ),
        ("ASK {?x !(s:p|^s:e) ?y}", "ASK {?x !(t:broad|^t:e) ?y}"),
        ("ASK {SERVICE <urn:s:e> {?x s:e 1}}", "ASK {SERVICE <urn:s:e> {?x s:e 1}}"),
        ("CONSTRUCT WHERE {?x s:e 1}", "CONSTRUCT WHERE {?x t:e 1}"),
        ("CONSTRUCT WHERE {?x s:p 1}", "CONSTRUCT {?x t:broad 1} WHERE {?x t:narrow 1}"),
        ("DESCRIBE s:e FROM s:e", "DESCRIBE t:e FROM s:e"),
        ("SELECT * {?x s:p (s:e)} LIMIT 1", "SELECT * {?x t:narrow (t:e)} LIMIT 1"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*negated set")
def test_a_query_changes_only_in_its_terms(query, expected):
    assert rewritten(query, pairs("e = e", "p < broad", "p > narrow")) == expected


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("SELECT * { OPTIONAL { ?x s:p ?y } }", "OPTIONAL"),
        ("SELECT (COUNT(*) AS ?n) { ?x s:p ?y }", "aggregate"),
        ("SELECT * { ?x s:p ?y } ORDER BY ?y LIMIT 1", "LIMIT"),
    ],
)
def test_a_term_stays_where_neither_direction_is_sound(query, cause):
    with pytest.warns(Ola2Warning, match="can be wrong"):
        done = translate(StringIO(SPARQL + query), pairs("p < broad", "p > narrow"))
    assert done.text == SPARQL + query
    assert cause in done.untranslated[0].reason


def test_a_union_of_narrower_terms_gives_each_answer_once():
    assert rewritten("SELECT ?x { ?x a s:A }", pairs("A > B", "A > C")) == (
        "SELECT ?x { { SELECT DISTINCT ?x WHERE { { ?x a t:B } UNION { ?x a t:C } } } }"
    )


def test_a_long_query_is_read():
    query = "ASK {" + "?x {0}:e ?y . " * 150 + "}"
    assert rewritten(query.replace("{0}", "s"), pairs("e = e")) == query.replace("{0}", "t")


def test_data_may_be_downloaded_and_zipped():
    data = f"""<?xml version="1.0" encoding="ISO-8859-1"?><rdf:RDF {RDF}>
        <s:A rdf:about="urn:x:1"><s:p>é</s:p></s:A></rdf:RDF>""".encode("latin-1")
    with zipfile.ZipFile(packed := BytesIO(), "w") as archive:
        archive.writestr("README", "Loans.")
        archive.writestr("data.rdf", data)
    with serving() as site:
        site.pages |= {"/plain": data, "/packed": packed.getvalue()}
        for page in site.pages:
            text = translate(site.url + page, pairs("A = B"), format="turtle").text
            assert dataset(text) == dataset(TURTLE + ':1 a t:B ; s:p "é" .')
