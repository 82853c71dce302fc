"""One spelling for an identifier. The expected values are those of the Bioregistry's records."""

import subprocess
import sys

import pytest

import ola2
from benchmarks.registries import vocabularies
from ola2.ontology.registries import identifier_of, is_citation
from ola2.ontology.registries.tables import VOCABULARIES
from ola2.ontology.subsets import with_prefix


@pytest.mark.parametrize(
    "spellings",
    [
        ("ORDO:558", "Orphanet:558", "http://www.orpha.net/ORDO/Orphanet_558"),
        ("SNOMEDCT_US_2021_03_01:195967001", "SCTID:195967001", "http://snomed.info/id/195967001"),
        ("wd:Q42", "http://www.wikidata.org/entity/Q42", "https://www.wikidata.org/wiki/Q42"),
        ("CID:702", "https://pubchem.ncbi.nlm.nih.gov/compound/702"),
        ("ror:03yrm5c26", "https://ror.org/03yrm5c26"),
        ("FMA:7088", "http://purl.org/sig/ont/fma/fma7088"),  # The longer of two starts.
    ],
)
def test_a_registry_s_prefixes_and_addresses_are_one(spellings):
    assert len(set(map(identifier_of, spellings))) == 1


@pytest.mark.parametrize("pair", [("ICD_9:250", "ICD_10:250"), ("CO_321:0001", "CO_322:0001")])
def test_a_number_in_a_prefix_is_no_release(pair):
    assert identifier_of(pair[0]) != identifier_of(pair[1])


@pytest.mark.parametrize(
    "cited", ["PMID:1", "MEDLINE:1", "https://doi.org/10.1/a", "GO_REF:1", "WB_REF:1", "patent:US1"]
)
def test_a_citation_stays_one_under_its_usual_prefix(cited):
    assert is_citation(identifier_of(cited))


def test_a_database_is_no_citation_though_its_literature_is():
    assert not is_citation(identifier_of("WB:WBGene00000001"))


def test_a_namespace_is_named_by_its_last_word_though_a_registry_goes_by_it_too(tmp_path):
    file = tmp_path / "tax.ttl"
    file.write_text("<http://shed.org/tax#Toll> a <http://www.w3.org/2002/07/owl#Class> .")
    assert with_prefix(ola2.load(file), "tax").tolist() == [True]


def test_the_standard_namespaces_are_those_of_rdflib():
    assert set(VOCABULARIES.read_text().split()) <= set(vocabularies().split())


def test_a_file_without_cross_references_opens_no_table(tmp_path):
    file = tmp_path / "shed.obo"
    file.write_text("ontology: shed\n\n[Term]\nid: SHED:1\nname: saw\n")
    program = (
        "import sys, ola2; sys.addaudithook(lambda event, args: event == 'open' and print(args[0]))"
        "; ola2.load(sys.argv[1])"
    )
    opened = subprocess.check_output([sys.executable, "-c", program, file], text=True)
    assert "shed.obo" in opened
    assert ".tsv" not in opened
