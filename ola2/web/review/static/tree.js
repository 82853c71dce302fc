// One ontology's hierarchy, fetched as it is opened. The entity under the cursor is the chosen one.

import { breakable } from "./card.js";
import { el, fill } from "./dom.js";
import { partnersOf } from "./hit.js";
import { get } from "./server.js";

const GROUPS = { class: "Classes", property: "Properties", individual: "Individuals" };
const LEAP = 10;
/** How many entities are fetched ahead of one that is revealed in a long list. */
const LEAD = 20;

/** A group or an entity. Of its `count` children, a run from `start` on has been fetched. */
const item = (fields, parent) => ({ ...fields, parent, depth: parent ? parent.depth + 1 : 0, start: 0, children: [] });

export class Tree {
  #groups = [];
  /** What is on show, in order: groups, entities, and gaps that stand for what is not fetched. */
  #rows = [];
  #cursor = null;

  /** `inTurn` runs a step after the earlier ones. `onEnter` is called for Enter on an entity. */
  constructor(side, inTurn, onEnter) {
    this.side = side;
    this.node = el("div.tree", { role: "tree", tabindex: 0, "aria-label": `The ${side} hierarchy` });
    const leap = (step) => () => this.#moveTo(this.#rows.indexOf(this.#cursor) + step);
    const keys = {
      ArrowDown: leap(1),
      ArrowUp: leap(-1),
      PageDown: leap(LEAP),
      PageUp: leap(-LEAP),
      Home: leap(-Infinity),
      End: leap(Infinity),
      ArrowRight: () => (this.#cursor.isOpen ? leap(1)() : this.#toggle(this.#cursor)),
      ArrowLeft: () => (this.#cursor.isOpen ? this.#toggle(this.#cursor) : this.#point(this.#cursor.parent ?? this.#cursor)),
      " ": () => this.#toggle(this.#cursor),
      Enter: () => (this.chosen ? onEnter() : this.#toggle(this.#cursor)),
    };
    this.node.addEventListener("keydown", (event) => {
      if (!keys[event.key] || event.altKey) return;
      event.preventDefault();
      if (!event.repeat || event.key !== "Enter") inTurn(() => this.#cursor && keys[event.key]());
    });
    this.node.addEventListener("click", ({ target, detail }) => {
      const row = this.#rows.find(({ line }) => line.contains(target));
      // One click opens an arrow, a group or a gap. The second half of a double click would shut it.
      const isHandle = !row?.iri || target.matches(".arrow");
      if (row) inTurn(() => (isHandle === (detail < 2) ? this.#toggle(row) : this.#rows.includes(row) && this.#point(row)));
    });
  }

  get chosen() {
    return this.#cursor?.iri ? this.#cursor : null;
  }

  /** Gives the name of the ontology. */
  async start() {
    const { name, counts } = await get("roots", { side: this.side });
    this.#groups = Object.entries(counts).map(([kind, count]) => item({ kind, count, label: GROUPS[kind] }));
    await this.#toggle(this.#groups[0]);
    return name;
  }

  async reveal(iri) {
    const { kind, places } = await get("path", { side: this.side, iri });
    let row = this.#groups.find((group) => group.kind === kind);
    for (const place of places) {
      if (!row.children[place - row.start]) {
        const start = place < 2 * LEAD ? 0 : place - LEAD;
        Object.assign(row, { children: await this.#fetch(row, start), start });
      }
      row.isOpen = true;
      row = row.children[place - row.start];
    }
    this.#draw();
    this.#point(row, "center");
  }

  async #fetch(parent, start) {
    const nodes = await get("children", { side: this.side, iri: parent.iri ?? "", kind: parent.kind, start });
    return nodes.map((fields) => item(fields, parent));
  }

  /** Opens or shuts a row; of a gap, fetches the nearest part. */
  async #toggle(row) {
    if (!this.#rows.includes(row) && row.parent) return;
    const { parent } = row;
    let next = row;
    if (row.gap === "later") {
      const fetched = await this.#fetch(parent, parent.start + parent.children.length);
      parent.children.push(...fetched);
      next = fetched[0];
    } else if (row.gap) {
      const start = Math.max(0, parent.start - 4 * LEAD);
      const fetched = (await this.#fetch(parent, start)).slice(0, parent.start - start);
      Object.assign(parent, { children: [...fetched, ...parent.children], start });
      next = fetched.at(-1);
    } else if (row.count) {
      if (!row.children.length) row.children = await this.#fetch(row, 0);
      row.isOpen = !row.isOpen;
    }
    this.#draw();
    this.#point(next);
  }

  #moveTo(index) {
    this.#point(this.#rows[Math.max(0, Math.min(index, this.#rows.length - 1))]);
  }

  #point(row, block = "nearest") {
    this.#cursor?.line.setAttribute("aria-selected", false);
    this.#cursor?.line.removeAttribute("id");
    this.#cursor = row;
    row.line.setAttribute("aria-selected", true);
    this.node.setAttribute("aria-activedescendant", (row.line.id = `${this.side}-cursor`));
    row.line.scrollIntoView({ block });
  }

  #draw() {
    const rows = (this.#rows = []);
    const gap = (parent, which, size) =>
      size > 0 && rows.push(item({ gap: which, label: `${size.toLocaleString("en")} ${which === "later" ? "more" : which}` }, parent));
    const add = (row) => {
      rows.push(row);
      if (!row.isOpen) return;
      gap(row, "earlier", row.start);
      row.children.forEach(add);
      gap(row, "later", row.count - row.start - row.children.length);
    };
    this.#groups.forEach(add);
    for (const row of rows) {
      row.line ??= line(row);
      if (row.count) row.line.setAttribute("aria-expanded", Boolean(row.isOpen));
    }
    fill(this.node, rows.map((row) => row.line));
  }
}

function line(row) {
  const kind = row.gap ? "gap" : !row.iri ? "group" : row.partners.length ? "paired" : "single";
  const node = el(
    `div.twig.${kind}`,
    { role: "treeitem", "aria-level": row.depth + 1, "aria-selected": false, title: row.iri ?? "" },
    el("i.arrow", { "aria-hidden": true }),
    el(
      "span",
      el("bdi", breakable(row.label)),
      row.count > 0 && el("span.number", row.count.toLocaleString("en")),
      row.iri && row.kind !== row.parent.kind && el("span.number", row.kind),
      row.deprecated && el("span.deprecated", "deprecated"),
      row.iri && partnersOf(row),
    ),
  );
  node.style.setProperty("--depth", row.depth);
  return node;
}
