/** @import { Drawing, Edge } from "./drawing.js" */
/** @import { Point } from "../common/points.js" */
import { clamp, classes, el, fill, svg } from "../common/dom.js";
import { shorten } from "../common/markup.js";
import { distance, mix } from "../common/points.js";
import { edgeLabel, keyOf } from "./drawing.js";

const MARGIN = 40;
const LONGEST_LABEL = 14;

/** @typedef {{vertex?: string, edge?: Edge}} Target what is selected, or under the pointer */
/** @typedef {{edge: Edge, look: string}} ShownEdge `look` is a class, such as "absent" */

/** The drawing as SVG. It keeps its view while the user works, and fits a drawing from elsewhere. */
export class Surface {
  constructor() {
    this.svg = svg("svg", {
      "data-testid": "surface",
      role: "img",
      "aria-label": "The drawing. The edge list below holds the same graph.",
    });
    this.element = el("div", "surface", this.svg);
    /** What the page's text boxes held when they were last applied. @type {string[]} */
    this.appliedTexts = [];
    this.view = { x: 0, y: 0, scale: 1 };
    /** @type {WeakMap<Element, Target>} */
    this.targets = new WeakMap();
  }

  /** @param {Drawing} drawing @param {boolean} always even if all of it is in view already */
  fit({ vertices }, always) {
    const { clientWidth: width, clientHeight: height } = this.element;
    const inView = (/** @type {Point} */ { x, y }) =>
      x > 15 && y > 15 && x < width - 15 && y < height - 15;
    if (!width || (!always && vertices.every((vertex) => inView(this.toScreen(vertex))))) return;
    const [xs, ys] = [vertices.map(({ x }) => x), vertices.map(({ y }) => y)];
    const [left, right, top, bottom] = [
      Math.min(...xs),
      Math.max(...xs),
      Math.min(...ys),
      Math.max(...ys),
    ];
    const fitting = Math.min(
      (width - 3 * MARGIN) / (right - left),
      (height - 2 * MARGIN) / (bottom - top),
    );
    const scale =
      Math.max(right - left, bottom - top) < 60 && vertices.length > 1
        ? fitting
        : Math.min(1, fitting);
    this.view.scale = Number.isFinite(scale) && scale > 0 ? scale : 1;
    this.view.x = width / 2 - (this.view.scale * (left + right)) / 2;
    this.view.y =
      (vertices.length > 1 ? height / 2 : MARGIN) - (this.view.scale * (top + bottom)) / 2;
  }

  /** @param {Point} point */
  toScreen({ x, y }) {
    return { x: this.view.x + x * this.view.scale, y: this.view.y + y * this.view.scale };
  }

  /** The point of the drawing under the pointer, kept on the surface. @param {MouseEvent} event */
  pointOf({ clientX, clientY }) {
    const { left, top, width, height } = this.svg.getBoundingClientRect();
    const [x, y] = [clamp(clientX - left, 18, width - 18), clamp(clientY - top, 18, height - 18)];
    return { x: (x - this.view.x) / this.view.scale, y: (y - this.view.y) / this.view.scale };
  }

  /** @param {MouseEvent} event @returns {Target} */
  targetOf({ clientX, clientY }) {
    const tree = /** @type {Document | ShadowRoot} */ (this.svg.getRootNode());
    const group = tree.elementFromPoint(clientX, clientY)?.closest("g");
    return (group && this.targets.get(group)) ?? {};
  }

