/** @import { Stage } from "./stage.js" */
/** @import { Trace } from "./types.js" */
import { el, fill } from "../common/dom.js";
import { paintEdges } from "./paint_edges.js";

const KINDS = /** @type {const} */ ([
  ["tree", "tree", "From a vertex's parent to it."],
  ["upper", "other UP", "From an upper parent that is not the parent: a spare shortest path."],
  ["other", "other edge", "On no shortest path."],
  ["deleted", "deleted", "In the snapshot's graph, but not in the real one."],
  ["inserted", "inserted", "In the real graph, but not in the snapshot's."],
  ["waiting", "waiting", "Not offered until its tail's level is final."],
]);

/** The key to the picture, painted by the picture's own code. A click hides a kind of edge. */
export class Legend {
  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
    this.element = el("div", "legend");
  }

  /** @param {Trace} trace */
  refresh({ directed, options, code, lists }) {
    const has = (/** @type {string} */ line) => code.some(({ name }) => name === line);
    /** @type {Record<string, boolean>} */
    const absent = {
      upper: lists !== "upper",
      deleted: options.setting === "incremental",
      inserted: options.setting === "decremental",
      waiting: !has("wait") && !has("call-back"),
    };
    const items = KINDS.filter(([kind]) => !absent[kind]).map(([kind, name, meaning]) => {
      const { hiddenKinds } = this.stage;
      const onclick = () => {
        if (!hiddenKinds.delete(kind)) hiddenKinds.add(kind);
        button.setAttribute("aria-pressed", String(!hiddenKinds.has(kind)));
        this.stage.draw();
      };
      const tip = `${meaning} Click to hide or show these edges.`;
      const attributes = {
        "aria-pressed": String(!hiddenKinds.has(kind)),
        "data-tip": tip,
        onclick,
      };
      const button = el("button", attributes, this.#sample(kind, directed), name);
      return button;
    });
    const ghost = "Where a vertex was before the repair moved it.";
    fill(
      this.element,
      ...items,
      el(
        "span",
        { "data-tip": ghost },
        el("i", "ghost"),
        options.strategy === "rollback" ? "snapshot level" : "last level",
      ),
      el("span", { "data-tip": "What this frame is about." }, el("i", "glow"), "this step"),
    );
  }

  /** @param {typeof KINDS[number][0]} kind @param {boolean} directed */
  #sample(kind, directed) {
    const canvas = el("canvas", { width: 4 * 40, height: 4 * 16, "aria-hidden": "true" });
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    const isRole = kind === "tree" || kind === "upper" || kind === "other";
    const path = [0, 40].map((x) => ({ x, y: 8 }));
    const [role, mark] = /** @type {any} */ (isRole ? [kind, ""] : ["other", kind]);
    context.scale(4, 4);
    const edge = { id: 0, tail: 0, head: 1, role, mark, handled: false, focus: false, path };
    paintEdges(context, [edge], this.stage.palette, { directed })();
    return canvas;
  }
}
