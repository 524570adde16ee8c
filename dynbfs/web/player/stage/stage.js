/** @import { Point } from "../../common/points.js" */
/** @import { Moment } from "../replay.js" */
import { el, iconButton, set } from "../../common/dom.js";
import { distance, mix } from "../../common/points.js";
import { Bands } from "./bands.js";
import { Camera } from "./camera.js";
import { Card } from "./card.js";
import { fit } from "./fit.js";
import { Painter, Theme } from "./paint.js";

const BARELY_LEGIBLE = 0.55; // a scale

/** The picture on its bands: scaled to the stage, gliding from frame to frame, and pointed at. */
export class Stage {
  /** @param {(v: number | undefined) => void} onPick */
  constructor(onPick) {
    this.onPick = onPick;
    this.bands = new Bands((pill) => this.#open(pill));
    this.viewport = el("div", { class: "viewport", role: "img" });
    this.element = el("div", "stage", this.bands.element, this.viewport);
    this.card = new Card(this);
    const corners = "M2 5V2h3M11 2h3v3M14 11v3h-3M5 14H2v-3M6 6h4v4H6z";
    this.fitButton = iconButton("Fit the tree (0)", corners, () => this.fit());
    this.camera = new Camera(this.viewport, () => this.draw());
    this.tools = [
      iconButton("Zoom out (−)", "M4 8h8", () => this.camera.zoom(0.8)),
      iconButton("Zoom in (+)", "M4 8h8M8 4v8", () => this.camera.zoom(1.25)),
      this.fitButton,
    ];
    this.largest = 1; // scale
    this.theme = new Theme(this.element);
    /** Vertices that are pointed out from elsewhere. @type {number[]} */
    this.lit = [];
    /** In the sandbox, it has the clicks. @type {{paint: (painter: Painter) => void} | undefined} */
    this.editor = undefined;
    this.covered = 0; // the part of the height, at the bottom, that the tree leaves free
    /** Kinds of edge that are switched off, and perhaps "UP lists". @type {Set<string>} */
    this.hidden = new Set();
    /** @type {Moment | undefined} */
    this.moment = undefined;
    /** Where each node is in the stretched picture, or has got to. @type {Map<number, Point>} */
    this.places = new Map();
    this.stretch = { x: 1, y: 1 };
    this.gliding = 0; // the request for its next step
    /** Nodes: the one under the pointer, a vertex that was picked, and an open pill. */
    this.hovered = this.pinned = this.opened = /** @type {number | undefined} */ (undefined);
    this.#listen();
    this.observer = new ResizeObserver(() => this.camera.resize() && this.#place(0));
    this.observer.observe(this.viewport);
  }

  /** Start on another case. */
  reset() {
    this.moment = this.hovered = this.pinned = this.opened = undefined;
    this.camera.manual = false;
  }

  /** Take up a new size, theme or font with the next `show`. @param {number} largest scale */
  restyle(largest) {
    this.largest = largest;
    this.theme = new Theme(this.element);
    this.camera.resize();
  }

  /** @param {Moment} moment @param {number} duration of the glide, in ms */
  show(moment, duration) {
    this.moment = moment;
    this.#place(duration);
  }

  fit() {
    this.camera.manual = false;
    this.#place(0);
  }

  /** @param {number | undefined} v */
  pin(v) {
    [this.pinned, this.opened] = [v, undefined];
    this.draw();
  }

  draw() {
    this.camera.draw();
  }

  destroy() {
    cancelAnimationFrame(this.gliding);
    this.observer.disconnect();
    this.camera.network.destroy();
  }

  /** @param {number[]} vertices */
  light(vertices) {
    this.lit = vertices;
    this.draw();
  }

  /** The node that shows a vertex: itself, or else its row's pill. @param {number | undefined} v */
  nodeOf(v) {
    if (v === undefined || !this.moment || this.places.has(v)) return v;
    const level = this.moment.state.level.get(v) ?? -1;
    const bands = [...this.moment.picture.band.values()];
    return bands.find(([first, last]) => first <= level && level <= last)?.[2] ?? undefined;
  }

  /** The vertex or the pill under a point of the viewport. @param {Point} pointer */
  nodeAt(pointer) {
    if (!this.moment) return undefined;
    const [{ x, y }, { radius }] = [this.camera.toPicture(pointer), this.moment.trace.styles];
    return [...this.moment.picture.node].find(([node, [, reach, looks]]) => {
      const at = this.places.get(node) ?? { x, y };
      const near = Math.abs(at.x - x) < reach + 5 && Math.abs(at.y - y) < radius + 5;
      return near && !looks.includes("ghost");
    })?.[0];
  }

  /** @param {number} duration */
  #place(duration) {
    const { moment, camera } = this;
    if (!moment) return;
    const { size, place } = moment.picture;
    const own = { x: size.get("width") ?? 1, y: size.get("height") ?? 1 };
    const room = { x: camera.room.x, y: camera.room.y * (1 - this.covered) };
    const goal = fit(own, room, subjectOf(moment, room.x), this.largest, !moment.drawn);
    goal.centre.y += (camera.room.y - room.y) / 2 / goal.scale;
    const { x, y } = goal.stretch;
    camera.fitted = { scale: goal.scale, size: { x: own.x * x, y: own.y * y } };
    const start = { stretch: this.stretch, centre: camera.centre, scale: camera.view.scale };
    const ways = [...place].map(([node, at]) => {
      const to = { x: at[0] * x, y: at[1] * y };
      return { node, from: this.places.get(node) ?? to, to };
    });
    const advance = (/** @type {number} */ t) => {
      const part = t * t * (3 - 2 * t);
      const between = (/** @type {Point} */ a, /** @type {Point} */ b) =>
        t < 1 ? mix(a, b, part) : b;
      this.places = new Map(ways.map(({ node, from, to }) => [node, between(from, to)]));
      this.stretch = between(start.stretch, goal.stretch);
      const scale = goal.scale + (start.scale - goal.scale) * (1 - part);
      if (!camera.manual) camera.look(between(start.centre, goal.centre), scale);
      this.draw();
    };
    const shift = distance(start.centre, goal.centre) + Math.abs(start.scale - goal.scale);
    const moves = ways.some(({ from, to }) => from.x !== to.x || from.y !== to.y);
    const glides = duration > 0 && (moves || (shift > 0.01 && !camera.manual));
    const began = performance.now();
    const tick = () => {
      const t = Math.min(1, (performance.now() - began) / duration);
      this.gliding = t < 1 ? requestAnimationFrame(tick) : 0;
      advance(t);
    };
    cancelAnimationFrame(this.gliding);
    // The first step waits a frame, so that the frame's own paint is not drawn twice.
    const soon = () => (this.gliding = requestAnimationFrame(tick));
    this.gliding = glides ? requestAnimationFrame(soon) : 0;
    advance(glides ? 0 : 1);
  }

  /** @param {number} pill */
  #open(pill) {
    this.opened = pill === this.opened ? undefined : pill;
    this.draw();
  }