  /**
   * @param {Drawing} drawing @param {ShownEdge[]} edges @param {Target} selected
   * @param {{from: string, to: Point}} [rubber] an edge being drawn
   */
  render(drawing, edges, selected, rubber) {
    const radius = drawing.vertices.length > Math.min(40, this.element.clientWidth / 25) ? 11 : 17;
    const spots = new Map(
      drawing.vertices.map((vertex) => {
        const label = shorten(vertex.name, LONGEST_LABEL);
        const reach = Math.max(radius, radius * (0.25 * [...label].length + 0.4));
        return [vertex.name, { ...this.toScreen(vertex), label, reach, radius }];
      }),
    );
    const keys = new Set(edges.map(({ edge }) => keyOf(drawing, edge)));
    const lines = edges.flatMap(({ edge, look }) => {
      const [from, to] = edge.map((name) => spots.get(name));
      if (!from || !to || distance(from, to) === 0) return [];
      const twin = drawing.directed && keys.has(keyOf(drawing, [edge[1], edge[0]]));
      const blocked = [...spots.values()].some(
        (it) => it !== from && it !== to && lies(it, from, to),
      );
      const chosen = selected.edge && keyOf(drawing, selected.edge) === keyOf(drawing, edge);
      const attributes = {
        class: classes(`edge ${look}`, { selected: chosen }),
        "data-edge": edgeLabel(drawing, edge),
      };
      const group = svg(
        "g",
        attributes,
        ...edgeShapes(from, to, blocked ? 4 * radius : twin ? 26 : 0, drawing.directed),
      );
      this.targets.set(group, { edge });
      return [group];
    });
    const discs = drawing.vertices.map(({ name, loose }) => {
      const { x, y, label, reach } = /** @type {Spot} */ (spots.get(name));
      const ring = (/** @type {number} */ more) =>
        svg("rect", {
          x: -reach - more,
          y: -radius - more,
          width: 2 * (reach + more),
          height: 2 * (radius + more),
          rx: radius + more,
        });
      const attributes = {
        class: classes("vertex", {
          loose,
          selected: selected.vertex === name,
          source: name === drawing.source,
        }),
        transform: `translate(${x} ${y})`,
        "font-size": radius * 0.95,
        "data-vertex": name,
      };
      const group = svg(
        "g",
        attributes,
        name === drawing.source && ring(4),
        ring(0),
        svg("text", {}, label),
        svg("title", {}, name),
      );
      this.targets.set(group, { vertex: name });
      return group;
    });
    const [start, end] = rubber ? [spots.get(rubber.from), this.toScreen(rubber.to)] : [];
    const band =
      start &&
      end &&
      svg("path", { class: "rubber", d: `M${start.x} ${start.y}L${end.x} ${end.y}` });
    fill(this.svg, ...lines, band, ...discs);
  }
}

/** @typedef {Point & {label: string, reach: number, radius: number}} Spot */

/** Whether a vertex is in the way of a straight edge. @param {Spot} spot @param {Point} a @param {Point} b */
function lies(spot, a, b) {
  const t = ((spot.x - a.x) * (b.x - a.x) + (spot.y - a.y) * (b.y - a.y)) / distance(a, b) ** 2;
  return t > 0 && t < 1 && distance(spot, mix(a, b, t)) < spot.radius + 4;
}

/** @param {Spot} from @param {Spot} to @param {number} bend @param {boolean} directed */
function edgeShapes(from, to, bend, directed) {
  const [middle, length] = [mix(from, to, 0.5), distance(from, to)];
  const control = {
    x: middle.x + ((to.y - from.y) * bend) / length,
    y: middle.y + ((from.x - to.x) * bend) / length,
  };
  const [a, b] = [from, to].map((spot) => {
    const [dx, dy] = [
      (control.x - spot.x) / (spot.reach + 2),
      (control.y - spot.y) / (spot.radius + 2),
    ];
    return mix(spot, control, 1 / Math.hypot(dx, dy));
  });
  const d = `M${a.x} ${a.y}Q${control.x} ${control.y} ${b.x} ${b.y}`;
  const angle = (Math.atan2(to.y - control.y, to.x - control.x) * 180) / Math.PI;
  const head = {
    class: "head",
    d: "M1 0l-11 4.5v-9z",
    transform: `translate(${b.x} ${b.y}) rotate(${angle})`,
  };
  return [
    svg("path", { class: "grip", d }),
    svg("path", { class: "stroke", d }),
    directed && svg("path", head),
  ];
}
