import { clamp, el, fill, icon, iconButton } from "../common/dom.js";

const PACE = 2400; // ms a frame at speed 1

/** A position among some frames, and the controls and keys that move it. */
export class Playback {
  /** @param {() => void} onMove */
  constructor(onMove) {
    this.onMove = onMove;
    this.index = 0;
    this.last = 0;
    this.timer = 0;
    /** @type {Record<string, () => void>} */
    this.keys = {
      Home: () => this.seek(0),
      ArrowLeft: () => this.seek(this.index - 1),
      ArrowRight: () => this.seek(this.index + 1),
      End: () => this.seek(this.last),
      " ": () => this.#toggle(),
    };
    const { keys } = this;
    this.buttons = [
      iconButton("To the start (Home)", "M4 3v10M12 3L7 8l5 5", keys.Home),
      iconButton("Step back (←)", "M10.5 3l-5 5 5 5", keys.ArrowLeft),
      el("button", { class: "tool play", title: "Play or pause (Space)", onclick: keys[" "] }),
      iconButton("Step forward (→)", "M5.5 3l5 5-5 5", keys.ArrowRight),
      iconButton("To the end (End)", "M12 3v10M4 3l5 5-5 5", keys.End),
    ];
    const oninput = () => this.seek(this.slider.valueAsNumber);
    this.slider = el("input", { type: "range", min: 0, "aria-label": "Frame", oninput });
    this.speed = el("select", { "aria-label": "Speed" });
    for (const s of [0.5, 1, 2, 4, 8])
      this.speed.add(new Option(`${s}×`, `${s}`, s === 1, s === 1));
    this.status = el("span", { class: "position", "data-testid": "spent" });
    this.element = el(
      "div",
      "transport",
      el("div", "group", ...this.buttons),
      el("div", "scrub", this.slider),
      this.status,
      el("label", {}, "speed ", this.speed),
    );
  }

  /** @param {number} frames */
  reset(frames) {
    this.last = frames - 1;
    this.slider.max = String(this.last);
    this.seek(0);
  }

  /** @param {number} index */
  seek(index) {
    this.#go(index, false);
  }

  stop() {
    clearTimeout(this.timer);
    this.timer = 0;
  }

  #toggle() {
    if (this.timer) this.seek(this.index);
    else this.#go(this.index < this.last ? this.index + 1 : 0, true);
  }

  /** @param {number} index @param {boolean} playing */
  #go(index, playing) {
    this.stop();
    this.index = clamp(index, 0, this.last);
    if (playing && this.index < this.last) {
      const wait = PACE / Number(this.speed.value);
      this.timer = setTimeout(() => this.#go(this.index + 1, true), wait);
    }
    this.slider.value = String(this.index);
    // Not `disabled`, which would take the focus away from whoever steps to an end by keyboard.
    const [start, back, play, forward, end] = this.buttons;
    start.ariaDisabled = back.ariaDisabled = String(this.index === 0);
    forward.ariaDisabled = end.ariaDisabled = String(this.index === this.last);
    if (this.timer) fill(play, icon("M5.5 3v10M10.5 3v10"), "Pause");
    else fill(play, icon("M5 3l8 5-8 5z"), "Play");
    this.onMove();
  }
}
