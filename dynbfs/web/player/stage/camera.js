/** @import { Point } from "../../common/points.js" */
import { Network } from "vis-network";
import { clamp } from "../../common/dom.js";
import { ZOOM, zoomFactor } from "./fit.js";

/** The canvas, and the view on it. vis-network does the dragging and pinching. */
export class Camera {
  /** @param {HTMLElement} viewport @param {() => void} onTakeOver told when the user moves it */
  constructor(viewport, onTakeOver) {
    this.network = new Network(viewport, {}, { autoResize: false, physics: false });
    viewport.firstElementChild?.removeAttribute("tabindex");
    this.viewport = viewport;
    this.view = this.network.body.view;
    this.room = { x: 1, y: 1 };
    /** Once the user has zoomed or panned, the view is left alone. */
    this.manual = false;
    /** The scale at which the picture fits, and its size. */
    this.fitted = { scale: 1, size: this.room };
    this.onTakeOver = onTakeOver;
    for (const gesture of /** @type {const} */ (["zoom", "dragging"]))
      this.network.on(gesture, () => this.zoom(1));
    // vis-network reads only the sign of a wheel's movement.
    const wheel = (/** @type {WheelEvent} */ event) => {
      event.preventDefault();
      event.stopPropagation();
      this.zoom(zoomFactor(event), { x: event.offsetX, y: event.offsetY });
    };
    viewport.addEventListener("wheel", wheel, { capture: true, passive: false });
  }

  get centre() {
    return this.toPicture({ x: this.room.x / 2, y: this.room.y / 2 });
  }

  /** Take up the viewport's size, and return whether it is new. */
  resize() {
    const { clientWidth: x, clientHeight: y } = this.viewport;
    if (!x || !y || (x === this.room.x && y === this.room.y)) return false;
    const [centre, scale] = [this.centre, this.view.scale];
    this.room = { x, y };
    this.network.body.emitter.emit("setSize");
    this.look(centre, scale);
    return true;
  }

  /** Not by `moveTo`, which schedules a second drawing. @param {Point} centre @param {number} scale */
  look({ x, y }, scale) {
    this.view.scale = scale;
    this.view.translation = { x: this.room.x / 2 - x * scale, y: this.room.y / 2 - y * scale };
  }

  draw() {
    this.network.body.emitter.emit("_redraw");
  }

  /** @param {number} factor @param {Point} pivot on the screen */
  zoom(factor, pivot = { x: this.room.x / 2, y: this.room.y / 2 }) {
    const [least, most] = [ZOOM.least * this.fitted.scale, ZOOM.most * this.fitted.scale];
    const [scale, { x, y }] = [clamp(this.view.scale * factor, least, most), this.toPicture(pivot)];
    const shift = { x: this.room.x / 2 - pivot.x, y: this.room.y / 2 - pivot.y };
    this.#steer({ x: x + shift.x / scale, y: y + shift.y / scale }, scale);
  }

  /** @param {number} right @param {number} down */
  pan(right, down) {
    const [{ x, y }, { scale }] = [this.centre, this.view];
    this.#steer({ x: x + (60 * right) / scale, y: y + (60 * down) / scale }, scale);
  }

  /** @param {Point} point */
  toPicture({ x, y }) {
    const { scale, translation } = this.view;
    return { x: (x - translation.x) / scale, y: (y - translation.y) / scale };
  }

  /** @param {Point} point */
  toScreen({ x, y }) {
    const { scale, translation } = this.view;
    return { x: x * scale + translation.x, y: y * scale + translation.y };
  }

  /** The middle of the view stays on the picture. @param {Point} centre @param {number} scale */
  #steer({ x, y }, scale) {
    const { size } = this.fitted;
    this.manual = true;
    this.look({ x: clamp(x, -size.x / 2, size.x / 2), y: clamp(y, 0, size.y) }, scale);
    this.onTakeOver();
  }
}
