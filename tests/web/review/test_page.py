"""The page, in Chromium, against the command as a process."""

import json
import re
import signal
from urllib.parse import urlsplit

import pytest

import ola2
from ola2.judging.question import question_id
from tests.sketches import A, B

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=20_000)


def visit(page, server):
    page.goto(server.url)
    expect(page.locator("#pair")).to_be_visible()


def on_show(page):
    return tuple(page.locator(".entity .iri").all_text_contents())


def decided(page, count):
    expect(page.locator("#tally")).to_contain_text(re.compile(f"^{count} of"))


def narrow_to(page, text):
    page.keyboard.press("f")
    page.keyboard.type(text)
    page.keyboard.press("Enter")
    expect(page.locator("#shown")).to_have_text("1 pair")
    expect(page.locator("#source .iri")).to_contain_text(text)


def test_a_judges_reason_is_shown_as_text(page, command, ontologies, tmp_path):
    reason, answers = '<img src=x onerror="window.ran = 1">', tmp_path / "said.jsonl"
    id = question_id(A + "Poster", B + "Poster")
    answers.write_text(json.dumps({"id": id, "probability": 0.9, "reason": reason}))
    visit(page, command(ontologies(), "--answers", answers))
    narrow_to(page, "Poster")
    expect(page.locator("#reason")).to_contain_text("The judge said.jsonl said yes (0.9)")
    expect(page.locator("#evidence .judge q")).to_have_text(reason)
    assert page.evaluate("window.ran") is None


def test_every_confirmed_decision_outlives_sigkill(page, command, examples, file):
    paths = examples / "library.owl", examples / "bookshop.ttl"
    server, confirmed = command(paths), {}
    visit(page, server)
    for key, relation in [
        ("a", "="),
        ("r", "Not"),
        ("<", "<"),
        (">", ">"),
        ("r", "Not"),
        ("a", "="),
    ]:
        pair = on_show(page)
        page.keyboard.press(key)
        confirmed[pair] = relation
        decided(page, len(confirmed))
        expect(page.locator("#notice")).to_contain_text("Saved")
        expect(page.locator(".entity .iri")).not_to_have_text(list(pair))
    page.keyboard.press("u")
    undone, _ = confirmed.popitem()
    decided(page, 5)
    expect(page.locator(".entity .iri")).to_have_text(list(undone))

    server.process.send_signal(signal.SIGKILL)
    assert server.process.wait() == -signal.SIGKILL
    page.keyboard.press("a")
    expect(page.locator("#trouble")).to_contain_text("Not confirmed")
    decided(page, 5)
    saved = ola2.Alignment.load(file)
    on_disk = {(c.source, c.target): c.relation for c in saved}
    assert on_disk | {(c.source, c.target): "Not" for c in saved.rejected} == confirmed

    visit(page, command(paths, "--port", str(urlsplit(server.url).port)))
    decided(page, 5)
    assert on_show(page) == undone
    page.keyboard.press("Home")
    for pair, relation in confirmed.items():
        expect(page.locator(".entity .iri")).to_have_text(list(pair))
        expect(page.locator("#pair-status")).to_have_text(
            "Rejected" if relation == "Not" else "Accepted"
        )
        expect(page.locator("#symbol")).to_have_text(relation.replace("Not", "="))
        page.keyboard.press("j")


def test_an_objection_is_drawn_against_the_pair_and_its_names_stay_text(page, command, ontologies):
    left, right = (
        f':K{k} a owl:Class ; rdfs:label "<b>{side} femur" .'
        for k, side in enumerate(("left", "right"))
    )
    visit(page, command(ontologies(left, left + right)))
    page.keyboard.press("t")
    expect(page.locator("#query")).to_be_focused()
    page.keyboard.type("right")
    page.keyboard.press("Enter")
    expect(page.locator("#target h2")).to_have_text("<b>right femur")
    line = page.locator("#evidence .line", has_text="contrast")
    expect(line.locator(".number")).to_have_text(re.compile(r"^-\d"))
    assert line.locator("i.against").bounding_box()["width"] > 0
    assert line.locator("i.for").bounding_box()["width"] == 0
    for part in ("#reason", "#evidence .weights"):
        expect(page.locator(part)).to_contain_text("'<b>left femur' and '<b>right femur' differ")
        expect(page.locator(f"{part} b")).to_have_count(0)


