/** @import { Choice, Fate, Update } from "../../common/schema.js" */
/** @import { Moment } from "../replay.js" */
import { classes, el, svg } from "../../common/dom.js";
import { updateLabel } from "../../common/markup.js";

/**
 * The predicted updates up to the base above the real ones. A line joins equal updates, so that a
 * reordering is a crossing. Those without a line drop into the batch.
 * @param {Moment} moment @param {Choice} choice @param {number} width in em
 */
export function matching({ trace, forecast, caption }, { predicted, real }, width) {
  const guess = (/** @type {number} */ step) => forecast.updates[step - forecast.origin - 1];
  const happened = (/** @type {number} */ step) => trace.real[step - 1];
  const longest = trace.labels.reduce((most, label) => Math.max(most, label.length), 1);
  const room = Math.max(2, Math.floor((width - 6) / (3.6 + longest)));
  const byInterest = [...predicted, ...real].sort(
    (a, b) => Number(b[1] === "batch") - Number(a[1] === "batch") || b[0] - a[0],
  );
  const all = new Set(byInterest.flatMap(([step, , partner]) => [step, partner ?? step]));
  const steps = [...all].slice(0, room).sort((a, b) => a - b);
  const columns = Math.max(steps.length, Math.min(room, 6));
  const column = (/** @type {number} */ step) => steps.indexOf(step) + 1;

  /** @param {Fate} fate @param {Update | undefined} update @param {number} row */
  const chip = ([step, role], update, row, undone = false) => {
    if (!update || !column(step)) return undefined;
    const [sign, u, v] = update;
    const style = `grid-area:${row}/${column(step) + 1}`;
    const label = el("span", {}, ...updateLabel(trace, (sign === "+") !== undone, u, v));
    const attributes = { class: classes(`chip ${role}`, { dropped: row > 3, undone }), style };
    return el("span", attributes, el("small", {}, undone ? "undo" : step), label);
  };
  const lines = predicted
    .filter(([step, , partner]) => column(step) && partner && column(partner))
    .map(([step, , partner]) => `M${column(step) - 0.5} 0L${column(partner ?? 0) - 0.5} 1`);
  const box = { viewBox: `0 0 ${columns} 1`, preserveAspectRatio: "none", "aria-hidden": "true" };
  const dropped = caption.kind === "difference";
  const unmatched = (/** @type {Fate[]} */ fates) =>
    fates.filter(([, role]) => dropped && role === "batch");
  const rows = { predicted: 1, real: 3, ...(dropped && { batch: 4 }) };
  return el(
    "div",
    { class: "matching", style: `--columns:${columns}`, "data-testid": "matching" },
    ...Object.entries(rows).map(([name, row]) => el("b", { style: `grid-area:${row}/1` }, name)),
    svg("svg", box, ...lines.map((d) => svg("path", { d }))),
    ...predicted.map((fate) => chip(fate, guess(fate[0]), 1)),
    !predicted.length && el("span", "empty", "nothing yet, as the base is the start"),
    ...real.map((fate) => chip(fate, happened(fate[0]), 3)),
    ...unmatched(real).map((fate) => chip(fate, happened(fate[0]), 4)),
    ...unmatched(predicted).map((fate) => {
      const taken = unmatched(real).some(([step]) => step === fate[0]);
      return chip(fate, guess(fate[0]), taken ? 5 : 4, true);
    }),
    steps[steps.length - 1] - forecast.origin > steps.length &&
      el("small", "rest", "Some earlier updates are left out."),
  );
}
