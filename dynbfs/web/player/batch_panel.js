/** @import { Moment, SignedEdge } from "./types.js" */
import { classes, el } from "../common/dom.js";
import { rich, updateLabel } from "./rich.js";

const MOST_CHIPS = 150;

/** M, P and A, and the batch that they make, with the repair's progress. @param {Moment} moment */
export function batchPanel(moment) {
  const { trace, detail } = moment;
  if (!detail) {
    const text = "The $batch$ turns the base's graph into the real one.";
    return [el("p", "muted", ...rich(trace, text))];
  }
  const undone = detail.predicted_only.map(
    ([sign, edge]) => /** @type {SignedEdge} */ ([sign === "+" ? "-" : "+", edge]),
  );
  const batch = ["-", "+"].flatMap((wanted) =>
    [...undone, ...detail.real_only].filter(([sign]) => sign === wanted),
  );
  const since = detail.prefix ? `update ${detail.prefix}, the last exact match` : "the start";
  const rows = [
    row(moment, "matched", "$M$ matched", detail.matched),
    row(moment, "predicted-only", "$P$ predicted only", detail.predicted_only),
    row(moment, "real-only", "$A$ real only", detail.real_only),
    row(moment, "batch", "$batch$: A, and P undone", batch),
  ];
  return [el("p", "muted", `Net changes since ${since}:`), el("dl", "sets", ...rows.flat())];
}

/** @param {Moment} moment @param {string} name @param {string} title @param {SignedEdge[]} changes */
function row({ trace, tables, caption }, name, title, changes) {
  const live = name === "batch" && ["batch", "sweep"].includes(caption.phase);
  const chips = changes.slice(0, MOST_CHIPS).map(([sign, edge]) => {
    const mark = live ? tables.mark.get(edge) : "";
    const waits = live && tables.waiting.has(edge);
    const flags = {
      done: !waits && (mark === "deleted" || mark === "inserted"),
      waits,
      changed: live && caption.edges.includes(edge),
    };
    return el("span", classes("pill", flags), ...updateLabel(trace, sign, ...trace.edges[edge]));
  });
  const hidden = changes.length - chips.length;
  const rest = hidden ? `and ${hidden} more` : !chips.length && "none";
  return [
    el("dt", {}, ...rich(trace, title), changes.length > 4 && ` (${changes.length})`),
    el("dd", { "data-set": name }, ...chips, rest && el("span", "muted", rest)),
  ];
}
