// What the page calls relations and statuses.

const SKOS = "http://www.w3.org/2004/02/skos/core#";

export const NO_TERM = "https://w3id.org/sssom/NoTermFound";
export const SIDES = ["source", "target"];

export const RELATIONS = {
  equivalent: "=",
  narrower: "<",
  broader: ">",
  close: `${SKOS}closeMatch`,
  related: `${SKOS}relatedMatch`,
};

const SIGNS = { [RELATIONS.close]: "≈", [RELATIONS.related]: "~" };

export const sign = (relation) => SIGNS[relation] ?? (relation.length > 1 ? "→" : relation);

export const relationName = (relation) =>
  Object.keys(RELATIONS).find((name) => RELATIONS[name] === relation) ?? relation;

export const STATUSES = {
  open: { name: "Open", mark: "" },
  displaced: { name: "Displaced", mark: "!" },
  accepted: { name: "Accepted", mark: "✓" },
  rejected: { name: "Rejected", mark: "✕" },
  unproposed: { name: "Not proposed", mark: "–" },
  matched: { name: "Matched", mark: "✓" },
  no_match: { name: "No match", mark: "∅" },
};

export const isOpen = (row) => row.status === "open" || row.status === "displaced";
export const isDecided = (row) => row.status === "accepted" || row.status === "rejected";
export const isEntity = (row) => "side" in row;
export const keyOf = (row) => (isEntity(row) ? `${row.side} ${row.iri}` : JSON.stringify([row.source, row.target]));
export const ends = ({ source, target }) => ({ source, target });
export const noMatchOf = ({ side, iri }) => ({ source: NO_TERM, target: NO_TERM, [side]: iri });
export const sentence = (text) => text.replace(/^./, (letter) => letter.toUpperCase());
export const pairText = (row) => `${row.source_label} ${sign(row.relation)} ${row.target_label}`;
