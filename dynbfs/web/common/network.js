/** @import { NetworkData } from "./schema.js" */
import { Network } from "vis-network";
import { el } from "./dom.js";

/** @typedef {"absent" | "plain" | "deleted" | "inserted"} EdgeState */

/** A graph that pyvis has built, in the page's colours. */
export class NetworkView {
  /** @param {string} label */
  constructor(label) {
    this.element = el("div", { class: "network", role: "img", "aria-label": label });
    /** @type {Network | undefined} */
    this.network = undefined;
    /** @type {NetworkData | undefined} */
    this.data = undefined;
  }

  /** @param {NetworkData} data @param {(edge: number) => EdgeState} state @param {Set<number>} lit vertices */
  render(data, state, lit) {
    const style = getComputedStyle(this.element);
    const colour = (/** @type {string} */ name) => style.getPropertyValue(`--${name}`).trim();
    if (!this.network || JSON.stringify(data) !== JSON.stringify(this.data)) {
      this.destroy();
      const interaction = { dragNodes: false, selectable: false, zoomView: false };
      const options = { ...data.options, interaction, layout: { improvedLayout: false } };
      const network = new Network(this.element, structuredClone(data), options);
      this.element.firstElementChild?.removeAttribute("tabindex");
      network.on("resize", () => network.fit());
      [this.network, this.data] = [network, data];
    }
    const { nodes, edges } = this.network.body.data;
    const font = { color: colour("ink"), face: style.fontFamily, size: 20 };
    const fill = (/** @type {number} */ v) => colour(lit.has(v) ? "glow" : "paper");
    nodes.update(
      data.nodes.map((_, id) => ({
        id,
        font,
        color: { border: font.color, background: fill(id) },
      })),
    );
    edges.update(
      data.edges.map((_, id) => {
        const own = state(id);
        const marked = own === "deleted" || own === "inserted";
        const color = { color: colour(marked ? own : "faint"), inherit: false };
        return {
          id,
          color,
          hidden: own === "absent",
          width: marked ? 4 : 1.2,
          dashes: own === "deleted" && [8, 8],
        };
      }),
    );
    this.network.fit();
  }

  destroy() {
    this.network?.destroy();
    this.network = undefined;
  }
}
