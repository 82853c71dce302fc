"""What the matcher did not propose, and alignments that it did not make, in Chromium."""

import pytest

import ola2
from tests.alignment.test_mapping_files import read
from tests.sketches import A, B
from tests.web.review.test_page import decided, expect, narrow_to, on_show, visit


def exported(page, tmp_path):
    page.keyboard.press("e")
    with page.expect_download() as download:
        page.get_by_role("button", name="SSSOM with the rejections").click()
    download.value.save_as(tmp_path / "export.sssom.tsv")
    return tmp_path / "export.sssom.tsv"


def said(alignment):
    def name(c):
        return f"{c.source.removeprefix(A)} {c.relation} {c.target.removeprefix(B)}"

    alignment = ola2.Alignment.load(alignment)
    return {*map(name, alignment), *(f"not {name(c)}" for c in alignment.rejected)}


def to_entity(page, text, iri):
    page.keyboard.press("q")
    expect(page.locator("#shown")).to_contain_text("entit")
    page.keyboard.press("f")
    page.keyboard.type(text)
    page.keyboard.press("Enter")
    expect(page.locator("#shown")).to_have_text("1 entity")
    expect(page.locator(".entity .iri", has_text=iri)).to_be_visible()


def look_for(page, key, text):
    page.keyboard.press(key)
    page.keyboard.type(text)
    page.keyboard.press("Enter")
    expect(page.locator("#search")).to_be_hidden()


def main_path(page, server, file, tmp_path):
    visit(page, server)
    expect(page.locator("#in-words")).not_to_be_empty()
    expect(page.locator("#coverage .source")).to_contain_text("6 of 7 matched")
    narrow_to(page, "Poster")
    page.keyboard.press("a")
    decided(page, 1)
    page.locator("#filter").fill("")
    page.locator("#main").focus()
    to_entity(page, "kidney", A + "Kidney")
    look_for(page, "t", "renal")
    expect(page.locator("#target h2")).to_contain_text("Ren")
    page.keyboard.press("a")
    expect(page.locator("#coverage .source")).to_contain_text("7 of 7 matched")
    assert said(file) == {"Poster = Poster", "Kidney = ZOO_7"}
    assert len(said(exported(page, tmp_path))) == 7


def test_two_unmatched_entities_are_paired_with_no_false_pair_on_the_way(
    page, command, ontologies, file, tmp_path
):
    main_path(page, command(ontologies()), file, tmp_path)


def test_one_key_takes_a_candidate_with_any_relation(page, command, ontologies, file):
    visit(page, command(ontologies()))
    to_entity(page, "draft", B + "Paper_draft")
    taken = page.locator("#rivals .rival-pair", has_text="Paper has the partner Paper")
    page.keyboard.press(taken.locator("kbd").inner_text())
    expect(taken).to_have_attribute("aria-pressed", "true")
    page.keyboard.press(">")
    expect(page.locator("#notice")).to_contain_text("accepted Paper > Paper_draft")
    assert said(file) == {"Paper > Paper_draft"}


def test_no_match_is_recorded_with_its_comment_and_author(
    page, command, ontologies, file, tmp_path
):
    visit(page, command(ontologies(), "--author", "0000-0002-1825-0097"))
    to_entity(page, "kidney", A + "Kidney")
    page.keyboard.press("w")
    page.keyboard.type("=Not <b>sold</b>")
    page.keyboard.press("Enter")
    page.keyboard.press("x")
    expect(page.locator("#records")).to_have_text(
        "No match by 0000-0002-1825-0097: =Not <b>sold</b>"
    )
    for path in (file, exported(page, tmp_path)):
        metadata, rows = read(path)
        [row] = (row for row in rows if row["object_id"] == "sssom:NoTermFound")
        assert (row["author_id"], row["comment"]) == (
            "orcid:0000-0002-1825-0097",
            "'=Not <b>sold</b>",
        )
        assert metadata["curie_map"]["orcid"] == "https://orcid.org/"
    page.keyboard.press("o")
    expect(page.locator("#records")).to_be_hidden()
    assert read(file)[1] == []


def test_pairs_can_be_added_to_an_empty_result(page, command, ontologies, file):
    page.goto(command(ontologies(":Kidney a owl:Class .", ":Zoo a owl:Class .")).url)
    page.get_by_role("button", name="Unmatched entities").click()
    expect(page.locator("#shown")).to_have_text("2 entities")
    expect(page.locator("#source .iri")).to_have_text(A + "Kidney")
    look_for(page, "t", "zoo")
    expect(page.locator("#target .iri")).to_have_text(B + "Zoo")
    page.keyboard.press("a")
    decided(page, 1)
    assert said(file) == {"Kidney = Zoo"}


def test_the_filter_knows_synonyms_and_ignores_accents(page, command, ontologies):
    visit(page, command(ontologies()))
    page.locator("#filter").fill("MÁNUSCRIPT")
    expect(page.locator("#shown")).to_have_text("1 pair")
    expect(page.locator("#source .iri")).to_have_text(A + "Paper")


def test_all_that_a_filter_shows_is_one_step(page, command, ontologies, file):
    visit(page, command(ontologies()))
    page.locator("#kind").select_option("class")
    expect(page.locator("#shown")).to_have_text("5 pairs")
    page.keyboard.press("*")
    expect(page.locator("#question")).to_contain_text("5 pairs")
    page.keyboard.press("r")
    decided(page, 5)
    assert len(ola2.Alignment.load(file).rejected) == 5
    page.keyboard.press("u")
    decided(page, 0)
    assert said(file) == set()


