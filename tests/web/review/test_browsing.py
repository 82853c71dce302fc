"""Cards, the picture, the search and the hierarchy browser, in Chromium."""

import re

import pytest

from tests.sketches import A, B

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=20_000)

_LONG = "Superficial cervical lymph node capsule of the Donaudampfschifffahrtsgesellschaft"
_TREE = f"""
:Tree a owl:Class ; rdfs:label "Tree"@en ; skos:definition "Plante ligneuse."@fr ;
    <http://purl.org/dc/terms/description> "100567" ; rdfs:subClassOf :Long ;
    skos:altLabel {", ".join(f'"Baum {letter}"@de' for letter in "abcdefghijk")} .
:Long a owl:Class ; rdfs:label "{_LONG}" .
:Willow a owl:Class ; rdfs:subClassOf :Tree .
"""
_FOREST = (
    _TREE
    + "".join(f':T{n} rdfs:subClassOf :Tree ; rdfs:label "Oak {n:03}" . ' for n in range(250))
    + ":Hen rdfs:subClassOf :Egg . :Egg rdfs:subClassOf :Hen . :grows a owl:ObjectProperty . "
    + ':old a :Willow ; rdfs:label "<u>Old</u> one" .'
)


@pytest.fixture
def visit(page, command, ontologies):
    def visit(*texts):
        server = command(ontologies(*texts))
        page.goto(server.url)
        return server

    return visit


def browse(page, source=None, target=None):
    page.evaluate(
        """async (ends) => {
            const keep = (answer) => (window.answer = answer);
            (await import("./browse.js")).browse({ ...ends, onPair: keep, onBranch: keep });
        }""",
        {"source": source, "target": target},
    )


def chosen(page, side):
    return page.locator(f"#browse .{side} .twig[aria-selected=true] > span > bdi")


def answer(page):
    expect(page.locator("#browse")).to_have_count(0)
    return page.evaluate("window.answer")


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def test_two_entities_are_paired_by_keys_alone_with_an_empty_alignment(page, visit):
    visit(":Zebra a owl:Class . :Foal rdfs:subClassOf :Zebra .", ":Quark a owl:Class .")
    browse(page)
    expect(page.locator("#browse .twig.single")).to_have_count(2)
    expect(page.locator("#browse .pair")).to_be_disabled()
    press(page, "ArrowDown", "ArrowDown", "ArrowRight", "ArrowRight", "Enter")
    expect(page.locator("#browse .target input")).to_be_focused()
    page.keyboard.type("qua\n")
    expect(chosen(page, "target")).to_have_text("Quark")
    press(page, "Enter")
    expect(page.locator("#browse .pair")).to_be_focused()
    press(page, "Enter")
    assert answer(page) == {"source": A + "Foal", "target": B + "Quark"}


def test_long_lists_are_paged_and_cycles_members_and_partners_are_shown(page, visit):
    server = visit(_FOREST, _TREE)
    browse(page, A + "T120", B + "Willow")
    source = page.locator("#browse section.source")
    expect(chosen(page, "source")).to_have_text("Oak 120")
    expect(chosen(page, "source")).to_be_in_viewport()
    expect(page.locator("#browse .choices")).to_contain_text("paired with Willow")
    for gap in ("100 earlier", "20 earlier", "51 more"):
        source.get_by_text(gap).click()
    oaks = source.locator(".twig.single bdi", has_text="Oak")
    expect(oaks).to_have_text([f"Oak {n:03}" for n in range(250)])
    source.locator(".twig.paired", has_text="Willow").locator(".arrow").click()
    expect(source.locator(".twig", has_text="<u>Old</u> one")).to_contain_text("individual")
    for name in ("grows", "Hen"):
        source.locator(".tree").press_sequentially(name[0])
        expect(page.locator("#browse .pair")).to_be_disabled()
        page.keyboard.type(f"{name[1:]}\n")
        expect(chosen(page, "source")).to_have_text(name)
    press(page, "ArrowRight", "ArrowRight")
    expect(chosen(page, "source")).to_have_text("Egg")
    source.get_by_role("button", name="Work on this branch").click()
    assert answer(page) == {"side": "source", "iri": A + "Egg", "label": "Egg"}

    browse(page, A + "Nothing")
    expect(source.get_by_role("alert")).to_contain_text("has no entity")
    server.process.kill()
    server.process.wait()
    source.get_by_text("Properties").click()
    expect(source.get_by_role("alert")).to_contain_text("does not answer")


def test_on_a_phone_nothing_is_cut_and_each_more_opens(page, visit):
    page.set_viewport_size({"width": 360, "height": 700})
    visit(_FOREST, _TREE)
    expect(page.locator("#source h2")).to_be_visible()
    page.evaluate(
        """async (ends) => {
            const detail = await (await import("./server.js")).get("pair", ends);
            const { card } = await import("./card.js");
            const { picture } = await import("./picture.js");
            const $ = (id) => document.getElementById(id);
            card($("source"), "source", detail.source, null);
            card($("target"), "target", null, detail.source);
            $("picture").replaceChildren(picture(detail, $("picture").clientWidth));
        }""",
        {"source": A + "Tree", "target": B + "Tree"},
    )
    expect(page.locator("#source .language")).to_have_text("en")
    expect(page.locator("#source .note small")).to_have_text(["definition · fr", "description"])
    page.locator("#source").get_by_text("3 more").click()
    expect(page.locator("#source .chip", has_text="Baum k de")).to_be_visible()
    expect(page.locator("#target button")).to_have_attribute("data-do", "target")

    long = page.locator("#picture .source .node", has_text="Superficial")
    assert "".join(long.locator("text").all_text_contents()) == _LONG
    assert long.evaluate("n => n.getBBox().width <= n.querySelector('rect').getBBox().width + 1")
    page.get_by_role("button", name="247 more").press("Enter")
    for _ in range(2):
        page.locator(".neighbours").get_by_role("button", name=re.compile("more")).click()
    expect(page.locator(".neighbours li")).to_have_count(247)
    assert page.locator("main").evaluate("node => node.scrollWidth <= node.clientWidth")

    page.evaluate(
        """async (row) => (await import("./search.js")).search("target", Promise.resolve(row))""",
        {"source": A + "Hen", "source_label": "Hen"},
    )
    page.keyboard.type("will")
    expect(page.locator("#search-title")).to_have_text("A target for Hen")
    expect(page.locator("#hits .partners")).to_have_text("paired with Willow")
