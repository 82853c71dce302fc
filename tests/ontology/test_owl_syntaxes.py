"""OWL/XML, functional syntax, Manchester syntax and OBO. Expected values come from the OWL API."""

import gzip
import random
import re
from collections import Counter
from functools import cache
from pathlib import Path

import pytest

from ola2.errors import InputError
from ola2.files.document import Document
from ola2.files.limits import Limits
from ola2.ontology.building import build_graph
from ola2.ontology.syntaxes import obo
from ola2.ontology.syntaxes.owl import functional, manchester, owlxml
from ola2.rdf.namespaces import OBO, OBO_IN_OWL, OWL, RDF, RDFS, TYPE
from ola2.rdf.syntaxes import rdfxml, turtle

SAMPLES = Path(__file__).parent / "samples"
READERS = {
    "owx": owlxml,
    "ofn": functional,
    "omn": manchester,
    "obo": obo,
    "rdf": rdfxml,
    "owl": rdfxml,
    "ttl": turtle,
}
OWL_SYNTAXES = ("owx", "ofn", "omn")
EX = "http://example.org/shed#"
FRAMES = {
    "owx": f'<Ontology xmlns="{OWL}" xml:base="{EX[:-1]}">\n%s\n</Ontology>\n',
    "ofn": f"Prefix(:=<{EX}>) Ontology(\n%s\n)\n",
    "omn": f"Prefix: : <{EX}>\n%s\n",
    "obo": "ontology: shed\n%s\n",
}
"""What goes around a body, which so starts on line 2."""


@cache
def sample(name):
    content = (SAMPLES / name).read_bytes()
    return (gzip.decompress(content) if name.endswith(".gz") else content).decode()


def document(text, **limits):
    return Document("shed.owl", "file:///garden/shed.owl", text.encode(), limits=Limits(**limits))


def read(syntax, text, **limits):
    return READERS[syntax].read(document(text, **limits))


def read_body(syntax, body, **limits):
    return read(syntax, FRAMES[syntax] % body, **limits)


def graph_of(statements):
    graph = build_graph(statements)
    names = graph.names
    return {
        "iri": graph.iri,
        "nodes": list(zip(graph.keys, graph.category, graph.deprecated, strict=True)),
        "untyped": graph.untyped.tolist(),
        "names": list(zip(names.entity, names.origin, names.text, names.language, strict=True)),
        **{link: (arcs.tail.tolist(), arcs.head.tolist()) for link, arcs in graph.links.items()},
    }


def texts(statements, predicate):
    return [text for _, text, _ in statements.literals[predicate]]


@pytest.mark.parametrize("syntax", OWL_SYNTAXES)
@pytest.mark.parametrize("original", ["library.owl", "bookshop.ttl"])
def test_an_example_gives_the_same_graph_in_every_syntax(examples, original, syntax):
    stem, suffix = original.split(".")
    expected = graph_of(read(suffix, (examples / original).read_text("utf-8")))
    assert graph_of(read(syntax, sample(f"{stem}.{syntax}.gz"))) == expected


@pytest.mark.parametrize(
    ("name", "as_rdf"),
    [
        *((f"tour.{syntax}.gz", "tour.rdf.gz") for syntax in OWL_SYNTAXES),
        ("tour.ofn", "tour.rdf.gz"),
        ("garden.obo", "garden.rdf.gz"),
        ("library.obo.gz", "library.obo.rdf.gz"),
    ],
)
def test_a_file_gives_the_graph_of_the_rdf_that_the_owl_api_makes_of_it(name, as_rdf):
    # This version of the OWL API ignores idspace lines; they have a test of their own.
    text = re.sub(r"idspace:.*", "", sample(name))
    # It also writes `#_` where the current one has `_#`.
    rdf = sample(as_rdf).replace("/obo/XG#_", "/obo/XG_#")
    assert graph_of(read(name.split(".")[1], text)) == graph_of(read("rdf", rdf))


def shapes(statements):
    """The triples, counted, with every blank node alike."""
    rows = {
        (predicate, *row)
        for table in (statements.links, statements.literals)
        for predicate, found in table.items()
        for row in found
    }
    return Counter(tuple("_" if part[:2] == "_:" else part for part in row) for row in rows)