def test_a_double_click_undoes_one_step(page, command, ontologies):
    visit(page, command(ontologies()))
    page.keyboard.type("aaa")
    decided(page, 3)
    page.locator("#undo").dblclick()
    page.keyboard.press("e")  # It waits its turn behind whatever the clicks began.
    expect(page.locator("#export")).to_be_visible()
    decided(page, 2)


def test_a_change_of_mind_leaves_no_hidden_row(page, command, ontologies, file):
    visit(page, command(ontologies()))
    narrow_to(page, "Poster")
    page.keyboard.press("r")
    expect(page.locator("#pair-status")).to_have_text("Rejected")
    page.keyboard.press("<")
    expect(page.locator("#pair-status")).to_have_text("Accepted")
    assert said(file) == {"Poster < Poster"}


@pytest.mark.parametrize(
    ("key", "expected", "news"),
    [
        ("Escape", set(), "Nothing was saved"),
        (
            "i",
            {"Poster = Paper", "not Poster = Poster", "not Paper = Paper"},
            "accepted Poster = Paper; rejected Poster = Poster, Paper = Paper",
        ),
        (
            "+",
            {"Poster = Paper", "not Poster = Poster", "Paper = Paper"},
            "accepted Poster = Paper, Paper = Paper; rejected Poster = Poster",
        ),
    ],
)
def test_a_taken_partner_is_asked_about(page, command, ontologies, file, key, expected, news):
    visit(page, command(ontologies()))
    narrow_to(page, "Poster")
    look_for(page, "t", B + "Paper")
    expect(page.locator("#partners")).to_have_text("Present partner: Paper = Paper (proposed)")
    page.keyboard.press("a")
    expect(page.locator("#question")).to_contain_text("Paper = Paper is proposed")
    page.keyboard.press(key)
    expect(page.locator("#notice")).to_contain_text(news)
    assert (said(file) if file.exists() else set()) == expected


def test_browsing_pairs_any_two_and_picks_a_branch(page, command, ontologies, file):
    def choose(side, name):
        page.locator(f"#browse .{side} input").fill(name)
        page.keyboard.press("Enter")
        expect(page.locator(f"#browse .choices .{side}")).to_have_text(name)

    visit(page, command(ontologies()))
    page.keyboard.press("b")
    choose("source", "Kidney")
    choose("target", "Person")
    page.get_by_role("button", name="Pair these two").click()
    expect(page.locator("#partners")).to_contain_text("Person = Person")
    page.keyboard.type("cu")
    expect(page.locator("#notice")).to_contain_text("Undone")
    expect(page.locator("#preview")).to_be_hidden()
    page.keyboard.press("a")  # It is now a row of the list, but still no proposal.
    expect(page.locator("#question")).to_contain_text("Person = Person is proposed")
    page.keyboard.press("Escape")
    assert said(file) == set()
    page.keyboard.press("b")
    choose("source", "Document")
    page.get_by_role("button", name="Work on this branch").first.click()
    expect(page.locator("#shown")).to_have_text("3 pairs")
    expect(page.locator("#coverage .source")).to_contain_text("3 of 3 matched")
    page.keyboard.type("jjq")
    expect(page.locator("#shown")).to_have_text("0 entities")
    page.keyboard.press("q")
    expect(page.locator('#rows [aria-selected="true"]')).to_have_attribute("data-index", "2")


def test_another_relation_leaves_the_queues_pair_alone(page, command, ontologies, file, tmp_path):
    visit(page, command(ontologies()))
    narrow_to(page, "Poster")
    look_for(page, "t", "Document")
    page.locator("#preview").get_by_title("Accept as well: narrower").click()
    decided(page, 1)
    assert said(file) == {"Poster < Document"}
    assert {"Poster < Document", "Poster = Poster"} <= said(exported(page, tmp_path))


def test_an_existing_alignment_is_reviewed_and_keeps_its_rows(page, command, ontologies, tmp_path):
    given = tmp_path / "given.sssom.tsv"
    given.write_text(
        f"#curie_map: {{A: '{A}', B: '{B}'}}\n#license: https://example.org/free\n"
        "subject_id,predicate_id,object_id,mapping_justification,confidence,author_id,comment\n"
        "A:Paper,skos:exactMatch,B:Paper,semapv:ManualMappingCuration,0.8,A:me,\n"
        "A:Author,skos:exactMatch,B:Author,semapv:LexicalMatching,0.9,,"
        "[Proposed by ola2 update; unreviewed.]\n"
        "A:Kidney,skos:exactMatch,B:Poster,semapv:LexicalMatching,0.95,,\n"
        "A:Gone,skos:exactMatch,B:Person,semapv:LexicalMatching,0.5,,\n"
    )
    visit(page, command(ontologies(), "--alignment", given))
    expect(page.locator("#tally")).to_have_text("1 of 3 decided")
    assert on_show(page) == (A + "Kidney", B + "Poster")
    page.keyboard.press("r")
    expect(page.locator("#records")).to_contain_text("LexicalMatching · [Proposed by")
    page.keyboard.press("a")
    decided(page, 3)
    metadata, rows = read(exported(page, tmp_path))
    assert metadata["license"] == "https://example.org/free"
    how = ("subject_id", "mapping_justification", "confidence", "author_id", "comment")
    assert sorted(" ".join(row[slot] for slot in how if slot in row) for row in rows) == [
        "A:Author semapv:LexicalMatching 0.9",
        "A:Author semapv:ManualMappingCuration",
        "A:Gone semapv:LexicalMatching 0.5",
        "A:Kidney semapv:ManualMappingCuration",
        "A:Paper semapv:ManualMappingCuration 0.8 A:me",
    ]
    page.keyboard.press("g")
    expect(page.locator("#notice")).to_contain_text("4 new pairs, 0 gone")
    page.locator("#status").select_option("new")
    expect(page.locator("#rows .new")).to_have_count(4)
