// What each decision asks of the server, and what it asks the user first.

import { $, counted } from "./dom.js";
import { ask, notify } from "./notices.js";
import { ends, isDecided, isOpen, keyOf, noMatchOf, pairText } from "./terms.js";

/** A pair under the relation that the page shows. */
const asShown = (row) => ({ ...ends(row), relation: row.relation });

async function decide(review, step) {
  const comment = $("comment").value.trim();
  const { done } = await review.save("decide", { ...step, comment });
  $("comment").value = "";
  notify(`Saved: ${done || (comment ? "the comment" : "it was so already")}`, "saved");
}

async function goOn(review) {
  if (review.card.isFree) return review.refresh();
  if (!review.queue.advance()) notify(`${$("notice").textContent}. None of these is open now.`, "saved");
  await review.show();
}

/** Only an equivalence takes the place of another pair, and never unasked of one that is accepted. */
export async function accept(review, given, { asWell = false } = {}) {
  const { shown, own } = review.card;
  if (!shown) return notify("There is no candidate to accept. Search for one, or record no match.");
  const relation = given ?? shown.row.relation;
  const step = { accept: [{ ...ends(shown.row), relation }], reject: [] };
  const isComparing = review.isComparing;
  if (relation === "=") {
    let partners = shown.partners;
    if (isComparing) {
      partners = partners.filter((row) => keyOf(row) !== keyOf(own.row));
      if (!asWell) step.reject.push(ends(own.row));
      else if (own.row.status === "open" && own.row.relation === "=") step.accept.push(asShown(own.row));
    }
    const isPicked = shown !== own || shown.row.status === "unproposed";
    const isNew = shown.row.status !== "accepted" || shown.row.relation !== "=";
    if (isNew && partners.some((row) => isPicked || row.status === "accepted")) {
      const choice = await ask(
        "There is a partner already",
        partners.map((row) => `${pairText(row)} is ${row.status === "open" ? "proposed" : "accepted"}.`),
        [
          ["I", `Accept ${pairText({ ...shown.row, relation })} instead, and reject ${partners.length > 1 ? "those" : "that"}`, "instead"],
          ["+", "Accept it as well, so that an entity has several equivalents", "both"],
        ],
      );
      if (!choice) return notify("Nothing was saved");
      if (choice === "instead") step.reject.push(...partners.map(ends));
      else step.accept.push(...partners.filter(isOpen).map(asShown));
    }
  }
  await decide(review, step);
  await (isComparing && (asWell || relation !== "=") ? review.show() : goOn(review));
}

export async function reject(review) {
  const { shown, own, isFree } = review.card;
  if (!shown) return noMatch(review);
  await decide(review, { reject: [ends(shown.row)] });
  await (shown === own || isFree ? goOn(review) : review.show());
}

export async function noMatch(review) {
  const { entity, isFree } = review.card;
  if (!entity || isFree) return notify('"No match" is for an entity of the unmatched queue (Q)');
  await decide(review, { accept: [noMatchOf(entity.row)] });
  await goOn(review);
}

export async function reopen(review) {
  const { shown, entity } = review.card;
  const { done } = await review.save("reopen", entity?.decisions.length ? noMatchOf(entity.row) : ends(shown.row));
  notify(`Saved: ${done}`, "saved");
  await review.refresh();
}

/** Adds the comment to the decision that stands. Without one, it waits for the next. */
export async function comment(review) {
  const { shown, entity } = review.card;
  if (!$("comment").value.trim()) return;
  if (entity?.row.status === "no_match") await decide(review, { accept: [noMatchOf(entity.row)] });
  else if (!shown || !isDecided(shown.row)) return notify("The comment goes with your decision");
  else await decide(review, { [shown.row.status === "accepted" ? "accept" : "reject"]: [asShown(shown.row)] });
  await review.refresh();
}

export async function decideAll(review) {
  const rows = review.queue.view.filter((row) => row.status !== "unproposed" && row.status !== "matched");
  const having = (status) => rows.filter((row) => row.status === status);
  const warning = (status, text) => having(status).length > 0 && `${counted(having(status).length, "pair")} ${text}`;
  const oneStep = "It is one step, which Undo takes back.";
  if (!rows.length) return notify("The list is empty");
  if (review.queue === review.unmatched) {
    const open = having("open");
    const title = `No match for the ${open.length.toLocaleString("en")} open entities in the list?`;
    if (!open.length || !(await ask(title, [oneStep], [["X", "Record no match for all", "all"]]))) return;
    await decide(review, { accept: open.map(noMatchOf) });
  } else {
    const lines = [
      oneStep,
      warning("rejected", "that you rejected would be accepted too."),
      warning("displaced", "now left out would be accepted too, as a second equivalent."),
      warning("accepted", "that you accepted would be rejected too."),
    ];
    const choices = [["A", "Accept all", "accept"], ["R", "Reject all", "reject"]];
    const choice = await ask(`Decide the ${counted(rows.length, "pair")} in the list`, lines, choices);
    if (!choice) return;
    await decide(review, { [choice]: rows.filter((row) => row.status !== `${choice}ed`).map(asShown) });
  }
  await review.refresh();
}
