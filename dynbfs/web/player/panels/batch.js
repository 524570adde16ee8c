/** @import { EdgeSet } from "../../common/schema.js" */
/** @import { Moment } from "../replay.js" */
import { classes, el } from "../../common/dom.js";
import { rich, updateLabel } from "../../common/markup.js";

/** M, P and A, and the batch that they make, with the repair's progress. @param {Moment} moment */
export function batchPanel(moment) {
  const { trace, detail } = moment;
  if (!detail?.choice) {
    const text = "The $batch$ turns the base's graph into the real one.";
    return [el("p", "muted", ...rich(trace, text))];
  }
  const { matched, predicted_only: predicted, real_only: real } = detail.choice;
  /** @type {EdgeSet[1]} */
  const undone = predicted[1].map(([mark, edge]) => [
    mark === "deleted" ? "inserted" : "deleted",
    edge,
  ]);
  const batch = [...undone, ...real[1]].sort(([a], [b]) => a.localeCompare(b));
  const since = detail.choice.since ? `after update ${detail.choice.since}` : "since the start";
  const rows = [
    row(moment, "matched", "$M$ matched", matched),
    row(moment, "predicted-only", "$P$ predicted only", predicted),
    row(moment, "real-only", "$A$ real only", real),
    row(moment, "batch", "$batch$: A, undo P", [predicted[0] + real[0], batch]),
  ];
  return [el("p", "muted", `Net changes ${since}:`), el("dl", "sets", ...rows.flat())];
}

/** @param {Moment} moment @param {string} name @param {string} title @param {EdgeSet} set */
function row({ trace, state, caption }, name, title, [size, changes]) {
  const live = name === "batch" && ["batch", "sweep"].includes(caption.phase);
  const label = (/** @type {EdgeSet[1][0]} */ [mark, edge]) =>
    updateLabel(trace, mark === "inserted", ...trace.edges[edge]);
  const widest = Math.max(
    0,
    ...changes.flatMap(([, edge]) => trace.edges[edge].map((v) => trace.labels[v].length)),
  );
  const room = Math.max(1, Math.floor(170 / (36 + 14 * widest))) * (name === "batch" ? 4 : 1);
  const current = live ? changes.findIndex(([, edge]) => edge === caption.edges[0]) : 0;
  const first = Math.max(0, current - room + 1);
  const chips = changes.slice(first, first + room).map((change) => {
    const [, edge] = change;
    const waits = live && state.waiting.has(edge);
    const done = live && !waits && !state.pending.has(edge);
    const flags = { done, waits, changed: live && caption.edges.includes(edge) };
    return el("span", classes("pill", flags), ...label(change));
  });
  const hidden = size - chips.length;
  const tip =
    hidden > 0 && changes.map((it) => el("span", {}, ...label(it)).textContent).join(", ");
  const rest = hidden ? `+${hidden}` : !chips.length && "none";
  return [
    el("dt", {}, ...rich(trace, title)),
    el(
      "dd",
      { "data-set": name },
      ...chips,
      rest && el("span", { class: "muted", "data-tip": tip }, rest),
    ),
  ];
}
