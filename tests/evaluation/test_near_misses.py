import warnings

import pytest

from ola2 import Alignment, Correspondence, evaluate, invert


def pairs(namespace, names="Paper Author", relation="="):
    return [Correspondence(f"{namespace}{n}", f"http://b#{n}", relation) for n in names.split()]


def said(found, reference, **rules):
    if isinstance(found, list):
        found, reference = Alignment(found), Alignment(reference)
    with warnings.catch_warnings(record=True) as signs:
        warnings.simplefilter("always")
        evaluate(found, reference, **rules)
    return " ".join(str(sign.message) for sign in signs)


TRUE = pairs("http://a.org/onto#")


@pytest.mark.parametrize("partial", [False, True])
@pytest.mark.parametrize(
    ("namespace", "cause"),
    [
        ("http://a.org/Onto#", "upper and lower case"),
        ("https://a.org/onto#", "http against https"),
        ("http://www.a.org/onto#", "www"),
        ("http://a.org/onto/", "# against /"),
        ("http://a.org/onto/#", "# against /"),
        ("http://a.org/%6Fnto#", "percent-encoding"),
        ("https://a.org/onto/", "http against https, # against /"),
        ("http://a.org/onto.owl#", "the end of the namespace"),
        ("http://a.org/onto/v2#", "the end of the namespace"),
        ("http://a.org/", "the end of the namespace"),
    ],
)
def test_a_namespace_that_nearly_matches_is_named_with_the_slip(namespace, cause, partial):
    warning = said(pairs(namespace), TRUE, partial=partial)
    assert f"2 pair(s) differ from those of the reference only in {cause}, and" in warning
    assert f"{namespace}Author stands for http://a.org/onto#Author" in warning


def test_another_namespace_altogether_is_pointed_out():
    assert "share no namespace" in said(pairs("file:///tmp/onto#"), TRUE)


@pytest.mark.parametrize(
    "found",
    [TRUE, pairs("https://a.org/Onto#"), pairs("http://a.org/onto#", "Other")],
)
def test_a_swap_is_seen_through_slips_and_without_a_shared_pair(found):
    assert "swapped" in said(list(invert(Alignment(found))), TRUE)


def test_a_swap_is_seen_in_subsumptions_and_past_a_shared_entity():
    shared = Correspondence("x:same", "x:same")
    true = [shared, *pairs("http://a#", relation="<")]
    assert "swapped" in said(list(invert(Alignment(true))), true, all_relations=True)


@pytest.mark.parametrize(
    "found", [[], TRUE, pairs("http://a.org/onto#", "Other"), [TRUE[0], *pairs("http://c#")]]
)
def test_plain_mistakes_get_no_warning(found):
    assert said(found, TRUE) == ""


def test_among_the_conference_peers_just_the_misspelt_files_get_a_warning(oaei):
    track = oaei / "conference"
    files = sorted(track.glob("peers/*/*.rdf"))
    warned = [file for file in files if said(file, track / "references" / file.name)]
    assert warned == [file for file in files if b"http://confof#" in file.read_bytes()] != []
