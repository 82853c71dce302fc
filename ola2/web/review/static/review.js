// The review as the page knows it. Nothing changes here before the server says that it is saved.

import { $, counted } from "./dom.js";
import { Filter } from "./filter.js";
import { complain, notify } from "./notices.js";
import { showCard, showNothing } from "./pair.js";
import { showCoverage, showProgress } from "./progress.js";
import { Queue } from "./queue.js";
import { TAB, get, post } from "./server.js";
import { NO_TERM, SIDES, ends, isEntity, keyOf, sentence } from "./terms.js";

export class Review {
  revision = "";
  filter = new Filter();
  /**
   * What is on show. `row` is the queue's. For a pair, `own` is its detail; for an entity,
   * `entity` has its candidates. `shown` is the detail of the pair on the cards, if any, and
   * `isFree` says that it was picked without regard to the row.
   */
  card = {};
  #requests = 0;
  #hasUnmatched = false;
  #onBehind;

  /** `onBehind` is called when a card turns out to be newer than the lists. */
  constructor(onPick, onBehind) {
    this.#onBehind = onBehind;
    const entities = (count) => `${count.toLocaleString("en")} ${count === 1 ? "entity" : "entities"}`;
    this.pairs = this.queue = new Queue(this.filter, (count) => counted(count, "pair"), onPick);
    this.unmatched = new Queue(this.filter, entities, onPick);
    this.pairs.isShown = true;
  }

  async start() {
    const answer = await get("queue", { tab: TAB });
    $("author").value = answer.author || localStorage.author || "";
    await this.#load(answer);
    await this.show();
    this.#prepare();
  }

  /** Whether the card is that of the queue's row. */
  get isCurrent() {
    const [shown, current] = [this.card.row, this.queue.current];
    return shown && current ? keyOf(shown) === keyOf(current) : !shown && !current;
  }

  get isComparing() {
    return Boolean(this.card.own) && this.card.shown !== this.card.own && !this.card.isFree;
  }

