// The dialog in which to look for another entity.

import { $, el, fill } from "./dom.js";
import { hitParts } from "./hit.js";
import { get } from "./server.js";

let asked = null;
let hits = [];
let cursor = 0;
let latest = Promise.resolve();

function draw(message) {
  const rows = hits.map((hit, index) =>
    el(
      "div.hit",
      { role: "option", "aria-selected": index === cursor, "data-index": index },
      hitParts(hit),
    ),
  );
  fill($("hits"), rows.length ? rows : el("p.hint", message));
  rows[cursor]?.scrollIntoView({ block: "nearest" });
}

async function look() {
  const query = $("query").value;
  let [found, message] = [[], query.trim() ? "No entity of this kind has such a name." : "Type part of a name."];
  try {
    found = await get("search", { side: asked.side, partner: await asked.partner, query });
  } catch (error) {
    message = `Cannot search: ${error.message}`;
  }
  if (query !== $("query").value) return;
  [hits, cursor] = [found, 0];
  draw(message);
}

function pick(index) {
  if (!hits[index]) return;
  $("search").close();
  asked.onPick(hits[index].iri);
}

$("query").addEventListener("input", () => (latest = look()));
$("query").addEventListener("keydown", async (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.isComposing || !(step || event.key === "Enter")) return;
  event.preventDefault();
  // A letter typed after Enter would void the awaited answer, and leave an older list to pick from.
  if (!step) $("query").readOnly = true;
  await latest; // The list on show may be that of fewer letters.
  $("query").readOnly = false;
  if (!step) return $("search").open && pick(cursor);
  if (!hits.length) return;
  cursor = (cursor + step + hits.length) % hits.length;
  draw();
});
$("hits").addEventListener("click", ({ target }) => pick(target.closest(".hit")?.dataset.index));

/**
 * Offers the entities of `side` as partners for the other end of a row, which may be yet to come.
 * The row may lack either end.
 * The dialog opens at once: a name typed ahead of it would be taken for decisions.
 */
export function search(side, comingRow, onPick) {
  const other = side === "source" ? "target" : "source";
  const partner = comingRow.then((row) => {
    const title = `${row?.[side] ? "Another" : "A"} ${side}`;
    const label = row?.[other] && el(`bdi.${other}`, row[`${other}_label`]);
    fill($("search-title"), title, label && " for ", label);
    return row?.[other] ?? "";
  });
  asked = { side, partner, onPick };
  $("search-title").textContent = `A ${side}`;
  $("query").value = "";
  hits = [];
  draw("Type part of a name.");
  $("search").showModal();
}
