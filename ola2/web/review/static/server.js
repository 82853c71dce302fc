// The requests. Each gives its answer, or throws an Error that is fit to show.

// A reloaded tab keeps its steps to undo. A duplicated one has a copy of the storage, and must not.
if (performance.getEntriesByType("navigation")[0]?.type !== "reload" || !sessionStorage.tab) {
  sessionStorage.tab = crypto.getRandomValues(new Uint32Array(2)).join("-");
}
export const TAB = sessionStorage.tab;

async function ask(path, options) {
  let reply;
  try {
    reply = await fetch(`api/${path}`, options);
  } catch {
    throw new Error("the server does not answer. Start ola2 review again: what was shown as saved is in the file.");
  }
  if (reply.ok) return reply;
  const isJson = reply.headers.get("Content-Type") === "application/json";
  const cause = isJson ? (await reply.json()).error : await reply.text();
  throw Object.assign(new Error(cause), { status: reply.status });
}

export const get = async (path, parameters = {}) =>
  (await ask(`${path}?${new URLSearchParams(parameters)}`)).json();

export async function post(path, body = {}) {
  const headers = { "Content-Type": "application/json" };
  return (await ask(path, { method: "POST", headers, body: JSON.stringify(body) })).json();
}

/** Hands the export to the browser, and gives its name and the format's warnings. */
export async function download(format, seen) {
  const reply = await ask(`export?${new URLSearchParams({ format, seen })}`);
  const link = document.createElement("a");
  link.download = reply.headers.get("Content-Disposition").split('"')[1];
  link.href = URL.createObjectURL(await reply.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return { name: link.download, warnings: JSON.parse(reply.headers.get("Ola2-Warnings")) };
}
