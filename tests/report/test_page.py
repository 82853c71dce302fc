"""The report as Chromium shows it."""

from dataclasses import replace

import pytest

from ola2 import Alignment, Correspondence, evaluate
from ola2.evaluation.details import Entity, Side, details_of
from ola2.repairing import Dropped
from ola2.report import alignment_report

MARKUP = [
    "</script><script>window.ran = 1</script>",
    "<!--<script>",
    '"><img src=x onerror="window.ran = 1">',
    "' &amp; \\ ${1} {data}",
    "javascript:window.ran=1",
    "line\u2028separator",
    "lone \ud800 surrogate",
    "__proto__",
]
LABELS = "#correspondences td.source .label"


def texts(page, selector):
    return page.locator(selector).all_text_contents()


def status(page):
    return page.text_content("#correspondences [role=status]")


def numbered(count):
    """Pair k has the confidence k / count, and every fourth is wrong."""
    pairs = [
        Correspondence(
            f"http://a#{k}",
            f"http://b#{k}",
            confidence=k / count,
            kind="property" if k % 2 else "class",
            source_label=f"Café {k}",
            evidence={"words": 0.25, "structure": k / count},
        )
        for k in range(count)
    ]
    found, reference = Alignment(pairs), Alignment(c for k, c in enumerate(pairs) if k % 4)
    return alignment_report("many", {}, details_of(found, evaluate(found, reference)))


def test_markup_stays_text_in_every_part(page, show):
    def pair(text, target):
        return Correspondence(text, target, text, source_label=text, evidence={text: 1})

    found, expected = (Alignment(pair(text, end) for text in MARKUP) for end in ("b:1", "b:2"))
    details = details_of(found, evaluate(found, expected, all_relations=True))
    side = Side(9, [Entity(text, text, "class", False) for text in MARKUP])
    dropped = [Dropped(c, c.source, c.source, (c,), (c.source,)) for c in found]
    facts = {"Source": MARKUP[2]}
    show(content=alignment_report(MARKUP[0], facts, replace(details, sides=(side, side)), dropped))

    for part in ("correspondences", "wrong", "missed", "dropped", "unmatched-source"):
        for role in ("label", "iri"):
            # As code points: a lone surrogate does not survive the way out of the browser.
            shown = page.locator(f"#{part} td:first-child .{role}").evaluate_all(
                "nodes => nodes.map(node => [...node.textContent].map(c => c.codePointAt(0)))"
            )
            assert sorted("".join(map(chr, codes)) for codes in shown) == sorted(MARKUP)
    assert texts(page, "h1, .facts dd") == [MARKUP[0], MARKUP[2]]
    assert page.locator("main :is(a, img, script)").count() == 0
    assert page.evaluate("window.ran") is None


def test_the_policy_keeps_the_page_from_the_network(page, site, tmp_path):
    file = tmp_path / "report.html"
    file.write_bytes(numbered(4))
    page.goto(file.as_uri())
    breached = page.evaluate(
        """url => new Promise(done => {
            addEventListener("securitypolicyviolation", event => done(event.effectiveDirective));
            fetch(url, {mode: "no-cors"}).then(() => done("fetched"), () => {});
        })""",
        site.url,
    )
    assert breached == "connect-src"


def test_search_sort_and_filters_cover_20000_rows_and_draw_one_page(page, show):
    show(content=numbered(20_000))
    table = page.locator("#correspondences")
    assert status(page) == "1–25 of 20,000"
    assert page.locator("main *").count() < 3000

    for first in ("Café 0", "Café 19999"):
        table.get_by_role("button", name="Confidence").click()
        assert texts(page, LABELS)[0] == first
    table.get_by_role("button", name="Next").click()
    assert texts(page, LABELS)[0] == "Café 19974"
    table.get_by_label("Status").select_option(label="wrong (5,000)")
    table.get_by_label("Confidence from").fill("0.5")
    assert status(page) == "1–25 of 2,500, filtered from 20,000"
    table.get_by_role("searchbox").fill("1999 CAFE")
    assert texts(page, LABELS) == ["Café 19996", "Café 19992"]
    table.get_by_label("Kind").select_option(label="property (10,000)")
    assert status(page) == "Nothing matches."


def test_the_bars_are_as_high_as_the_scores_and_open_to_the_numbers(page, show):
    show(content=numbered(4))
    cell = page.locator("td.evidence").last
    heights = cell.locator("i").evaluate_all("bars => bars.map(bar => bar.style.height)")
    assert heights == ["75%", "25%"]
    cell.locator("summary").press("Enter")
    assert cell.locator("dt, dd").all_inner_texts() == ["structure", "0.750", "words", "0.250"]