def test_rivals_search_realign_export_and_help_need_no_mouse(page, command, ontologies):
    visit(page, command(ontologies()))
    narrow_to(page, "a#Paper")
    expect(page.locator("#picture .join")).to_have_count(3)
    expect(page.locator("#evidence .fused .line")).to_have_count(3)
    page.keyboard.press("1")
    expect(page.locator("#target h2")).to_have_text("Paper_draft")
    page.keyboard.press("Escape")
    expect(page.locator("#target h2")).to_have_text("Paper")
    page.keyboard.type("1a")
    decided(page, 2)

    narrow_to(page, "a#Author")
    page.keyboard.press("t")
    expect(page.locator("#query")).to_be_focused()
    page.keyboard.type("renal")
    page.keyboard.press("Enter")
    expect(page.locator("#target h2")).to_have_text("Ren")
    page.keyboard.press("c")
    decided(page, 3)

    page.keyboard.press("g")
    expect(page.locator("#notice")).to_contain_text("Realigned")
    expect(page.locator("body")).to_have_attribute("aria-busy", "false")
    page.keyboard.press("?")
    expect(page.locator("#help")).to_contain_text("Undo this tab's last step")
    page.keyboard.press("Escape")
    page.keyboard.press("e")
    expect(page.locator("#export")).to_be_visible()
    with page.expect_download() as download:
        page.keyboard.press("2")
    assert download.value.suggested_filename == "alignment.sssom.tsv"
    exported = ola2.Alignment.load(download.value.path())
    assert {(c.source, c.target) for c in exported.rejected} == {(A + "Paper", B + "Paper")}
    assert {
        (c.target, c.relation[-10:]) for c in exported if c.justification.endswith("Curation")
    } == {
        (B + "Paper_draft", "="),
        (B + "ZOO_7", "closeMatch"),
    }


def test_quick_keys_each_decide_a_pair_and_a_refused_write_stops_them(
    page, command, ontologies, file
):
    visit(page, command(ontologies()))
    page.keyboard.type("ara")
    decided(page, 3)
    edited = file.read_text() + "# seen\n"
    file.write_text(edited)
    page.keyboard.type("aa")
    expect(page.locator("#trouble")).to_contain_text("Not saved")
    expect(page.locator("#pair-status")).to_have_text("Open")
    decided(page, 3)
    assert file.read_text() == edited
    page.get_by_role("button", name="Read the file again").click()
    expect(page.locator("#trouble")).to_be_hidden()
    page.keyboard.press("r")
    decided(page, 4)
    assert file.read_text().startswith(edited)


def test_a_search_typed_ahead_of_a_slow_save_decides_nothing(page, command, ontologies):
    visit(page, command(ontologies()))
    held = []
    page.route(re.compile("/api/decide"), lambda route: held.append(route))
    with page.expect_request(re.compile("/api/decide")):
        page.keyboard.type("atrara")
    expect(page.locator("#query")).to_have_value("rara")
    decided(page, 0)
    held[0].continue_()
    expect(page.locator("#hits")).to_contain_text("No entity")
    decided(page, 1)


def test_enter_picks_from_the_answer_to_what_was_typed_before_it(page, command, ontologies, file):
    visit(page, command(ontologies()))
    narrow_to(page, "Poster")
    page.keyboard.type("tp")
    expect(page.locator(".hit").nth(1)).to_be_visible()
    held = []
    page.route(re.compile("/api/search"), lambda route: held.append(route), times=1)
    with page.expect_request(re.compile("/api/search")):
        page.fill("#query", "renal")
    page.keyboard.press("Enter")
    page.keyboard.press("a")
    held[0].continue_()
    expect(page.locator("#preview")).to_be_visible()
    assert on_show(page) == (A + "Poster", B + "ZOO_7")
    assert not file.exists()
    page.keyboard.type("tp")
    expect(page.locator("#query")).to_have_value("p")


