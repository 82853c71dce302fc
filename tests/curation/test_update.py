"""What an update does to each row of a mapping set."""

import csv
import warnings
from pathlib import Path

import pytest

import ola2
from ola2 import Alignment, ComplexCorrespondence, Expression, InputError, Ola2Warning

OBO = "http://purl.obolibrary.org/obo/"
OBSOLETE = "is_obsolete: true"
HEAD = "".join(
    f"#{line}\n"
    for line in (
        "curie_map:",
        *(f"  {prefix}: {OBO}{prefix}_" for prefix in "ABC"),
        "  who: https://example.org/who/",
        "license: https://example.org/licence",
        "mapping_set_id: https://example.org/set",
        "subject_source_version: old",
    )
)
COLUMNS = "subject_id predicate_modifier object_id subject_label predicate_id"
COLUMNS += " mapping_justification author_id comment"
NONE = "sssom:NoTermFound"
NAMES = {1: "heart", 2: "liver", 3: "kidney", 4: "spleen"}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def obo(prefix, terms=None, file=None):
    """The four organs, and `terms`: for each number a name and clauses, or None to remove it."""
    stanzas = {number: [name] for number, name in NAMES.items()} | (terms or {})
    text = f"format-version: 1.2\nontology: {prefix.lower()}\ndata-version: new\n"
    for number, lines in stanzas.items():
        if lines is not None:
            text += f"\n[Term]\nid: {prefix}:{number}\nname: " + "\n".join(lines) + "\n"
    path = Path(file or f"{prefix}.obo")
    path.write_text(text)
    return path


def mappings(*rows):
    """Each row is `subject = object` or `subject not object`, and perhaps the subject's label."""
    lines = [COLUMNS.split()]
    for number, row in enumerate(rows):
        subject, sign, target, *label = row.split()
        cells = [subject, "Not" * (sign == "not"), target, " ".join(label), "skos:exactMatch"]
        lines.append([*cells, "semapv:ManualMappingCuration", f"who:{number}", "Seen."])
    Path("set.sssom.tsv").write_text(HEAD + "".join("\t".join(line) + "\n" for line in lines))
    return "set.sssom.tsv"


def table(path):
    lines = [line for line in Path(path).read_text().splitlines() if not line.startswith("#")]
    return [{k: v for k, v in row.items() if v} for row in csv.DictReader(lines, delimiter="\t")]


def written(alignment):
    alignment.save("written.sssom.tsv")
    return table("written.sssom.tsv")


def said(alignment):
    return sorted(
        f"{r['subject_id']} {r.get('predicate_modifier', '=').lower()} {r['object_id']}"
        for r in written(alignment)
    )


def update(rows, a=None, b=None, *, propose=False, **options):
    return ola2.update(mappings(*rows), obo("A", a), obo("B", b), propose=propose, **options)


def replaced(*heirs):
    return ["former", OBSOLETE, *(f"replaced_by: {heir}" for heir in heirs)]


def test_rows_with_live_terms_keep_every_cell():
    result = update(["A:1 = B:1 ticker", "A:1 = B:1", "A:2 not B:2", f"A:3 = {NONE}"], propose=True)
    after = written(result.alignment)
    assert [row for row in table("set.sssom.tsv") if row not in after] == []
    assert [(c.kind, c.source_label) for c in result.changes] == [
        ("relabelled", "ticker"),
        ("proposed", "spleen"),
    ]
    metadata = Alignment.load("written.sssom.tsv").metadata
    assert metadata["mapping_set_id"] == "https://example.org/set"
    assert metadata["license"] == "https://example.org/licence"
    assert "/new/" in metadata["subject_source_version"]


