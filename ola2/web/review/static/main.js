// From keys and clicks to actions, one after the other.

import { browse } from "./browse.js";
import { accept, comment, decideAll, noMatch, reject, reopen } from "./deciding.js";
import { $, counted, el, fill } from "./dom.js";
import { actionOf } from "./keys.js";
import { complain, notify } from "./notices.js";
import { othersOf } from "./pair.js";
import { Review } from "./review.js";
import { search } from "./search.js";
import { download } from "./server.js";
import { RELATIONS, ends, isEntity, keyOf } from "./terms.js";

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
/** Milliseconds between two questions about what other tabs have done. */
const PULSE = 1500;
const LONG_WAIT = 2000;

const review = new Review((index) => act("pick", index), keepUp);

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

const onCard = (action) =>
  inTurn(async (argument) => {
    if (!review.isCurrent) await review.show();
    if (review.isCurrent && (review.card.row || review.card.shown)) await action(argument);
  });

/** Keys that were pressed during a long wait would fall on a card that nobody has seen. */
const switchTo = (wanted) =>
  inTurn(async () => {
    const start = performance.now();
    await review.switchTo(wanted());
    if (performance.now() - start > LONG_WAIT) failures++;
  });

const move = (action) =>
  inTurn(async (argument) => {
    await action(argument);
    review.show().catch(fail);
  });

/** The two entities to start from: the queue's pair, an entity and its candidate, or a free pair. */
function pairInHand() {
  const { shown, isFree } = review.isCurrent ? review.card : {};
  const row = review.queue.current;
  if (isFree || !row) return shown?.row;
  return isEntity(row) ? { ...shown?.row, [row.side]: row.iri, [`${row.side}_label`]: row.label } : row;
}

/** In the unmatched queue, either key looks for a partner. */
const lookFor = (wanted) => () => {
  const { current } = review.queue;
  if (!current && !review.card.shown) return;
  const isAlone = current && isEntity(current) && !review.card.isFree;
  const side = isAlone && current.side === wanted ? { source: "target", target: "source" }[wanted] : wanted;
  const compare = (iri) => review.show({ ...ends(pairInHand()), [side]: iri }, review.card.isFree);
  search(side, turn.then(pairInHand), onCard(compare));
};

const refilter = move(() => review.refilter());

function showExportCounts() {
  const { accepted, open } = review.pairs.counts;
  $("export-counts").textContent = `${counted(accepted, "accepted pair")}, and ${counted(open, "open one")} as proposed.`;
}

/** The server exports only the revision that the page shows. */
async function exported(format) {
  const shown = () => review.pairs.rows.map((row) => `${keyOf(row)}${row.status}${row.relation}`).sort().join();
  try {
    return await download(format, review.revision);
  } catch (error) {
    const before = shown();
    if (error.status === 412) await review.sync();
    if (error.status === 412 && shown() === before) return download(format, review.revision);
    throw Object.assign(error, { lead: "Not exported" });
  }
}