def test_a_double_click_or_a_held_enter_decides_one_pair(page, command, ontologies):
    def exported():
        """The dialog waits its turn behind every decision."""
        page.keyboard.press("e")
        expect(page.locator("#export")).to_be_visible()
        counts = page.locator("#export-counts").inner_text()
        page.keyboard.press("Escape")
        return [int(count) for count in re.findall(r"\d+", counts)]

    visit(page, command(ontologies()))
    page.dblclick("footer .yes")
    assert exported() == [1, 5]
    page.dblclick("footer .no")
    assert exported() == [1, 4]
    page.focus("footer .yes")
    for _ in range(3):
        page.keyboard.down("Enter")
    page.keyboard.up("Enter")
    assert exported() == [2, 3]


def test_labels_holding_markup_stay_text(page, command, ontologies):
    markup = "<img src=x onerror=alert(1)></text><script>alert(2)</script>&amp;"
    text = "".join(
        f':{name} a owl:Class ; rdfs:label "{markup} {name}" ; skos:altLabel "<u>{name}</u>" ; '
        f'rdfs:comment "<marquee>{name}</marquee>" ; rdfs:subClassOf :Top . '
        for name in ("Top", "Low")
    )
    server, asked, messages = command(ontologies(text, text)), [], []
    page.on("request", lambda request: asked.append(request.url))
    page.on("console", lambda message: messages.append(message.text))
    visit(page, server)
    narrow_to(page, "a#Low")
    expect(page.locator("#source h2")).to_have_text(f"{markup} Low")
    expect(page.locator("#target .chip")).to_have_text("<u>Low</u>")
    expect(page.locator("#target .definitions bdi")).to_have_text("<marquee>Low</marquee>")
    for place in (".row", "#picture", "#rivals"):
        expect(page.locator(place)).to_contain_text(markup)
    page.keyboard.press("a")
    expect(page.locator("#notice")).to_contain_text(markup)
    page.keyboard.press("s")
    page.locator("#query").fill("top")
    expect(page.locator(".hit b")).to_have_text(f"{markup} Top")
    assert page.locator("body script, u, marquee, img:not(h1 img)").count() == 0
    assert all(url.startswith(server.url) and not url.endswith("/x") for url in asked)
    assert messages == []


def test_a_long_queue_has_few_elements_and_is_fetched_once(page, command, ontologies):
    fetched = []

    def lengthen(route):
        answer = route.fetch().json()
        row = answer["rows"][0]
        answer["rows"][1:1] = [row | {"source": f"{A}{n}"} for n in range(20_000)]
        fetched.append(route.request.url)
        route.fulfill(body=json.dumps(answer))

    page.route(re.compile("/api/queue"), lengthen)
    visit(page, command(ontologies()))
    page.keyboard.press("End")
    page.keyboard.press("k")
    page.keyboard.press("a")
    expect(page.locator("#tally")).to_have_text("1 of 20,006 decided")
    expect(page.locator(".row[aria-selected=true]")).to_be_in_viewport()
    assert page.locator(".row").count() < 30
    assert len(fetched) == 1


def test_a_narrow_window_scrolls_only_down_and_works_by_pointer(page, command, ontologies):
    page.set_viewport_size({"width": 360, "height": 700})
    visit(page, command(ontologies()))
    page.get_by_label("Show the queue").click()
    page.locator(".row", has_text="Paper").click()
    expect(page.locator("#source h2")).to_have_text("Paper")
    for selector in ("html", "main"):
        assert page.locator(selector).evaluate("node => node.scrollWidth <= node.clientWidth")
    page.get_by_role("button", name="Reject").click()
    decided(page, 1)


def test_a_long_name_is_broken_between_its_words(page, command, ontologies):
    name = "Superficial_Cervical_Lymph_Node_Capsule_Trabecula"
    visit(page, command(ontologies(f":{name} a owl:Class .", f":{name} a owl:Class .")))
    heading = page.locator("#target h2")
    expect(heading).to_have_text(name)
    tops = heading.evaluate(
        """(heading) => [...heading.childNodes].filter((node) => node.data).map((word) => {
            const range = new Range();
            range.selectNode(word);
            return [...range.getClientRects()].map((box) => box.top);
        })"""
    )
    assert [len(lines) for lines in tops] == [1] * 6
    assert tops[0] < tops[-1]