def test_every_construct_maps_to_the_triples_that_the_owl_api_writes():
    ours, theirs = (shapes(read(syntax, sample(f"tour.{syntax}.gz"))) for syntax in ("ofn", "rdf"))
    # The OWL API keeps two habits of OWL 1: it types some lists, and says distinctMembers.
    del theirs[TYPE, "_", RDF + "List"]
    theirs[OWL + "members", "_", "_"] += theirs.pop((OWL + "distinctMembers", "_", "_"))
    assert ours == theirs


@pytest.mark.parametrize("syntax", FRAMES)
def test_a_syntax_recognises_its_own_files_and_no_other(examples, syntax):
    files = {suffix: sample(f"library.{suffix}.gz") for suffix in FRAMES}
    files["rdf"] = sample("tour.rdf.gz")
    files["one node"] = f'<Ontology xmlns="{OWL}" xmlns:rdf="{RDF}" rdf:about="{EX}"></Ontology>'
    files["ttl"] = (examples / "bookshop.ttl").read_text("utf-8")
    files["sparql style"] = f"Prefix : <{EX}>\n:a :b :c ."
    files["yaml"] = "ontology: shed\nterms: [a, b]\n"
    recognised = [key for key, text in files.items() if READERS[syntax].recognises(document(text))]
    assert recognised == [syntax]


@pytest.mark.parametrize("ending", ["\r\n", "\r"])
@pytest.mark.parametrize("name", ["tour.owx.gz", "tour.ofn", "tour.omn.gz", "garden.obo"])
def test_line_ends_change_nothing(name, ending):
    syntax, text = name.split(".")[1], sample(name)
    assert READERS[syntax].recognises(document(text.replace("\n", ending)))
    assert read(syntax, text.replace("\n", ending)) == read(syntax, text)


@pytest.mark.parametrize("name", ["tour.owx.gz", "tour.ofn", "tour.omn.gz", "garden.obo"])
def test_an_import_is_a_statement(name):
    imports = read(name.split(".")[1], sample(name)).links[OWL + "imports"]
    assert [target for _, target in imports] == ["http://example.org/tools"]


@pytest.mark.parametrize("local", ["watering can", "saw[2]", "größe", "a%20b", "a&b", "a(b)'"])
@pytest.mark.parametrize(
    ("syntax", "body"),
    [
        ("owx", '<Declaration><Class IRI="#%s"/></Declaration>'),
        ("ofn", f"Declaration(Class(<{EX}%s>))"),
        ("omn", f"Class: <{EX}%s>"),
        ("obo", f"[Term]\nid: {EX}%s"),
    ],
)
def test_an_iri_is_kept_exactly_as_written(syntax, body, local):
    written = local.replace("&", "&amp;") if syntax == "owx" else local
    assert (EX + local, OWL + "Class") in read_body(syntax, body % written).links[TYPE]


@pytest.mark.parametrize(
    ("base", "reference", "iri"),
    [
        ("http://e.org/shed", "#saw", "http://e.org/shed#saw"),
        ("http://e.org/shed#", "saw", "http://e.org/shed#saw"),
        ("http://e.org/shed/", "saw", "http://e.org/shed/saw"),
        ("http://e.org/shed/all.owx", "../saw", "http://e.org/saw"),
        ("urn:shed", "#saw", "urn:shed#saw"),
    ],
)
def test_owl_xml_resolves_against_its_base(base, reference, iri):
    body = f'<Declaration xml:base="{base}"><Class IRI="{reference}"/></Declaration>'
    assert (iri, OWL + "Class") in read_body("owx", body).links[TYPE]


def test_owl_xml_may_use_entities_of_its_own():
    body = '<Declaration><Class IRI="&shed;saw"/></Declaration>'
    text = f"<!DOCTYPE Ontology [<!ENTITY shed '{EX}'>]>" + FRAMES["owx"] % body
    assert (EX + "saw", OWL + "Class") in read("owx", text).links[TYPE]
    with pytest.raises(InputError, match=r"line 4\b.*lacks the attribute IRI"):
        read("owx", text.replace("</Declaration>", "</Declaration><!--\n\n--><Class/>"))


