/** @import { Geometry } from "./geometry.js" */
/** @import { Occupant } from "./routes.js" */
/** @import { Moment, Point, Spot, Trace } from "./types.js" */
import { Router } from "./routes.js";

/**
 * @typedef {object} DrawnEdge
 * @property {number} id
 * @property {number} tail
 * @property {number} head
 * @property {"tree" | "upper" | "other"} role
 * @property {"" | "deleted" | "inserted" | "waiting"} mark
 * @property {boolean} handled whether the repair has dealt with the mark
 * @property {boolean} focus
 * @property {Point[]} path
 */

/** Where everything is in one frame. */
export class Picture {
  /** @param {Moment} moment @param {Geometry} geometry @param {Placed} [previous] */
  constructor(moment, geometry, previous) {
    this.moment = moment;
    this.geometry = geometry;
    const { vertices, ghosts, router, paths } = place(moment, geometry, previous);
    this.vertices = vertices;
    this.ghosts = ghosts;
    this.router = router;
    this.paths = paths;
    const { edge, mark } = moment.tables;
    const ids = [...vertices.keys()]
      .flatMap((v) => outgoing(moment.trace)[v])
      .filter((id) => edge.has(id) || mark.has(id))
      .sort((a, b) => a - b);
    const focus = new Set(moment.caption.edges);
    this.edges = ids.flatMap((id) => this.#edge(id, focus.has(id)));
  }

  /** @param {number} id @param {boolean} focus @returns {DrawnEdge[]} */
  #edge(id, focus) {
    const { trace, tables } = this.moment;
    let [tail, head] = trace.edges[id];
    let [from, to] = [this.vertices.get(tail), this.vertices.get(head)];
    if (!from || !to) return [];
    if (!trace.directed && from.y > to.y) [tail, head, from, to] = [head, tail, to, from];
    const [above, below] = [tail, head].map((v) => tables.level.get(v) ?? Infinity);
    const path =
      this.paths.get(id) ?? this.router.route(from, to, this.#curves(tail, head, above >= below));
    this.paths.set(id, path);
    const ends = trace.directed
      ? [[tail, head]]
      : [
          [tail, head],
          [head, tail],
        ];
    const isTree = ends.some(([u, v]) => tables.parent.get(v) === u);
    const isUpper = ends.some(([u, v]) => tables.up.get(v)?.includes(u));
    const state = tables.mark.get(id) ?? "";
    const mark = state.includes("delete") ? "deleted" : state.includes("insert") ? "inserted" : "";
    return [
      {
        id,
        tail,
        head,
        role: isTree ? "tree" : isUpper ? "upper" : "other",
        mark: tables.waiting.has(id) ? "waiting" : mark,
        handled: state === mark,
        focus,
        path,
      },
    ];
  }

  /** A drawing keeps its straight lines, but for an edge and its reverse. @param {number} tail @param {number} head @param {boolean} back */
  #curves(tail, head, back) {
    if (!this.geometry.whole) return back;
    const { trace } = this.moment;
    return outgoing(trace)[head].some((id) => trace.edges[id][1] === tail);
  }

  /** The vertex under a point. @param {Point} point */
  vertexAt(point) {
    for (const [v, centre] of this.vertices) {
      if (this.geometry.gap(point, centre, v) < 4) return v;
    }
    return undefined;
  }
}

/** @type {WeakMap<Trace, number[][]>} */
const OUTGOING = new WeakMap();

/** The ids of the edges that each vertex is the first end of. @param {Trace} trace */
function outgoing(trace) {
  let lists = OUTGOING.get(trace);
  if (!lists) {
    lists = trace.names.map(() => []);
    for (const [id, [u]] of trace.edges.entries()) lists[u].push(id);
    OUTGOING.set(trace, lists);
  }
  return lists;
}

/**
 * @typedef {object} Placed
 * @property {Geometry} geometry
 * @property {Map<number, Occupant>} vertices
 * @property {Map<number, Occupant>} ghosts
 * @property {Router} router
 * @property {Map<number, Point[]>} paths the routes found so far, by edge
 */

/**
 * Place the vertices and ghosts. If none has moved, the routes still hold.
 * @param {Moment} moment @param {Geometry} geometry @param {Placed} [old]
 * @returns {Placed}
 */
function place({ tables }, geometry, old) {
  const points = (/** @type {Map<number, Spot>} */ spots) =>
    new Map(
      [...spots].map(([vertex, spot]) => [vertex, { ...geometry.point(spot, vertex), vertex }]),
    );
  const [vertices, ghosts] = [
    points(tables.spot),
    points(geometry.whole ? new Map() : tables.ghost),
  ];
  if (old?.geometry === geometry && same(old.vertices, vertices) && same(old.ghosts, ghosts)) {
    return old;
  }
  const router = new Router(geometry, [...vertices.values(), ...ghosts.values()]);
  return { geometry, vertices, ghosts, router, paths: new Map() };
}

/** @param {Map<number, Point>} a @param {Map<number, Point>} b */
function same(a, b) {
  return a.size === b.size && [...a].every(([v, p]) => p.x === b.get(v)?.x && p.y === b.get(v)?.y);
}
