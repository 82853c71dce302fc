// What the page tells the user: in the footer, in the red bar, or as a question.

import { $, el, fill } from "./dom.js";

export function notify(text, kind = "") {
  $("notice").className = kind;
  $("notice").textContent = $("notice").title = text;
}

export function complain(text, mayReload = false) {
  $("trouble").hidden = !text;
  $("trouble-text").textContent = text;
  $("reload").hidden = !mayReload;
}

/** Each choice is [key, text, value]. Gives the value chosen, or "" for none. */
export function ask(title, lines, choices) {
  const dialog = $("question");
  $("question-title").textContent = title;
  fill($("question-text"), lines.filter(Boolean).map((line) => el("p", line)));
  const buttons = [...choices, ["Esc", "Cancel", ""]].map(([key, text, value]) =>
    el("button", { value, "data-key": key.toLowerCase() }, el("kbd", key), el("span", text)),
  );
  fill($("choices"), buttons);
  dialog.returnValue = "";
  dialog.showModal();
  dialog.focus(); // Not a button: an Enter that was meant for something else must choose nothing.
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}

$("question").addEventListener("keydown", (event) => {
  const button = [...$("choices").children].find(({ dataset }) => dataset.key === event.key.toLowerCase());
  if (!button || event.repeat || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  button.click();
});
