/** @import { Place } from "./cursor.js" */
/** @import { Key } from "./keys.js" */
/** @import { Trace } from "./types.js" */
import { el } from "../common/dom.js";
import { Breakpoints } from "./breakpoints.js";
import { Cursor } from "./cursor.js";
import { LessonBar } from "./lesson.js";
import { QUIZ_KEYS, Quiz } from "./quiz.js";
import { shareCard } from "./share.js";
import { Shell } from "./shell.js";
import { View } from "./view.js";

/**
 * What the page around the player does for it.
 * @typedef {object} Host
 * @property {(step: number) => void} fetchStep load a trace in which this step is filmed
 * @property {() => void} onChange told whenever `saved` would give something new
 * @property {string[]} [actions] which of "branch", "share" and "export" it offers
 * @property {(name: string) => void} [act]
 * @property {string | null} [link] the case as a share link holds it
 */

/** One view, with its quiz, breakpoints and lesson. Made once, then given traces. */
export class Player extends Shell {
  /** @param {Element | ShadowRoot} parent @param {Host} host */
  constructor(parent, host) {
    super(parent, "player");
    this.host = host;
    const cursor = () => this.cursor;
    this.breakpoints = new Breakpoints(cursor, () => this.render());
    this.view = new View(cursor, this.breakpoints);
    this.quiz = new Quiz(cursor, () => {
      this.cursor.reel = this.cursor.run; // the snapshots hold no questions
      this.refresh();
      this.host.onChange();
    });
    this.lesson = new LessonBar(
      cursor,
      (panel, vertex) => this.view.arrange(panel, vertex ?? undefined),
      (name) => this.#act(name),
    );
    const { transport, breakpoints, popups, view, quiz } = this;
    view.stage.drawnButton.addEventListener("click", () => this.host.onChange());
    transport.scrubber.after(breakpoints.marks);
    transport.steps.append(...breakpoints.buttons);
    transport.blocked = () => Boolean(quiz.pending());
    transport.pauses = (index) => breakpoints.at(index);
    /** @param {string} name @param {string} text @param {string} title */
    const action = (name, text, title) =>
      el("button", { class: "tool", title, onclick: () => this.#act(name) }, text);
    const share = () =>
      shareCard(this.host.link, this.cursor.place(), view.stage.drawn, () => this.#act("export"));
    this.actions = {
      branch: action(
        "branch",
        "What if…",
        "Keep the real updates up to this one, and try another next",
      ),
      share: popups.button("Share", "Share", share),
      export: action(
        "export",
        "Export",
        "Save the case, this frame, this update or the whole player",
      ),
    };
    this.wire(this.#keys(), [
      popups.button("Breakpoints", "Breakpoints", () => breakpoints.card()),
      quiz.button,
      ...Object.values(this.actions),
      popups.button("Panels", "Panels", () => view.panelChoices(() => this.refresh())),
    ]);
    this.root.prepend(this.lesson.element, view.element, quiz.element, transport.element);
  }

  /**
   * @param {Trace} trace
   * @param {boolean} sameCase whether only the options or the filmed steps differ from the last
   * @param {Place} [place] where to start
   */
  load(trace, sameCase, place) {
    const start = (sameCase && this.wanted) || place;
    if (!this.wanted) this.transport.pause();
    this.want(undefined);
    if (!sameCase) {
      this.view.reset();
      this.breakpoints.vertices.clear();
      this.quiz.reset();
    }
    this.quiz.answers.clear();
    const missing = (/** @type {Place} */ where) => {
      this.want(where);
      this.host.fetchStep(where.step);
    };
    this.cursor = new Cursor(trace, () => {}, missing);
    this.cursor.halts = (index, direction) => direction > 0 && Boolean(this.quiz.pending(index));
    if (start) this.cursor.goToPlace(start);
    this.cursor.onMove = () => this.render();
    this.breakpoints.find();
    this.refresh();
  }

  /** What the user has set up, as JSON data. */
  saved() {
    const { quiz, breakpoints, cursor } = this;
    return {
      place: cursor.place(),
      drawn: this.view.stage.drawn,
      events: [...breakpoints.events],
      lines: [...breakpoints.lines],
      vertices: [...breakpoints.vertices],
      quiz: { on: quiz.on, right: quiz.right, asked: quiz.asked },
      answers: [...quiz.answers],
    };
  }

  /** @param {ReturnType<Player["saved"]>} saved @param {boolean} sameTrace */
  restore({ drawn, events, lines, vertices, quiz, answers }, sameTrace) {
    Object.assign(this.breakpoints, {
      events: new Set(events),
      lines: new Set(lines),
      vertices: new Set(vertices),
    });
    Object.assign(this.quiz, quiz, { answers: new Map(sameTrace ? answers : []) });
    this.view.stage.setDrawn(drawn);
    this.breakpoints.find();
    this.refresh();
  }

  /** @param {number} unit */
  redraw(unit) {
    for (const [name, button] of Object.entries(this.actions))
      button.hidden = this.presenting || !this.host.actions?.includes(name);
    this.root.classList.toggle("quizzing", this.quiz.on);
    this.#drawTools();
    this.view.refresh(this.cursor.reel.moment(), unit);
  }

  draw() {
    this.#drawTools();
    this.view.render(this.cursor.reel.moment(), this.transport.glide);
    this.host.onChange();
  }

  /** @param {boolean} on */
  present(on) {
    if (on !== this.presenting) this.view.setPresenting(on);
    super.present(on);
  }

  dismiss() {
    const { cursor, view } = this;
    if (this.popups.close()) return;
    if (view.stage.pinned !== undefined) view.arrange("", undefined);
    else if (cursor.reel.browsing) cursor.go(cursor.run.index, cursor.run);
    else super.dismiss();
    this.focus();
  }

  destroy() {
    this.lesson.stop();
    this.view.stage.destroy();
    super.destroy();
  }

  #drawTools() {
    this.actions.branch.disabled = this.cursor.reel.browsing;
    this.quiz.render();
    this.breakpoints.render();
  }

  /** What the page then shows cannot be seen in fullscreen. @param {string} name */
  #act(name) {
    this.transport.pause();
    this.popups.close();
    this.present(false);
    this.host.act?.(name);
  }

