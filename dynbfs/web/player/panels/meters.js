/** @import { Moment } from "../replay.js" */
import { el, patch } from "../../common/dom.js";
import { rich, symbol } from "../../common/markup.js";

const MEASURES = ["eta_e", "eta_v", "eta_v_star"];

/** The error measures of the current update, and its work against the budget. */
export class Meters {
  constructor() {
    this.element = el("div", "meters box");
    /** @type {unknown[]} */
    this.inputs = [];
  }

  /** @param {Moment} moment */
  render(moment) {
    const { trace, detail, state } = moment;
    const inputs = [
      trace,
      detail,
      state.status.get("work"),
      state.status.get("refused"),
      moment.caption.kind === "bfs",
    ];
    if (inputs.every((input, i) => input === this.inputs[i])) return;
    this.inputs = inputs;
    /** @param {string} name @param {string} tip @param {number[] | undefined} values */
    const row = (name, tip, values) =>
      el(
        "tr",
        {},
        el("th", { scope: "row", "data-tip": tip }, name),
        ...MEASURES.map((_, i) => el("td", {}, values?.[i] ?? "–")),
      );
    const heads = MEASURES.map((name) => el("th", { scope: "col" }, symbol(trace, name)));
    const errors = el(
      "table",
      { "data-testid": "errors" },
      el("tr", {}, el("th", { scope: "col" }, "error"), ...heads),
      row(
        "uncorrected",
        "Against the snapshot of the exact common prefix.",
        detail?.uncorrected.totals,
      ),
      trace.method.correction
        ? row(
            "corrected",
            "Against the base that this update uses. It is chosen for a small batch, so its vertex errors can be the larger.",
            detail?.corrected.totals,
          )
        : row("this update", "Against the answer to the update before.", detail?.corrected.totals),
    );
    patch(this.element, errors, workMeter(moment));
  }
}

/** @param {Moment} moment */
function workMeter({ trace, state, detail, step, caption }) {
  const [work, refused] = [state.status.get("work") ?? 0, state.status.get("refused") ?? 0];
  const budget = detail?.budget ?? null;
  const total = detail ? (trace.results[step - 1].work ?? 0) : 0;
  const scale = Math.max(1, budget ?? total, refused ? Math.max(total, work + refused) : 0);
  const part = (/** @type {string} */ name, /** @type {number} */ amount) =>
    el("i", { class: name, style: `width:${(100 * amount) / scale}%` });
  const stopped = refused > 0 && caption.kind !== "bfs" && work < total;
  const against = !detail ? "" : budget === null ? ", no fallback" : `, $budget$ ${budget}`;
  return el(
    "div",
    { class: "work", "data-testid": "work" },
    el("span", {}, ...rich(trace, `$work$ ${detail ? work : "–"}${against}`)),
    el(
      "div",
      "gauge",
      part("spent", work),
      stopped && part("refused", refused),
      budget !== null && el("b", { style: `left:${(100 * budget) / scale}%` }),
    ),
    el("span", "alarm", refused > 0 && "out of budget: rebuild"),
  );
}
