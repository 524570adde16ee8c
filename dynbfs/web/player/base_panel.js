/** @import { Cursor } from "./cursor.js" */
/** @import { Detail, Moment } from "./types.js" */
import { clamp, classes, el } from "../common/dom.js";
import { rich, table } from "./rich.js";
import { outcomeLabel } from "./timeline.js";

const MOST_BARS = 400;
const LABELLED = 13;

/** @type {Record<string, string>} */
const RULES = {
  none: "No correction: the last snapshot of the exact common prefix.",
  trivial: "Trivial: the last step at which both graphs were equal.",
  happened: "Nontrivial: the last snapshot whose changes have all happened.",
  nearest: "Nontrivial: the smallest batch; if tied, the one nearest the last base + 1.",
};

/** The choice of base: every candidate, and what each correction makes of them.
 * @param {Moment} moment @param {Cursor} cursor */
export function basePanel({ trace, detail, step }, cursor) {
  if (!detail) {
    const text = "Each real update starts from a $base$: one of the predicted snapshots.";
    return [el("p", "muted", ...rich(trace, text))];
  }
  const rows = Object.entries(detail.corrections).map(([name, result]) =>
    el(
      "tr",
      classes("", { chosen: name === trace.options.correction }),
      el("th", { scope: "row" }, name),
      ...[result.base, result.batch_size, result.work].map((number) => el("td", {}, number)),
      el("td", {}, outcomeLabel(result.outcome)),
    ),
  );
  const modes = table(trace, ["correction", "k", "$batch$", "$work$", ""], rows);
  const chart = bars(detail, trace.steps[step - 1].base ?? 0, cursor);
  const unit = trace.directed ? "" : ", in arcs,";
  const figure = el("figure", {}, el("figcaption", {}, `batch size${unit} by snapshot k`), chart);
  return [el("div", "choice", figure, modes), el("p", "rule", RULES[trace.rule])];
}

/** @param {Detail} detail @param {number} base @param {Cursor} cursor */
function bars({ distances }, base, cursor) {
  const first = clamp(base - MOST_BARS / 2, 0, Math.max(0, distances.length - MOST_BARS));
  const shown = distances.slice(first, first + MOST_BARS);
  const tallest = Math.max(1, ...shown);
  const labelled = shown.length <= LABELLED;
  const columns = shown.map((size, i) => {
    const k = first + i;
    const attributes = {
      class: classes("bar", { chosen: k === base }),
      "data-tip": `Snapshot ${k}: a batch of ${size}. Click to see it.`,
      onclick: () => cursor.goToStep(k, cursor.snapshots),
    };
    const bar = el("i", { style: `--part:${size / tallest}` });
    return el("div", attributes, labelled && el("b", {}, size), bar, labelled && el("span", {}, k));
  });
  const ends = [
    `k = ${first}`,
    `sizes ${Math.min(...shown)} to ${tallest}`,
    first + shown.length - 1,
  ];
  const axis = !labelled && el("div", "axis", ...ends.map((text) => el("span", {}, text)));
  return el("div", "chart", el("div", classes("bars", { labelled }), ...columns), axis);
}