def test_an_assertion_on_an_inverse_runs_the_other_way():
    statements = read_body("ofn", "ObjectPropertyAssertion(ObjectInverseOf(:in) :shed :saw)")
    assert statements.links[EX + "in"] == [(EX + "saw", EX + "shed")]


@pytest.mark.parametrize(
    ("expression", "same"),
    [
        ("A or B and not C", "ObjectUnionOf(:A ObjectIntersectionOf(:B ObjectComplementOf(:C)))"),
        ("A that p some B", "ObjectIntersectionOf(:A ObjectSomeValuesFrom(:p :B))"),
        ("p some B or C", "ObjectUnionOf(ObjectSomeValuesFrom(:p :B) :C)"),
        ("not p only q Self", "ObjectComplementOf(ObjectAllValuesFrom(:p ObjectHasSelf(:q)))"),
        ("inverse p max 1 and A",
         "ObjectIntersectionOf(ObjectMaxCardinality(1 ObjectInverseOf(:p)) :A)"),
        ("p some (not xsd:int)", "DataSomeValuesFrom(:p DataComplementOf(xsd:int))"),
        ("p only {1, 2.5f}", 'DataAllValuesFrom(:p DataOneOf("1" "2.5"))'),
        ("p some xsd:int[<9,>1]",
         'DataSomeValuesFrom(:p DatatypeRestriction(xsd:int '
         'xsd:maxExclusive "9" xsd:minExclusive "1"))'),
        ("not value value 3", 'ObjectComplementOf(DataHasValue(:value "3"))'),
        ("not value some A", "ObjectComplementOf(ObjectSomeValuesFrom(:value :A))"),
        ("p min 2 T  Datatype: T", "DataMinCardinality(2 :p :T)"),
    ],
)  # fmt: skip
def test_a_manchester_expression_means_what_the_standard_says(expression, same):
    ours = shapes(read_body("omn", f"Ontology: Class: X SubClassOf: {expression}"))
    assert ours == shapes(read_body("ofn", f"SubClassOf(:X {same})"))


def test_manchester_does_not_guess_the_side_of_a_property():
    statements = read_body("omn", "Class: X SubClassOf: p min 1")
    assert not [kind for node, kind in statements.links[TYPE] if node == EX + "p"]


@pytest.mark.parametrize(
    ("line", "predicate", "text"),
    [
        ("name: saw ! a comment", RDFS + "label", "saw"),
        ("name:saw", RDFS + "label", "saw"),
        ('name: 5" nail!', RDFS + "label", '5" nail!'),
        ("name: 2-{amino} ol {x}", RDFS + "label", "2-{amino} ol {x}"),
        ('name: saw {source="a } ! b"} ! c', RDFS + "label", "saw"),
        (r"name: a\Wb \! c\: d", RDFS + "label", "a b ! c: d"),
        ("name: long \\\n  saw", RDFS + "label", "long saw"),
        ('def: "A ! tool." [A:1] ! c', OBO + "IAO_0000115", "A ! tool."),
        ('def: "A "big" tool." []', OBO + "IAO_0000115", 'A "big" tool.'),
        ('def: "A tool\nthat cuts." []', OBO + "IAO_0000115", "A tool that cuts."),
        ("def: A tool. [A:1]", OBO + "IAO_0000115", "A tool."),
        ('synonym: "blade" []', OBO_IN_OWL + "hasRelatedSynonym", "blade"),
        ('synonym: "blade" exact', OBO_IN_OWL + "hasExactSynonym", "blade"),
        ('synonym: "NARROW" BROAD OLD [A:1]', OBO_IN_OWL + "hasBroadSynonym", "NARROW"),
        ('narrow_synonym: "blade" []', OBO_IN_OWL + "hasNarrowSynonym", "blade"),
        ("xref: Book:page 12 left", OBO_IN_OWL + "hasDbXref", "Book:page 12 left"),
        ("is_obsolete: true ! gone", OWL + "deprecated", "true"),
        ('property_value: IAO:0000118 "blade" xsd:string', OBO + "IAO_0000118", "blade"),
    ],
)
def test_obo_is_read_wherever_its_meaning_is_plain(line, predicate, text):
    assert texts(read_body("obo", f"[Term]\nid: X:1\n{line}"), predicate) == [text]


