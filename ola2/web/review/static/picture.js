// Two small trees that face each other, with a line between neighbours that are matched.

import { svg } from "./dom.js";

const STEP = 28;
const BOX = 22;
const BAND_GAP = 8;
const MARGIN = 4;
const INDENT = { above: 0, self: 12, below: 26, beside: 26 };
const SIDES = ["source", "target"];

const ruler = document.createElement("canvas").getContext("2d");

function measure(text, font) {
  ruler.font = `${font} ${getComputedStyle(document.body).fontFamily}`;
  return ruler.measureText(text).width;
}

function shortened(text, font, room) {
  if (measure(text, font) <= room) return text;
  const letters = [...text].slice(0, room / 3);
  while (letters.length && measure(`${letters.join("")}…`, font) > room) letters.pop();
  return `${letters.join("").trimEnd()}…`;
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

function layOut({ neighbourhood, source, target }) {
  const placed = [[], []];
  let y = MARGIN + BOX / 2;
  for (const band of Object.keys(INDENT)) {
    const rows =
      band === "self"
        ? [[source, target]]
        : rowsOf(neighbourhood.source[band], neighbourhood.target[band], neighbourhood.joins);
    for (const row of rows) {
      row.forEach((node, side) => node && placed[side].push({ ...node, band, y }));
      y += STEP;
    }
    if (rows.length) y += BAND_GAP;
  }
  return { placed, height: y - STEP - BAND_GAP + BOX / 2 + MARGIN };
}

function box(node, x, width, isMatched) {
  const y = node.y;
  if (node.more) return svg("text", { class: "role", x: x + 8, y }, `${node.more.toLocaleString("en")} more`);
  const isSelf = node.band === "self";
  const isPlain = isSelf || node.role === "parent" || node.role === "child";
  const role = isPlain ? "" : `${shortened(node.role, "11px", width * 0.4)} `;
  const room = width - 16 - measure(role, "11px");
  return svg(
    "g",
    { class: isSelf ? "node self" : isMatched ? "node matched" : "node" },
    svg("title", {}, `${isSelf ? "" : `${node.role}: `}${node.label}\n${node.iri}`),
    svg("rect", { x, y: y - BOX / 2, width, height: BOX, rx: 5 }),
    svg(
      "text",
      { x: x + 8, y },
      svg("tspan", { class: "role" }, role),
      shortened(node.label, isSelf ? "600 12px" : "12px", room),
    ),
  );
}

export function picture(detail, width) {
  const { placed, height } = layOut(detail);
  const { joins } = detail.neighbourhood;
  const half = (width - Math.max(24, width * 0.1)) / 2;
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
      return [
        node.band !== "self" && svg("path", { class: `branch ${node.band}`, d }),
        box(node, side ? width - half : indent, half - indent, isMatched),
      ];
    });
    const isBranch = (part) => part.tagName === "path";
    return svg("g", { class: SIDES[side] }, parts.filter(isBranch), parts.filter((part) => !isBranch(part)));
  });

  const lines = joins.map((ends) =>
    join("join", ...ends.map((iri, side) => placed[side].find((node) => node.iri === iri))),
  );
  const label = `Both neighbourhoods, with ${joins.length} matched pairs of neighbours`;
  return svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label },
    join(`question ${detail.row.status}`, ...selves),
    lines,
    trees,
  );
}
