// What is under review: two entities, why they may match, and the other candidates.

import { card } from "./card.js";
import { $, el, fill, fixed } from "./dom.js";
import { evidence } from "./evidence.js";
import { picture } from "./picture.js";
import { RELATIONS, SIDES, STATUSES, keyOf, pairText, relationName, sentence, sign } from "./terms.js";

let drawn = null;

function drawPicture() {
  const width = $("picture").clientWidth;
  if (drawn && width) fill($("picture"), picture(drawn, width));
}

addEventListener("resize", drawPicture);

/** The pairs that the digits stand for: an entity's candidates, or a pair's rivals. */
export function othersOf({ entity, own, isFree }) {
  if (isFree) return [];
  if (entity) return entity.candidates.slice(0, 9).map((row) => ({ ...row, confidence: row.chance ?? row.confidence }));
  const flat = ({ source, target, ...rest }) =>
    ({ ...rest, source: source.iri, target: target.iri, source_label: source.label, target_label: target.label });
  const stands = ({ status }) => status === "open" || status === "accepted";
  return own ? own.explanation.rivals.map(flat).toSorted((a, b) => stands(b) - stands(a)) : [];
}

function otherPairs(view) {
  const { entity, own, shown } = view;
  const others = othersOf(view);
  if (!others.length) {
    return el("p.hint", entity ? "No name is like this one. Search (S, T) or browse (B)." : "Neither entity has another serious candidate.");
  }
  return others.map((other, index) => {
    const label = (side) => el(other[side] === own?.row[side] ? "bdi.same" : `bdi.${side}`, other[`${side}_label`]);
    const labels = entity ? [label(SIDES.find((side) => side !== entity.row.side))] : [label("source"), " = ", label("target")];
    return el(
      "button.rival-pair",
      { "data-do": "rival", "data-index": index, "aria-pressed": Boolean(shown) && keyOf(other) === keyOf(shown.row) },
      el("kbd", index + 1),
      el("span.labels", labels, other.taken_by?.length > 0 && el("small.taken", " has the partner ", el("bdi", other.taken_by.join(", ")))),
      other.status !== "unproposed" && el(`span.pill.${other.status}`, STATUSES[other.status].name),
      el("span.number", other.confidence === null ? "" : fixed(other.confidence)),
    );
  });
}

/** Who decided, and what the alignment under review says of the pair. */
function records({ entity, shown }) {
  const decided = (what) => ({ relation, negated, author, comment }) =>
    el(
      "p",
      el("b", what ?? `${negated ? "Rejected" : "Accepted"} as ${sign(relation)}`),
      author && [" by ", el("bdi", author)],
      comment && [": ", el("q", el("bdi", comment))],
    );
  return [
    ...(entity?.decisions ?? []).map(decided("No match")),
    ...(shown?.decisions ?? []).map(decided()),
    ...(shown?.rows ?? [])
      .filter(({ said, answer }) => said.length || answer)
      .map(({ said, answer }) => el("p", el("b", "In the alignment: "), el("bdi", [...said, answer].filter(Boolean).join(" · ")))),
  ];
}

function showPartners({ shown, own }, isComparing) {
  const partners = (shown?.partners ?? []).filter((row) => !isComparing || keyOf(row) !== keyOf(own.row));
  const closed = SIDES.filter((_, side) => shown?.no_match[side]);
  $("partners").hidden = !partners.length && !closed.length;
  fill(
    $("partners"),
    partners.map((row) => el("p", "Present partner: ", el("b", pairText(row)), ` (${row.status === "open" ? "proposed" : "accepted"})`)),
    closed.map((side) => el("p", el("b", shown.row[`${side}_label`]), " is recorded as having no match.")),
  );
}

function showComparison(own) {
  const asWell = Object.entries(RELATIONS).map(([name, relation]) =>
    el("button.quiet", { "data-do": relation === "=" ? "also" : name, title: `Accept as well: ${name}` }, sign(relation), relation === "=" && [" ", el("kbd", "+")]),
  );
  fill(
    $("preview"),
    el("span", "In the place of ", el("b", pairText(own.row))),
    el("div", "Accept as well: ", asWell),
    el("button.quiet", { "data-do": "back" }, "Back ", el("kbd", "Esc")),
  );
}

function showPair({ row, explanation, source, target }) {
  $("reason").textContent =
    row.status === "displaced"
      ? "Left out unless you accept it too, since a decision has taken one of its entities."
      : `Matcher: ${explanation.outcome}. ${sentence(explanation.reason)}`;
  $("in-words").textContent = explanation.in_words ?? "";
  $("link").className = row.status;
  $("symbol").textContent = sign(row.relation);
  $("symbol").title = relationName(row.relation);
  card($("source"), "source", source, target);
  card($("target"), "target", target, source);
  fill($("evidence"), evidence(explanation));
}

function showAlone({ row, entity }) {
  $("reason").textContent = $("in-words").textContent = "";
  $("link").className = "unproposed";
  $("symbol").textContent = "?";
  for (const side of SIDES) card($(side), side, side === row.side ? entity : null, null);
}

/** `view` is the `card` of a Review. */
export function showCard(view) {
  const { own, shown, isFree } = view;
  const entity = isFree ? null : view.entity;
  const isComparing = Boolean(own) && shown !== own && !isFree;
  const status = entity && entity.row.status !== "matched" ? entity.row.status : (shown?.row.status ?? "open");
  drawn = shown;
  $("pair").hidden = false;
  $("pair").classList.toggle("of-entity", Boolean(entity));
  $("empty").hidden = true;
  $("preview").hidden = !isComparing && !isFree;
  if (isComparing) showComparison(own);
  else fill($("preview"), el("span", "A pair of your choice"), el("button.quiet", { "data-do": "back" }, "Back ", el("kbd", "Esc")));
  showPartners(view, isComparing);
  $("accept-text").textContent = isComparing ? "Accept instead" : "Accept";
  $("pair-status").className = `pill ${status}`;
  $("pair-status").textContent = entity && status === "open" ? `Unmatched ${entity.row.side}` : STATUSES[status].name;
  $("is-new").hidden = !shown?.row.new;
  $("reopen").hidden = !(entity?.decisions.length || shown?.decisions.length);
  $("no-match").hidden = !entity;
  for (const button of $("relations").children) {
    button.ariaPressed = shown?.row.status === "accepted" && RELATIONS[button.dataset.do] === shown.row.relation;
  }
  if (shown) showPair(shown);
  else showAlone(entity);
  const listed = shown && othersOf(view).find((other) => keyOf(other) === keyOf(shown.row));
  const chance = entity && listed?.chance;
  const confidence = chance ?? shown?.row.confidence ?? shown?.explanation.confidence;
  fill($("confidence"), shown && [el("b", fixed(confidence)), chance ? "chance" : "confidence"]);
  $("around").hidden = $("why").hidden = !shown;
  $("others").hidden = isFree;
  $("others-title").textContent = entity ? "Candidates" : "Rivals";
  fill($("rivals"), otherPairs(view));
  fill($("records"), records({ entity, shown }));
  drawPicture();
}

export function showNothing(text) {
  drawn = null;
  $("pair").hidden = $("reopen").hidden = $("no-match").hidden = true;
  $("empty").hidden = false;
  const button = (action, name, key) => el("button", { "data-do": action }, `${name} `, el("kbd", key));
  fill(
    $("empty"),
    el("p", text),
    el("p", document.body.dataset.queue === "pairs" && button("unmatched", "Unmatched entities", "Q"), " ", button("browse", "Browse", "B")),
  );
}
