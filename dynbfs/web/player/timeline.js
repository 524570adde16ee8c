/** @import { Playhead } from "./playhead.js" */
/** @import { Trace, Update } from "../common/schema.js" */
/** @import { Moment } from "./replay.js" */
import { classes, el, fill, icon, patch } from "../common/dom.js";
import { rich, updateLabel } from "../common/markup.js";

/** @type {Record<string, string>} */
const OUTCOME_ICONS = {
  hit: "M3 8.5l3.2 3.2L13 4.5",
  repair: "M2.5 13.5l5.5-5.5M8 8a3.6 3.6 0 0 1 3.6-5.6L10 4.5l1.5 1.5 2.1-1.6A3.6 3.6 0 0 1 8 8",
  miss: "M3 8h10",
  wrong: "M4 4l8 8M12 4l-8 8",
  rebuild: "M13 8a5 5 0 1 1-1.7-3.8M12 1.5v3h-3",
};

/** @param {string} outcome */
export function outcomeLabel(outcome) {
  return el("span", `outcome ${outcome}`, icon(OUTCOME_ICONS[outcome]), outcome);
}

/** The two sequences, one above the other. Only the columns in view are made. */
export class Timeline {
  /** @param {() => Playhead} playhead */
  constructor(playhead) {
    this.playhead = playhead;
    this.track = el("div", "track");
    /** The scroller's size and position, noted so that a step need not ask for a layout. */
    this.width = this.left = 0;
    const onscroll = () => {
      this.left = this.scroller.scrollLeft;
      this.#fill();
    };
    this.scroller = el("div", { class: "scroller", onscroll }, this.track);
    const onwheel = (/** @type {WheelEvent} */ { deltaY }) => this.scroller.scrollBy(deltaY, 0);
    this.scroller.addEventListener("wheel", onwheel, { passive: true });
    this.base = el("div", "base-note");
    /** In the sandbox, what a click on a predicted update does. @type {((step: number) => void) | undefined} */
    this.onPick = undefined;
    const onclick = () => playhead().goToPlace({ step: 1, phase: "prepare", offset: 0 });
    const tip = "Click to watch the snapshots being made in advance.";
    const names = el(
      "div",
      "rows",
      el("button", { "data-tip": tip, onclick }, "predicted"),
      this.base,
      el("b", {}, "real"),
    );
    this.element = el(
      "div",
      { class: "timeline", "data-testid": "timeline" },
      names,
      this.scroller,
    );
    /** @type {Moment | undefined} */
    this.moment = undefined;
    this.pitch = this.picked = 0;
    this.shown = "";
  }

  /** Take up a new trace or size. @param {Trace} trace @param {number} unit */
  refresh(trace, unit) {
    const [{ updates }] = trace.forecasts;
    const length = (/** @type {Update} */ [, u, v]) =>
      trace.labels[u].length + trace.labels[v].length;
    const longest = [...updates, ...trace.real].reduce((a, u) => Math.max(a, length(u)), 0);
    const columns =
      1 +
      Math.max(trace.real.length, ...trace.forecasts.map((it) => it.origin + it.updates.length));
    this.pitch = Math.round(Math.max(80, 44 + 6 * String(columns).length + 7 * longest) * unit);
    this.track.style.width = `${columns * this.pitch}px`;
    this.width = this.scroller.clientWidth;
    fill(this.track); // its listeners are the old trace's
    this.moment = undefined;
    this.shown = "";
  }

  /** @param {Moment} moment */
  render(moment) {
    const moved = this.moment?.step !== moment.step || this.moment.browsing !== moment.browsing;
    this.moment = moment;
    if (moved) this.#look((moment.step + 0.5) * this.pitch - this.width / 2);
    this.#fill();
  }

  /** @param {number} step of the predicted update that is picked in the sandbox, or 0 */
  mark(step) {
    if (step === this.picked) return;
    this.picked = step;
    this.#fill();
  }

  /** @param {number} left */
  #look(left) {
    this.scroller.scrollLeft = left;
    this.left = this.scroller.scrollLeft;
  }

  #fill() {
    if (!this.moment) return;
    const { trace, step, detail, browsing, forecast } = this.moment;
    const base =
      this.moment.caption.kind === "replanned"
        ? step
        : ((detail && trace.results[step - 1].base) ?? undefined);
    const first = Math.floor(this.left / this.pitch);
    const state = [first, step, base, browsing, forecast.origin, this.picked].join();
    if (state === this.shown) return;
    this.shown = state;
    const last = Math.min(
      first + Math.ceil(this.width / this.pitch),
      Math.max(forecast.origin + forecast.updates.length, trace.real.length),
    );
    const columns = [];
    for (let k = first; k <= last; k++) columns.push(this.#column(this.moment, k, base));
    patch(this.track, ...columns);
    patch(this.base, base !== undefined && el("span", {}, ...rich(trace, `$base$: ${base}`)));
  }

  /** @param {Moment} moment @param {number} k @param {number | undefined} base */
  #column({ trace, step, browsing, forecast }, k, base) {
    const [guess, real] = [forecast.updates[k - forecast.origin - 1], trace.real[k - 1]];
    const playhead = this.playhead();
    /** @param {Update | undefined} update @param {string} row @param {string} action */
    const chip = (update, row, action) => {
      const predicted = row === "predicted";
      if (!update && k !== (predicted ? forecast.origin : 0)) return el("span", `chip none ${row}`);
      const current = predicted === browsing && k === step;
      const editable = predicted && update && this.onPick && !forecast.origin;
      const picked = editable && k === this.picked;
      const flags = { current, picked, misfit: update?.[3], base: predicted && k === base };
      const misfit = update?.[3] ? ` It changes nothing: ${update[3]}.` : "";
      const attributes = {
        class: classes(`chip ${row}`, flags),
        "data-step": k,
        "data-tip": !editable && action + misfit,
        "aria-current": current && "step",
        onclick: () =>
          editable
            ? this.onPick?.(k)
            : playhead.goToStep(k, predicted ? playhead.snapshots : playhead.run),
      };
      const text = update
        ? updateLabel(trace, update[0] === "+", update[1], update[2])
        : [k ? "replan" : "start"];
      return el("button", attributes, el("small", {}, k), el("span", {}, ...text));
    };
    const compared = trace.method.correction && forecast.updates.length > 0;
    const firstError = compared && real && k === forecast.prefix + 1;
    const relation = firstError ? "≠ first error" : real && guess ? (guess[5] ? "=" : "≠") : "";
    return el(
      "div",
      {
        class: classes("column", { later: !browsing && k > step }),
        "data-key": k,
        style: `left:${k * this.pitch}px;width:${this.pitch}px`,
      },
      chip(guess, "predicted", `Click to see snapshot ${k}.`),
      el("span", classes("relation", { error: firstError, same: guess?.[5] }), relation),
      chip(real, "real", k ? `Click to go to real update ${k}.` : "Click to go to the start."),
      real && outcomeLabel(trace.check?.wrong.includes(k) ? "wrong" : trace.results[k - 1].outcome),
    );
  }
}
