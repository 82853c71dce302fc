// Which rows of a queue the user wants to see. The server knows the names and the hierarchy.

import { $, el, fill } from "./dom.js";
import { get } from "./server.js";
import { SIDES, isEntity, isOpen } from "./terms.js";

const bytesOf = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
const has = (bytes, node) => (bytes[node >> 3] >> (node & 7)) & 1;

export class Filter {
  /** `{side, iri, label}`, or null for the whole ontologies. */
  branch = null;
  #asked = JSON.stringify({ query: "" });
  #words = [];
  #inside = null;

  get branchParameters() {
    return this.branch ? { side: this.branch.side, branch: this.branch.iri } : {};
  }

  /** Asks the server if the text or the branch has changed, or `anew` if the ontologies may have. */
  async refresh({ anew = false } = {}) {
    const parameters = { query: $("filter").value.trim(), ...this.branchParameters };
    if (JSON.stringify(parameters) === this.#asked && !anew) return;
    const { words, branch } = await get("filter", parameters);
    this.#words = words.map((sides) => sides.map(bytesOf));
    this.#inside = branch === null ? null : bytesOf(branch);
    this.#asked = JSON.stringify(parameters);
    $("branch").hidden = !this.branch;
    fill($("branch-name"), this.branch && ["Branch ", el(`bdi.${this.branch.side}`, this.branch.label)]);
  }

  /** A test for rows, by what the controls say now. */
  test() {
    const [status, kind, side] = ["status", "kind", "side"].map((id) => $(id).value);
    const [least, most] = ($("sureness").value || "-1 2").split(" ").map(Number);
    const branchSide = SIDES.indexOf(this.branch?.side);
    return (row) => {
      if (row.status === "unproposed" || row.status === "matched" || (kind && row.kind !== kind)) return false;
      if (status === "new" ? !row.new : status && status !== (isOpen(row) ? "open" : row.status)) return false;
      if (side && isEntity(row) && row.side !== side) return false;
      const confidence = row.confidence ?? -1;
      if (least > -1 && !(least <= confidence && confidence < most)) return false;
      const nodes = row.nodes ?? SIDES.map((name) => (name === row.side ? row.node : -1));
      const passes = (bytes, end) => nodes[end] >= 0 && has(bytes, nodes[end]);
      if (this.#inside && !passes(this.#inside, branchSide)) return false;
      return this.#words.every((sides) => sides.some(passes));
    };
  }
}
