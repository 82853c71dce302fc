// The neighbours that the picture has no room for, as a list.

import { el, fill } from "./dom.js";
import { partnersOf } from "./hit.js";
import { get } from "./server.js";

const BANDS = { above: "More above ", below: "More below ", beside: "More links of " };

/** Fills `node` with the neighbours in one band of an entity, less those that are `drawn`. */
export function neighbours(node, side, entity, band, drawn) {
  const list = el("ul", { tabindex: 0, "aria-label": BANDS[band] + entity.label });
  const [close, more, trouble] = [el("button.quiet", "Close"), el("button.quiet", { hidden: "" }), el("p.hint")];
  let start = 0;

  async function load() {
    more.disabled = true;
    try {
      const { nodes, total } = await get("neighbours", { side, iri: entity.iri, kind: entity.kind, band, start });
      for (const one of nodes.filter(({ iri }) => !drawn.some((shown) => shown.iri === iri))) {
        list.append(el("li", { title: one.iri }, el("span.hint", `${one.role} `), el("bdi", one.label), " ", partnersOf(one)));
      }
      start += nodes.length;
      more.hidden = start >= total;
      fill(more, `${(total - drawn.length - list.children.length).toLocaleString("en")} more`);
      fill(trouble);
    } catch (error) {
      fill(trouble, `Cannot list them: ${error.message}`);
    }
    more.disabled = false;
    node.scrollIntoView({ block: "nearest" });
  }

  close.addEventListener("click", () => fill(node));
  more.addEventListener("click", load);
  fill(node, el("p", el("span", BANDS[band], el(`bdi.${side}`, entity.label)), close), list, more, trouble);
  load();
}
