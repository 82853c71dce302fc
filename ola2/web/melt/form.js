// Sends the form without leaving the page, so that warnings stand beside the download.
"use strict";

const form = document.querySelector("form");
const outcome = document.getElementById("outcome");
const element = (tag, textContent, more) => Object.assign(document.createElement(tag), { textContent }, more);
const stem = (field) => form.elements[field].files[0].name.replace(/(?<=.)\.\w+(\.(gz|bz2|xz|zip))?$/, "");
const warning = (text) => element("p", `Warning: ${text}`, { className: "problem" });
let download = "";

async function aligned() {
  const name = `${stem("source")}-${stem("target")}.rdf`;
  const reply = await fetch("form", { method: "POST", body: new FormData(form) });
  if (!reply.ok) throw new Error(await reply.text());
  const { alignment, correspondences, warnings } = await reply.json();
  URL.revokeObjectURL(download);
  download = URL.createObjectURL(new Blob([alignment], { type: "application/xml" }));
  const found = element("p", `Found ${correspondences} correspondence${correspondences === 1 ? "" : "s"}. `);
  found.append(element("a", `Download ${name}`, { href: download, download: name }));
  return [...warnings.map(warning), found];
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const button = form.querySelector("button");
  button.disabled = true;
  outcome.replaceChildren(element("p", "Aligning…"));
  try {
    outcome.replaceChildren(...(await aligned()));
  } catch (error) {
    const cause = error instanceof TypeError ? "the server did not answer, or a file has changed." : error.message;
    outcome.replaceChildren(element("p", `Error: ${cause}`, { className: "problem" }));
  }
  button.disabled = false;
  outcome.scrollIntoView({ block: "nearest" });
});