def test_an_objection_points_down_and_is_called_against(page, show):
    evidence = {"context": 1, "contrast": 0.5, "lead": 0, "wording": 0.5}
    found = Alignment([Correspondence("a:1", "b:1", evidence=evidence)])
    show(content=alignment_report("", {}, details_of(found, None)))
    cell = page.locator("td.evidence")
    frame = cell.locator(".balance").first.bounding_box()
    middle = frame["y"] + frame["height"] / 2
    boxes = [bar.bounding_box() for bar in cell.locator(".balance i").all()]
    ends = [(box["y"] - middle, box["y"] + box["height"] - middle) for box in boxes]
    half = frame["height"] / 2
    assert ends == [pytest.approx(e, abs=0.1) for e in [(-half, 0), (0, half / 2), (0, half)]]
    cell.locator("summary").press("Enter")
    said = ["1.000 for", "0.500 against", "0.000 against", "0.500"]
    assert cell.locator("dd").all_inner_texts() == said


def test_the_summary_and_the_charts_show_the_scores(page, show):
    show(content=numbered(4))
    assert texts(page, ".tile b") == ["4", "0.750", "1.000", "0.857"]
    assert texts(page, "#spread title")[:2] == ["0.00 to 0.05: 1 wrong", "0.25 to 0.30: 1 correct"]
    assert page.text_content("#curve figcaption").startswith("Best F1 1.000 at threshold 0.25")
    page.locator("#curve circle.found").last.hover(force=True)
    assert page.text_content("#curve figcaption").endswith("precision 1.000, recall 0.333")


def test_figures_are_rounded_as_the_command_line_rounds_them(page, show):
    show(content=numbered(4))
    shares = [k / 160 for k in range(161)]
    assert page.evaluate("shares => shares.map(decimal)", shares) == [f"{s:.3f}" for s in shares]


def test_an_error_shows_what_the_other_side_has_instead(page, show):
    found, expected = (Alignment([Correspondence("a:Paper", t)]) for t in ("b:Pulp", "b:Article"))
    show(content=alignment_report("", {}, details_of(found, evaluate(found, expected))))
    assert texts(page, "td.instead") == ["Paper = Article", "Paper = Pulp"]


def test_printing_shows_more_than_the_page_and_puts_it_back(page, show):
    show(content=numbered(60))
    page.evaluate(
        """selector => addEventListener("beforeprint", () => {
            window.printed = document.querySelectorAll(selector).length;
        })""",
        LABELS,
    )
    page.pdf()
    assert (page.evaluate("window.printed"), status(page)) == (60, "1–25 of 60")


def test_an_empty_alignment_has_a_report(page, show):
    nothing = Alignment()
    show(content=alignment_report("", {}, details_of(nothing, evaluate(nothing, nothing))))
    assert texts(page, "h2") == [
        "Summary ",
        "Correspondences 0",
        "Wrong 0",
        "Missed 0",
        "Glossary ",
    ]


@pytest.mark.parametrize("width", [360, 800, 1024])
def test_nothing_runs_off_a_narrow_screen(page, show, examples, width):
    page.set_viewport_size({"width": width, "height": 700})
    files = examples / "library.owl", examples / "bookshop.ttl"
    show("align", *files, "--reference", examples / "library-bookshop.rdf")
    assert texts(page, LABELS)
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_a_track_leads_to_each_case_and_back(page, show, examples, tmp_path):
    library, shop = examples / "library.owl", examples / "bookshop.ttl"
    (tmp_path / "cases.tsv").write_text(
        "case\tsource\ttarget\treference\n"
        f"books\t{library}\t{shop}\t{examples / 'library-bookshop.rdf'}\n"
        f"<b>lost\tgone.owl\t{shop}\t\n"
    )
    show("track", tmp_path, "-j", 1)
    assert texts(page, "#cases a") == ["books", "<b>lost"]
    assert "gone.owl does not exist" in page.text_content("#cases .cause")
    page.get_by_role("link", name="books").click()
    assert page.text_content("#correspondences [role=status]").startswith("1–")
    page.get_by_role("link", name="Next case").click()
    assert "gone.owl does not exist" in page.text_content(".failure:has-text('This case')")
    page.get_by_role("link", name=tmp_path.name).click()
    assert page.text_content("#cases h2") == "Cases 2"


def test_a_judges_answer_is_shown_as_text(show, page):
    said = {"judge": MARKUP[2], "judge_probability": "0.9", "judge_reason": MARKUP[0]}
    pairs = [Correspondence("a:1", "b:1", annotations=said), Correspondence("a:2", "b:2")]
    show(
        content=alignment_report("judged", {}, details_of(Alignment(pairs), None, None, None, None))
    )
    judged, other = texts(page, "#correspondences td.answer")
    assert MARKUP[0] in judged and MARKUP[2] in judged and "0.9" in judged
    assert other == ""
    assert page.evaluate("window.ran") is None
