/** @import { Moment, Point } from "./types.js" */
import { Network } from "vis-network";
import { el, fill, iconButton } from "../common/dom.js";
import { Bands } from "./bands.js";
import { Camera } from "./camera.js";
import { placeCard, vertexCard } from "./card.js";
import { canBeDrawn, DrawnGeometry } from "./drawn.js";
import { Geometry } from "./geometry.js";
import { Glide } from "./glide.js";
import { edgeKind, paintEdges } from "./paint_edges.js";
import { paintLists } from "./paint_lists.js";
import { paintGhost, paintGlow, paintVertex } from "./paint_vertices.js";
import { readPalette } from "./palette.js";
import { Picture } from "./picture.js";

const NETWORK_OPTIONS = {
  autoResize: false,
  physics: false,
  layout: { improvedLayout: false, randomSeed: 1 },
  interaction: { dragNodes: false, selectable: false, zoomSpeed: 0.5 },
};

/**
 * The tree on its bands. vis-network holds the vertices and does the zooming, panning and touch.
 * Edges are painted beneath them, since its own cannot be led around other vertices.
 */
export class Stage {
  /** @param {(v: number | undefined) => void} onPick */
  constructor(onPick) {
    this.onPick = onPick;
    this.bands = new Bands();
    this.viewport = el("div", { class: "viewport", role: "img" });
    this.card = el("div", { class: "card", "data-testid": "vertex-card", hidden: true });
    this.element = el("div", "stage", this.bands.element, this.viewport, this.card);
    this.network = new Network(this.viewport, {}, NETWORK_OPTIONS);
    this.viewport.firstElementChild?.removeAttribute("tabindex");
    this.glide = new Glide(() => this.draw());
    this.fitButton = iconButton(
      "Fit the tree (0)",
      "M2 5V2h3M11 2h3v3M14 11v3h-3M5 14H2v-3M6 6h4v4H6z",
      () => this.fit(),
    );
    this.fitButton.disabled = true;
    this.camera = new Camera(this.network, () => {
      this.fitButton.disabled = false;
    });
    this.drawn = false;
    const onclick = () => this.setDrawn(!this.drawn);
    const title = "Show the vertices where they were drawn, not in level bands";
    this.drawnButton = el(
      "button",
      { class: "tool", title, "aria-pressed": "false", onclick },
      "As drawn",
    );
    /** The vertex that each of the network's nodes stands for. @type {number[]} */
    this.cast = [];
    this.nodes = 0;
    this.tools = [
      this.drawnButton,
      iconButton("Zoom out (−)", "M4 8h8", () => this.camera.zoom(0.8)),
      iconButton("Zoom in (+)", "M4 8h8M8 4v8", () => this.camera.zoom(1.25)),
      this.fitButton,
    ];
    this.unit = 1;
    this.size = [0, 0];
    this.palette = readPalette(this.element);
    /** Kinds of edge that the user has switched off. @type {Set<string>} */
    this.hiddenKinds = new Set();
    /** @type {Picture | undefined} */
    this.picture = undefined;
    /** @type {{bands: unknown, geometry: Geometry} | undefined} */
    this.sized = undefined;
    /** @type {number | undefined} */
    this.hovered = undefined;
    /** @type {number | undefined} */
    this.pinned = undefined;
    this.#listen();
    // The quiz's bar, for one, can change height without the player doing so.
    this.observer = new ResizeObserver(() => {
      if (
        !this.picture ||
        this.size.join() === [this.viewport.clientWidth, this.viewport.clientHeight].join()
      )
        return;
      this.sized = undefined;
      this.show(this.picture.moment, 0);
      this.draw();
    });
    this.observer.observe(this.viewport);
  }

  /** Start on another case. */
  reset() {
    this.picture = this.hovered = this.pinned = undefined;
    this.setDrawn(false);
  }

  /** Take up a new size, theme or font with the next `show`. @param {number} unit */
  restyle(unit) {
    this.unit = unit;
    this.sized = undefined;
    this.palette = readPalette(this.element);
  }