  /** Shows the queue's row, or `pair` beside it. Of several calls under way, the last one wins. */
  async show(pair = null, isFree = false) {
    const [row, request] = [this.queue.current, ++this.#requests];
    const card = { row, isFree };
    try {
      if (row && isEntity(row)) card.entity = await get("candidates", { side: row.side, iri: row.iri });
      else if (row) card.own = await get("pair", ends(row));
      const wanted = pair ?? card.entity?.candidates[0];
      const isOwn = !wanted || (card.own && keyOf(wanted) === keyOf(row));
      card.shown = isOwn ? card.own : await get("pair", ends(wanted));
    } catch (error) {
      // The list must not go on without the card.
      if (request === this.#requests && this.card.row) this.queue.reveal(this.card.row);
      throw error;
    }
    if (request !== this.#requests) return;
    if (!this.card.row || !row || keyOf(this.card.row) !== keyOf(row)) {
      $("main").scrollTop = 0;
      $("comment").value = "";
    }
    this.card = card;
    if (row || card.shown) showCard(card);
    else showNothing(this.#whyEmpty());
    if (((card.shown ?? card.entity)?.revision ?? this.revision) !== this.revision) this.#onBehind();
  }

  /** Shows the same again, as it is now. */
  refresh() {
    const { shown, isFree } = this.isCurrent ? this.card : {};
    return this.show(shown?.row, isFree);
  }

  async switchTo(queue) {
    if (queue === this.queue) return;
    const place = queue.current;
    if (queue === this.unmatched) await this.#loadUnmatched();
    this.queue.isShown = false;
    (this.queue = queue).isShown = true;
    const name = queue === this.pairs ? "pairs" : "unmatched";
    document.body.dataset.queue = name;
    for (const button of $("queues").children) button.ariaPressed = button.dataset.do === name;
    for (const option of $("status").options) option.disabled = option.hidden = (option.dataset.of ?? name) !== name;
    if ($("status").selectedOptions[0].disabled) $("status").value = "";
    queue.resume(place);
    await this.show();
  }

  async refilter() {
    await this.filter.refresh();
    this.queue.filter();
  }

  async setBranch(branch) {
    this.filter.branch = branch;
    await this.refilter();
    await Promise.all([this.show(), this.#showCoverage()]);
  }

  /** Catches up with other tabs. Says whether what is on the card has changed. */
  async sync() {
    const answer = await get("changes", { tab: TAB, seen: this.revision });
    if (answer.revision === this.revision) return false;
    const seen = () => JSON.stringify([this.card.shown?.row, this.card.shown?.partners, this.card.entity?.row]);
    const before = seen();
    await this.#apply(answer);
    await this.refresh();
    notify(sentence(answer.news));
    return seen() !== before;
  }

  /** One step. The answer says in `done` what changed. */
  async save(path, body = {}) {
    notify("Saving…", "waiting");
    const sender = { tab: TAB, seen: this.revision, author: $("author").value };
    let answer;
    try {
      answer = await post(path, { ...sender, ...body });
    } catch (error) {
      if (error.status === 412) await this.sync();
      if (path === "undo" && error.status === 400) $("undo").disabled = !(await get("changes", sender)).can_undo;
      // Without an answer, the write may have gone either way.
      throw Object.assign(error, { lead: error.status ? "Not saved" : "Not confirmed" });
    }
    complain("");
    await this.#apply(answer, new Set([...(body.accept ?? []), ...(body.reject ?? [])].map(keyOf)));
    return answer;
  }

  async undo() {
    const { done, first } = await this.save("undo");
    notify(`Undone: ${done || "a comment"}`, "saved");
    const entities = SIDES.filter((side) => first[side] !== NO_TERM).map((side) => ({ side, iri: first[side] }));
    [first, ...entities].some((row) => this.queue.reveal(row));
    await this.show();
  }

  async realign() {
    notify("Realigning…", "waiting");
    const answer = await post("realign", { tab: TAB });
    await this.#load(answer);
    notify(`Realigned: ${counted(answer.added, "new pair")}, ${answer.removed} gone`, "saved");
    await this.show();
    this.#prepare();
  }

  async reload() {
    await this.#load(await post("reload", { tab: TAB }));
    notify("The file was read again", "saved");
    await this.show();
  }

  async #apply(answer, decided = new Set()) {
    if (answer.rows) {
      this.pairs.update(answer.rows, (row) => decided.has(keyOf(row)));
      if (this.#hasUnmatched) this.unmatched.update(answer.entities);
      return this.#summarise(answer);
    }
    const place = this.queue.current;
    await this.#load(await get("queue", { tab: TAB }));
    if (place) this.queue.reveal(place);
  }

  async #load(answer) {
    $("names").textContent = `${answer.source} ↔ ${answer.target}`;
    $("names").title = `Decisions are saved in ${answer.file}`;
    document.title = `${answer.file} · ola2 review`;
    complain(answer.warnings?.map((text) => `Warning: ${text}`).join("\n") ?? "");
    await this.filter.refresh({ anew: true });
    this.pairs.load(answer.rows);
    if (this.queue === this.unmatched) await this.#loadUnmatched();
    await this.#summarise(answer);
  }

  /** The server ranks the candidates meanwhile. If it cannot, the unmatched queue will say why. */
  #prepare() {
    post("prepare").catch(() => {});
  }

  async #loadUnmatched() {
    notify("Ranking the candidates…", "waiting");
    this.unmatched.load((await get("unmatched")).rows);
    this.#hasUnmatched = true;
    notify("");
  }

  async #summarise(answer) {
    this.revision = answer.revision;
    showProgress(this.pairs, answer);
    await this.#showCoverage();
  }

  async #showCoverage() {
    // A decision that is saved must not look like a failure for want of these figures.
    const coverage = await get("coverage", this.filter.branchParameters).catch(() => null);
    if (coverage) showCoverage(coverage, this.filter.branch);
  }

  #whyEmpty() {
    if (this.queue === this.unmatched) return this.queue.total ? "No entity passes the filter." : "Every entity has a partner.";
    return this.queue.total ? "No pair passes the filter." : "The matcher found no correspondence.";
  }
}
