// From keys and clicks to actions, one after the other.

import { $, counted, el, fill } from "./dom.js";
import { actionOf } from "./keys.js";
import { Review, complain, notify } from "./review.js";
import { search } from "./search.js";
import { download } from "./server.js";
import { RELATIONS } from "./terms.js";

const FORMATS = [
  ["rdf", "Alignment RDF", "OAEI and MELT"],
  ["sssom", "SSSOM", "with the rejections"],
  ["csv", "CSV", "for spreadsheets"],
  ["json", "JSON", "with all the evidence"],
  ["owl", "OWL", "bridge axioms"],
  ["skos", "SKOS", "mappings in Turtle"],
  ["bioml", "Bio-ML", "equivalences only"],
  ["sssom-json", "SSSOM JSON", "with the rejections"],
  ["sssom-rdf", "SSSOM RDF", "with the rejections, in Turtle"],
];
const LEAP = 20;

const review = new Review((index) => act("pick", index));
const { queue } = review;

let turn = Promise.resolve();
let failures = 0;
let isRealigning = false;

function fail(error) {
  failures++;
  notify("");
  complain(`${error.lead ?? "Error"}: ${error.message}`, error.status === 409);
}

/** Keys may come faster than answers. Those that wait behind a failure were meant for other pairs. */
const inTurn = (action) => (argument) => {
  const before = failures;
  turn = turn.then(() => before === failures && action(argument)).catch(fail);
};

const onPair = (action) =>
  inTurn(async (argument) => {
    if (!review.isCurrent) await review.show();
    if (review.isCurrent) await action(argument);
  });

const move = (action) =>
  inTurn((argument) => {
    action(argument);
    review.show().catch(fail);
  });

const lookFor = (side) => () => {
  if (!queue.current) return;
  const compare = (iri) => review.compare({ source: queue.current.source, target: queue.current.target, [side]: iri });
  search(side, turn.then(() => queue.current), onPair(compare));
};

const refilter = move(() => queue.filter());

const ACTIONS = {
  ...Object.fromEntries(
    Object.entries(RELATIONS).map(([name, relation]) => [name, onPair(() => review.accept(relation))]),
  ),
  accept: onPair(() => review.accept()),
  also: onPair(() => review.shown !== review.own && review.accept(null, { asWell: true })),
  reject: onPair(() => review.reject()),
  reopen: onPair(() => $("reopen").hidden || review.reopen()),
  undo: inTurn(() => ($("undo").disabled ? notify("Nothing to undo") : review.undo())),
  rival: onPair((index) => {
    const rival = review.own.explanation.rivals[index];
    return rival && review.compare({ source: rival.source.iri, target: rival.target.iri });
  }),
  source: lookFor("source"),
  target: lookFor("target"),
  back: inTurn(() => {
    complain("");
    document.body.classList.remove("drawer-open");
    return review.isCurrent && review.compare(review.own.row);
  }),

  next: move(() => queue.moveBy(1)),
  previous: move(() => queue.moveBy(-1)),
  forward: move(() => queue.moveBy(LEAP)),
  backward: move(() => queue.moveBy(-LEAP)),
  first: move(() => queue.moveTo(0)),
  last: move(() => queue.moveTo(Infinity)),
  advance: move(() => queue.advance()),
  pick: move((index) => {
    document.body.classList.remove("drawer-open");
    queue.moveTo(index);
  }),
  queue: () => document.body.classList.toggle("drawer-open"),
  filter() {
    document.body.classList.add("drawer-open");
    $("filter").focus();
    $("filter").select();
  },
  status() {
    $("status").selectedIndex = ($("status").selectedIndex + 1) % $("status").length;
    refilter();
  },

  realign() {
    document.body.ariaBusy = isRealigning = true;
    inTurn(() => review.realign())();
    turn.then(() => (document.body.ariaBusy = isRealigning = false));
  },
  reload: inTurn(() => review.reload()),
  export: inTurn(() => {
    const { accepted, open } = queue.counts;
    $("export-counts").textContent = `${counted(accepted, "accepted pair")}, and ${counted(open, "open one")} as proposed.`;
    $("export").showModal();
  }),
  download: inTurn(async (index) => {
    if (!FORMATS[index]) return;
    $("export").close();
    notify("Exporting…", "waiting");
    const { name, warnings } = await download(FORMATS[index][0]);
    notify(`Exported ${name}`, "saved");
    complain(warnings.map((text) => `Warning: ${text}`).join("\n"));
  }),
  help: () => $("help").showModal(),
  theme() {
    const root = document.documentElement;
    const isDark = getComputedStyle(root).colorScheme === "dark";
    root.dataset.theme = localStorage.theme = isDark ? "light" : "dark";
  },
};
/** A key that is held down may move, but must not decide pair after pair. */
const REPEATING = new Set(["next", "previous", "forward", "backward"]);
/** These go on to another pair, on which the second half of a double click would fall unseen. */
const DECIDING = new Set(["accept", "reject", ...Object.keys(RELATIONS)]);

function act(action, argument) {
  // What is pressed during a run would fall on a queue that nobody has seen.
  if (!isRealigning) ACTIONS[action](argument);
}

function leaveFilters() {
  document.body.classList.remove("drawer-open");
  $("main").focus();
}

addEventListener("keydown", (event) => {
  if (event.defaultPrevented || !event.key) return;
  const [action, argument] = actionOf(event);
  const dialog = document.querySelector("dialog[open]");
  if (dialog) {
    if (dialog.id === "export" && action === "rival") act("download", argument);
    else if (dialog.id === "help" && action === "help") dialog.close();
  } else if (event.target.closest("#filters")) {
    if (event.key === "Escape" || (event.key === "Enter" && event.target === $("filter"))) leaveFilters();
  } else if (action) {
    event.preventDefault();
    if (!event.repeat || REPEATING.has(action)) act(action, argument);
  } else if (event.repeat && event.key === "Enter" && !REPEATING.has(event.target.dataset.do)) {
    event.preventDefault(); // Else each repeat would click the button that has the focus.
  }
});

addEventListener("click", ({ target, detail, clientX, clientY }) => {
  const button = target.closest("[data-do]");
  if (button) {
    if (detail && !button.closest("dialog")) $("main").focus({ preventScroll: true });
    if (detail > 1 && DECIDING.has(button.dataset.do)) return;
    act(button.dataset.do, Number(button.dataset.index));
  } else if (target.tagName === "DIALOG") {
    const { left, right, top, bottom } = target.getBoundingClientRect();
    if (clientX < left || clientX > right || clientY < top || clientY > bottom) target.close();
  }
});

$("filter").addEventListener("input", refilter);
for (const select of [$("status"), $("kind")]) {
  select.addEventListener("change", () => {
    refilter();
    $("main").focus(); // Else the next letter would pick an option.
  });
}

fill(
  $("formats"),
  FORMATS.map(([, title, use], index) =>
    el("button", { "data-do": "download", "data-index": index }, el("kbd", index + 1), el("b", title), el("span.hint", use)),
  ),
);
if (localStorage.theme) document.documentElement.dataset.theme = localStorage.theme;
$("main").focus();
inTurn(() => review.start())();
