/** @import { Error, Trace } from "../../common/schema.js" */
/** @import { Moment } from "../replay.js" */
import { el, patch } from "../../common/dom.js";
import { rich, symbol } from "../../common/markup.js";
import { tally } from "./cost.js";

const MEASURES = ["eta_e", "eta_v", "eta_v_star"];

const WRITTEN = 12; // terms of a sum

/** The error measures of the current update, its work against the budget, and the tally. */
export class Meters {
  /** @param {(vertices: number[]) => void} light points vertices out on the stage */
  constructor(light) {
    this.element = el("div", "meters box");
    /** @type {Moment | undefined} */
    this.moment = undefined;
    /** @param {Event} event */
    const point = ({ target, type }) => {
      const cell = /** @type {Element} */ (target).closest("[data-error]");
      const which = /** @type {"corrected" | undefined} */ (cell?.getAttribute("data-error"));
      const error = which && !type.endsWith("out") ? this.moment?.detail?.[which] : undefined;
      if (cell) light(error?.shares.map(([v]) => v) ?? []);
    };
    for (const type of ["pointerover", "pointerout", "focusin", "focusout"])
      this.element.addEventListener(type, point);
  }

  /** @param {Moment} moment */
  render(moment) {
    const { trace, detail, before, caption } = moment;
    const last = this.moment;
    this.moment = moment;
    const near = last?.trace === trace && last.index === moment.index - 1 && last.detail === detail;
    if (
      near &&
      last.caption.phase === caption.phase &&
      !before.status.size &&
      caption.phase !== "rebuild"
    )
      return;
    /** @param {string} name @param {string} tip @param {"uncorrected" | "corrected"} which */
    const row = (name, tip, which) => {
      const cells = MEASURES.map((_, i) => {
        const error = detail?.[which];
        const pointable = error &&
          i > 0 && { "data-error": which, tabindex: 0, "data-tip": sum(trace, error, i) };
        return el("td", pointable || {}, error?.totals[i] ?? "–");
      });
      return el("tr", {}, el("th", { scope: "row", "data-tip": tip }, name), ...cells);
    };
    const heads = MEASURES.map((name) => el("th", { scope: "col" }, symbol(trace, name)));
    const base =
      "Against the base that this update uses. It is chosen for a small batch, so its vertex errors can be the larger.";
    const errors = el(
      "table",
      { "data-testid": "errors" },
      el("tr", {}, el("th", { scope: "col" }, "error"), ...heads),
      row("uncorrected", "Against the snapshot of the exact common prefix.", "uncorrected"),
      trace.method.correction
        ? row("corrected", base, "corrected")
        : row("this update", "Against the answer to the update before.", "corrected"),
    );
    patch(this.element, errors, workMeter(moment), tally(moment));
  }
}

/** η_v or η*_v, written out. @param {Trace} trace @param {Error} error @param {number} measure */
function sum({ labels }, { shares, totals }, measure) {
  if (!shares.length) return "No vertex is on a wrong level, so the sum is empty.";
  const terms = shares
    .slice(0, WRITTEN)
    .map(([v, degree, gap]) => `${measure > 1 ? `${degree} × ${gap}` : degree} (${labels[v]})`);
  const rest = shares.length > WRITTEN ? ` + ${shares.length - WRITTEN} more` : "";
  const what = measure > 1 ? "Degree × levels off" : "The degrees";
  return `${what}, of the vertices on a wrong level: ${terms.join(" + ")}${rest} = ${totals[measure]}`;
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
    el("span", {}, ...rich(trace, `$work$ ${detail || work ? work : "–"}${against}`)),
    el(
      "div",
      "gauge",
      detail && part("spent", work),
      stopped && part("refused", refused),
      budget !== null && el("b", { style: `left:${(100 * budget) / scale}%` }),
    ),
    el("span", "alarm", refused > 0 && "out of budget: rebuild"),
  );
}