  #listen() {
    const { camera, viewport } = this;
    camera.network.on("beforeDrawing", (context) => this.#paint(context));
    camera.network.on("click", ({ pointer }) => {
      const node = this.nodeAt(pointer.DOM);
      if (node !== undefined && node >= (this.moment?.trace.names.length ?? 0)) this.#open(node);
      else if (!this.editor && (node ?? this.pinned ?? this.opened) !== undefined)
        this.onPick(node === this.pinned ? undefined : node);
    });
    camera.network.on("doubleClick", () => this.fit());
    const hover = (/** @type {number | undefined} */ node) => {
      if (node === this.hovered) return;
      this.hovered = node;
      viewport.style.cursor = node === undefined ? "" : "pointer";
      this.draw();
    };
    viewport.addEventListener("pointermove", ({ pointerType, offsetX: x, offsetY: y }) => {
      if (pointerType === "mouse") hover(this.nodeAt({ x, y }));
    });
    viewport.addEventListener("pointerleave", () => hover(undefined));
  }

  /** @param {CanvasRenderingContext2D} context */
  #paint(context) {
    const { moment, camera, hidden } = this;
    const lit = this.lit.map((v) => this.nodeOf(v) ?? v);
    if (!moment) return;
    if (!this.places.has(this.hovered ?? -1)) this.hovered = undefined;
    if (!this.places.has(this.opened ?? -1)) this.opened = undefined;
    const picked = this.opened ?? this.hovered ?? this.nodeOf(this.pinned);
    const painter = new Painter(context, this.theme, moment.trace.styles);
    context.save();
    painter.picture(moment, this.places, this.stretch, {
      picked,
      spotlight: this.hovered,
      hidden,
      lit,
    });
    this.editor?.paint(painter);
    context.restore();
    const height = (moment.picture.size.get("height") ?? 1) * this.stretch.y;
    const [top, bottom] = [0, height].map((y) => camera.toScreen({ x: 0, y }).y);
    if (moment.drawn) this.bands.render(moment, 0, camera.room.y, camera.room.y);
    else this.bands.render(moment, top, bottom, camera.room.y);
    const xs = [...this.places.values()].map((at) => camera.toScreen(at).x);
    const beyond = [xs.some((x) => x < 0) && "left", xs.some((x) => x > camera.room.x) && "right"];
    set(this.viewport, "data-beyond", beyond.filter(Boolean).join(" "));
    set(this.fitButton, "aria-disabled", String(!camera.manual));
    this.card.render(moment);
  }
}

/** The extent of what a frame is about, or else of the source; across, of all if that is legible.
 * @param {Moment} moment @param {number} room */
function subjectOf({ picture: { named, place, node }, trace }, room) {
  const extent = (/** @type {number[]} */ nodes) => {
    const spans = nodes.map((it) => [...(place.get(it) ?? [0, 0]), (node.get(it)?.[1] ?? 0) + 12]);
    return {
      left: Math.min(...spans.map(([x, , reach]) => x - reach)),
      right: Math.max(...spans.map(([x, , reach]) => x + reach)),
      y: spans.reduce((sum, [, y]) => sum + y, 0) / spans.length,
    };
  };
  const [own, all] = [named.size ? [...named.keys()] : [trace.source], [...place.keys()]].map(
    extent,
  );
  return (all.right - all.left) * BARELY_LEGIBLE <= room ? { ...all, y: own.y } : own;
}
