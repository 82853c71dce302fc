import numpy as np
import pytest

import ola2
from ola2.plugins.skyline.matcher import undominated_rows


def test_undominated_rows_follow_the_definition():
    chance = np.random.default_rng(0)
    group, measures = chance.integers(0, 12, 300), chance.integers(0, 4, (300, 3)) / 4
    expected = [
        not any((other >= row).all() and (other > row).any() for other in measures[group == g])
        for g, row in zip(group, measures, strict=True)
    ]
    assert undominated_rows(group, measures).tolist() == expected


def write(folder, side, text):
    (folder / f"{side}.ttl").write_text(
        f"@prefix : <http://{side}#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
        f"@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n{text}"
    )
    return folder / f"{side}.ttl"


def test_a_renamed_class_is_found_by_its_neighbours(tmp_path):
    text = (
        ":Animal a owl:Class . :Plant a owl:Class . :Tree rdfs:subClassOf :Plant .\n"
        ":X rdfs:subClassOf :Animal . :Sparrow rdfs:subClassOf :X . :Eagle rdfs:subClassOf :X ."
    )
    files = [write(tmp_path, s, text.replace(":X", n)) for s, n in (("a", ":Bird"), ("b", ":Zqxv"))]
    found = {(c.source, c.target) for c in ola2.align(*files, matcher="skyline")}
    same = ("Animal", "Plant", "Tree", "Sparrow", "Eagle")
    expected = [("Bird", "Zqxv"), *zip(same, same, strict=True)]
    assert found == {(f"http://a#{a}", f"http://b#{b}") for a, b in expected}


def test_ontologies_without_links_are_matched_by_name(tmp_path):
    files = [write(tmp_path, side, ":Paper a owl:Class .") for side in "ab"]
    assert [c.target for c in ola2.align(*files, matcher="skyline")] == ["http://b#Paper"]


def test_an_option_out_of_range_is_refused(tmp_path):
    files = [write(tmp_path, side, ":Paper a owl:Class .") for side in "ab"]
    (tmp_path / "s.toml").write_text("[options]\nrounds = 0\n")
    with pytest.raises(ola2.Ola2Error, match=r"options\.rounds"):
        ola2.align(*files, matcher="skyline", settings=tmp_path / "s.toml")
