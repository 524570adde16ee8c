/** @import { Palette } from "./palette.js" */
/** @import { DrawnEdge } from "./picture.js" */
/** @import { Point } from "./types.js" */
import { along } from "./curves.js";

/** Each kind of edge has its own line as well as its own colour. In order of painting. */
export const EDGE_STYLES = /** @type {const} */ ({
  other: { colour: "faint", width: 1, dash: [] },
  upper: { colour: "upper", width: 1.8, dash: [8, 4] },
  deleted: { colour: "deleted", width: 1.8, dash: [3, 4] },
  inserted: { colour: "inserted", width: 1.8, dash: [] },
  waiting: { colour: "waiting", width: 2.4, dash: [0.5, 5] },
  tree: { colour: "ink", width: 2.8, dash: [] },
});
const ORDER = Object.keys(EDGE_STYLES);
const BADGES = {
  deleted: "M-2.6 -2.6L2.6 2.6M-2.6 2.6L2.6 -2.6",
  inserted: "M-3.5 0H3.5M0 -3.5V3.5",
  waiting: "M-1.7 -3V3M1.7 -3V3",
};
const BUSY = 60; // edges, past which all but the tree and the frame's own are toned down

/**
 * Paint the lines. Arrowheads and badges must cover the UP lists, so they are left to the function
 * that this returns.
 * @param {CanvasRenderingContext2D} context
 * @param {DrawnEdge[]} edges
 * @param {Palette} palette
 * @param {{directed: boolean, spotlight?: number}} options `spotlight` dims other vertices' edges
 */
export function paintEdges(context, edges, palette, { directed, spotlight }) {
  const busy = edges.length > BUSY;
  const few = edges.filter((edge) => edge.focus).length <= 4;
  const looks = edges
    .map((edge) => {
      const strong = (edge.focus && few) || edge.tail === spotlight || edge.head === spotlight;
      const { colour, dash } = EDGE_STYLES[edge.mark || edge.role];
      return {
        edge,
        dash,
        colour: palette[colour],
        width: EDGE_STYLES[edgeKind(edge)].width * (busy && !strong ? 0.62 : 1),
        alpha: strong ? 1 : spotlight === undefined ? opacity(edge, busy) : 0.1,
        rank: ORDER.indexOf(edgeKind(edge)) + (strong ? ORDER.length : 0),
        badged: !busy || strong || edge.mark === "waiting",
      };
    })
    .filter(({ alpha }) => alpha > 0)
    .sort((a, b) => a.rank - b.rank);
  context.save();
  context.lineJoin = "round";
  for (const { edge, dash, colour, width, alpha } of looks) {
    trace(context, edge.path);
    if (edge.focus) {
      context.globalAlpha = few ? 0.8 : 0.35;
      stroke(context, palette.glow, few ? 10 : 4, []);
    }
    context.globalAlpha = alpha;
    stroke(context, colour, width, dash);
  }
  context.restore();
  return () => {
    context.save();
    for (const { edge, colour, width, alpha, badged } of looks) {
      context.globalAlpha = alpha;
      context.fillStyle = colour;
      if (directed) arrowhead(context, edge.path, (busy ? 5 : 7) + width * 1.3);
      if (edge.mark && badged) badge(context, along(edge.path), edge.mark, palette);
    }
    context.restore();
  };
}

/** The entry of the legend that an edge belongs to. @param {DrawnEdge} edge */
export function edgeKind({ role, mark }) {
  return role === "tree" ? role : mark || role;
}

/** @param {DrawnEdge} edge @param {boolean} busy */
function opacity({ role, mark, handled, focus }, busy) {
  if (role === "tree" || mark === "waiting") return 1;
  if (mark === "deleted" && handled && !focus) return busy ? 0 : 0.45;
  if (!busy) return 1;
  return role === "upper" ? 0.5 : 0.3;
}

/** @param {CanvasRenderingContext2D} context @param {Point[]} path */
function trace(context, path) {
  context.beginPath();
  for (const { x, y } of path) context.lineTo(x, y);
}

/**
 * @param {CanvasRenderingContext2D} context @param {string} colour @param {number} width
 * @param {readonly number[]} dash
 */
function stroke(context, colour, width, dash) {
  context.strokeStyle = context.fillStyle = colour;
  context.lineWidth = width;
  context.lineCap = dash[0] < 1 ? "round" : "butt";
  context.setLineDash([...dash]);
  context.stroke();
}

/** @param {CanvasRenderingContext2D} context @param {Point[]} path @param {number} size */
function arrowhead(context, path, size) {
  const tip = path[path.length - 1];
  const tail = along(path.slice(-6).reverse(), size);
  const angle = Math.atan2(tail.y - tip.y, tail.x - tip.x);
  const wing = (/** @type {number} */ turn) => ({
    x: tip.x + size * Math.cos(angle + turn),
    y: tip.y + size * Math.sin(angle + turn),
  });
  trace(context, [tip, wing(0.42), wing(-0.42)]);
  context.fill();
}

/**
 * @param {CanvasRenderingContext2D} context @param {Point} at @param {keyof typeof BADGES} mark
 * @param {Palette} palette
 */
function badge(context, at, mark, palette) {
  context.save();
  context.translate(at.x, at.y);
  context.beginPath();
  context.arc(0, 0, 7, 0, 2 * Math.PI);
  context.fillStyle = palette.paper;
  context.fill();
  stroke(context, palette[mark], 1.5, []);
  context.stroke(new Path2D(BADGES[mark]));
  context.restore();
}