  /** Set a frame up for `draw`. @param {Moment} moment @param {number} duration of the glide, in ms */
  show(moment, duration) {
    const previous = this.picture;
    this.drawnButton.hidden = !canBeDrawn(moment.trace);
    this.picture = new Picture(moment, this.#geometry(moment), previous);
    this.cast = [...this.picture.vertices.keys()].sort((a, b) => a - b);
    if (this.cast.length > this.nodes) {
      const node = {
        x: 0,
        y: 0,
        shape: "custom",
        size: 50,
        ctxRenderer: this.#paintVertex.bind(this),
      };
      this.nodes = this.cast.length;
      this.network.setData({ nodes: this.cast.map((_, id) => ({ id, ...node })) });
    }
    this.glide.start(previous?.vertices ?? new Map(), this.picture.vertices, duration);
    this.camera.frame(this.picture, this.unit, this.size);
    this.#placeOverlays();
  }

  /** @param {boolean} drawn */
  setDrawn(drawn) {
    this.drawn = drawn;
    this.drawnButton.ariaPressed = String(drawn);
    this.sized = undefined;
    this.fit();
    if (this.picture) this.show(this.picture.moment, 0);
    this.draw();
  }

  fit() {
    this.camera.manual = false;
    this.fitButton.disabled = true;
    if (this.picture) this.camera.frame(this.picture, this.unit, this.size);
  }

  /** @param {number | undefined} v */
  pin(v) {
    this.pinned = v;
    this.draw();
  }

  draw() {
    // Set directly: `moveNode` and `DataSet.update` each schedule a redraw of their own.
    this.cast.forEach((v, node) => {
      const { x, y } = this.#position(v);
      Object.assign(this.network.body.nodes[node], { x, y });
    });
    this.network.redraw();
  }

  destroy() {
    this.glide.stop();
    this.observer.disconnect();
    this.network.destroy();
  }

  /** @param {Moment} moment */
  #geometry({ trace, tables, browsing, step }) {
    const own = tables.status.get("bands") ?? trace.grid.crowded[browsing ? -1 : step];
    const bands = own ?? trace.grid.bands;
    if (this.sized && this.sized.bands === bands) return this.sized.geometry;
    this.size = [this.viewport.clientWidth, this.viewport.clientHeight];
    const Kind = this.drawn && canBeDrawn(trace) ? DrawnGeometry : Geometry;
    const [width, height] = this.size.map((length) => Math.max(100, length) / this.unit);
    const geometry = new Kind(
      trace,
      bands,
      width,
      height,
      getComputedStyle(this.element).fontFamily,
    );
    this.sized = { bands, geometry };
    this.picture = undefined;
    this.network.redraw(); // which also sizes the canvas, as the camera needs
    return geometry;
  }

  /** The vertex whose card is open. */
  get #picked() {
    const v = this.hovered ?? this.pinned;
    return v !== undefined && this.picture?.vertices.has(v) ? v : undefined;
  }

  /** @param {number} v @returns {Point} */
  #position(v) {
    return this.glide.position(v, this.picture?.vertices.get(v) ?? { x: 0, y: 0 });
  }

  #listen() {
    const { network, viewport } = this;
    network.on("beforeDrawing", (context) => this.#paintBeneath(context));
    network.on("afterDrawing", () => this.#placeOverlays());
    network.on("click", ({ pointer }) => {
      const v = this.picture?.vertexAt(pointer.canvas);
      if (v !== undefined || this.pinned !== undefined)
        this.onPick(v === this.pinned ? undefined : v);
    });
    network.on("doubleClick", () => this.fit());
    const hover = (/** @type {number | undefined} */ v) => {
      if (v === this.hovered) return;
      this.hovered = v;
      viewport.style.cursor = v === undefined ? "" : "pointer";
      this.draw();
    };
    viewport.addEventListener("pointermove", (event) => {
      const point = network.DOMtoCanvas({ x: event.offsetX, y: event.offsetY });
      if (event.pointerType === "mouse") hover(this.picture?.vertexAt(point));
    });
    viewport.addEventListener("pointerleave", () => hover(undefined));
  }

  /** @param {{ctx: CanvasRenderingContext2D, id: number} & Point} node */
  #paintVertex({ ctx, id, x, y }) {
    const v = this.cast[id];
    if (this.picture?.vertices.has(v)) {
      paintVertex(ctx, this.picture, this.palette, v, { x, y }, v === this.#picked);
    }
    return {};
  }

  /** @param {CanvasRenderingContext2D} context */
  #paintBeneath(context) {
    const { picture, palette, hiddenKinds } = this;
    if (!picture) return;
    for (const [v, at] of picture.ghosts) paintGhost(context, picture.geometry, palette, v, at);
    for (const v of picture.moment.caption.vertices.filter((it) => picture.vertices.has(it))) {
      paintGlow(context, picture.geometry, palette, v, this.#position(v));
    }
    const edges = picture.edges
      .filter((e) => e.focus || !hiddenKinds.has(edgeKind(e)))
      .map((edge) => this.glide.edge(edge));
    const { directed } = picture.moment.trace;
    const paintTips = paintEdges(context, edges, palette, { directed, spotlight: this.hovered });
    paintLists(context, picture, palette, (v) => this.#position(v));
    paintTips();
    context.font = picture.geometry.font; // for the vertices
  }

  /** Keep the bands and the card, which are not on the canvas, in line with it. */
  #placeOverlays() {
    const { picture, network, card } = this;
    if (!picture) return;
    this.bands.render(
      picture,
      network.canvasToDOM({ x: 0, y: 0 }).y,
      network.getScale(),
      this.unit,
      this.size[1],
    );
    const v = this.#picked;
    card.hidden = v === undefined;
    if (v === undefined) return;
    fill(card, ...vertexCard(picture.moment, v));
    const onStage = (/** @type {Point} */ point) => {
      const { x, y } = network.canvasToDOM(point);
      return { x: x + this.viewport.offsetLeft, y };
    };
    const gap = picture.geometry.reach[v] * network.getScale() + 14;
    placeCard(
      card,
      this.element,
      onStage(this.#position(v)),
      gap,
      [...picture.vertices.values()].map(onStage),
    );
  }
}
