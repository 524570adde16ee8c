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
    row(moment, "batch", "$batch$: undo P, do A", batch),
  ];
  return [el("p", "muted", `Net changes since ${since}:`), el("dl", "sets", ...rows.flat())];
}

/** @param {Moment} moment @param {string} name @param {string} title @param {SignedEdge[]} changes */
function row({ trace, tables, caption }, name, title, changes) {
  const live = name === "batch" && ["batch", "sweep"].includes(caption.phase);
  const oneLine = Math.max(1, Math.floor(220 / (36 + 14 * trace.grid.label)));
  const chips = changes.slice(0, name === "batch" ? MOST_CHIPS : oneLine).map(([sign, edge]) => {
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
  const words = (/** @type {SignedEdge} */ [sign, edge]) =>
    el("span", {}, ...updateLabel(trace, sign, ...trace.edges[edge])).textContent;
  const tip =
    hidden > 0 &&
    changes
      .slice(chips.length, chips.length + MOST_CHIPS)
      .map(words)
      .join(", ");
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
