/** @import { Bound, Trace } from "../../common/schema.js" */
/** @import { Moment } from "../replay.js" */
import { classes, el } from "../../common/dom.js";
import { rich } from "../../common/markup.js";

const RIVALS =
  "With no prediction, classical repairs its last answer and recompute searches afresh. " +
  "What is paid in advance keeps no update waiting.";

/** The work against the paper's bounds. @param {Moment} moment */
export function costPanel({ trace, detail, step }) {
  if (!detail)
    return [
      el("p", "muted", ...rich(trace, "The paper bounds each update's $work$ by its error.")),
    ];
  return [
    against(trace, "This update", trace.results[step - 1].work, detail.bound),
    against(trace, "The run so far", trace.tally.own[step - 1], detail.run_bound),
  ];
}

/** @param {Trace} trace @param {string} name @param {number | null | undefined} work @param {Bound | null} bound */
function against(trace, name, work, bound) {
  const spent = [el("b", {}, name), ...rich(trace, `: $work$ ${work ?? "unknown"}`)];
  if (!bound || work == null)
    return el("p", {}, ...spent, el("span", "muted", ", with no bound to set it against"));
  const over = work > bound.value;
  return el(
    "div",
    "bound",
    el(
      "p",
      {},
      ...spent,
      el("span", classes("", { minus: over }), `, ${over ? "over" : "within"} ${bound.value}`),
    ),
    el(
      "div",
      "gauge",
      el("i", { class: "spent", style: `width:${(100 * work) / Math.max(1, work, bound.value)}%` }),
    ),
    el("p", "muted", ...rich(trace, `${bound.formula}: ${bound.source}`)),
  );
}

/** This strategy's work so far beside that of others, and what was paid apart. @param {Moment} moment */
export function tally({ trace, step, caption, browsing, index }) {
  const { own, rivals, paid, replans } = trace.tally;
  const answered =
    ["answer", "replan", "end"].includes(caption.phase) ||
    (caption.phase === "rollback" && trace.method.rolls_back);
  const done = browsing || !index ? 0 : step - Number(!answered);
  const sum = (/** @type {number[]} */ sums) => (done ? sums[done - 1] : 0);
  const redone = replans.filter(
    ([at]) => !browsing && (at < step || (at === step && caption.phase === "replan")),
  );
  /** @type {[string, number | undefined, string][]} */
  const rows = [[trace.method.strategy, sum(own), "own"]];
  for (const [name, sums] of Object.entries(rivals)) rows.push([name, sum(sums), "rival"]);
  if (trace.method.correction) rows.push(["paid in advance", paid, "apart"]);
  if (replans.length)
    rows.push(["replanning", redone.reduce((a, [, work]) => a + work, 0), "apart"]);
  const ends = [own, ...Object.values(rivals)].map(
    (sums) => sums[Math.min(sums.length, trace.pictured[1]) - 1] ?? 0,
  );
  const most = Math.max(1, ...ends, ...rows.map(([, work]) => work ?? 0));
  const cells = rows.flatMap(([name, work, role]) => [
    el("span", role, name),
    el("i", { class: role, style: `width:${Math.round((100 * (work ?? 0)) / most)}%` }),
    el("b", { class: role, "data-name": name }, work?.toLocaleString("en") ?? "–"),
  ]);
  const tip = `The work of all answered updates. The first row is the strategy in use. ${RIVALS}`;
  return el(
    "div",
    { class: "tally", "data-testid": "tally", "data-tip": tip },
    el("small", {}, "work so far"),
    ...cells,
  );
}