@pytest.mark.parametrize("rest", ["= B:1", "not B:1", f"= {NONE}"])
@pytest.mark.parametrize(
    "terms",
    [
        {9: replaced("A:1")},
        {1: ["heart", "alt_id: A:9"]},
        {9: replaced("A:8"), 8: replaced("A:1")},
        {9: replaced("A:8", "A:1"), 1: ["heart", "alt_id: A:8"]},
    ],
)
def test_a_replacement_is_followed_and_the_row_says_so(terms, rest):
    result = update([f"A:9 {rest} pump"], terms)
    [before], [after] = table("set.sssom.tsv"), written(result.alignment)
    assert after["comment"].startswith("Seen. [Followed by ola2 update: A:9 (pump) was ")
    assert after | {"comment": "Seen."} == before | {"subject_id": "A:1", "subject_label": "heart"}


def test_an_alternative_id_is_followed_in_owl_too():
    Path("a.ttl").write_text(
        f"<{OBO}A_1> a <http://www.w3.org/2002/07/owl#Class> ; "
        '<http://www.geneontology.org/formats/oboInOwl#hasAlternativeId> "A:9" .'
    )
    result = ola2.update(mappings("A:9 = B:1"), "a.ttl", obo("B"), propose=False)
    assert said(result.alignment) == ["A:1 = B:1"]
    assert "subject_source_version" not in result.alignment.metadata


def test_both_ends_are_followed_at_once():
    result = update(["A:9 = B:9"], {9: replaced("A:1")}, {9: replaced("B:2")})
    assert said(result.alignment) == ["A:1 = B:2"]


@pytest.mark.parametrize(
    ("terms", "cause"),
    [
        ({}, "A:9 (pump) is gone"),
        ({9: ["former", OBSOLETE, "consider: A:2"]}, "is obsolete; consider A:2 (liver)"),
        ({9: replaced("A:1", "A:2")}, "several replacements: A:1 (heart), A:2 (liver)"),
        ({9: replaced("A:8"), 8: replaced("A:9")}, "run in a circle"),
        ({9: replaced("A:8")}, "A:8 is obsolete or gone too"),
        ({9: replaced("C:1")}, "C:1 is in another ontology"),
    ],
)
def test_a_row_without_one_live_replacement_is_set_aside_whole(terms, cause):
    result = update(["A:9 = B:9 pump", "A:2 = B:2"], terms, {9: replaced("B:1")})
    [row] = written(result.set_aside)
    assert cause in row["comment"]
    assert row | {"comment": "Seen."} == table("set.sssom.tsv")[0]
    assert said(result.alignment) == ["A:2 = B:2"]


def test_a_followed_row_that_repeats_another_keeps_both_authors():
    result = update(["A:9 = B:1", "A:1 = B:1"], {9: replaced("A:1")})
    assert sorted(row["author_id"] for row in written(result.alignment)) == ["who:0", "who:1"]
    assert result.changes[0].detail.endswith("another row says the same")


@pytest.mark.parametrize(
    ("moving", "staying"),
    [
        ("A:9 = B:1", "A:1 not B:1"),
        ("A:9 not B:1", "A:1 = B:1"),
        ("A:9 = B:1", f"A:1 = {NONE}"),
        (f"A:9 = {NONE}", "A:1 = B:1"),
    ],
)
def test_a_followed_row_that_would_contradict_another_is_set_aside(moving, staying):
    result = update([moving, staying], {9: replaced("A:1")})
    assert (said(result.set_aside), said(result.alignment)) == ([moving], [staying])


def test_a_set_that_contradicts_itself_is_flagged_and_kept():
    result = update(["A:1 = B:1", "A:1 not B:1"], propose=True)
    assert (result.kept, result.counts["incoherent"]) == (2, 1)


def test_an_incoherent_row_is_flagged_and_kept():
    a, b = {2: ["liver", "is_a: A:1"]}, {9: replaced("B:2"), 2: ["liver", "disjoint_from: B:1"]}
    result = update(["A:1 = B:1", "A:2 = B:9"], a, b, propose=True)
    [flag] = [c for c in result.changes if c.kind == "incoherent"]
    assert (flag.source, flag.target) == (OBO + "A_2", OBO + "B_2")
    assert "A:2 = B:2" in said(result.alignment)


