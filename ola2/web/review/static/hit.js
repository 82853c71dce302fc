// An entity in a list: among the hits of a search, in a tree, or as a neighbour.

import { el } from "./dom.js";

const NAMED = 3;

export function partnersOf({ partners }) {
  const more = partners.length > NAMED ? ` and ${partners.length - NAMED} more` : "";
  return partners.length > 0 && el("span.partners", "paired with ", el("bdi", partners.slice(0, NAMED).join(", ")), more);
}

export const hitParts = (hit) => [
  el("b", { dir: "auto" }, hit.label),
  hit.code && hit.code !== hit.found_as && el("span.chip", hit.code),
  hit.found_as && hit.found_as !== hit.label && el("span.chip", hit.found_as),
  hit.deprecated && el("span.deprecated", "deprecated"),
  partnersOf(hit),
  el("p.hint", hit.notes[0] ? `${hit.notes[0].property}: ${hit.notes[0].text}` : hit.iri),
];
