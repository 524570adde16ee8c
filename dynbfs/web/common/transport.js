import { el, fill, icon, iconButton, patch, set } from "./dom.js";

const SPEEDS = [0.5, 1, 2, 4, 8];
const PACE = 2200; // ms a frame at speed 1: time to read its sentence
const BRISK = 800;
const GLIDE = 450;
const [PLAY, PAUSE] = ["M5 3l8 5-8 5z", "M5.5 3v10M10.5 3v10"];
const STILL = matchMedia("(prefers-reduced-motion: reduce)");

/**
 * What a transport moves.
 * @typedef {object} Movable
 * @property {number} index
 * @property {number} length
 * @property {string} position in words
 * @property {(direction: number) => boolean} canMove
 * @property {(index: number) => void} go
 * @property {(direction: number, size: string, early?: (index: number) => boolean) => void} move
 * @property {(direction: number) => void} goToEnd
 */

/** Step, scrub and play. */
export class Transport {
  /** @param {() => Movable} target @param {string[]} sizes of a step, if there is a choice */
  constructor(target, sizes = []) {
    /** Whether the way forward is barred, as by an open question. */
    this.blocked = () => false;
    /** Whether playing stops at a frame. @type {(index: number) => boolean} */
    this.pauses = () => false;
    this.target = target;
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
    const oninput = () => {
      this.pause();
      target().go(this.scrubber.valueAsNumber);
    };
    this.scrubber = el("input", { type: "range", min: 0, "aria-label": "Frame", oninput });
    this.position = el("span", { class: "position", "data-testid": "position" });
    const options = sizes.map((value) => el("option", { value }, `by ${value}`));
    this.size = el("select", { "aria-label": "Step by", hidden: !sizes.length }, ...options);
    const speeds = SPEEDS.map((s) => el("option", { value: s, selected: s === 1 }, `${s}×`));
    this.speed = el("select", { "aria-label": "Speed", title: "Speed of play" }, ...speeds);
    this.steps = el("div", "group", ...this.backward, this.playButton, ...this.forward);
    this.tools = el("div", "group", this.size, this.speed);
    const scrub = el("div", "scrub", this.scrubber);
    this.element = el("div", "transport", this.steps, scrub, this.position, this.tools);
    this.#label();
  }

  /** How long a vertex takes to glide, in ms. */
  get glide() {
    return STILL.matches ? 0 : Math.min(GLIDE, (0.6 * PACE) / Number(this.speed.value));
  }

  /** @param {number} direction @param {string} size */
  step(direction, size = this.size.value) {
    this.pause();
    if (direction < 0 || !this.blocked()) this.target().move(direction, size);
  }

  /** @param {number} direction */
  jump(direction) {
    this.pause();
    this.target().goToEnd(direction);
  }

  /** Play quickly, a frame at a time, up to a frame. @param {(index: number) => boolean} arrived */
  playUntil(arrived) {
    const advance = () => {
      this.target().move(1, "line");
      this.playUntil(arrived);
    };
    this.pause();
    if (arrived(this.target().index) || !this.target().canMove(1) || this.blocked()) return;
    this.timer = setTimeout(advance, BRISK / Number(this.speed.value));
    this.#label();
  }

  toggle() {
    if (this.timer) this.pause();
    else if (this.target().canMove(1)) this.#advance();
    else {
      this.target().goToEnd(-1);
      this.#schedule();
    }
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = 0;
    this.#label();
  }

  render() {
    const target = this.target();
    set(this.scrubber, "max", String(target.length - 1));
    this.scrubber.value = String(target.index);
    patch(this.position, target.position);
    set(this.scrubber, "aria-valuetext", target.position);
    // Not `disabled`, which would take the focus away from whoever steps to an end by keyboard.
    for (const button of this.backward) set(button, "aria-disabled", String(!target.canMove(-1)));
    set(this.forward[0], "aria-disabled", String(!target.canMove(1) || this.blocked()));
    set(this.forward[1], "aria-disabled", String(!target.canMove(1)));
  }

  #schedule() {
    if (!this.target().canMove(1) || this.blocked()) return this.pause();
    this.timer = setTimeout(() => this.#advance(), PACE / Number(this.speed.value));
    this.#label();
  }

  #advance() {
    if (!this.blocked()) this.target().move(1, this.size.value, this.pauses);
    if (this.pauses(this.target().index)) this.pause();
    else this.#schedule();
  }

  #label() {
    const text = this.timer ? "Pause" : "Play";
    if (this.playButton.textContent === text) return;
    fill(this.playButton, icon(this.timer ? PAUSE : PLAY), text).title = `${text} (Space)`;
  }
}
