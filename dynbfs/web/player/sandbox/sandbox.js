/** @import { Branch, Edit, Place } from "../../common/schema.js" */
/** @import { Playhead } from "../playhead.js" */
/** @import { View } from "../view.js" */
import { clamp, el, fill, set } from "../../common/dom.js";
import { withSymbols } from "../../common/markup.js";
import { dragPredictions, TreeGestures } from "./gestures.js";

const HINT = "Click an edge to delete it, or drag from one vertex to another to insert one.";
const PREDICTION_HINT = " Drag a predicted update along its row, or off it.";
const SUGGESTED = 300;

/** Edits to both sequences, as a branch of the case. The host makes them, and plays the result. */
export class Sandbox {
  /**
   * @param {() => Playhead} playhead @param {View} view
   * @param {{ask: (edits: Edit[], place: Place, play: boolean) => void, keep: () => void, redraw: () => void}} player
   */
  constructor(playhead, view, player) {
    this.playhead = playhead;
    this.view = view;
    this.player = player;
    this.on = false;
    /** @type {Branch} */
    this.branch = { edits: [], problem: "", progress: null };
    /** The predicted update that is picked, if not 0. */
    this.picked = 0;
    const title = "Change the updates, and see what happens (S)";
    this.button = el(
      "button",
      { class: "tool", title, onclick: () => this.turn(!this.on) },
      "Sandbox",
    );
    /** @param {string} text @param {() => void} onclick */
    const tool = (text, onclick) => el("button", { class: "tool", onclick }, text);
    const names = el("datalist", { id: "sandbox-names" });
    const onfocus = () => {
      const options = playhead().trace.names.slice(0, SUGGESTED);
      fill(names, ...options.map((value) => el("option", { value })));
    };
    const [from, to] = ["From", "To"].map((label) =>
      el("input", {
        "aria-label": label,
        placeholder: label.toLowerCase(),
        list: names.id,
        onfocus,
      }),
    );
    const typed = (/** @type {string} */ sign) => () => this.#real(sign, from.value, to.value);
    this.where = el(
      "select",
      { "aria-label": "Where the update goes" },
      el("option"),
      el("option"),
    );
    const signs = [tool("Insert", typed("+")), tool("Delete", typed("-"))];
    this.realTools = el("div", "group", this.where, from, to, names, ...signs);
    const move = (/** @type {number | null} */ by) => () =>
      this.#predicted(this.picked, by && this.picked + by);
    const moves = [
      tool("◂ Earlier", move(-1)),
      tool("Later ▸", move(1)),
      tool("Drop it", move(null)),
    ];
    this.predictedTools = el(
      "div",
      "group",
      ...moves,
      tool("Done", () => this.pick(0)),
    );
    this.history = [
      tool("Undo", () => this.undo(1)),
      tool("Back to the original", () => this.undo(Infinity)),
      tool("Keep", player.keep),
    ];
    this.history[2].title = "Make this branch your own case";
    this.message = el("p", { role: "status" });
    const tools = [this.realTools, this.predictedTools, el("div", "group", ...this.history)];
    const attributes = { class: "sandbox", "data-testid": "sandbox", hidden: true };
    this.element = el("div", attributes, this.message, ...tools);
    const name = (/** @type {number} */ v) => playhead().trace.names[v];
    const onEdge = (/** @type {number} */ edge) => {
      const [u, v] = playhead().trace.edges[edge];
      const gone = view.stage.moment?.state.mark.get(edge) === "deleted" && !this.#instead;
      this.#real(gone ? "+" : "-", name(u), name(v));
    };
    this.gestures = new TreeGestures(view.stage, onEdge, (u, v) =>
      this.#real("+", name(u), name(v)),
    );
    const pitch = () => (this.on ? view.timeline.pitch : 0);
    dragPredictions(view.timeline.track, pitch, (step, to) => this.#predicted(step, to));
  }

  /** It opens on the real tree, which is the one that is edited.
   * @param {boolean} on @param {number} [step] @param {boolean} [instead] whether to replace that update */
  turn(on, step, instead) {
    const playhead = this.playhead();
    [this.on, this.picked, this.gestures.from] = [on, 0, undefined];
    this.view.stage.editor = on ? this.gestures : undefined;
    this.view.timeline.onPick = on ? (k) => this.pick(k) : undefined;
    if (on)
      playhead.goToStep(step ?? playhead.run.step(playhead.run.index), playhead.run, "answer");
    this.where.selectedIndex = instead ? 1 : 0;
    this.player.redraw();
  }

  /** @param {number} step of a predicted update, or 0 */
  pick(step) {
    this.picked = step;
    this.render();
    if (step) this.predictedTools.querySelector("button")?.focus();
  }

  /** @param {number} count of edits */
  undo(count) {
    const { edits } = this.branch;
    const kept = Math.max(0, edits.length - count);
    const first = edits[kept];
    if (!first) return;
    const { step } = this.playhead();
    const back = first.kind === "real" ? first.step - Number(!first.instead) : step;
    const inserted = edits.slice(kept).filter((it) => it.kind === "real" && !it.instead).length;
    this.picked = 0;
    this.#ask(
      edits.slice(0, kept),
      Math.min(back, this.playhead().trace.real.length - inserted),
      false,
    );
  }

  render() {
    const { on, branch, picked, where } = this;
    set(this.element, "hidden", on ? null : "");
    set(this.button, "aria-pressed", String(on));
    this.view.timeline.mark(picked);
    if (!on) return;
    const { run, trace } = this.playhead();
    const step = run.step(run.index);
    where.options[0].text = `as update ${step + 1}`;
    where.options[1].text = `instead of update ${step}`;
    where.options[1].disabled = !step;
    if (!step) where.selectedIndex = 0;
    [this.realTools.hidden, this.predictedTools.hidden] = [picked > 0, !picked];
    for (const button of this.history) set(button, "aria-disabled", String(!branch.edits.length));
    const more = trace.forecasts[0].updates.length ? PREDICTION_HINT : "";
    const hint = picked ? `Predicted update ${picked} is picked.` : HINT + more;
    const text = branch.problem || branch.progress?.text || hint;
    this.message.className = branch.problem ? "minus" : branch.progress?.done ? "plus done" : "";
    fill(this.message, ...withSymbols(trace, text));
  }

  get #instead() {
    return this.where.selectedIndex === 1;
  }

  /** @param {string} sign @param {string} u @param {string} v */
  #real(sign, u, v) {
    const [{ run }, instead] = [this.playhead(), this.#instead];
    const step = run.step(run.index) + Number(!instead);
    this.#ask([...this.branch.edits, { kind: "real", step, instead, sign, u, v }], step, true);
  }

  /** @param {number} step @param {number | null} wanted */
  #predicted(step, wanted) {
    const { run, trace } = this.playhead();
    const to = wanted === null ? null : clamp(wanted, 1, trace.forecasts[0].updates.length);
    if (to === step) return;
    if (this.picked) this.picked = to ?? 0;
    this.#ask([...this.branch.edits, { kind: "prediction", step, to }], run.step(run.index), false);
  }

  /** @param {Edit[]} edits @param {number} step to go to @param {boolean} play it */
  #ask(edits, step, play) {
    this.branch = { ...this.branch, edits };
    this.player.ask(edits, { step, phase: play ? "" : "answer", offset: 0 }, play);
  }
}
