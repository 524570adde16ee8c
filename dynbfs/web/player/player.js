/** @import { Key } from "../common/keys.js" */
/** @import { Menus, Place, Request, Trace } from "../common/schema.js" */
/** @import { MenuItem } from "./shell.js" */
import { CaseBar } from "./menus.js";
import { shareCard } from "./share.js";
import { Shell } from "./shell.js";
import { Breakpoints } from "./teaching/breakpoints.js";
import { LessonBar } from "./teaching/lesson.js";
import { QUIZ_KEYS, Quiz } from "./teaching/quiz.js";
import { View } from "./view.js";

/** One view, with its menus, quiz, breakpoints and lesson. Made once, then given traces. */
export class Player extends Shell {
  /** @param {Element | ShadowRoot} parent @param {(request: Request) => void} send to the host */
  constructor(parent, send) {
    super(parent, "player", send);
    /** Told whenever `saved` would give something new. */
    this.onChange = () => {};
    const playhead = () => this.playhead;
    this.bar = new CaseBar(this.popups, (request) => this.send(request));
    this.breakpoints = new Breakpoints(playhead, () => this.render());
    this.view = new View(playhead, () => this.render(), this.breakpoints);
    this.quiz = new Quiz(playhead, () => {
      this.playhead.frames = this.playhead.run; // the snapshots hold no questions
      this.refresh();
      this.onChange();
    });
    this.lesson = new LessonBar(
      playhead,
      (panel, vertex) => this.view.arrange(panel, vertex ?? undefined),
      (name) => this.#act(name),
    );
    const { transport, breakpoints, view, quiz } = this;
    transport.scrubber.after(breakpoints.marks);
    transport.steps.append(...breakpoints.buttons);
    transport.blocked = () => Boolean(quiz.pending());
    transport.pauses = (index) => breakpoints.at(index);
    this.wire(this.#keys(), [quiz.button], () => this.#menu());
    view.main.prepend(this.lesson.element);
    view.main.append(quiz.element, transport.element);
    view.element.prepend(this.bar.element);
    this.root.prepend(view.element);
  }

  /**
   * @param {Trace} trace
   * @param {boolean} sameCase whether only the options or the window differ from the last
   * @param {Place} [place] where to start
   */
  load(trace, sameCase, place) {
    const start = sameCase ? (this.wanted ?? this.playhead.place()) : place;
    if (!this.wanted) {
      this.transport.pause();
      this.quiz.answers.clear();
    }
    this.want(undefined);
    if (!sameCase) {
      this.view.reset();
      this.breakpoints.vertices.clear();
      this.quiz.reset();
    }
    this.playhead = this.playheadFor(trace);
    this.playhead.halts = (index, direction) => direction > 0 && Boolean(this.quiz.pending(index));
    if (start) this.playhead.goToPlace(start);
    this.playhead.onMove = () => this.render();
    this.breakpoints.find();
    this.refresh();
  }

  /** @param {Menus} [menus] */
  offer(menus) {
    this.bar.refresh(menus, this.playhead.trace.title || "Dynamic BFS with predictions");
  }

  /** What the user has set up, as JSON data. */
  saved() {
    const { quiz, breakpoints, playhead } = this;
    return {
      place: playhead.place(),
      drawn: this.view.drawn,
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
    this.view.drawn = drawn;
    this.breakpoints.find();
    this.refresh();
  }

  /** @param {number} unit @param {number} largest */
  redraw(unit, largest) {
    this.root.classList.toggle("quizzing", this.quiz.on);
    this.quiz.render();
    this.breakpoints.render();
    this.view.refresh(unit, largest);
  }

  draw() {
    this.quiz.render();
    this.breakpoints.render();
    this.view.render(this.transport.glide);
    this.onChange();
  }

  /** A lesson keeps the parts that its text speaks of. @param {boolean} on */
  present(on) {
    if (on !== this.presenting && !this.lesson.lesson) this.view.setPresenting(on);
    super.present(on);
  }

  dismiss() {
    const { playhead, view } = this;
    if (this.popups.close()) return;
    if ((view.stage.pinned ?? view.stage.opened) !== undefined) view.arrange("", undefined);
    else if (playhead.frames.browsing) playhead.go(playhead.run.index, playhead.run);
    else super.dismiss();
    this.focus();
  }

  destroy() {
    this.lesson.stop();
    this.view.stage.destroy();
    super.destroy();
  }

  /** What the page then shows cannot be seen in fullscreen. @param {string} name */
  #act(name) {
    this.transport.pause();
    this.popups.close();
    this.present(false);
    this.send({ kind: "action", name, place: this.playhead.place(), drawn: this.view.drawn });
  }

  /** @returns {MenuItem[]} */
  #menu() {
    const { breakpoints, view, playhead } = this;
    const { actions, link } = this.bar.menus;
    const share = () => shareCard(link, playhead.place(), view.drawn, () => this.#act("export"));
    const panels = () => view.panelChoices(() => this.refresh());
    return [
      {
        label: "Breakpoints",
        about: "Stop when something happens.",
        card: () => breakpoints.card(),
      },
      { label: "Panels", about: "Show or hide parts of the screen.", card: panels },
      ...actions.map(({ name, label, about }) =>
        name === "share"
          ? { label, about, card: share }
          : { label, about, act: () => this.#act(name) },
      ),
    ];
  }

  /** @returns {Key[]} */
  #keys() {
    const { stage } = this.view;
    const zoom = (/** @type {string} */ key) =>
      key === "0" ? stage.fit() : stage.camera.zoom(key === "-" ? 0.8 : 1.25);
    /** @type {Record<string, [number, number]>} */
    const pans = { i: [0, -1], j: [-1, 0], k: [0, 1], l: [1, 0] };
    const next = (/** @type {string} */ _, /** @type {KeyboardEvent} */ { target, shiftKey }) => {
      if (target instanceof HTMLButtonElement) target.click();
      else this.lesson.go(this.lesson.at + (shiftKey ? -1 : 1));
    };
    const run = (/** @type {string} */ key) => this.breakpoints.run(key === "n" ? 1 : -1);
    const answer = (/** @type {string} */ key) => this.quiz.answer(QUIZ_KEYS.indexOf(key));
    const find = () => {
      this.view.hideable.Tables.hidden = false;
      this.refresh();
      this.view.findVertex();
    };
    return [
      [["n", "p"], "N P", "run to the next or previous breakpoint", run],
      [["q"], "Q", "start or end the quiz", () => this.quiz.button.click()],
      [QUIZ_KEYS, "A to E", "answer its question", answer],
      [["Enter"], "Enter", "go on in a lesson; with Shift, back", next],
      [["/"], "/", "find a vertex", find],
      [["+", "=", "-", "0"], "+ − 0", "zoom in, zoom out, fit the tree", zoom],
      [Object.keys(pans), "I J K L", "pan", (key) => stage.camera.pan(...pans[key])],
    ];
  }
}
