// A table to search, filter and sort. Only one page of its rows is ever in the document.

const PAGE_SIZES = [10, 25, 100, 500];
const MOST_PRINTED = 1000;
const MOST_IN_SHORT_FORM = 10;
const isShortForm = () => document.getElementById("short-form").checked;
const collator = new Intl.Collator("en", { numeric: true });
const folded = (text) => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();

// With a space around each word. An underscore parts words too.
const spaced = (text) => ` ${folded(text).split(/[^\p{L}\p{M}\p{N}]+/u).filter(Boolean).join(" ")} `;
const withCamelCaseParted = (text) => `${text} ${text.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")}`;

// A filter is a control; `test` gives the condition that it now stands for, and `said` any in words.
function choiceFilter(title, rows, valueOf) {
  const counts = new Map();
  for (const row of rows) counts.set(valueOf(row), (counts.get(valueOf(row)) ?? 0) + 1);
  if (counts.size < 2) return null;
  const values = [...counts.keys()].sort();
  const control = html(
    "select",
    { "aria-label": title },
    html("option", {}, `Any ${title.toLowerCase()}`),
    values.map((value) => html("option", {}, `${value ?? "unknown"} (${whole(counts.get(value))})`)),
  );
  const test = () => {
    const chosen = control.selectedIndex;
    return (row) => !chosen || valueOf(row) === values[chosen - 1];
  };
  const said = () => control.selectedIndex && `${title.toLowerCase()} ${values[control.selectedIndex - 1] ?? "unknown"}`;
  return { control, test, said };
}

function rangeFilter(title, valueOf) {
  const [low, high] = ["from", "to"].map((end, bound) =>
    html("input", {
      type: "number", min: 0, max: 1, step: 0.05, placeholder: bound, "aria-label": `${title} ${end}`,
    }),
  );
  const test = () => {
    const [least, most] = [low.valueAsNumber, high.valueAsNumber]; // NaN when empty.
    return (row) => !(valueOf(row) < least || valueOf(row) > most);
  };
  const said = () => (low.value || high.value) && `${title.toLowerCase()} from ${low.value || 0} to ${high.value || 1}`;
  return { control: html("span", { class: "range" }, title, low, "to", high), test, said };
}

function searchFilter(name, textOf) {
  const field = html("input", {
    type: "search", placeholder: "Search", "aria-label": `Search ${name}`,
  });
  const isWhole = html("input", { type: "checkbox" });
  const remembered = (form) => {
    const texts = new Map();
    return (row) => texts.get(row) ?? texts.set(row, form(textOf(row))).get(row);
  };
  const [letters, words] = [folded, (text) => spaced(withCamelCaseParted(text))].map(remembered);
  const test = () => {
    const [form, text] = isWhole.checked ? [spaced, words] : [folded, letters];
    const sought = field.value.split(/\s+/).filter(Boolean).map(form);
    return (row) => sought.every((word) => text(row).includes(word));
  };
  const said = () => field.value.trim() && `${isWhole.checked ? "whole words" : "search"} “${field.value.trim()}”`;
  return { control: [field, html("label", {}, isWhole, " Whole words")], test, said };
}

// Rows without a value come last, in either direction.
function sortedBy(rows, keyOf, sign) {
  const compare = (a, b) => {
    if (a == null || b == null) return (a == null) - (b == null);
    return sign * (typeof a === "string" ? collator.compare(a, b) : a - b);
  };
  return rows.toSorted((a, b) => compare(keyOf(a), keyOf(b)));
}

// A column has a title, a class `name`, a `cell` for a row and, if it sorts, a `key`.
function dataTable({ name, rows, columns, textOf, csvOf, filters = [], pageSize = 10, layout = "" }) {
  if (!rows.length) return note("None.");
  columns = columns.filter(Boolean);
  filters = [searchFilter(name, textOf), ...filters.filter(Boolean)];
  let [ordered, shown, first, printing] = [rows, rows, 0, false];

  const headings = columns.map((column) => {
    // Chromium leaves a button blank in the headings that it repeats on later pages.
    const printed = html("span", { class: "in-print" }, column.title);
    const title = column.key
      ? [html("button", { click: () => sort(column, heading) }, column.title), printed]
      : column.title;
    const heading = html("th", { scope: "col", class: column.name }, title);
    return heading;
  });
  const body = html("tbody");
  const choices = html("p", { class: "note in-print choices" });
  const save = csvOf && html("button", { click: () => saveCsv(name, csvOf(shown)) }, "Export CSV");
  let order = "";
  const status = html("span", { role: "status" });
  const previous = html("button", { click: () => turn(-1) }, "Previous");
  const next = html("button", { click: () => turn(1) }, "Next");
  const sizes = html(
    "select",
    { "aria-label": "Rows a page", change: () => ((pageSize = +sizes.value), filter()) },
    PAGE_SIZES.map((size) => html("option", { value: size }, `${size} rows`)),
  );
  sizes.value = pageSize;

  function sort(column, heading) {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of headings) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    order = `Sorted by ${column.title.toLowerCase()}, ${heading.getAttribute("aria-sort")}.`;
    ordered = sortedBy(rows, column.key, sign);
    filter();
  }

  function filter() {
    const tests = filters.map((one) => one.test());
    shown = ordered.filter((row) => tests.every((test) => test(row)));
    const said = filters.map((one) => one.said()).filter(Boolean).join("; ");
    choices.textContent = [said && `Filtered by ${said}.`, order].filter(Boolean).join(" ");
    first = 0;
    draw();
  }

  function turn(pages) {
    first += pages * pageSize;
    draw();
    if (root.getBoundingClientRect().top < 0) root.scrollIntoView();
  }

  function draw() {
    const start = printing ? 0 : first;
    const most = printing && isShortForm() ? MOST_IN_SHORT_FORM : MOST_PRINTED;
    const some = shown.slice(start, start + (printing ? most : pageSize));
    const cell = (row, c) => html("td", { class: c.name, "data-title": c.title }, c.cell(row));
    body.replaceChildren(...some.map((row) => html("tr", {}, columns.map((c) => cell(row, c)))));
    const all = shown.length < rows.length ? `, filtered from ${whole(rows.length)}` : "";
    status.textContent = some.length
      ? `${whole(start + 1)}–${whole(start + some.length)} of ${whole(shown.length)}${all}`
      : "Nothing matches.";
    previous.disabled = first === 0;
    next.disabled = first + pageSize >= shown.length;
  }

  const root = html(
    "div",
    { class: "listing", printing: (event) => ((printing = event.detail), draw()) },
    html("div", { class: "controls", input: filter }, filters.map((one) => one.control), save),
    choices,
    html(
      "table",
      { class: layout, "aria-label": name },
      html("thead", {}, html("tr", {}, headings)),
      body,
    ),
    html("div", { class: "pager" }, status, rows.length > PAGE_SIZES[0] && [sizes, previous, next]),
  );
  draw();
  return root;
}

for (const [moment, detail] of [["beforeprint", true], ["afterprint", false]]) {
  addEventListener(moment, () => {
    for (const listing of document.querySelectorAll(".listing")) {
      listing.dispatchEvent(new CustomEvent("printing", { detail }));
    }
  });
}