def test_obo_expands_identifiers_by_its_idspaces():
    statements = read_body("obo", f"idspace: S {EX}\n[Term]\nid: S:saw\nis_a: owl:Thing!top")
    assert statements.links[RDFS + "subClassOf"] == [(EX + "saw", OWL + "Thing")]


def test_obo_imports_a_file_from_beside_it_and_a_name_from_the_foundry():
    imports = read_body("obo", "import: parts.obo\nimport: ro").links[OWL + "imports"]
    assert [target for _, target in imports] == ["file:///garden/parts.obo", OBO + "ro.owl"]


def test_an_obo_instance_is_an_individual():
    statements = read_body("obo", "[Instance]\nid: X:2\ninstance_of: X:1\nrelationship: in X:3")
    assert (OBO + "X_2", OBO + "X_1") in statements.links[TYPE]
    assert statements.links[OBO + "shed#in"] == [(OBO + "X_2", OBO + "X_3")]


@pytest.mark.parametrize(
    ("syntax", "body", "cause"),
    [
        ("owx", "\n<Subclass/>", "Subclass is not part of OWL 2"),
        ("owx", '\n<SubClassOf>\n<Class IRI="#a"/>\n</SubClassOf>', "too few parts"),
        ("owx", "<Declaration>\n<Class/></Declaration>", "lacks the attribute IRI"),
        ("owx", '<Declaration>\n<Class abbreviatedIRI="x:a"/></Declaration>', "prefix 'x:'"),
        ("ofn", "\nSubClassOf(:a\n:b :c)", "too many parts"),
        ("ofn", '\nSubClassOf(:a "b")', "part 2 of SubClassOf should be a class"),
        ("ofn", "SubClassOf(:a\nx:b)", "prefix 'x:'"),
        ("ofn", "\nObjectUnionOf(:a :b)", "expected an axiom"),
        ("ofn", ")\nSubClassOf(:a :b)", "follows the bracket"),
        ("omn", "Class: A\nSubclassOf: B", "'SubclassOf:'"),
        ("omn", "Class: A\nSubClassOf: p min two B", "whole number"),
        ("omn", "Class: A SubClassOf: (B or C\nClass: B", r"expected '\)'"),
        ("omn", "Class: A\nSubClassOf: 'a label'", "a name or an <IRI>"),
        ("obo", "[Term]\nid X", "tag: value"),
        ("obo", "\n[Term]\nname: saw", "has no id"),
        ("obo", "[Term]\nis_a: ! nothing\nid: X:1", "needs an identifier"),
        ("obo", '[Term]\ndef: "open\nid: X:1', "not closed"),
        ("obo", '[Term]\nrelationship: r X:2 {cardinality="x"}\nid: X:1', "whole number"),
        ("obo", "\nowl-axioms: Ontology(\\n\\nSubClassOf(<a:b>))", "too few parts"),
    ],
)
def test_a_syntax_error_gives_the_file_the_line_and_the_cause(syntax, body, cause):
    with pytest.raises(InputError, match=rf"^shed\.owl .*syntax error at line 3\b.*{cause}"):
        read_body(syntax, body)


def test_two_obo_terms_are_not_merged_when_a_heading_is_missing():
    with pytest.raises(InputError, match=r"line 5.*second id"):
        read_body("obo", "[Term]\nid: X:1\n\nid: X:2")


@pytest.mark.parametrize("syntax", ["owx", "ofn"])
def test_a_file_cut_anywhere_is_refused_as_truncated(syntax):
    text = sample(f"tour.{syntax}.gz")
    end = text.rindex("</Ontology>" if syntax == "owx" else ")")
    for cut in [*random.Random(1).sample(range(100, end), 150), end]:
        with pytest.raises(InputError, match="truncated"):
            read(syntax, text[:cut])


