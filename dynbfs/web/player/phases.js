/** @import { Cursor } from "./cursor.js" */
/** @import { Moment, Trace } from "./types.js" */
import { el, fill, patch, set } from "../common/dom.js";
import { rich } from "./rich.js";

/** The phases of the current update, as buttons; those that it skips are disabled. */
export class Phases {
  /** @param {() => Cursor} cursor */
  constructor(cursor) {
    this.cursor = cursor;
    /** @type {{phase: string, button: HTMLButtonElement}[]} */
    this.buttons = [];
    this.list = el("div", "phase-list");
    const back = () => cursor().go(cursor().run.index, cursor().run);
    this.browsing = el(
      "div",
      "browsing",
      el("b", {}, "Browsing the predicted snapshots"),
      el("button", { class: "tool", onclick: back }, "Back to the run (Esc)"),
    );
    this.element = el(
      "div",
      { class: "phases", "data-testid": "phases" },
      this.list,
      this.browsing,
    );
  }

  /** @param {Trace} trace */
  refresh({ phases }) {
    this.buttons = phases.map(([phase, name]) => {
      const button = el("button", { onclick: () => this.cursor().goToPhase(phase) }, name);
      return { phase, button };
    });
    fill(this.list, ...this.buttons.map(({ button }) => button));
  }

  /** @param {Moment} moment */
  render({ browsing, caption, step }) {
    this.list.hidden = browsing;
    this.browsing.hidden = !browsing;
    const present = this.cursor().phases(step);
    for (const { phase, button } of this.buttons) {
      button.disabled = !present.has(phase);
      button.hidden = phase === "rebuild" && button.disabled;
      set(button, "aria-current", phase === caption.phase ? "step" : null);
    }
  }
}

/** The heads of the stage's columns, and what the picture is of. */
export class StageHead {
  constructor() {
    this.element = el("div", "stage-head");
    this.subject = "";
  }

  /** @param {Moment} moment */
  render({ trace, tables, step, caption }) {
    const k = tables.status.get("snapshot");
    /** @type {Record<string, string>} */
    const subjects = {
      snapshot: k ? `$snapshot$ ${k}, as predicted` : "$snapshot$ 0, the starting graph",
      repair: `$snapshot$ ${k}, being repaired`,
      last: step > 1 ? `the real tree after update ${step - 1}` : "the tree of the starting graph",
      mend: "the last answer, being repaired",
      undo: "undoing the $journal$",
      rebuild: "the real graph, by a plain BFS",
      answer: `the ${trace.options.printed ? "answer" : "real tree"} after update ${step}`,
      rollback: `rolling back to $snapshot$ ${k}`,
    };
    if (caption.phase === "base")
      subjects.snapshot = `still $snapshot$ ${k}, until the base is loaded`;
    const subject = subjects[tables.status.get("showing")];
    if (subject === this.subject) return;
    this.subject = subject;
    patch(
      this.element,
      el("span", "level", "level"),
      el("span", "queue-L", ...rich(trace, "$L_L$ no parent")),
      el("b", { "data-testid": "showing" }, ...rich(trace, subject)),
      el("span", "queue-R", ...rich(trace, "$L_R$ to offer")),
    );
  }
}
