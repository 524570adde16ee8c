/** @import { Key } from "../common/keys.js" */
/** @import { Edit, Lesson, Place, Request, Showing, Stop, Trace } from "../common/schema.js" */
/** @import { MenuItem } from "./shell.js" */
import { CaseBar } from "./menus.js";
import { Sandbox } from "./sandbox/sandbox.js";
import { shareCard } from "./share.js";
import { Shell } from "./shell.js";
import { Breakpoints } from "./teaching/breakpoints.js";
import { Intro } from "./teaching/intro.js";
import { LessonBar } from "./teaching/lesson.js";
import { Quiz } from "./teaching/quiz.js";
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
    this.view = new View(playhead, () => this.#changeView(), this.breakpoints);
    this.quiz = new Quiz(playhead, () => this.refresh());
    this.sandbox = new Sandbox(playhead, this.view, {
      ask: (edits, place, play) => this.#branch(edits, place, play),
      keep: () => {
        this.want(this.playhead.place());
        this.send({ kind: "action", name: "keep", place: this.playhead.place(), drawn: false });
      },
      redraw: () => {
        this.intro.close();
        this.refresh();
      },
    });
    /** Whether a branch has been asked for, and is to be played; whether the host has spoken. */
    this.plays = this.branching = this.offered = false;
    this.lesson = new LessonBar(
      playhead,
      (stop, lesson) => this.#arrange(stop, lesson),
      (name) => this.#act(name),
    );
    this.intro = new Intro(() => {
      this.intro.close();
      this.transport.toggle();
    });
    const { transport, breakpoints, view, quiz, sandbox } = this;
    transport.scrubber.after(breakpoints.marks);
    transport.steps.append(...breakpoints.buttons);
    transport.blocked = () => Boolean(quiz.pending());
    transport.pauses = (index) => breakpoints.at(index);
    // Before the other keys, so that `f` picks the vertex f, and a clicker leads through a lesson.
    const answer = (/** @type {KeyboardEvent} */ event) => {
      const typing = /** @type {Element} */ (event.target).matches(
        "select, input:not([type=range]), .lines, .line",
      );
      if (typing || event.ctrlKey || event.metaKey) return;
      if (!(quiz.on ? quiz : this.lesson).press(event.key)) return;
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    this.root.addEventListener("keydown", answer);
    this.wire(this.#keys(), [sandbox.button, quiz.button], () => this.#menu());
    view.main.prepend(this.lesson.element);
    view.main.append(quiz.element, sandbox.element, transport.element);
    view.element.prepend(this.bar.element, this.intro.element);
    this.root.prepend(view.element);
  }

  /**
   * @param {Trace} trace
   * @param {boolean} sameCase whether only the options, the branch or the window differ from the last
   * @param {Place} [place] where to start
   */
  load(trace, sameCase, place) {
    const start = this.wanted ?? (sameCase ? this.playhead.place() : place);
    if (!this.wanted) this.transport.pause();
    if (JSON.stringify(trace.quiz) !== JSON.stringify(this.playhead?.trace.quiz))
      this.quiz.answers.clear();
    this.want(undefined);
    if (!sameCase) {
      this.view.reset();
      this.breakpoints.vertices.clear();
    }
    this.playhead = this.playheadFor(trace);
    this.playhead.halts = (index, direction) => direction > 0 && Boolean(this.quiz.pending(index));
    if (start) this.playhead.goToPlace(start);
    this.playhead.onMove = () => this.render();
    this.breakpoints.find();
    if (!sameCase && this.sandbox.on) this.sandbox.turn(false);
    else this.refresh();
    if (this.plays) this.#playUpdate();
  }

  /** All else that the host says. @param {Showing} showing @param {boolean} settled whether it has answered every request */
  offer({ menus, branch, network }, settled) {
    const { view, sandbox } = this;
    this.bar.refresh(menus, "");
    if (this.playhead.index > 0 || this.quiz.on) this.intro.close();
    this.intro.offer(menus.intro);
    view.graphs.data = network;
    sandbox.history[2].hidden = !menus.options.length;
    if (settled) sandbox.branch = branch;
    if (settled && this.wanted && (branch.problem || this.branching)) {
      const { wanted } = this; // the trace is the one that was there
      this.want(undefined);
      if (!branch.problem) this.playhead.goToPlace(wanted);
      if (!branch.problem && this.plays) this.#playUpdate();
    }
    if (settled) this.plays = this.branching = false;
    if (branch.edits.length && !sandbox.on && !this.offered) sandbox.turn(true);
    this.offered = true;
    this.refresh();
  }

  /** @param {Lesson | null} lesson @param {number} at the stop */
  teach(lesson, at) {
    this.view.hide(lesson ? [...lesson.hide, "Case"] : []); // its notes may be about other options
    this.lesson.start(lesson, at);
    this.refresh();
  }

  /** @param {Place} place @param {boolean} drawn @param {string | null} vertex to pick */
  jump(place, drawn, vertex) {
    const { view, playhead } = this;
    view.drawn ||= drawn;
    if (vertex !== null) view.arrange("Vertex", playhead.trace.names.indexOf(vertex));
    playhead.goToPlace(place);
    this.focus();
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
      edits: this.sandbox.branch.edits,
      quiz: quiz.on,
      answers: [...quiz.answers],
    };
  }

  /** @param {ReturnType<Player["saved"]>} saved @param {boolean} sameTrace @param {boolean} branched whether the host still has the branch */
  restore({ place, drawn, events, lines, vertices, edits, quiz, answers }, sameTrace, branched) {
    Object.assign(this.breakpoints, {
      events: new Set(events),
      lines: new Set(lines),
      vertices: new Set(vertices),
    });
    Object.assign(this.quiz, { on: quiz, answers: new Map(sameTrace ? answers : []) });
    this.view.drawn = drawn;
    this.breakpoints.find();
    this.refresh();
    if (!edits?.length || branched) return;
    this.sandbox.branch.edits = edits;
    this.sandbox.turn(true);
    this.#branch(edits, place, false);
  }

  /** @param {number} unit @param {number} largest */
  redraw(unit, largest) {
    this.#drawTools();
    this.view.refresh(unit, largest);
    this.onChange();
  }

  draw() {
    if (this.playhead.index > 0 || this.playhead.frames.browsing) this.intro.close();
    this.#drawTools();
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
    else if (view.graphs.on) view.graphs.button.click();
    else if (playhead.frames.browsing) playhead.go(playhead.run.index, playhead.run);
    else super.dismiss();
    this.focus();
  }

  destroy() {
    this.lesson.stop();
    this.view.destroy();
    super.destroy();
  }

  #drawTools() {
    const { root, quiz, sandbox, view } = this;
    view.asking = Boolean(quiz.pending());
    root.classList.toggle("quizzing", quiz.on);
    root.classList.toggle("asking", view.asking);
    root.classList.toggle("editing", sandbox.on);
    for (const tool of [quiz, sandbox, this.breakpoints]) tool.render();
  }

  #changeView() {
    if (this.view.graphs.on && !this.view.graphs.data) this.send({ kind: "network" });
    this.render();
  }

  /** @param {Edit[]} edits @param {Place} place @param {boolean} play */
  #branch(edits, place, play) {
    this.transport.pause();
    this.want(place);
    [this.branching, this.plays] = [true, play];
    this.send({ kind: "branch", edits, at: place.step });
  }

  #playUpdate() {
    this.plays = false;
    this.transport.playUntil((index) => this.playhead.run.caption(index).phase === "answer");
  }

  /** A lesson's stops are in the original, and its task in the sandbox.
   * @param {Stop | undefined} stop @param {Lesson} lesson */
  #arrange(stop, { start, instead }) {
    const { view, sandbox } = this;
    if (stop && sandbox.branch.edits.length) {
      sandbox.branch.edits = [];
      this.#branch([], stop.place, false);
    }
    view.reveal(stop?.panel ?? "", stop?.text ?? "");
    view.arrange(stop?.panel ?? "", stop?.vertex ?? undefined);
    sandbox.turn(!stop, start, instead);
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
    const { menus } = this.bar;
    const { actions, link } = menus;
    const share = () => shareCard(menus, playhead.place(), view.drawn, () => this.#act("export"));
    const panels = () => view.panelChoices(() => this.refresh());
    return [
      {
        label: "Breakpoints",
        about: "Stop when something happens.",
        card: () => breakpoints.card(),
      },
      ...(playhead.trace.method.prepares && playhead.trace.forecasts[0].updates.length
        ? [
            {
              label: "In advance",
              about: "Watch the snapshots being made.",
              act: () => playhead.goToPlace({ step: 1, phase: "prepare", offset: 0 }),
            },
          ]
        : []),
      { label: "Panels", about: "Show or hide parts of the screen.", card: panels },
      ...actions
        .filter(({ name }) => name !== "share" || link || !this.lesson.lesson)
        .map(({ name, label, about }) =>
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
      else if (this.quiz.on) this.quiz.next();
      else this.lesson.go(this.lesson.at + (shiftKey ? -1 : 1));
    };
    const run = (/** @type {string} */ key) => this.breakpoints.run(key === "n" ? 1 : -1);
    const find = () => {
      this.view.hideable.Tables.hidden = false;
      this.refresh();
      this.view.findVertex();
    };
    return [
      [["n", "p"], "N P", "run to the next or previous breakpoint", run],
      [["q"], "Q", "start or end the quiz", () => this.quiz.button.click()],
      [[], "↑ ↓", "go through its answers; the key that names one picks it", () => {}],
      [
        ["s"],
        "S",
        "open or close the sandbox",
        () => this.sandbox.button.hidden || this.sandbox.button.click(),
      ],
      [["z"], "Z", "undo its last edit", () => this.sandbox.undo(1)],
      [
        ["g"],
        "G",
        "show the snapshot's graph beside the real one",
        () => this.view.graphs.button.hidden || this.view.graphs.button.click(),
      ],
      [["Enter"], "Enter", "go on in a lesson or the quiz; with Shift, back", next],
      [["/"], "/", "find a vertex", find],
      [["+", "=", "-", "0"], "+ − 0", "zoom in, zoom out, fit the tree", zoom],
      [Object.keys(pans), "I J K L", "pan", (key) => stage.camera.pan(...pans[key])],
    ];
  }
}