def test_a_term_has_moved_only_if_a_parent_is_no_longer_above_it():
    under = {n: [NAMES[n], "is_a: A:9"] for n in (1, 2, 3)}
    old = obo("A", under | {9: ["organ"]}, "old.obo")
    new = {9: replaced("A:8"), 8: ["organ"], 7: ["gland", "is_a: A:8"]}
    new |= {1: ["heart", "is_a: A:8"], 2: ["liver", "is_a: A:7"], 3: ["kidney", "is_a: A:4"]}
    result = update(["A:1 = B:1", "A:2 = B:2", "A:3 = B:3"], new, old_source=old)
    assert [(c.kind, c.source_label) for c in result.changes] == [("moved", "kidney")]


def test_rows_of_a_third_ontology_or_the_other_direction_are_not_set_aside():
    rows = ["A:1 = B:1", "A:2 = C:2", "A:4 = B:4", "B:3 = A:9"]
    result = update(rows, {9: replaced("A:3")})
    assert said(result.alignment) == [*rows[:3], "B:3 = A:3"]
    assert result.counts["unchecked"] == 1


def test_a_set_that_runs_the_other_way_stays_so():
    with pytest.warns(Ola2Warning, match="runs from B.obo to A.obo"):
        result = update(["B:1 = A:9"], {9: replaced("A:1")}, propose=True)
    assert said(result.alignment) == [f"B:{n} = A:{n}" for n in NAMES]


@pytest.mark.parametrize("rows", [["A:1 = C:1"], [f"A:{n} = B:1" for n in range(10, 20)]])
def test_a_set_that_does_not_fit_is_refused(rows):
    with pytest.raises(InputError, match="does not fit"):
        update(rows)


def test_an_old_release_of_another_ontology_is_refused():
    with pytest.raises(InputError, match="is no release of"):
        update(["A:1 = B:1"], old_source=obo("B"))


def test_a_complex_correspondence_on_a_dead_term_is_flagged_and_kept():
    dead, *live = (Expression("class", value=OBO + name) for name in ("A_9", "B_1", "B_2"))
    given = Alignment(complex=[ComplexCorrespondence(dead, Expression("or", *live))])
    result = ola2.update(given, obo("A", {9: replaced("A:1")}), obo("B"), propose=False)
    assert (result.alignment.complex, result.counts["outdated"]) == (given.complex, 1)


def test_what_a_curator_refused_is_not_proposed():
    rows = ["A:9 not B:1", f"{NONE} = B:2", "A:3 = B:3"]
    earlier = Alignment(rejected=[ola2.Correspondence(OBO + "A_4", OBO + "B_4")])
    result = update(rows, {9: replaced("A:1")}, propose=True, set_aside=earlier)
    assert result.counts["proposed"] == 0
    assert update(rows[2:], propose=True).counts["proposed"] == 3


def test_with_an_old_release_only_new_terms_get_proposals():
    result = update(["A:1 = B:1"], propose=True, old_source=obo("A", {4: None}, "old.obo"))
    assert said(result.alignment) == ["A:1 = B:1", "A:4 = B:4"]


def test_a_proposal_stays_unreviewed_until_it_is_signed():
    [_, row, *_] = written(update(["A:1 = B:1"], propose=True).alignment)
    assert "unreviewed" in row["comment"]
    assert "author_id" not in row
    assert (row["mapping_tool"], "Manual" in row["mapping_justification"]) == ("ola2", False)
    path = Path("written.sssom.tsv")
    again = ola2.update(path, "A.obo", "B.obo")
    assert (again.counts["unreviewed"], again.counts["proposed"]) == (3, 0)
    path.write_text(path.read_text().replace(row["comment"], "Checked."))
    assert not ola2.update(path, "A.obo", "B.obo").needs_review


