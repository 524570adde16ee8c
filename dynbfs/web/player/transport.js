/** @import { Cursor } from "./cursor.js" */
import { el, fill, icon, iconButton, patch, set } from "../common/dom.js";
import { STEP_SIZES } from "./cursor.js";

const SPEEDS = [0.5, 1, 2, 4, 8];
const PACE = 2200; // ms a frame at speed 1: time to read its sentence
const GLIDE = 450;
const [PLAY, PAUSE] = ["M5 3l8 5-8 5z", "M5.5 3v10M10.5 3v10"];

/** Step, scrub and play. */
export class Transport {
  /** @param {() => Cursor} cursor */
  constructor(cursor) {
    /** Whether the way forward is barred, as by an open question. */
    this.blocked = () => false;
    /** Whether playing stops at a frame. @type {(index: number) => boolean} */
    this.pauses = () => false;
    this.cursor = cursor;
    this.timer = 0;
    this.backward = [
      iconButton("To the start (Home)", "M4 3v10M12 3L7 8l5 5", () => this.jump(-1)),
      iconButton("Step back (←)", "M10.5 3l-5 5 5 5", () => this.step(-1)),
    ];
    this.forward = [
      iconButton("Step forward (→)", "M5.5 3l5 5-5 5", () => this.step(1)),
      iconButton("To the end (End)", "M12 3v10M4 3l5 5-5 5", () => this.jump(1)),
    ];
    this.playButton = el("button", { class: "tool play", onclick: () => this.toggle() });
    const scrub = () => {
      const index = Number(this.scrubber.value);
      this.pause();
      cursor().go(index);
    };
    this.scrubber = el("input", { type: "range", min: 0, "aria-label": "Frame", oninput: scrub });
    this.position = el("span", { class: "position", "data-testid": "position" });
    this.size = el(
      "select",
      { "aria-label": "Step by" },
      ...STEP_SIZES.map((s) => el("option", {}, s)),
    );
    const speeds = SPEEDS.map((s) => el("option", { value: s, selected: s === 1 }, `${s}×`));
    this.speed = el("select", { "aria-label": "Speed", title: "Speed of play" }, ...speeds);
    this.steps = el("div", "group", ...this.backward, this.playButton, ...this.forward);
    this.element = el(
      "div",
      "transport",
      this.steps,
      el("div", "scrub", this.scrubber),
      this.position,
      el("label", {}, "step by ", this.size),
      this.speed,
    );
    this.#label();
  }

  /** How long a vertex takes to glide, in ms. */
  get glide() {
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return 0;
    return Math.min(GLIDE, (0.6 * PACE) / Number(this.speed.value));
  }

  /** @param {number} direction @param {string} size */
  step(direction, size = this.size.value) {
    this.pause();
    if (direction < 0 || !this.blocked()) this.cursor().move(direction, size);
  }

  /** @param {number} direction */
  jump(direction) {
    this.pause();
    this.cursor().goToEnd(direction);
  }

  toggle() {
    if (this.timer) this.pause();
    else if (this.cursor().canMove(1)) this.#advance();
    else {
      this.cursor().goToEnd(-1);
      this.#schedule();
    }
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = 0;
    this.#label();
  }

  render() {
    const cursor = this.cursor();
    const { index, frames, browsing } = cursor.reel;
    set(this.scrubber, "max", String(frames.length - 1));
    this.scrubber.value = String(index);
    const text = `${browsing ? "snapshot" : "update"} ${cursor.step} of ${cursor.lastStep}`;
    patch(this.position, text);
    set(this.scrubber, "aria-valuetext", text);
    for (const button of this.backward) button.disabled = !cursor.canMove(-1);
    for (const button of this.forward) button.disabled = !cursor.canMove(1);
    this.forward[0].disabled ||= this.blocked();
  }

  #schedule() {
    if (!this.cursor().canMove(1) || this.blocked()) return this.pause();
    this.timer = setTimeout(() => this.#advance(), PACE / Number(this.speed.value));
    this.#label();
  }

  #advance() {
    if (!this.blocked()) this.cursor().move(1, this.size.value, this.pauses);
    if (this.pauses(this.cursor().reel.index)) this.pause();
    else this.#schedule();
  }

  #label() {
    const text = this.timer ? "Pause" : "Play";
    if (this.playButton.textContent === text) return;
    fill(this.playButton, icon(this.timer ? PAUSE : PLAY), text).title = `${text} (Space)`;
  }
}
