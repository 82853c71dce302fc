// A list of pairs, or of unmatched entities. Only the rows in sight exist as elements.

import { $, el, fill, fixed } from "./dom.js";
import { STATUSES, isEntity, isOpen, keyOf, pairText, sign } from "./terms.js";

const ROW_HEIGHT = 50; // As in frame.css.
const SPARE_ROWS = 4;

export class Queue {
  rows = [];
  /** The rows that passed the filter. One that is then decided stays, so that nothing jumps. */
  view = [];
  counts = {};
  /** Two queues share one list on the page. */
  isShown = false;
  #byKey = new Map();
  #cursor = 0;
  #filter;
  #counted;

  constructor(filter, counted, onPick) {
    [this.#filter, this.#counted] = [filter, counted];
    this.load([]);
    $("queue").addEventListener("scroll", () => this.#draw());
    new ResizeObserver(() => this.#draw()).observe($("queue"));
    $("rows").addEventListener("click", ({ target }) => {
      const index = target.closest(".row")?.dataset.index;
      if (index && this.isShown) onPick(Number(index));
    });
  }

  get current() {
    return this.view[this.#cursor];
  }

  get total() {
    return this.rows.length - this.counts.unproposed;
  }

  load(rows) {
    this.rows = rows;
    this.#byKey = new Map(rows.map((row) => [keyOf(row), row]));
    this.counts = Object.fromEntries(Object.keys(STATUSES).map((status) => [status, 0]));
    for (const row of rows) this.counts[row.status]++;
    this.filter();
  }

  filter() {
    this.view = this.rows.filter(this.#filter.test());
    this.moveTo(this.view.findIndex(isOpen));
  }

  /** Filters again, and stays on the row that it was on if that still passes. */
  resume(place) {
    this.filter();
    const index = place ? this.view.indexOf(this.#byKey.get(keyOf(place))) : -1;
    if (index >= 0) this.moveTo(index);
  }

  /** A row that is new is listed if it passes the filter, or if `isOwn` says so. */
  update(rows, isOwn = () => false) {
    const added = [];
    for (const row of rows) {
      const known = this.#byKey.get(keyOf(row));
      if (known) {
        this.counts[known.status]--;
        Object.assign(known, row);
      } else if (row.status === "matched" || row.status === "unproposed") {
        continue;
      } else {
        added.push(row);
        this.#byKey.set(keyOf(row), row);
      }
      this.counts[row.status]++;
    }
    if (added.length) {
      // What a decision has made goes beside the row that led to it.
      const inserted = (list, at, more) => [...list.slice(0, at), ...more, ...list.slice(at)];
      const passes = this.#filter.test();
      this.rows = inserted(this.rows, this.rows.indexOf(this.current) + 1, added);
      this.view = inserted(this.view, this.#cursor + 1, added.filter((row) => isOwn(row) || passes(row)));
    }
    this.#draw();
  }

  moveTo(index) {
    this.#cursor = Math.max(0, Math.min(index, this.view.length - 1));
    if (!this.isShown) return;
    this.#resize();
    const list = $("queue");
    const top = this.#cursor * ROW_HEIGHT;
    const lowest = top + 3 * ROW_HEIGHT - list.clientHeight;
    list.scrollTop = Math.min(Math.max(list.scrollTop, lowest), top - ROW_HEIGHT);
    this.#draw();
  }

  moveBy(steps) {
    this.moveTo(this.#cursor + steps);
  }

  /** Goes to a row, though the filter may have hidden it. False if there is no such row. */
  reveal(wanted) {
    const row = this.#byKey.get(keyOf(wanted));
    if (!row) return false;
    if (!this.view.includes(row)) this.view.splice(this.#cursor, 0, row);
    this.moveTo(this.view.indexOf(row));
    return true;
  }

  /** To the next open row, round the end if need be. False if there is none. */
  advance() {
    for (let step = 1; step <= this.view.length; step++) {
      const index = (this.#cursor + step) % this.view.length;
      if (isOpen(this.view[index])) {
        this.moveTo(index);
        return true;
      }
    }
    return false;
  }

  #resize() {
    $("rows").style.height = `${this.view.length * ROW_HEIGHT}px`;
    $("shown").textContent = this.#counted(this.view.length);
  }

  #draw() {
    if (!this.isShown) return;
    this.#resize();
    const { scrollTop, clientHeight } = $("queue");
    const first = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const rows = this.view.slice(first, Math.ceil((scrollTop + clientHeight) / ROW_HEIGHT) + SPARE_ROWS);
    fill($("rows"), rows.map((row, offset) => this.#element(row, first + offset)));
  }

  #element(row, index) {
    const { name, mark } = STATUSES[row.status];
    const labels = isEntity(row)
      ? [el(`bdi.${row.side}`, row.label), el("span", row.candidate ? ["? ", el("bdi", row.candidate)] : row.side)]
      : [el("bdi", row.source_label), el("span", `${sign(row.relation)} `, el("bdi", row.target_label))];
    const node = el(
      `div.row.${row.status}`,
      { role: "option", "aria-selected": index === this.#cursor, "data-index": index },
      el("span.mark", { title: name }, mark),
      el("span.labels", { title: isEntity(row) ? row.label : pairText(row) }, labels),
      row.new && el("span.new", "new"),
      el("span.number", (row.confidence ?? null) === null ? "" : fixed(row.confidence)),
    );
    node.style.top = `${index * ROW_HEIGHT}px`;
    return node;
  }
}
