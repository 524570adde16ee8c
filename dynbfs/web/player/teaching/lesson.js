/** @import { Lesson, Stop } from "../../common/schema.js" */
/** @import { Playhead } from "../playhead.js" */
import { el, fill } from "../../common/dom.js";
import { withSymbols } from "../../common/markup.js";

const TRAVEL = 260; // ms for each frame on the way to the next stop
const LONGEST_TRAVEL = 8; // frames

/** The text of a lesson, with the buttons that lead from stop to stop. */
export class LessonBar {
  /**
   * @param {() => Playhead} playhead
   * @param {(stop: Stop | undefined, lesson: Lesson) => void} arrange for a stop, or else for the task
   * @param {(name: string) => void} act
   */
  constructor(playhead, arrange, act) {
    this.playhead = playhead;
    this.arrange = arrange;
    /** @type {Lesson | null} */
    this.lesson = null;
    this.at = 0;
    this.timer = 0;
    this.count = el("b");
    this.text = el("p", { "aria-live": "polite", tabindex: 0 });
    this.back = el("button", { class: "tool", onclick: () => this.go(this.at - 1) }, "Back");
    this.next = el(
      "button",
      { class: "tool play", title: "Enter", onclick: () => this.go(this.at + 1) },
      "Next",
    );
    this.end = el("button", { class: "tool", onclick: () => act("next-lesson") }, "Next lesson");
    const buttons = el("div", "group", this.back, this.next, this.end);
    const attributes = { class: "lesson", "data-testid": "lesson", hidden: true };
    this.element = el("div", attributes, this.count, this.text, buttons);
  }

  /** @param {Lesson | null} lesson @param {number} at */
  start(lesson, at) {
    this.lesson = lesson;
    this.element.hidden = !lesson;
    this.at = at;
    this.go(at);
  }

  /** @param {number} at a stop, or the number of stops for the exercise */
  go(at) {
    const { lesson } = this;
    if (!lesson || at < 0 || at > lesson.stops.length) return;
    const stop = lesson.stops[at];
    const travels = at > this.at && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.at = at;
    this.count.textContent = stop ? `${at + 1} of ${lesson.stops.length}` : "Your turn";
    fill(this.text, ...withSymbols(this.playhead().trace, stop?.text ?? lesson.exercise));
    this.back.disabled = at === 0;
    this.next.hidden = !stop;
    this.end.hidden = Boolean(stop);
    this.stop();
    this.arrange(stop, lesson);
    if (stop && !this.playhead().trace.window.brief) this.#travel(stop.frame, travels);
    else if (stop) this.playhead().goToPlace(stop.place);
  }

  /** A clicker goes from stop to stop. @param {string} key @returns {boolean} whether it was one's key */
  press(key) {
    const direction = { PageDown: 1, PageUp: -1 }[key];
    if (this.lesson && direction) this.go(this.at + direction);
    return Boolean(this.lesson && direction);
  }

  stop() {
    clearTimeout(this.timer);
  }

  /** Show the last few frames on the way, unless the user moves meanwhile. @param {number} goal @param {boolean} slowly */
  #travel(goal, slowly) {
    this.stop();
    const playhead = this.playhead();
    const { run } = playhead;
    const index =
      slowly && run.index < goal ? Math.max(run.index + 1, goal - LONGEST_TRAVEL) : goal;
    playhead.go(index, run);
    if (index < goal)
      this.timer = setTimeout(() => run.index === index && this.#travel(goal, true), TRAVEL);
  }
}
