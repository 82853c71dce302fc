// One entity's card: its names and notes, each with its language.

import { el, fill } from "./dom.js";

const SYNONYMS = 8;
const NOTES = 3;
const SEARCH_KEYS = { source: "S", target: "T" };

const plain = (text) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
const namesOf = (entity) => [entity.label, ...entity.synonyms.map(({ text }) => text)];

/** Without this a long_name_like_this is broken in the middle of a word. */
export const breakable = (label) => label.split(/(?<=_)/).flatMap((word) => [word, el("wbr")]);

const folded = (kind, rest) =>
  rest.length > 0 && el("details", { "data-of": kind }, el("summary", `${rest.length} more`), el(`div.${kind}`, rest));

function synonyms(entity, other) {
  const theirs = new Set(other ? namesOf(other).map(plain) : []);
  const isShared = ({ text }) => theirs.has(plain(text));
  const chips = entity.synonyms
    .toSorted((a, b) => isShared(b) - isShared(a))
    .map((name) =>
      el(
        `span.chip${isShared(name) ? ".shared" : ""}${name.exact ? "" : ".loose"}`,
        { title: `${name.exact ? "Synonym" : "Related name"}${isShared(name) ? ", on both sides" : ""}` },
        el("bdi", name.text),
        name.language && el("small", ` ${name.language}`),
      ),
    );
  const rest = chips.splice(SYNONYMS);
  return [chips.length > 0 && el("div.chips", chips), folded("chips", rest)];
}

function notes(entity) {
  const isDefined = entity.notes.some((note) => note.defines);
  const lines = entity.notes.map(({ text, language, property, defines }) =>
    el(
      isDefined && !defines ? "p.note.aside" : "p.note",
      el("small", property, language && ` · ${language}`),
      el("bdi", text),
    ),
  );
  const rest = lines.splice(NOTES);
  return el("div.definitions", lines.length ? lines : el("p.hint", "No definition."), folded("notes", rest));
}

/** Fills `node`. Names that `other` has too are marked. Either entity may be null. */
export function card(node, side, entity, other) {
  const isSame = node.dataset.iri === entity?.iri;
  const unfolded = isSame ? [...node.querySelectorAll("details[open]")].map((part) => part.dataset.of) : [];
  const search = (selector, title) => el(selector, { "data-do": side, title }, "Search ", el("kbd", SEARCH_KEYS[side]));
  node.dataset.iri = entity?.iri ?? "";
  node.classList.toggle("vacant", !entity);
  if (!entity) return fill(node, el("div.top", el("span.side", side)), search("button", `Search for a ${side} entity`));
  fill(
    node,
    el(
      "div.top",
      el("span.side", `${side} ${entity.kind}`),
      entity.deprecated && el("span.deprecated", "deprecated"),
      search("button.quiet", `Search for another ${side} entity`),
    ),
    el(
      "div.heading",
      el("h2", { dir: "auto" }, breakable(entity.label)),
      entity.language && el("span.language", entity.language),
    ),
    entity.code ? el("p.code", { title: entity.iri }, el("bdi", entity.code)) : el("p.iri", entity.iri),
    synonyms(entity, other),
    notes(entity),
  );
  for (const part of node.querySelectorAll("details")) part.open = unfolded.includes(part.dataset.of);
}
