// Elements are built from nodes and text alone: no string is ever read as markup.

export const $ = (id) => document.getElementById(id);

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.flat().filter((child) => child || child === 0));
  return node;
}

/** `el("p.hint", {title}, "text", node)`. The attributes may be left out. */
export function el(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes);
  return filled(node, children[0]?.constructor === Object ? children.shift() : {}, children);
}

export const svg = (tag, attributes, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export function fill(node, ...children) {
  node.replaceChildren();
  filled(node, {}, children);
}

/** A part of a bar, `share` of its length. */
export function segment(kind, share) {
  const node = el(`i.${kind}`);
  node.style.width = `${100 * Math.max(0, share)}%`;
  return node;
}

export const fixed = (number) => number.toFixed(2);
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
