/** @import { Network } from "vis-network" */
/** @import { Picture } from "./picture.js" */
import { clamp } from "../common/dom.js";

const SMALLEST = 0.85; // a deep tree is followed, not shrunk, past this scale

/** Frames the tree, until the user zooms or pans; from then on it leaves the view alone. */
export class Camera {
  /** @param {Network} network @param {() => void} onTakeOver */
  constructor(network, onTakeOver) {
    this.network = network;
    this.manual = false;
    this.onTakeOver = onTakeOver;
    network.on("zoom", () => this.#takeOver());
    network.on("dragging", () => this.#takeOver());
  }

  /** @param {Picture} picture @param {number} unit the size of the player's type, as a factor @param {number[]} size of the stage */
  frame({ geometry, moment, vertices }, unit, [width, height]) {
    if (this.manual) return;
    const { top, bottom } = geometry;
    const tall = Math.max(height / (bottom - top), geometry.whole ? 0 : SMALLEST * unit);
    const scale = Math.min(unit, width / geometry.width, tall);
    const half = height / scale / 2;
    let y = (top + bottom) / 2;
    if (y - top > half + 1) {
      const { caption, trace } = moment;
      const subject = caption.vertices[0] ?? trace.edges[caption.edges[0]]?.[1];
      const band = geometry.bands.get(caption.level ?? 0);
      y = clamp(vertices.get(subject)?.y ?? band?.top ?? 0, top + half, bottom - half);
    }
    this.#move({ x: geometry.width / 2, y }, scale);
  }

  /** @param {number} factor */
  zoom(factor) {
    this.#takeOver();
    this.#move(this.network.getViewPosition(), clamp(this.network.getScale() * factor, 0.02, 10));
  }

  /** @param {number} right @param {number} down */
  pan(right, down) {
    this.#takeOver();
    const [{ x, y }, scale] = [this.network.getViewPosition(), this.network.getScale()];
    this.#move({ x: x + (60 * right) / scale, y: y + (60 * down) / scale }, scale);
  }

  /** @param {{x: number, y: number}} position @param {number} scale */
  #move(position, scale) {
    const now = this.network.getViewPosition();
    const off = Math.hypot(now.x - position.x, now.y - position.y);
    if (scale > 0 && !(off < 1e-6 && scale === this.network.getScale())) {
      this.network.moveTo({ position, scale });
    }
  }

  #takeOver() {
    this.manual = true;
    this.onTakeOver();
  }
}
