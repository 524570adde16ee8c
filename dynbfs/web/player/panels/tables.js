/** @import { Saved, Trace } from "../../common/schema.js" */
/** @import { Moment } from "../replay.js" */
import { clamp, classes, el } from "../../common/dom.js";
import { levelLabel, rich, table } from "../../common/markup.js";
import { listLabel, listStyle } from "./lists.js";

const FEW_ROWS = 8; // all fit, and rows out of view would slow every step
const MOST_ROWS = 200;
const SHORT = 5; // characters, which fit a column of fixed width

/** @typedef {{all: boolean, toggle: () => void}} Length whether tables are shown in full */

/**
 * Levels, parents and UP lists. The vertices that the repair has touched come first.
 * @param {Moment} moment @param {(v: number) => void} pick @param {Length} length
 */
export function upperPanel(moment, pick, length) {
  const { trace, state, before, caption, picture } = moment;
  const list = listStyle(trace)?.name;
  const focus = new Set(caption.vertices.slice(0, MOST_ROWS));
  const rank = (/** @type {number} */ v) => state.journal.get(v)?.[0] ?? (focus.has(v) ? 1e9 : 2e9);
  const some = trace.names.length > MOST_ROWS;
  const listed = some
    ? [...picture.place.keys()].filter((v) => v < trace.names.length)
    : trace.names.keys();
  const all = [...listed].sort((a, b) => rank(a) - rank(b) || a - b);
  const most = length.all ? MOST_ROWS : FEW_ROWS;
  const first = clamp(
    all.indexOf(caption.vertices[0]) - most + 3,
    0,
    Math.max(0, all.length - most),
  );
  const rows = all.slice(first, first + most).map((v) => {
    /** @param {"level" | "parent"} name @param {(value: number | undefined) => string} show */
    const cell = (name, show) => {
      const now = show(state[name].get(v));
      if (!before[name].has(v) || caption.kind === "bfs") return el("td", {}, now);
      return el("td", {}, el("del", {}, show(before[name].get(v))), " ", el("ins", {}, now));
    };
    const name = el("button", { "data-vertex": v, onclick: () => pick(v) }, trace.labels[v]);
    return el(
      "tr",
      {
        "data-key": v,
        class: classes("", { changed: focus.has(v), touched: state.journal.has(v) }),
      },
      el("th", { scope: "row" }, name),
      cell("level", levelLabel),
      cell("parent", (parent) => (parent === undefined ? "none" : trace.labels[parent])),
      list && el("td", {}, listLabel(moment, v)),
    );
  });
  return [
    table(
      trace,
      ["vertex", "level", "parent", ...(list ? [`$${list}$ list`] : [])],
      rows,
      short(trace),
    ),
    more(all.length, rows.length, length),
  ];
}

/** The undo journal, newest first, with the entry that this frame undid. @param {Moment} moment @param {Length} length */
export function journalPanel({ trace, state, before }, length) {
  const undone = [...before.journal].filter(([v]) => !state.journal.has(v));
  const entries = [...undone, ...state.journal].sort((a, b) => b[1][0] - a[1][0]);
  if (!entries.length) {
    const text = "The $journal$ is empty: there is nothing to undo.";
    return [el("p", "muted", ...rich(trace, text))];
  }
  const row = (/** @type {[number, Saved]} */ [v, [, level, parent, up]]) =>
    el(
      "tr",
      {
        "data-key": `saved ${v}`,
        class: classes("", { changed: before.journal.has(v), undone: !state.journal.has(v) }),
      },
      el("th", { scope: "row" }, trace.labels[v]),
      el("td", {}, levelLabel(level)),
      el("td", {}, parent === null ? "none" : trace.labels[parent]),
      trace.method.lists === "upper" &&
        el("td", {}, `{${up.map((u) => trace.labels[u]).join(", ")}}`),
    );
  const header = ["newest", "old level", "old parent"];
  if (trace.method.lists === "upper") header.push("old $UP$");
  const rows = entries.slice(0, length.all ? MOST_ROWS : FEW_ROWS).map(row);
  return [table(trace, header, rows, short(trace)), more(entries.length, rows.length, length)];
}

/** Whether every name on the screen is short. @param {Trace} trace */
function short({ labels }) {
  return labels.every((label) => label.length <= SHORT);
}

/** @param {number} total @param {number} shown @param {Length} length */
function more(total, shown, { all, toggle }) {
  const button = el("button", { class: "link", onclick: toggle }, all ? "Show fewer" : "Show more");
  return total > FEW_ROWS && el("p", "muted", `${shown} of ${total} rows. `, button);
}
