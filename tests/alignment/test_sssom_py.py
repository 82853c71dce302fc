"""sssom-py reads each form that ola2 writes, and ola2 each form that sssom-py writes."""

import copy
from dataclasses import replace

import pytest

import ola2
from ola2 import Alignment, Correspondence, InputError
from tests.alignment.test_sssom_forms import RICH, STORED

parsers = pytest.importorskip("sssom.parsers", reason="sssom-py is absent")
writers = pytest.importorskip("sssom.writers")
validators = pytest.importorskip("sssom.validators")

pytestmark = pytest.mark.filterwarnings("ignore")
ODD = ["http://a.org/café", "http://a.org/x?id=1&b=2", "urn:x:1", "http://a.org/a%20b#c(1)"]


def parsed(path):
    if path.suffix == ".tsv":
        return parsers.parse_sssom_table(path)
    if path.suffix == ".json":
        return parsers.parse_sssom_json(path)
    return parsers.parse_sssom_rdf(path, serialisation="xml" if path.suffix == ".rdf" else "turtle")


@pytest.fixture(scope="module")
def sets():
    fresh = ola2.align(STORED.parent / "1" / "shed.ttl", STORED.parent / "1" / "store.ttl")
    odd = [Correspondence(iri, f"http://b.org/{n}") for n, iri in enumerate(ODD)]
    fresh = replace(fresh, correspondences=(*fresh, *odd))
    return {"rich": Alignment.load(RICH), "fresh and odd": fresh, "empty": Alignment()}


@pytest.mark.parametrize("ending", ["tsv", "json", "ttl", "rdf"])
@pytest.mark.parametrize("name", ["rich", "fresh and odd", "empty"])
def test_sssom_py_validates_what_is_written_and_finds_every_row(sets, tmp_path, name, ending):
    sets[name].save(path := tmp_path / f"set.sssom.{ending}")
    theirs = parsed(path)
    written = [(r.source, r.target) for c in (*sets[name], *sets[name].rejected) for r in c.rows()]
    if name == "rich":
        written += [("http://example.org/shed#K61", "https://w3id.org/sssom/NoTermFound")]
        written += [("", "http://example.org/depot#d734")]
    ends = [
        tuple(
            theirs.converter.expand(row[end]) if row[end] else ""
            for end in ("subject_id", "object_id")
        )
        for row in theirs.df.fillna("").to_dict("records")
    ]
    assert sorted(ends) == sorted(written)
    assert not any(report.results for report in validators.validate(theirs).values())


@pytest.fixture(scope="module")
def theirs():
    found = parsed(RICH)
    # It drops extension slots, and cannot write their definitions in every form.
    for key in ("extension_definitions", "funder"):
        found.metadata.pop(key, None)
    return found


def slots_of(alignment):
    """Each row's, whether the set or the row has them, with several values in any order."""
    found = {}
    for row in (row for c in (*alignment, *alignment.rejected) for row in c.rows()):
        cells = {s: set(cell.split("|")) for s, cell in row.annotations.items()}
        for slot in ("shelf", "judge", "judge_probability", "subject_source", "object_source"):
            cells.pop(slot, None)
        said = row.source_label, row.target_label, row.justification, row.confidence, row.unscored
        found[row.annotations["record_id"]] = said, cells
    return found


FORMS = {
    "tsv": (writers.write_table, {}),
    "csv": (writers.write_table, {"serialisation": "csv"}),
    "json": (writers.write_json, {}),
    "turtle": (writers.write_rdf, {}),
    "hydrated": (writers.write_rdf, {"hydrate": True}),
    "xml": (writers.write_rdf, {"serialisation": "xml", "hydrate": True}),
    "nt": (writers.write_rdf, {"serialisation": "nt"}),
    "owl": (writers.write_owl, {}),
    "owl in xml": (writers.write_owl, {"serialisation": "xml"}),
}


@pytest.mark.parametrize("form", FORMS)
def test_what_sssom_py_writes_is_read_to_the_same_rows(theirs, tmp_path, form):
    write, options = FORMS[form]
    write(copy.deepcopy(theirs), tmp_path / "set", **options)
    found, given = Alignment.load(tmp_path / "set"), Alignment.load(RICH)
    assert (list(found), found.rejected) == (list(given), given.rejected)
    assert [len(found.metadata[key]) for key in ("unmatched_rows", "other_rows")] == [1, 1]
    for slot in ("mapping_set_id", "license", "mapping_set_title", "publication_date"):
        assert found.metadata[slot] == given.metadata[slot]
    # In these rdflib declares no prefixes for values, so the CURIEs are others.
    if form not in ("xml", "nt", "owl in xml"):
        assert slots_of(found) == slots_of(given)


@pytest.mark.parametrize(
    ("form", "name"), [("fhir_json", "FHIR"), ("ontoportal_json", "OntoPortal")]
)
def test_the_forms_that_drop_negation_are_refused(theirs, tmp_path, form, name):
    paired = copy.deepcopy(theirs)
    paired.df = paired.df.fillna("").query("subject_id != ''")
    writers.write_json(paired, tmp_path / "set", serialisation=form)
    with pytest.raises(InputError, match=f"{name}.*rejected"):
        Alignment.load(tmp_path / "set")
