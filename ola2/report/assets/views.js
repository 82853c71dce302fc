// The two views, a track and one alignment. The fragment, `#case-3`, says which is shown.

const contents = JSON.parse(document.getElementById("contents").textContent);
const entities = contents.entities.map(([iri, label]) => ({ iri, label }));

const pairOf = ([source, target, relation, kind, confidence, status, conflict, scores, answer, reason]) => ({
  source: entities[source], target: entities[target],
  relation, kind, confidence, status, conflict, scores, answer, reason,
});

function warningList(warnings) {
  const SHOWN = 5;
  const lines = warnings.map((text) => html("p", { class: "warning" }, "Warning: ", text));
  const rest = lines.slice(SHOWN);
  const more = html("details", { class: "more" }, html("summary", {}, counted(rest.length, "more warning")), rest);
  return [lines.slice(0, SHOWN), rest.length > 0 && more];
}

// One for both views, so that the choice outlasts a change of view.
const printControls = html(
  "span",
  { class: "print" },
  html("label", {}, html("input", { type: "checkbox", id: "short-form" }), " Short form"),
  html("button", { click: () => print() }, "Print"),
);

addEventListener("beforeprint", () => {
  for (const more of document.querySelectorAll(".more")) more.open ||= !isShortForm();
});

function view(subject, lead, notices, sections) {
  const { title, facts, warnings } = subject;
  sections = [...sections.flat().filter(Boolean), glossarySection(subject)];
  const jumps = sections.map((one) =>
    html("button", { click: () => one.scrollIntoView() }, one.dataset.title),
  );
  const fact = ([heading, text]) => html("div", {}, html("dt", {}, heading), html("dd", {}, text));
  return html(
    "div",
    {},
    html(
      "header",
      {},
      html("p", { class: "lead" }, lead),
      html("h1", {}, title),
      html("dl", { class: "facts" }, facts.map(fact)),
      notices,
      warningList(warnings),
    ),
    html("nav", { "aria-label": "Sections" }, jumps),
    sections,
  );
}

function caseView(subject, lead) {
  const { error, resumed, scores, sources, leanings } = subject;
  const found = subject.found.map(pairOf);
  const dropped = subject.dropped?.map(({ pair, unsatisfiable, others, axioms }) => ({
    ...pairOf(pair), unsatisfiable: entities[unsatisfiable], others: others.map(pairOf), axioms,
  }));
  const sides = subject.sides?.map(({ size, unmatched }, k) => ({
    name: ["Source", "Target"][k],
    size,
    rows: unmatched.map(([number, kind, deprecated, suggested]) => ({
      entity: entities[number], kind, deprecated,
      suggestions: suggested.map(([row, score]) => ({ ...entities[subject.sides[1 - k].unmatched[row][0]], score })),
    })),
  }));
  const tiles = [
    sides?.map(({ name, size, rows }) =>
      tile(`${name} matched`, whole(size - rows.length), `of ${counted(size, "entity", "entities")}`),
    ),
    dropped && tile("Dropped by repair", whole(dropped.length)),
  ];
  const notices = [
    error != null && html("p", { class: "failure" }, "This case failed: ", error),
    resumed && note("Kept from an earlier run, whose file holds neither evidence nor conflict."),
  ];
  return view(subject, lead, notices, [
    summary(subject, tiles),
    foundSection(found, sources, leanings),
    scores && errorSections(found, subject.missed.map((row) => ({ ...pairOf(row.slice(0, 5)), reason: row[5] }))),
    dropped && droppedSection(dropped),
    sides && unmatchedSection(sides, subject.rankedByRun),
  ]);
}

function trackView(track, cases) {
  const failed = cases.filter((one) => one.error != null).length;
  const tiles = tile("Cases", whole(cases.length), failed && `${whole(failed)} failed`);
  const notice = failed > 0 &&
    html("p", { class: "failure" }, `${whole(failed)} of ${counted(cases.length, "case")} failed.`);
  return view(track, "ola2 track report", notice, [summary(track, tiles), casesSection(cases)]);
}

function caseLead(track, number, count) {
  const step = (to, text) => to >= 1 && to <= count && html("a", { href: `#case-${to}` }, text);
  return [
    html("a", { href: "#track" }, track.title),
    html("span", {}, `case ${number} of ${count}`),
    html("span", { class: "steps on-screen" }, step(number - 1, "Previous case"), step(number + 1, "Next case")),
  ];
}

// Kept, so that the order and the filters of its table outlast a visit to a case.
let overview = null;
let overviewScroll = 0;

function route() {
  const { track, cases } = contents;
  const number = track ? Number(location.hash.match(/^#case-(\d+)$/)?.[1]) : 1;
  const subject = cases[number - 1];
  if (overview?.isConnected) overviewScroll = scrollY;
  const shown = subject
    ? caseView(subject, track ? caseLead(track, number, cases.length) : "ola2 alignment report")
    : (overview ??= trackView(track, cases));
  document.querySelector("main").replaceChildren(shown);
  shown.querySelector(".lead").append(printControls);
  document.title = `${(subject ?? track).title} – ola2 report`;
  scrollTo(0, subject ? 0 : overviewScroll);
}

addEventListener("hashchange", route);
route();
