"""Two tabs on one review, and a tab that outlives its server, in Chromium."""

from urllib.parse import urlsplit

import pytest

from ola2.alignment.slots import NO_TERM
from tests.sketches import A, B
from tests.web.review.test_finishing import exported, said
from tests.web.review.test_page import decided, expect, narrow_to, on_show, visit


@pytest.fixture
def tabs(page, command, ontologies):
    server, other = command(ontologies()), page.context.new_page()
    for tab in (page, other):
        visit(tab, server)
    return page, other


def deafen(tab):
    """It hears no news until it has tried to write."""
    tab.route("**/api/changes*", lambda route: route.abort())

    def listen(route):
        tab.unroute("**/api/changes*")
        route.continue_()

    tab.route("**/api/decide", listen)


def test_undo_takes_back_only_that_tabs_step(tabs, file):
    one, other = tabs
    narrow_to(one, "Poster")
    narrow_to(other, "writes")
    one.keyboard.press("r")
    decided(one, 1)
    other.keyboard.press("a")
    decided(one, 2)
    expect(one.locator("#notice")).to_contain_text("Another tab has accepted writes = writes")
    one.keyboard.press("u")
    for tab in tabs:
        decided(tab, 1)
    assert said(file) == {"writes = writes"}
    expect(one.locator("#undo")).to_be_disabled()


def test_undo_does_not_take_back_what_another_tab_decided_later(tabs, file):
    for tab, key in zip(tabs, "r<", strict=True):
        narrow_to(tab, "Poster")
        expect(tab.locator("#pair-status")).to_have_text("Open" if key == "r" else "Rejected")
        tab.keyboard.press(key)
        expect(tab.locator("#notice")).to_contain_text("Saved")
    expect(tabs[0].locator("#symbol")).to_have_text("<")
    tabs[0].keyboard.press("u")
    expect(tabs[0].locator("#trouble")).to_contain_text("another tab has decided that pair since")
    assert said(file) == {"Poster < Poster"}


def test_a_write_on_stale_state_is_refused_with_the_news(tabs, file):
    one, other = tabs
    for tab in tabs:
        narrow_to(tab, "Poster")
    deafen(other)
    one.keyboard.press("<")
    decided(one, 1)
    other.keyboard.press("a")
    expect(other.locator("#trouble")).to_contain_text(
        "Not saved: another tab has accepted Poster < Poster"
    )
    decided(other, 1)
    expect(other.locator("#symbol")).to_have_text("<")
    expect(other.locator("#rows .row.accepted")).to_contain_text("< Poster")
    assert said(file) == {"Poster < Poster"}


def test_what_another_tab_adds_stays_out_of_a_filter_that_it_fails(tabs, file):
    one, other = tabs
    narrow_to(one, "Poster")
    other.request.post(
        other.url + "api/accept", data={"source": A + "Kidney", "target": B + "ZOO_7"}
    )
    decided(one, 1)
    one.keyboard.press("*")
    expect(one.locator("#question")).to_contain_text("the 1 pair")
    one.keyboard.press("r")
    decided(one, 2)
    assert said(file) == {"Kidney = ZOO_7", "not Poster = Poster"}


@pytest.mark.parametrize("first", [A + "Kidney", NO_TERM])
def test_undo_gives_no_second_answer_to_an_entity_that_another_tab_decided(start, file, first):
    api = start()
    pair = {"source": first, "target": B + "ZOO_7", "tab": "one"}
    for action in ("accept", "reopen"):
        assert api.client.post(f"/api/{action}", json=pair).status_code == 200
    api.do("accept", "Poster", "ZOO_7", tab="other")
    before = file.read_text()
    assert "one of its entities" in api.post("undo", tab="one").json()["error"]
    assert file.read_text() == before


def test_a_comment_replaces_only_its_own_authors(start):
    api = start()
    for author, comment in [("Ann", "sure"), ("Bo", "agred"), ("Bo", "agreed")]:
        api.do("accept", "Paper", "Paper", author=author, comment=comment)
    found = [(d["author"], d["comment"]) for d in api.pair("Paper", "Paper")["decisions"]]
    assert found == [("Ann", "sure"), ("Bo", "agreed")]


def test_a_step_that_changes_nothing_is_no_news(start):
    api = start()
    revision = api.do("accept", "Paper", "Paper")["revision"]
    assert api.do("accept", "Paper", "Paper")["revision"] == revision


def test_an_export_after_a_restart_has_the_realigned_pairs(page, command, ontologies, tmp_path):
    paths = ontologies(
        ':P a owl:Class ; rdfs:label "hot paper" .',
        ':P a owl:Class ; rdfs:label "hot paper" . :Q a owl:Class ; rdfs:label "x" ; '
        'skos:altLabel "hot papers" .',
    )
    server = command(paths, "--one-to-one")
    visit(page, server)
    page.keyboard.press("r")
    decided(page, 1)
    page.keyboard.press("g")
    expect(page.locator("#rows .row", has_text="new")).to_contain_text("= x")
    server.process.kill()
    server.process.wait()
    command(paths, "--one-to-one", "--port", str(urlsplit(server.url).port))
    assert said(exported(page, tmp_path)) == {"P = Q", "not P = P"}
    expect(page.locator("#shown")).to_have_text("2 pairs")


def test_an_export_of_another_revision_is_refused(start):
    api = start()
    seen = api.get("queue").json()["revision"]
    api.do("reject", "Poster", "Poster")
    assert api.get("export", format="csv", seen=seen).status_code == 412


def test_without_the_server_the_list_stays_with_the_card(page, command, ontologies):
    server = command(ontologies())
    visit(page, server)
    first = on_show(page)
    server.process.kill()
    server.process.wait()
    page.keyboard.press("j")
    page.keyboard.press("j")
    expect(page.locator("#trouble")).to_contain_text("does not answer")
    selected = page.locator('#rows [aria-selected="true"]')
    expect(selected).to_have_attribute("data-index", "0")
    expect(selected).to_contain_text(first[0].removeprefix(A))
    assert on_show(page) == first
