// The dialog in which to walk both hierarchies, pair any two entities, or pick a branch.

import { el, fill } from "./dom.js";
import { hitParts, partnersOf } from "./hit.js";
import { get } from "./server.js";
import { Tree } from "./tree.js";

/** One side: a search box over a tree, whose place the hits take while there is a query. */
class Column {
  #turn = Promise.resolve();
  #hits = [];
  #cursor = 0;

  constructor(side, start, { onChange, onEnter, onBranch }) {
    const prompt = `Search the ${side} by name, CURIE or IRI`;
    const title = el("h3", el("span.side", side));
    this.side = side;
    this.onChange = onChange;
    this.tree = new Tree(side, (step) => this.inTurn(step), onEnter);
    this.query = el("input", { type: "text", placeholder: prompt, "aria-label": prompt, autocomplete: "off" });
    this.list = el("div.found", { role: "listbox", tabindex: -1, "aria-label": "Hits", hidden: "" });
    this.trouble = el("p.failure", { role: "alert" });
    this.branch = el("button", { disabled: "" }, "Work on this branch");
    this.node = el(`section.${side}`, title, this.query, this.trouble, this.list, this.tree.node, this.branch);

    this.branch.addEventListener("click", () => this.inTurn(() => this.chosen && onBranch(side, this.chosen)));
    this.list.addEventListener("click", ({ target }) => {
      const hit = this.#hits[target.closest(".hit")?.dataset.index];
      this.inTurn(() => this.#pick(hit));
    });
    this.query.addEventListener("input", () => this.#look());
    this.query.addEventListener("keydown", (event) => this.#press(event));
    this.tree.node.addEventListener("keydown", (event) => {
      const isLetter = event.key.length === 1 && !event.ctrlKey && !event.metaKey;
      if (isLetter && !event.defaultPrevented) this.query.focus();
    });
    this.inTurn(async () => {
      title.append(el("bdi", await this.tree.start()));
      if (start) await this.tree.reveal(start);
    });
  }

  /** None while hits hide the tree: a button must not act on what cannot be seen. */
  get chosen() {
    return this.list.hidden ? this.tree.chosen : null;
  }

  /** Keys may come faster than answers. */
  inTurn(step) {
    this.#turn = this.#turn
      .then(step)
      .then(
        () => fill(this.trouble),
        (error) => fill(this.trouble, `Cannot show it: ${error.message}`),
      )
      .then(() => {
        this.branch.disabled = !this.chosen;
        this.onChange();
      });
    return this.#turn;
  }

  #look() {
    const query = this.query.value;
    this.inTurn(async () => {
      if (query !== this.query.value) return;
      this.#hits = [];
      if (query.trim()) this.#hits = await get("search", { side: this.side, query });
      this.#cursor = 0;
      this.#drawHits();
    });
  }

  #press(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const isClearing = event.key === "Escape" && this.query.value;
    if (event.isComposing || !(step || isClearing || event.key === "Enter")) return;
    event.preventDefault();
    if (isClearing) {
      this.query.value = "";
      return this.#look();
    }
    if (!this.query.value.trim()) return this.tree.node.focus();
    this.inTurn(() => {
      if (!step) return this.#pick(this.#hits[this.#cursor]);
      this.#cursor = (this.#cursor + step + this.#hits.length) % this.#hits.length;
      this.#drawHits();
    });
  }

  async #pick(hit) {
    if (!hit) return;
    this.query.value = "";
    this.#hits = [];
    this.#drawHits();
    this.tree.node.focus();
    await this.tree.reveal(hit.iri);
  }

  #drawHits() {
    const rows = this.#hits.map((hit, index) =>
      el("div.hit", { role: "option", "aria-selected": index === this.#cursor, "data-index": index }, hitParts(hit)),
    );
    this.list.hidden = !this.query.value.trim();
    this.tree.node.hidden = !this.list.hidden;
    fill(this.list, rows.length ? rows : el("p.hint", "No entity has such a name."));
    rows[this.#cursor]?.scrollIntoView({ block: "nearest" });
  }
}

function choice({ side, chosen }) {
  if (!chosen) return el("p.hint", `Choose a ${side} entity.`);
  return el("p", el(`bdi.${side}`, chosen.label), el("span.number", chosen.kind), partnersOf(chosen));
}

/** `source` and `target` are the IRIs to start from, or null. The dialog is shut before either call. */
export function browse({ source, target, onPair, onBranch }) {
  if (document.querySelector("#browse[open]")) return;
  const dialog = el("dialog", { id: "browse", "aria-labelledby": "browse-title" });
  const [summary, close] = [el("div.choices"), el("button.quiet", "Close ", el("kbd", "Esc"))];
  const pair = el("button.pair", { disabled: "" }, "Pair these two");
  const lacking = () => columns.find(({ chosen }) => !chosen);

  function finish(call, answer) {
    if (!dialog.open) return;
    dialog.close();
    call(answer);
  }

  function onChange() {
    pair.disabled = Boolean(lacking());
    fill(summary, columns.map(choice));
  }

  const columns = Object.entries({ source, target }).map(
    ([side, start]) =>
      new Column(side, start, {
        onChange,
        onEnter: () => (lacking()?.query ?? pair).focus(),
        onBranch: (side, { iri, label }) => finish(onBranch, { side, iri, label }),
      }),
  );
  pair.addEventListener("click", () => {
    const [source, target] = columns.map(({ chosen }) => chosen.iri);
    finish(onPair, { source, target });
  });
  close.addEventListener("click", () => dialog.close());
  dialog.addEventListener("close", () => dialog.remove());
  const keys = el(
    "p.hint.keys",
    [el("kbd", "↑"), " ", el("kbd", "↓"), " choose · ", el("kbd", "→"), " ", el("kbd", "←"), " open, shut · "],
    ["type to search · ", el("kbd", "Enter"), " go on"],
  );
  fill(
    dialog,
    el("div.title", el("h2", { id: "browse-title" }, "Browse"), keys, close),
    el("div.columns", columns.map(({ node }) => node)),
    el("div.closing", summary, pair),
  );
  onChange();
  document.body.append(dialog);
  dialog.showModal();
  columns[source && !target ? 1 : 0].query.focus();
}
