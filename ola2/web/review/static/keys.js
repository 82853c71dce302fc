// The keys, and the overlay that lists them. A line is: action, keys, description.

import { $, el, fill } from "./dom.js";

const GROUPS = {
  Decide: [
    ["accept", ["a"], "Accept"],
    ["reject", ["r"], "Reject"],
    ["equivalent", ["="], "Accept as equivalent"],
    ["narrower", ["<"], "Accept: the source is narrower"],
    ["broader", [">"], "Accept: the source is broader"],
    ["close", ["c"], "Accept as a close match"],
    ["related", ["m"], "Accept as a related match"],
    ["none", ["x"], "No match for this entity"],
    ["write", ["w"], "Write a comment"],
    ["all", ["*"], "Decide all in the list"],
    ["undo", ["u", "z"], "Undo this tab's last step"],
    ["reopen", ["o"], "Open this pair again"],
  ],
  Move: [
    ["other", ["q"], "Pairs, or unmatched entities"],
    ["next", ["j", "ArrowDown"], "Next pair"],
    ["previous", ["k", "ArrowUp"], "Previous pair"],
    ["advance", ["n"], "Next open pair"],
    ["forward", ["]"], "Twenty down"],
    ["backward", ["["], "Twenty up"],
    ["first", ["Home"], "First pair"],
    ["last", ["End"], "Last pair"],
    ["filter", ["f", "/"], "Filter the queue"],
    ["status", ["v"], "Filter by status"],
  ],
  "Find a better partner": [
    ["rival", ["1–9"], "Compare a rival or a candidate"],
    ["source", ["s"], "Search for another source"],
    ["target", ["t"], "Search for another target"],
    ["browse", ["b"], "Browse both hierarchies"],
    ["accept", ["a"], "Accept it instead"],
    ["also", ["+"], "Accept it as well"],
    ["back", ["Escape"], "Back to the pair"],
  ],
  "The whole alignment": [
    ["realign", ["g"], "Realign with the decisions"],
    ["export", ["e"], "Export"],
    ["reload", ["l"], "Read the decisions file again"],
    ["theme", ["d"], "Light or dark"],
    ["help", ["?"], "These keys"],
  ],
};
const CAPS = { ArrowDown: "↓", ArrowUp: "↑", Escape: "Esc" };

const ACTIONS = new Map(
  Object.values(GROUPS).flat().flatMap(([action, keys]) => keys.map((key) => [key, action])),
);

/** The action of a key press and its argument, if it has one. */
export function actionOf(event) {
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  // Many keyboards need AltGr, which Windows reports as Ctrl and Alt, for the signs.
  const isChord = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph");
  if (isChord) return key === "z" && !event.altKey && !event.shiftKey ? ["undo"] : [];
  return /^[1-9]$/.test(key) ? ["rival", key - 1] : [ACTIONS.get(key)];
}

const cap = (key) => el("kbd", CAPS[key] ?? (key.length === 1 ? key.toUpperCase() : key));

fill(
  $("keys"),
  Object.entries(GROUPS).map(([title, lines]) =>
    el("section", el("h3", title), lines.map(([, keys, text]) => el("p", el("span", text), keys.map(cap)))),
  ),
);