  /** @returns {Key[]} */
  #keys() {
    const { stage } = this.view;
    const zoom = (/** @type {string} */ key) =>
      key === "0" ? stage.fit() : stage.camera.zoom(key === "-" ? 0.8 : 1.25);
    const pans = /** @type {Record<string, number[]>} */ ({
      i: [0, -1],
      j: [-1, 0],
      k: [0, 1],
      l: [1, 0],
    });
    const next = (/** @type {string} */ _, /** @type {KeyboardEvent} */ { target, shiftKey }) => {
      if (target instanceof HTMLButtonElement) target.click();
      else this.lesson.go(this.lesson.at + (shiftKey ? -1 : 1));
    };
    return [
      [
        ["n", "p"],
        "N P",
        "run to the next or previous breakpoint",
        (key) => this.breakpoints.run(key === "n" ? 1 : -1),
      ],
      [["q"], "Q", "start or end the quiz", () => this.quiz.button.click()],
      [
        QUIZ_KEYS,
        "A to E",
        "answer its question",
        (key) => this.quiz.answer(QUIZ_KEYS.indexOf(key)),
      ],
      [["Enter"], "Enter", "go on in a lesson; with Shift, back", next],
      [["/"], "/", "find a vertex", () => this.view.findVertex()],
      [["+", "=", "-", "0"], "+ − 0", "zoom in, zoom out, fit the tree", zoom],
      [Object.keys(pans), "I J K L", "pan", (key) => stage.camera.pan(pans[key][0], pans[key][1])],
    ];
  }
}
