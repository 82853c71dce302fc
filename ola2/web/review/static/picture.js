// Two small trees that face each other, with a line between neighbours that are matched.

import { el, svg } from "./dom.js";
import { neighbours } from "./neighbours.js";

const LINE = 15;
const PADDING = 7;
const ROW_GAP = 6;
const BAND_GAP = 8;
const MARGIN = 4;
const INDENT = { above: 0, self: 12, below: 26, beside: 26 };
const SIDES = ["source", "target"];

const ruler = document.createElement("canvas").getContext("2d");

/** The list that was opened under a pair's picture outlasts a redrawing. */
let opened = { pair: null, list: null };

/** The text in lines of this width. A word is broken only if it is longer than a line. */
function wrapped(text, font, room) {
  ruler.font = font;
  const fits = (line) => ruler.measureText(line.trimEnd()).width <= room;
  const lines = [""];
  for (const word of text.split(/(?<=[\s_/-])/)) {
    for (const piece of fits(word) ? [word] : word) {
      if (lines.at(-1) && !fits(lines.at(-1) + piece)) lines.push("");
      lines[lines.length - 1] += piece;
    }
  }
  return lines;
}

/** A node's lines, each its part of the role and its part of the label. */
function linesOf(node, band, room, family) {
  if (node.more) return [["", `${node.more.toLocaleString("en")} more`]];
  const isPlain = band === "self" || node.role === "parent" || node.role === "child";
  let role = isPlain ? 0 : node.role.length + 1;
  const font = `${band === "self" ? "600 " : ""}12px ${family}`;
  return wrapped(isPlain ? node.label : `${node.role} ${node.label}`, font, room).map((line) => {
    const parts = [line.slice(0, role), line.slice(role)];
    role -= parts[0].length;
    return parts;
  });
}

/** The rows of a band, each a source node and a target node; matched ones share a row. */
function rowsOf(ours, theirs, joins) {
  const rest = [[], [...theirs.nodes]];
  const rows = [];
  for (const node of ours.nodes) {
    const at = rest[1].findIndex((other) => joins.some(([a, b]) => a === node.iri && b === other.iri));
    if (at < 0) rest[0].push(node);
    else rows.push([node, ...rest[1].splice(at, 1)]);
  }
  [ours, theirs].forEach(({ more }, side) => more && rest[side].push({ more }));
  while (rest[0].length || rest[1].length) rows.push(rest.map((nodes) => nodes.shift()));
  return rows;
}

function layOut({ neighbourhood, source, target }, half) {
  const family = getComputedStyle(document.body).fontFamily;
  const placed = [[], []];
  let y = MARGIN;
  for (const band of Object.keys(INDENT)) {
    const rows =
      band === "self"
        ? [[source, target]]
        : rowsOf(neighbourhood.source[band], neighbourhood.target[band], neighbourhood.joins);
    for (const row of rows) {
      const lines = row.map((node) => (node ? linesOf(node, band, half - INDENT[band] - 16, family) : []));
      const height = PADDING + LINE * Math.max(...lines.map((own) => own.length));
      row.forEach((node, side) => node && placed[side].push({ ...node, band, lines: lines[side], y: y + height / 2 }));
      y += height + ROW_GAP;
    }
    if (rows.length) y += BAND_GAP;
  }
  return { placed, height: y - ROW_GAP - BAND_GAP + MARGIN };
}

function box(node, x, width, isMatched) {
  const { y, lines } = node;
  const height = PADDING + LINE * lines.length;
  const isSelf = node.band === "self";
  const line = ([role, label], index) =>
    svg("text", { x: x + 8, y: y + LINE * (index - (lines.length - 1) / 2) }, svg("tspan", { class: "role" }, role), label);
  return svg(
    "g",
    { class: node.more ? "more" : isSelf ? "node self" : isMatched ? "node matched" : "node" },
    !node.more && svg("title", {}, `${isSelf ? "" : `${node.role}: `}${node.label}\n${node.iri}`),
    svg("rect", { x, y: y - height / 2, width, height, rx: 5 }),
    lines.map(line),
  );
}

function asButton(part, action) {
  part.setAttribute("role", "button");
  part.setAttribute("tabindex", 0);
  part.addEventListener("click", action);
  part.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    action();
  });
  return part;
}

export function picture(detail, width) {
  const half = (width - Math.max(24, width * 0.1)) / 2;
  const { placed, height } = layOut(detail, half);
  const { joins } = detail.neighbourhood;
  const pair = `${detail.source.iri} ${detail.target.iri}`;
  if (opened.pair !== pair) opened = { pair, list: el("div.neighbours") };
  const open = (side, band) => neighbours(opened.list, side, detail[side], band, detail.neighbourhood[side][band].nodes);
  const middle = width / 2;
  const join = (kind, from, to) =>
    svg("path", { class: kind, d: `M${half} ${from.y}C${middle} ${from.y} ${middle} ${to.y} ${width - half} ${to.y}` });
  const selves = placed.map((nodes) => nodes.find((node) => node.band === "self"));

  const trees = placed.map((nodes, side) => {
    const mirrored = (x) => (side ? width - x : x);
    const parts = nodes.flatMap((node) => {
      const indent = INDENT[node.band] + 1;
      const d =
        node.band === "above"
          ? `M${mirrored(6)} ${node.y}V${selves[side].y}H${mirrored(INDENT.self + 1)}`
          : `M${mirrored(19)} ${selves[side].y}V${node.y}H${mirrored(indent)}`;
      const isMatched = joins.some((ends) => ends[side] === node.iri);
      const part = box(node, side ? width - half : indent, half - indent, isMatched);
      return [
        node.band !== "self" && svg("path", { class: `branch ${node.band}`, d }),
        node.more ? asButton(part, () => open(SIDES[side], node.band)) : part,
      ];
    });
    const isBranch = (part) => part.tagName === "path";
    return svg("g", { class: SIDES[side] }, parts.filter(isBranch), parts.filter((part) => !isBranch(part)));
  });

  const lines = joins.map((ends) =>
    join("join", ...ends.map((iri, side) => placed[side].find((node) => node.iri === iri))),
  );
  const label = `Both neighbourhoods, with ${joins.length} matched pairs of neighbours`;
  const drawing = svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": label },
    join(`question ${detail.row.status}`, ...selves),
    lines,
    trees,
  );
  return el("div", drawing, opened.list);
}
