/** @import { Point } from "../../common/points.js" */
/** @import { Outline, Pen, Styles, Tag } from "../../common/schema.js" */
/** @import { Moment } from "../replay.js" */
import { mix } from "../../common/points.js";
import { locate } from "./fit.js";

const PLAIN = { colour: "faint", width: 1.1, dash: [] }; // an edge whose role is not yet to be told

/** Colours by their names in the style sheet, and the typeface. */
export class Theme {
  /** @param {Element} element */
  constructor(element) {
    this.style = getComputedStyle(element);
    this.font = this.style.fontFamily;
    /** @type {Record<string, string>} */
    this.known = {};
  }

  /** @param {string} name */
  colour(name) {
    this.known[name] ||= this.style.getPropertyValue(`--${name}`).trim();
    return this.known[name];
  }
}

/** Paints what the trace says, and knows nothing of what it means. */
export class Painter {
  /** @param {CanvasRenderingContext2D} context @param {Theme} theme @param {Styles} styles */
  constructor(context, theme, styles) {
    this.context = context;
    this.theme = theme;
    this.styles = styles;
  }

  /**
   * @param {Moment} moment @param {Map<number, Point>} places @param {Point} stretch
   * @param {{picked?: number, spotlight?: number, hidden: Set<string>, lit: number[]}} user `spotlight` dims other nodes' edges
   */
  picture({ trace, picture }, places, stretch, { picked, spotlight, hidden, lit }) {
    const { context, styles, theme } = this;
    const at = (/** @type {number} */ node) => places.get(node) ?? { x: 0, y: 0 };
    const lines = [...picture.line]
      .map(([key, [tail, head, route, number]]) => {
        const own = trace.pens[number];
        const pen = own.kind === "upper" && hidden.has("UP lists") ? { ...own, ...PLAIN } : own;
        const near = tail === spotlight || head === spotlight;
        const dimmed = spotlight === undefined || pen.glow ? 1 : 0.3;
        return { key, tail, head, route, pen, opacity: near ? 1 : pen.opacity * dimmed };
      })
      .filter(({ pen, opacity }) => opacity > 0 && (pen.glow || !hidden.has(pen.kind)))
      .sort((a, b) => a.pen.layer - b.pen.layer || a.key - b.key);
    const ends = lines.map(({ tail, head, route, pen, opacity }) => {
      const path = trace.routes[route][0].map((it) => locate(it, at(tail), at(head), stretch));
      this.stroke(path, pen, opacity);
      return path[path.length - 1];
    });
    context.globalAlpha = 1;
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.font = `600 ${styles.font}px ${theme.font}`;
    for (const [node, [text, reach, looks]] of [...picture.node].sort(([a], [b]) => a - b)) {
      const centre = at(node);
      for (const look of looks.map((name) => styles.looks[name])) {
        this.outline(centre, reach, styles.radius, look);
        if (look.ink) this.#write(text, centre, 2 * reach - 6, look.ink);
      }
      if (node === picked || lit.includes(node))
        this.outline(centre, reach, styles.radius, styles.looks.picked);
    }
    if (picture.tag.size) context.font = `${styles.tag_font}px ${theme.font}`;
    for (const [key, tag] of [...picture.tag].sort(([a], [b]) => a - b))
      if (key < 0 || !hidden.has("UP lists")) this.#tag(tag, at(tag[0]));
    lines.forEach(({ key, tail, head, route, pen, opacity }, i) => {
      const [tip, badge] = [trace.routes[route][1], picture.badge.get(key)];
      if (tip) this.arrowhead(ends[i], locate(tip, at(tail), at(head), stretch), pen, opacity);
      if (badge) this.badge(locate(badge, at(tail), at(head), stretch), pen);
    });
  }

  /** @param {Point[]} path a start, and three points for each Bézier curve @param {Omit<Pen, "kind" | "badge" | "layer">} pen */
  stroke(path, pen, opacity = pen.opacity) {
    const { context } = this;
    context.globalAlpha = opacity;
    context.beginPath();
    context.moveTo(path[0].x, path[0].y);
    for (let i = 1; i < path.length; i += 3) {
      const [a, b, c] = [path[i], path[i + 1], path[i + 2]];
      context.bezierCurveTo(a.x, a.y, b.x, b.y, c.x, c.y);
    }
    if (pen.glow) this.#ink("glow", this.styles.glow_width, []);
    this.#ink(pen.colour, pen.width, pen.dash);
  }

  /** @param {Point} base @param {Point} tip @param {Pen} pen */
  arrowhead(base, tip, pen, opacity = pen.opacity) {
    const { context, styles } = this;
    const [x, y] = [(tip.y - base.y) * styles.wing, (base.x - tip.x) * styles.wing];
    context.globalAlpha = opacity;
    context.fillStyle = this.theme.colour(pen.colour);
    context.beginPath();
    context.moveTo(tip.x, tip.y);
    context.lineTo(base.x + x, base.y + y);
    context.lineTo(base.x - x, base.y - y);
    context.fill();
  }

  /** @param {Point} at @param {Pen} pen */
  badge(at, { colour, badge }) {
    const { context, styles } = this;
    const look = { ...styles.looks.badge, stroke: colour };
    context.globalAlpha = 1;
    this.outline(at, styles.badge_radius, styles.badge_radius, look);
    context.beginPath();
    for (const [x, y, x2, y2] of badge) {
      context.moveTo(at.x + x, at.y + y);
      context.lineTo(at.x + x2, at.y + y2);
    }
    this.#ink(colour, look.width, []);
  }

  /** @param {Point} centre @param {number} reach @param {number} radius @param {Outline} look */
  outline({ x, y }, reach, radius, { fill, stroke, width, margin, dash }) {
    const { context } = this;
    const [w, h] = [reach + margin, radius + margin];
    context.beginPath();
    context.roundRect(x - w, y - h, 2 * w, 2 * h, h);
    if (fill) {
      context.fillStyle = this.theme.colour(fill);
      context.fill();
    }
    if (stroke) this.#ink(stroke, width, dash);
  }

  /** @param {Tag} tag @param {Point} node */
  #tag([, ox, oy, reach, look, words], node) {
    const { context, styles } = this;
    const [x, y] = [node.x + ox, node.y + oy];
    this.outline({ x, y }, reach, styles.tag_radius, styles.looks[look]);
    const widths = words.map(([text]) => context.measureText(text).width);
    const total = widths.reduce((a, b) => a + b);
    const squeeze = Math.min(1, (2 * reach - 4) / total);
    let start = { x: x - (squeeze * total) / 2, y };
    words.forEach(([text, colour, rule], i) => {
      const end = { x: start.x + squeeze * widths[i], y };
      this.#write(text, mix(start, end, 0.5), end.x - start.x + 0.1, colour);
      if (rule !== null) context.fillRect(start.x - 0.5, y + rule - 0.6, end.x - start.x + 1, 1.2);
      start = end;
    });
  }

  /** @param {string} text @param {Point} centre @param {number} room @param {string} colour */
  #write(text, { x, y }, room, colour) {
    this.context.fillStyle = this.theme.colour(colour);
    this.context.fillText(text, x, y + 0.5, room);
  }

  /** @param {string} colour @param {number} width @param {number[]} dash */
  #ink(colour, width, dash) {
    const { context } = this;
    context.strokeStyle = this.theme.colour(colour);
    context.lineWidth = width;
    context.lineCap = dash[0] < 1 ? "round" : "butt";
    context.setLineDash(dash);
    context.stroke();
  }
}
