// The pair under review: both entities, their neighbourhoods, the evidence and the rivals.

import { card } from "./card.js";
import { $, el, fill, fixed } from "./dom.js";
import { evidence } from "./evidence.js";
import { picture } from "./picture.js";
import { RELATIONS, STATUSES, isDecided, relationName, sign, pairText } from "./terms.js";

let drawn = null;

function drawPicture() {
  const width = $("picture").clientWidth;
  if (drawn && width) fill($("picture"), picture(drawn, width));
}

addEventListener("resize", drawPicture);

function rivalList(rivals, own, shown) {
  if (!rivals.length) return el("p.hint", "Neither entity has another serious candidate.");
  return rivals.map((rival, index) => {
    const label = (side) => el(rival[side].iri === own[side] ? "bdi.same" : `bdi.${side}`, rival[side].label);
    const isShown = rival.source.iri === shown.source && rival.target.iri === shown.target;
    return el(
      "button.rival-pair",
      { "data-do": "rival", "data-index": index, "aria-pressed": isShown },
      el("kbd", index + 1),
      el("span.labels", label("source"), " = ", label("target")),
      rival.status !== "unproposed" && el(`span.pill.${rival.status}`, STATUSES[rival.status].name),
      el("span.number", fixed(rival.confidence)),
    );
  });
}

/** `own` is the detail of the queue's pair, and `detail` that or the one being compared with it. */
export function showPair(detail, own) {
  const { row, explanation, displacer } = (drawn = detail);
  const isPreview = detail !== own;
  $("pair").hidden = false;
  $("empty").hidden = true;
  $("preview").hidden = !isPreview;
  fill(
    $("preview"),
    el("span", "In the place of ", el("b", pairText(own.row))),
    el("button.quiet", { "data-do": "also" }, "Accept as well ", el("kbd", "+")),
    el("button.quiet", { "data-do": "back" }, "Back ", el("kbd", "Esc")),
  );
  $("accept-text").textContent = isPreview ? "Accept instead" : "Accept";
  $("pair-status").className = `pill ${row.status}`;
  $("pair-status").textContent = STATUSES[row.status].name;
  $("reason").textContent =
    row.status === "displaced"
      ? `Left out unless you accept it too, since you accepted ${pairText(displacer)}.`
      : `Matcher: ${explanation.outcome}. ${explanation.reason.replace(/^./, (letter) => letter.toUpperCase())}`;
  $("link").className = row.status;
  $("symbol").textContent = sign(row.relation);
  $("symbol").title = relationName(row.relation);
  fill($("confidence"), el("b", fixed(row.confidence ?? explanation.confidence)), "confidence");
  $("reopen").hidden = !isDecided(row);
  for (const button of $("relations").children) {
    button.ariaPressed = row.status === "accepted" && RELATIONS[button.dataset.do] === row.relation;
  }
  card($("source"), "source", detail.source, detail.target);
  card($("target"), "target", detail.target, detail.source);
  fill($("evidence"), evidence(explanation));
  fill($("rivals"), rivalList(own.explanation.rivals, own.row, row));
  drawPicture();
}

export function showNoPair(text) {
  drawn = null;
  $("pair").hidden = $("reopen").hidden = true;
  $("empty").hidden = false;
  $("empty").textContent = text;
}
