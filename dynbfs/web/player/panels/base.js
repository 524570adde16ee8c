/** @import { Playhead } from "../playhead.js" */
/** @import { Choice } from "../../common/schema.js" */
/** @import { Moment } from "../replay.js" */
import { classes, el } from "../../common/dom.js";
import { rich, table } from "../../common/markup.js";
import { outcomeLabel } from "../timeline.js";

const LABELLED = 13;

/** The choice of base: every candidate, and what each correction makes of them.
 * @param {Moment} moment @param {Playhead} playhead */
export function basePanel({ trace, detail, step }, playhead) {
  if (!detail?.choice) {
    const text = "Each real update starts from a $base$: one of the predicted snapshots.";
    return [el("p", "muted", ...rich(trace, text))];
  }
  const rows = Object.entries(detail.choice.corrections).map(([name, result]) =>
    el(
      "tr",
      classes("", { chosen: name === trace.method.correction }),
      el("th", { scope: "row" }, name),
      ...[result.base, result.batch_size, result.work].map((number) => el("td", {}, number)),
      el("td", {}, outcomeLabel(result.outcome)),
    ),
  );
  const modes = table(trace, ["correction", "k", "$batch$", "$work$", ""], rows);
  const chart = bars(detail.choice, trace.results[step - 1].base ?? 0, playhead);
  const unit = trace.directed ? "" : ", in arcs,";
  const figure = el("figure", {}, el("figcaption", {}, `batch size${unit} by snapshot k`), chart);
  return [el("div", "choice", figure, modes), el("p", "rule", trace.method.rule)];
}

/** @param {Choice} choice @param {number} base @param {Playhead} playhead */
function bars({ first, distances: shown }, base, playhead) {
  const tallest = Math.max(1, ...shown);
  const labelled = shown.length <= LABELLED;
  const columns = shown.map((size, i) => {
    const k = first + i;
    const attributes = {
      class: classes("bar", { chosen: k === base }),
      "data-tip": `Snapshot ${k}: a batch of ${size}. Click to see it.`,
      onclick: () => playhead.goToStep(k, playhead.snapshots),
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
