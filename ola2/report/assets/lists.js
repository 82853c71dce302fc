// The sections that list pairs, entities and cases.

const synonymsIn = (reason) => [...(reason ?? "").matchAll(/synonym (['"])(.*?)\1/g)].map((found) => found[2]);
const pairText = ({ source, target, reason }) =>
  [source.label, source.iri, target.label, target.iri, ...synonymsIn(reason)].join(" ");
const pairWords = (pair) => [
  html("bdi", {}, pair.source.label), ` ${pair.relation} `, html("bdi", {}, pair.target.label),
];

const textColumn = (title, name) => ({ title, name, key: (row) => row[name], cell: (row) => row[name] });
const entityColumn = (title, name) => ({
  title, name, key: (row) => row[name].label, cell: (row) => entity(row[name]),
});
const shareColumn = (title, name) => ({ ...textColumn(title, name), cell: (row) => measured(row[name]) });
const ifAny = (rows, column) => rows.some((row) => row[column.name] != null) && column;

const reasonColumn = (rows) => ifAny(rows, { title: "Reason", name: "reason", cell: (row) => row.reason });

const pairColumns = (rows) => [
  entityColumn("Source", "source"),
  textColumn("Relation", "relation"),
  entityColumn("Target", "target"),
  ifAny(rows, textColumn("Kind", "kind")),
];
const pairFilters = (rows) => [
  choiceFilter("Kind", rows, (row) => row.kind),
  choiceFilter("Relation", rows, (row) => row.relation),
];

// From -1, wholly against the pair, to 1.
function leanOf(score, { neutral, objects }) {
  const lean = (score - neutral) / (score < neutral ? neutral : 1 - neutral);
  return objects ? -lean : lean;
}

function evidenceColumn(sources, leanings) {
  const cell = ({ scores }) => {
    if (scores.every((score) => score == null)) return null;
    const leans = scores.map((score, k) => (score != null && leanings[k] ? leanOf(score, leanings[k]) : null));
    const side = (lean) => (lean == null ? "" : [" against", " neutral", " for"][Math.sign(lean) + 1]);
    const said = (score, k) => (decimal(score) || "silent") + side(leans[k]);
    const bars = scores.map((score, k) => {
      const bar = leans[k] == null ? meter(score, "height") : balance(leans[k]);
      return fill(bar, { title: `${sources[k]}: ${said(score, k)}` }, []);
    });
    const list = html("dl");
    const spell = () =>
      list.replaceChildren(
        ...scores.flatMap((score, k) => [html("dt", {}, sources[k]), html("dd", {}, said(score, k))]),
      );
    const opener = html("summary", { "aria-label": "Scores of the sources", click: spell }, bars);
    return html("details", {}, opener, list);
  };
  return sources.length > 0 && { title: "Evidence", name: "evidence", cell };
}

function foundSection(rows, sources, leanings) {
  const table = dataTable({
    name: "correspondences",
    rows,
    textOf: pairText,
    pageSize: 25,
    layout: "cards",
    columns: [
      ...pairColumns(rows),
      reasonColumn(rows),
      shareColumn("Confidence", "confidence"),
      ifAny(rows, shareColumn("Conflict", "conflict")),
      evidenceColumn(sources, leanings),
      ifAny(rows, textColumn("Judge", "answer")),
      ifAny(rows, { ...textColumn("Status", "status"), cell: (row) => badge(row.status) }),
    ],
    filters: [
      ...pairFilters(rows),
      choiceFilter("Status", rows, (row) => row.status),
      rangeFilter("Confidence", (row) => row.confidence),
    ],
  });
  const key = sources.length > 0 && note(
    `Evidence has a bar for each source, from left to right: ${sources.join(", ")}.`,
    leanings.some(Boolean) &&
      ` Those of ${sources.filter((_, k) => leanings[k]).join(", ")} start from a middle line: up is for the pair, down against.`,
    html("span", { class: "on-screen" }, " Click the bars for their numbers."),
  );
  return section("correspondences", "Correspondences", rows.length, key, table);
}

// For a pair, those of `others` that share an entity with it.
function insteadColumn(title, others) {
  const MOST = 3;
  const byEnd = { source: new Map(), target: new Map() };
  for (const [end, index] of Object.entries(byEnd)) {
    for (const other of others) {
      if (!index.has(other[end].iri)) index.set(other[end].iri, []);
      index.get(other[end].iri).push(other);
    }
  }
  const cell = (row) => {
    const near = new Set(Object.keys(byEnd).flatMap((end) => byEnd[end].get(row[end].iri) ?? []));
    const listed = [...near].slice(0, MOST).map((pair) => html("div", {}, pairWords(pair)));
    return [listed, near.size > MOST && `and ${whole(near.size - MOST)} more`];
  };
  return { title, name: "instead", cell };
}

function errorSections(found, missed) {
  const wrong = found.filter((row) => row.status === "wrong");
  const expected = [...found.filter((row) => row.status === "correct"), ...missed];
  const table = (name, rows, ...columns) =>
    dataTable({
      name, rows, textOf: pairText, layout: "cards",
      columns: [...pairColumns(rows), reasonColumn(rows), ...columns], filters: pairFilters(rows),
    });
  return [
    section("wrong", "Wrong", wrong.length, table(
      "wrong pairs",
      sortedBy(wrong, (row) => row.confidence, -1),
      shareColumn("Confidence", "confidence"),
      insteadColumn("The reference has", expected),
    )),
    section("missed", "Missed", missed.length, table(
      "missed pairs", missed, insteadColumn("The alignment has", found),
    )),
  ];
}

function droppedSection(rows) {
  const why = ({ unsatisfiable, others, axioms }) => [
    html("bdi", { class: "label", title: unsatisfiable.iri }, unsatisfiable.label),
    " would be unsatisfiable:",
    html(
      "ul",
      {},
      others.map((pair) => html("li", {}, "kept: ", pairWords(pair), ` (${decimal(pair.confidence)})`)),
      axioms.map((axiom) => html("li", {}, axiom)),
    ),
  ];
  return section("dropped", "Dropped by repair", rows.length, dataTable({
    name: "dropped pairs",
    rows,
    textOf: (row) => [pairText(row), ...row.others.map(pairText), ...row.axioms].join(" "),
    layout: "cards",
    columns: [
      ...pairColumns([]),
      shareColumn("Confidence", "confidence"),
      { title: "Why", name: "why", cell: why },
    ],
  }));
}

function unmatchedCsv(rows) {
  const RANKS = [1, 2, 3];
  const titles = RANKS.flatMap((rank) => ["iri", "label", "score"].map((part) => `suggestion_${rank}_${part}`));
  const cells = ({ entity, kind, deprecated, suggestions }) => [
    entity.iri, entity.label, kind, deprecated ? "yes" : "no",
    ...RANKS.map((rank) => suggestions[rank - 1]).flatMap((one) => [one?.iri, one?.label, one?.score]),
  ];
  return [["iri", "label", "kind", "deprecated", ...titles], ...rows.map(cells)];
}

function unmatchedSection(sides, rankedByRun) {
  const best = (row) => row.suggestions[0]?.score;
  const suggestion = ({ iri, label, score }) =>
    html("div", { title: iri }, html("bdi", {}, label), " ", html("small", {}, decimal(score)));
  const suggestions = {
    title: "Suggestions", name: "suggestions", key: best, cell: (row) => row.suggestions.map(suggestion),
  };
  const kind = (row) => [row.kind, row.deprecated ? badge("deprecated") : null];
  const halves = sides.map(({ name, size, rows }) =>
    html(
      "div",
      { id: `unmatched-${name.toLowerCase()}` },
      html("h3", {}, `${name}: ${whole(rows.length)} of ${counted(size, "entity", "entities")}`),
      dataTable({
        name: `unmatched ${name.toLowerCase()} entities`,
        rows: sortedBy(rows, best, -1),
        csvOf: unmatchedCsv,
        layout: "cards",
        textOf: (row) => `${row.entity.label} ${row.entity.iri}`,
        columns: [entityColumn("Entity", "entity"), { ...textColumn("Kind", "kind"), cell: kind }, suggestions],
        filters: [
          choiceFilter("Kind", rows, (row) => row.kind),
          choiceFilter("Status", rows, (row) => (row.deprecated ? "deprecated" : "current")),
        ],
      }),
    ),
  );
  const key = note(
    "Suggestions are unmatched entities of the other side, ranked by ",
    rankedByRun ? "the evidence of the run" : "the likeness of their names",
    ". The most promising entities come first.",
  );
  return section("unmatched", "Unmatched", null, key, html("div", { class: "halves" }, halves));
}

function casesSection(cases) {
  const rows = cases.map(({ title, size, error, resumed, scores }, k) => ({
    ...scores, title, size, error, resumed, link: `#case-${k + 1}`,
  }));
  const link = (row) => [
    html("a", { href: row.link, class: "label" }, html("bdi", {}, row.title)),
    row.resumed && badge("resumed"),
    row.error != null && [badge("failed"), html("div", { class: "cause" }, row.error)],
  ];
  const countColumn = (title, name) => ({
    ...textColumn(title, name), cell: (row) => (row[name] == null ? null : whole(row[name])),
  });
  return section("cases", "Cases", rows.length, dataTable({
    name: "cases",
    rows,
    textOf: (row) => `${row.title} ${row.error ?? ""}`,
    pageSize: 100,
    layout: "cards",
    columns: [
      { ...textColumn("Case", "title"), cell: link },
      countColumn("Found", "size"),
      ...MEASURES.map((measure) => ifAny(rows, shareColumn(...measure))),
      ...COUNTS.map((count) => ifAny(rows, countColumn(...count))),
    ],
    filters: [choiceFilter("Outcome", rows, (row) => (row.error == null ? "done" : "failed"))],
  }));
}