const ACTIONS = {
  ...Object.fromEntries(
    Object.entries(RELATIONS).map(([name, relation]) => [name, onCard(() => accept(review, relation))]),
  ),
  accept: onCard(() => accept(review)),
  also: onCard(() => review.isComparing && accept(review, "=", { asWell: true })),
  reject: onCard(() => reject(review)),
  none: onCard(() => noMatch(review)),
  reopen: onCard(() => $("reopen").hidden || reopen(review)),
  comment: onCard(() => comment(review)),
  write: () => $("comment").focus(),
  all: inTurn(() => decideAll(review)),
  undo: inTurn(() => ($("undo").disabled ? notify("Nothing to undo") : review.undo())),
  rival: onCard((index) => othersOf(review.card)[index] && review.show(othersOf(review.card)[index])),
  source: lookFor("source"),
  target: lookFor("target"),
  browse: () =>
    browse({
      source: pairInHand()?.source ?? null,
      target: pairInHand()?.target ?? null,
      onPair: inTurn((pair) => review.show(pair, true)),
      onBranch: inTurn((branch) => review.setBranch(branch)),
    }),
  whole: inTurn(() => review.setBranch(null)),
  back: inTurn(() => {
    complain("");
    document.body.classList.remove("drawer-open");
    const { shown, own } = review.card;
    return shown !== own && review.show();
  }),

  next: move(() => review.queue.moveBy(1)),
  previous: move(() => review.queue.moveBy(-1)),
  forward: move(() => review.queue.moveBy(LEAP)),
  backward: move(() => review.queue.moveBy(-LEAP)),
  first: move(() => review.queue.moveTo(0)),
  last: move(() => review.queue.moveTo(Infinity)),
  advance: move(() => review.queue.advance()),
  pick: move((index) => {
    document.body.classList.remove("drawer-open");
    review.queue.moveTo(index);
  }),
  pairs: switchTo(() => review.pairs),
  unmatched: switchTo(() => review.unmatched),
  other: switchTo(() => (review.queue === review.pairs ? review.unmatched : review.pairs)),
  queue: () => document.body.classList.toggle("drawer-open"),
  filter() {
    document.body.classList.add("drawer-open");
    $("filter").focus();
    $("filter").select();
  },
  status() {
    const values = [...$("status").options].filter(({ disabled }) => !disabled).map(({ value }) => value);
    $("status").value = values[(values.indexOf($("status").value) + 1) % values.length];
    refilter();
  },

  realign() {
    document.body.ariaBusy = isRealigning = true;
    inTurn(() => review.realign())();
    turn.then(() => (document.body.ariaBusy = isRealigning = false));
  },
  reload: inTurn(() => review.reload()),
  export: inTurn(async () => {
    await review.sync();
    showExportCounts();
    $("export").showModal();
  }),
  download: inTurn(async (index) => {
    if (!FORMATS[index]) return;
    $("export").close();
    notify("Exporting…", "waiting");
    const { name, warnings } = await exported(FORMATS[index][0]);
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
/** After these, the second half of a double click would fall on something else, unseen. */
const DECIDING = new Set(["accept", "also", "reject", "none", "undo", "reopen", ...Object.keys(RELATIONS)]);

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
  } else if (event.target.closest("#note")) {
    if (event.isComposing || (event.key !== "Escape" && event.key !== "Enter")) return;
    if (event.key === "Enter" && event.target === $("comment")) act("comment");
    $("main").focus();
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
for (const select of $("filters").querySelectorAll("select")) {
  select.addEventListener("change", () => {
    refilter();
    $("main").focus(); // Else the next letter would pick an option.
  });
}

$("author").addEventListener("change", () => (localStorage.author = $("author").value));

let isAsking = false;
let isCutOff = false;

/** Keeps up with other tabs, and with a server that was started again. */
function keepUp() {
  if (isAsking || document.hidden || !review.revision) return;
  isAsking = true;
  turn = turn.then(async () => {
    try {
      // Keys that wait were meant for the card as it was.
      if (await review.sync()) failures++;
      if (isCutOff) complain("");
      isCutOff = false;
      showExportCounts();
    } catch (error) {
      if (!isCutOff && $("trouble").hidden) complain(`Error: ${error.message}`);
      isCutOff = true;
    }
    isAsking = false;
  });
}

setInterval(keepUp, PULSE);
addEventListener("focus", keepUp);
document.addEventListener("visibilitychange", keepUp);

fill(
  $("formats"),
  FORMATS.map(([, title, use], index) =>
    el("button", { "data-do": "download", "data-index": index }, el("kbd", index + 1), el("b", title), el("span.hint", use)),
  ),
);
if (localStorage.theme) document.documentElement.dataset.theme = localStorage.theme;
$("main").focus();
inTurn(() => review.start())();
