// How far the review has come: the decided pairs, and how much of each ontology is covered.

import { $, counted, el, fill, segment } from "./dom.js";
import { SIDES } from "./terms.js";

const number = (count) => count.toLocaleString("en");

export function showProgress({ counts, total }, { can_undo, pending }) {
  $("undo").disabled = !can_undo;
  $("pending").hidden = !pending;
  $("pending").textContent = number(pending);
  $("pending").title = `${counted(pending, "decision")} that the latest run did not have`;
  $("tally").textContent = `${number(counts.accepted + counts.rejected)} of ${number(total)} decided`;
  $("progress").title = `${number(counts.accepted)} accepted, ${number(counts.rejected)} rejected`;
  for (const status of ["accepted", "rejected"]) {
    $(`share-${status}`).style.width = `${(100 * counts[status]) / (total || 1)}%`;
  }
}

export function showCoverage(coverage, branch) {
  const line = (side) => {
    const { matched, no_match, open } = coverage[side];
    const total = matched + no_match + open;
    return el(
      `p.${side}`,
      { title: `${number(matched)} with a partner, ${number(no_match)} with no match, ${number(open)} unmatched` },
      el("span", branch?.side === side ? `${side} branch` : side),
      el("span.track", segment("matched", matched / (total || 1)), segment("no_match", no_match / (total || 1))),
      el("span.number", `${number(matched)} of ${number(total)} matched`),
    );
  };
  fill($("coverage"), SIDES.map(line));
}
