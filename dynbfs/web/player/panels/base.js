/** @import { Moment } from "../replay.js" */
import { classes, el } from "../../common/dom.js";
import { rich, table } from "../../common/markup.js";
import { outcomeLabel } from "../timeline.js";

/** The choice of base: what each correction would start from, and what it would cost.
 * @param {Moment} moment */
export function basePanel({ trace, detail }) {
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
  return [modes, el("p", "rule", trace.method.rule)];
}
