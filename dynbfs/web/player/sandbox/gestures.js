/** @import { Point } from "../../common/points.js" */
/** @import { Painter } from "../stage/paint.js" */
/** @import { Stage } from "../stage/stage.js" */
import { distance, mix } from "../../common/points.js";
import { locate } from "../stage/fit.js";

const NEAR = 11; // pixels: how far a click may be from an edge
const DRAG = 8; // and how far the pointer must go to drag

/** On the tree: a click on an edge, and a drag, or two clicks, from one vertex to another. */
export class TreeGestures {
  /** @param {Stage} stage @param {(edge: number) => void} onEdge @param {(u: number, v: number) => void} onPair */
  constructor(stage, onEdge, onPair) {
    this.stage = stage;
    this.onEdge = onEdge;
    this.onPair = onPair;
    /** The vertex where a new edge starts. @type {number | undefined} */
    this.from = undefined;
    /** @type {Point | undefined} */
    this.pointer = undefined;
    const { viewport, camera } = stage;
    /** @param {string} type @param {(at: Point) => void} act */
    const on = (type, act) => {
      const listener = (/** @type {any} */ { clientX, clientY }) => {
        const box = viewport.getBoundingClientRect();
        if (stage.editor) act({ x: clientX - box.left, y: clientY - box.top });
      };
      viewport.addEventListener(type, listener, { capture: true });
    };
    /** @type {{at: Point, vertex?: number} | undefined} */
    let pressed;
    on("pointerdown", (at) => {
      pressed = { at, vertex: this.#vertexAt(at) };
      camera.network.setOptions({ interaction: { dragView: pressed.vertex === undefined } });
    });
    on("pointermove", (at) => {
      if (pressed?.vertex !== undefined && distance(at, pressed.at) > DRAG)
        this.from = pressed.vertex;
      this.pointer = at;
      stage.draw();
    });
    on("pointerup", (at) => {
      const dragged = pressed && distance(at, pressed.at) > DRAG;
      if (pressed) this.#release(at, Boolean(dragged));
      pressed = undefined;
      camera.network.setOptions({ interaction: { dragView: true } });
      stage.draw();
    });
    on("pointerleave", () => {
      this.pointer = pressed = undefined;
      stage.draw();
    });
  }

  /** The edge that a click would take, or the one being drawn. @param {Painter} painter */
  paint(painter) {
    const { stage, pointer, from } = this;
    const start = from !== undefined && stage.places.get(from);
    const styles = stage.moment?.trace.styles;
    const pen = {
      colour: start ? "inserted" : "deleted",
      width: 6,
      dash: [],
      glow: false,
      opacity: 0.45,
    };
    if (start && styles) {
      const reach = stage.moment?.picture.node.get(from)?.[1] ?? 0;
      painter.outline(start, reach, styles.radius, styles.looks.picked);
      const end = pointer ? stage.camera.toPicture(pointer) : start;
      painter.stroke([start, start, end, end], pen);
    } else if (pointer && stage.nodeAt(pointer) === undefined) {
      const found = this.#edgeAt(pointer);
      if (found) painter.stroke(found.path, pen);
    }
  }

  /** @param {Point} at @param {boolean} dragged */
  #release(at, dragged) {
    const [from, vertex] = [this.from, this.#vertexAt(at)];
    this.from = from === undefined && !dragged ? vertex : undefined;
    if (from !== undefined && vertex !== undefined && from !== vertex) this.onPair(from, vertex);
    else if (from === undefined && !dragged && this.stage.nodeAt(at) === undefined) {
      const found = this.#edgeAt(at);
      if (found) this.onEdge(found.edge);
    }
  }

  /** @param {Point} at */
  #vertexAt(at) {
    const node = this.stage.nodeAt(at);
    return (node ?? Infinity) < (this.stage.moment?.trace.names.length ?? 0) ? node : undefined;
  }

  /** Of edges that are as near, the one that is plainer to see. @param {Point} pointer */
  #edgeAt(pointer) {
    const { moment, places, stretch, camera, hidden } = this.stage;
    const at = camera.toPicture(pointer);
    const found = [...(moment?.picture.line ?? [])].flatMap(
      ([edge, [tail, head, route, number]]) => {
        const [a, b, pen] = [places.get(tail), places.get(head), moment?.trace.pens[number]];
        if (edge < 0 || !moment || !a || !b || !pen?.opacity || hidden.has(pen.kind)) return [];
        const path = moment.trace.routes[route][0].map((point) => locate(point, a, b, stretch));
        return [{ edge, path, far: gap(path, at) * camera.view.scale + 3 * (1 - pen.opacity) }];
      },
    );
    return found.filter(({ far }) => far < NEAR).sort((a, b) => a.far - b.far)[0];
  }
}

/** From a point to a chain of Bézier curves. @param {Point[]} path @param {Point} point */
function gap(path, point) {
  let least = Infinity;
  for (let i = 0; i + 3 < path.length; i += 3) {
    const [a, b, c, d] = path.slice(i, i + 4);
    const steps = Math.ceil((distance(a, b) + distance(b, c) + distance(c, d)) / 5) || 1;
    for (let t = 0; t <= 1; t += 1 / steps) {
      const middle = mix(b, c, t);
      const on = mix(mix(mix(a, b, t), middle, t), mix(middle, mix(c, d, t), t), t);
      least = Math.min(least, distance(on, point));
    }
  }
  return least;
}

/**
 * In the sequences: a predicted update is dragged to another place, or off the row.
 * @param {HTMLElement} row @param {() => number} pitch of its columns; 0 while nothing may be dragged
 * @param {(step: number, to: number | null) => void} onDrop
 */
export function dragPredictions(row, pitch, onDrop) {
  row.addEventListener("pointerdown", (down) => {
    const chip = /** @type {Element} */ (down.target).closest(".chip.predicted");
    const step = Number(chip?.getAttribute("data-step"));
    if (!(chip instanceof HTMLElement) || !step || !pitch()) return;
    const [abort, box] = [new AbortController(), chip.getBoundingClientRect()];
    const shift = (/** @type {PointerEvent} */ it) => [
      it.clientX - down.clientX,
      it.clientY - down.clientY,
    ];
    const isOff = (/** @type {number} */ y) => Math.abs(y) > 2.2 * box.height;
    const move = (/** @type {PointerEvent} */ event) => {
      const [x, y] = shift(event);
      chip.style.translate = `${x}px ${Math.min(y, 2 * box.height)}px`;
      chip.classList.toggle("misfit", isOff(y));
    };
    const end = (/** @type {PointerEvent} */ event) => {
      const [x, y] = shift(event);
      const to = isOff(y) ? null : step + Math.round(x / pitch());
      abort.abort();
      chip.removeAttribute("style");
      chip.classList.remove("misfit");
      if (event.type !== "pointerup" || to === step) return;
      // The release also makes a click, which would pick the update that takes this one's place.
      const options = { capture: true, once: true, signal: AbortSignal.timeout(100) };
      row.addEventListener("click", (click) => click.stopPropagation(), options);
      onDrop(step, to);
    };
    chip.setPointerCapture(down.pointerId);
    chip.addEventListener("pointermove", move, abort);
    chip.addEventListener("pointerup", end, abort);
    chip.addEventListener("pointercancel", end, abort);
  });
}
