// The list of pairs. Only the rows in sight exist as elements.

import { $, counted, el, fill, fixed } from "./dom.js";
import { STATUSES, isOpen, keyOf, sign } from "./terms.js";

const ROW_HEIGHT = 50; // As in frame.css.
const SPARE_ROWS = 4;

export class Queue {
  #rows = [];
  #byKey = new Map();
  /** The rows that passed the filter. One that is then decided stays, so that nothing jumps. */
  #view = [];
  #cursor = 0;
  counts = {};

  constructor(onPick) {
    $("queue").addEventListener("scroll", () => this.#draw());
    new ResizeObserver(() => this.#draw()).observe($("queue"));
    $("rows").addEventListener("click", ({ target }) => {
      const index = target.closest(".row")?.dataset.index;
      if (index) onPick(Number(index));
    });
  }

  get current() {
    return this.#view[this.#cursor];
  }

  get total() {
    return this.#rows.length - this.counts.unproposed;
  }

  load(rows) {
    this.#rows = rows;
    this.#byKey = new Map(rows.map((row) => [keyOf(row), row]));
    this.counts = Object.fromEntries(Object.keys(STATUSES).map((status) => [status, 0]));
    for (const row of rows) this.counts[row.status]++;
    this.filter();
  }

  filter() {
    const words = $("filter").value.toLowerCase().split(/\s+/).filter(Boolean);
    const [status, kind] = [$("status").value, $("kind").value];
    this.#view = this.#rows.filter((row) => {
      if (row.status === "unproposed" || (kind && row.kind !== kind)) return false;
      if (status && status !== (isOpen(row) ? "open" : row.status)) return false;
      if (!words.length) return true;
      row.text ??= [row.source_label, row.target_label, row.source, row.target].join(" ").toLowerCase();
      return words.every((word) => row.text.includes(word));
    });
    this.moveTo(this.#view.findIndex(isOpen));
  }

  update(rows) {
    for (const row of rows) {
      const known = this.#byKey.get(keyOf(row));
      if (known) {
        this.counts[known.status]--;
        Object.assign(known, row);
      } else {
        // A pair that the curator made goes beside the one that led to it.
        this.#rows.splice(this.#rows.indexOf(this.current) + 1, 0, row);
        this.#view.splice(this.#cursor + 1, 0, row);
        this.#byKey.set(keyOf(row), row);
      }
      this.counts[row.status]++;
    }
    this.#draw();
  }

  moveTo(index) {
    this.#cursor = Math.max(0, Math.min(index, this.#view.length - 1));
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

  /** Goes to a pair, though the filter may have hidden it. */
  reveal(pair) {
    const row = this.#byKey.get(keyOf(pair));
    if (!row) return;
    if (!this.#view.includes(row)) this.#view.splice(this.#cursor, 0, row);
    this.moveTo(this.#view.indexOf(row));
  }

  /** To the next open pair, round the end if need be. False if there is none. */
  advance() {
    for (let step = 1; step <= this.#view.length; step++) {
      const index = (this.#cursor + step) % this.#view.length;
      if (isOpen(this.#view[index])) {
        this.moveTo(index);
        return true;
      }
    }
    return false;
  }

  #resize() {
    $("rows").style.height = `${this.#view.length * ROW_HEIGHT}px`;
    $("shown").textContent = counted(this.#view.length, "pair");
  }

  #draw() {
    this.#resize();
    const { scrollTop, clientHeight } = $("queue");
    const first = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const rows = this.#view.slice(first, Math.ceil((scrollTop + clientHeight) / ROW_HEIGHT) + SPARE_ROWS);
    fill($("rows"), rows.map((row, offset) => this.#element(row, first + offset)));
  }

  #element(row, index) {
    const { name, mark } = STATUSES[row.status];
    const node = el(
      `div.row.${row.status}`,
      { role: "option", "aria-selected": index === this.#cursor, "data-index": index },
      el("span.mark", { title: name }, mark),
      el("span.labels", el("bdi", row.source_label), el("span", `${sign(row.relation)} `, el("bdi", row.target_label))),
      el("span.number", row.confidence === null ? "" : fixed(row.confidence)),
    );
    node.style.top = `${index * ROW_HEIGHT}px`;
    return node;
  }
}
