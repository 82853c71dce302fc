// Building blocks. A string only ever becomes a text node or an attribute, never markup.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value != null) node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child != null && child !== false) node.append(child);
  }
  return node;
}

const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const whole = (number) => number.toLocaleString("en-US");
const counted = (number, one, many = `${one}s`) => `${whole(number)} ${number === 1 ? one : many}`;
const note = (...text) => html("p", { class: "note" }, text);

// As the command line prints it: of all ties only odd sixteenths are exact, and those go to even.
function decimal(number) {
  if (number == null) return "";
  const tie = (number * 16) % 2 === 1;
  return (tie ? Math.round(number * 500) / 500 : number).toFixed(3);
}

function meter(share, extent = "width") {
  const filled = html("i");
  filled.style[extent] = `${100 * Math.min(Math.max(share ?? 0, 0), 1)}%`;
  return html("span", { class: share == null ? "meter silent" : "meter" }, filled);
}

// From its middle line: up for a lean above 0, and down for one below.
function balance(lean) {
  const filled = html("i");
  filled.style.height = `${50 * Math.min(Math.abs(lean), 1)}%`;
  return html("span", { class: `meter balance ${lean < 0 ? "against" : "for"}` }, filled);
}

const measured = (share) =>
  share == null ? null : html("span", { class: "measured" }, decimal(share), meter(share));

const badge = (text) => html("span", { class: `badge ${text.replace(" ", "-")}` }, text);

// An IRI is no link: it may be `javascript:`, and following it would leave the file.
const entity = ({ iri, label }) => [
  html("bdi", { class: "label" }, label.split(/(?<=_)/).map((part, k) => [k > 0 && html("wbr"), part])),
  html("bdi", { class: "iri", dir: "ltr" }, iri),
];

function section(id, title, size, ...children) {
  const count = size != null && html("span", { class: "count" }, whole(size));
  return html("section", { id, "data-title": title }, html("h2", {}, title, " ", count), children);
}