@pytest.mark.parametrize(
    ("syntax", "end"),
    [
        *(
            ("omn", f"Class: Tool\nClass: Saw {end}")
            for end in ("Sub", "SubClassOf:", "SubClassOf: Tool,", "SubClassOf: p some\n",
                        "SubClassOf: To", "SubClassOf: <http://ex", 'Annotations: rdfs:label "sa')
        ),
        *(
            ("obo", f"[Term]\nid: X:10\n[Term]\nid: X:20\n{end}")
            for end in ("[Te", "[Term]", "na", "name: ", 'def: "A to', 'def: "A tool." [BO',
                        'synonym: "saw" EXA', "is_a: X:1", "relationship: part", "is_obsolete: tr",
                        'is_a: X:10 {source="')
        ),
        ("obo", "owl-axioms: Ontology(Declaration("),
    ],
)  # fmt: skip
def test_a_file_with_no_end_mark_is_refused_when_cut_inside_an_entry(syntax, end):
    with pytest.raises(InputError, match="truncated"):
        read(syntax, FRAMES[syntax][:-1] % end)


@pytest.mark.parametrize("name", ["tour.omn.gz", "garden.obo"])
def test_a_missing_last_line_end_is_not_a_cut(name):
    syntax, text = name.split(".")[1], sample(name)
    assert read(syntax, text.rstrip()) == read(syntax, text)


def nested(syntax, kind, depth):
    before, opening, core, closing, after = {
        ("owx", "class"): ('<SubClassOf><Class IRI="#a"/>', "<ObjectComplementOf>",
                           '<Class IRI="#b"/>', "</ObjectComplementOf>", "</SubClassOf>"),
        ("ofn", "class"): ("SubClassOf(:a ", "ObjectComplementOf(", ":b", ")", ")"),
        ("ofn", "note"): ("SubClassOf(", "Annotation(", "", ':n "x")', ":a :b)"),
        ("omn", "class"): ("Class: a SubClassOf: ", "not ", "b", "", ""),
        ("omn", "brackets"): ("Class: a SubClassOf: p some ", "(", "b", " or c)", ""),
        ("omn", "note"): ("Class: a ", "Annotations: ", "", 'n "x" ', ""),
        ("obo", "class"): ("owl-axioms: Ontology(SubClassOf(<a:a> ", "ObjectComplementOf(",
                           "<a:b>", ")", "))"),
    }[syntax, kind]  # fmt: skip
    return before + opening * depth + core + closing * depth + after


@pytest.mark.parametrize(
    ("syntax", "kind"),
    [(syntax, "class") for syntax in FRAMES]
    + [("ofn", "note"), ("omn", "note"), ("omn", "brackets")],
)
def test_nesting_is_bounded_by_the_limit_and_not_by_the_stack(syntax, kind):
    body = nested(syntax, kind, 12_000)
    assert sum(map(len, read_body(syntax, body).links.values())) > 12_000
    with pytest.raises(InputError, match="nesting limit of 100 levels at line 2"):
        read_body(syntax, body, nesting=100)


def mutated(text, rng):
    pieces = re.findall(r"\w+|\s+|.", text)
    for _ in range(rng.randint(1, 3)):
        here, there = rng.randrange(len(pieces)), rng.randrange(len(pieces))
        pieces[here : here + rng.choice([0, 1, 1, 5])] = rng.choice(
            [
                [],
                [pieces[there]],
                pieces[there : there + 12],
                [rng.choice('()[]{}<>"\\!:,^@?\n\0²é')],
            ]
        )
    if rng.random() < 0.3:
        lines = "".join(pieces).split("\n")
        lines[rng.randrange(len(lines))] = rng.choice(lines)
        return "\n".join(lines)
    return "".join(pieces[: rng.randrange(len(pieces))] if rng.random() < 0.1 else pieces)


@pytest.mark.filterwarnings("ignore:.*illegal IRI")
@pytest.mark.parametrize("name", ["tour.owx.gz", "tour.ofn", "tour.omn.gz", "garden.obo"])
def test_a_mutated_file_gives_a_result_or_a_one_line_error(name):
    rng, outcomes = random.Random(name), Counter()
    for _ in range(300):
        try:
            build_graph(read(name.split(".")[1], mutated(sample(name), rng)))
            outcomes["read"] += 1
        except InputError as error:
            assert re.fullmatch(r"shed\.owl .*", str(error))
            outcomes["refused"] += 1
    assert outcomes["read"] and outcomes["refused"]
