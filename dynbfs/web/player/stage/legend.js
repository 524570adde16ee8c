/** @import { LegendItem, Trace } from "../../common/schema.js" */
/** @import { Stage } from "./stage.js" */
import { el } from "../../common/dom.js";
import { mix } from "../../common/points.js";
import { Painter } from "./paint.js";

/** The key to the picture, painted by the picture's own code. A click hides a kind of edge.
 * @param {Trace} trace @param {Stage} stage */
export function legend(trace, stage) {
  return trace.legend
    .filter(({ pen }) => !(pen?.kind === "upper" && stage.hidden.has("UP lists")))
    .map((item) => {
      const { name, meaning, pen } = item;
      const face = [sample(trace, stage, item), name];
      if (!pen) return el("span", { "data-tip": meaning }, ...face);
      const onclick = () => {
        if (!stage.hidden.delete(pen.kind)) stage.hidden.add(pen.kind);
        button.ariaPressed = String(!stage.hidden.has(pen.kind));
        stage.draw();
      };
      const tip = `${meaning} Click to hide or show these edges.`;
      const pressed = String(!stage.hidden.has(pen.kind));
      const button = el("button", { "aria-pressed": pressed, "data-tip": tip, onclick }, ...face);
      return button;
    });
}

/** @param {Trace} trace @param {Stage} stage @param {LegendItem} item */
function sample({ styles, directed }, { theme }, { pen, look }) {
  const width = pen ? 36 : 16;
  const canvas = el("canvas", { width: 4 * width, height: 4 * 16, "aria-hidden": "true" });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const painter = new Painter(context, theme, styles);
  const [start, base, end] = [0, width - (directed ? 8 : 0), width].map((x) => ({ x, y: 8 }));
  context.scale(4, 4);
  if (look) painter.outline({ x: 8, y: 8 }, 7, 7, { ...styles.looks[look], margin: 0 });
  if (pen) painter.stroke([start, start, base, base], pen);
  if (pen && directed) painter.arrowhead(base, end, pen);
  if (pen?.badge.length) painter.badge(mix(start, base, 0.5), pen);
  return canvas;
}