def test_a_proposal_does_not_inherit_the_date_of_the_set():
    path = Path(mappings("A:1 = B:1"))
    path.write_text("#mapping_date: 2020-01-31\n" + path.read_text())
    updated = ola2.update(path, obo("A"), obo("B")).alignment
    assert "mapping_date" not in updated.metadata
    assert [row.get("mapping_date") for row in written(updated)] == ["2020-01-31", *[None] * 3]


def test_sixteen_years_of_a_real_ontology(oaei):
    shared = oaei.parent / "releases"
    if not shared.is_dir():
        pytest.skip("the releases are absent: put them in releases/ beside the OAEI tracks")
    with warnings.catch_warnings(action="ignore"):
        graphs = [ola2.load(shared / name) for name in ("xao-new.obo", "zfa.obo.gz")]
    result = ola2.update(shared / "curated.sssom.tsv", *graphs)
    aside, after = written(result.set_aside), written(result.alignment)
    dead = {
        row["id"]: row.get("replaced_by") or row.get("merged_into")
        for row in table(shared / "changes.tsv")
        if row["change"] in ("obsoleted", "removed")
    }
    for row in table(shared / "curated.sssom.tsv"):
        if row["subject_id"] not in dead:
            assert row in after
            continue
        heir = dead[row["subject_id"]]
        expected = heir or row["subject_id"], row["object_id"], row["author_id"]
        assert expected in [
            (r["subject_id"], r["object_id"], r.get("author_id"))
            for r in (after if heir else aside)
        ]
    assert not dead.keys() & {row["subject_id"] for row in after}
    ola2.update("written.sssom.tsv", *graphs).alignment.save("again.sssom.tsv")
    assert Path("again.sssom.tsv").read_bytes() == Path("written.sssom.tsv").read_bytes()


def old_spelling(*rows):
    """A set that has `A:x_y` as the older OWL API expands it."""
    path = Path(mappings(*rows))
    path.write_text(path.read_text().replace("#  who:", f"#  old: {OBO}A#_\n#  who:"))
    return path


@pytest.mark.parametrize("rest", ["= B:1", "not B:1", f"= {NONE}"])
@pytest.mark.parametrize(
    ("terms", "heir"),
    [
        ({"x_y": ["pump"]}, "A_#x_y"),
        ({"x_y": replaced("A:1")}, "A_1"),
        ({1: ["heart", "alt_id: A:x_y"]}, "A_1"),
        ({"x_y": replaced()}, None),
        ({}, None),
    ],
)
def test_the_older_spelling_of_an_id_with_an_underscore_is_followed(terms, heir, rest):
    given = old_spelling(f"old:x_y {rest}", "A:2 = B:2")
    result = ola2.update(given, obo("A", terms), obo("B"), propose=False)
    expected = ("followed", OBO + heir) if heir else ("set aside", f"{OBO}A#_x_y")
    assert [(c.kind, c.source) for c in result.changes] == [expected]


@pytest.mark.parametrize("rest", ["= B:1", "not B:5", f"= {NONE}"])
def test_an_anchor_in_the_older_spelling_finds_its_term(rest):
    files = obo("A", {"x_y": ["pump"]}), obo("B", {5: ["pump"]})
    with pytest.warns(Ola2Warning, match="spells 1 OBO id"):
        found = ola2.align(*files, anchors=old_spelling(f"old:x_y {rest}"))
    assert [row for row in said(found) if "x_y" in row] == [f"obo_A:x_y {rest}"]


@pytest.mark.parametrize("row", [f"A:9 = {NONE}", f"{NONE} = B:9"])
def test_an_anchor_that_gives_an_obsolete_term_no_match_gets_a_warning(row):
    files = obo("A", {9: replaced("A:1")}), obo("B", {9: replaced("B:1")})
    with pytest.warns(Ola2Warning, match="has 1 obsolete term"):
        ola2.align(*files, anchors=mappings(row))
