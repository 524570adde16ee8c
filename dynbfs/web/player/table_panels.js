/** @import { JournalEntry, Moment } from "./types.js" */
import { classes, el } from "../common/dom.js";
import { listStyle } from "./lists.js";
import { label, levelLabel, listLabel, rich, table } from "./rich.js";

const MOST_ROWS = 60;

/**
 * Levels, parents and UP lists. The vertices that the repair has touched come first.
 * @param {Moment} moment @param {(v: number) => void} pick
 */
export function upperPanel(moment, pick) {
  const { trace, tables, before, caption } = moment;
  const list = listStyle(trace)?.name;
  const focus = new Set(caption.vertices.slice(0, MOST_ROWS));
  const rank = (/** @type {number} */ v) =>
    tables.journal.get(v)?.[0] ?? (focus.has(v) ? 1e9 : 2e9);
  const all = [...tables.spot.keys()].sort((a, b) => rank(a) - rank(b) || a - b);
  const rows = all
    .filter((v, i) => i < MOST_ROWS || focus.has(v))
    .map((v) => {
      /** @param {"level" | "parent"} name @param {(value: number | undefined) => string} show */
      const cell = (name, show) => {
        const now = show(tables[name].get(v));
        if (!before[name].has(v) || caption.kind === "bfs") return el("td", {}, now);
        return el("td", {}, el("del", {}, show(before[name].get(v))), " ", el("ins", {}, now));
      };
      const name = el("button", { "data-vertex": v, onclick: () => pick(v) }, label(trace, v));
      return el(
        "tr",
        { class: classes("", { changed: focus.has(v), touched: tables.journal.has(v) }) },
        el("th", { scope: "row" }, name),
        cell("level", levelLabel),
        cell("parent", (parent) => (parent === undefined ? "none" : label(trace, parent))),
        list && el("td", {}, listLabel(moment, v)),
      );
    });
  const hidden = trace.names.length - rows.length;
  return [
    table(trace, ["vertex", "level", "parent", ...(list ? [`$${list}$ list`] : [])], rows),
    hidden > 0 && el("p", "muted", `For the other ${hidden} vertices, point at them.`),
  ];
}

/** The undo journal, newest first, with the entry that this frame undid. @param {Moment} moment */
export function journalPanel({ trace, tables, before }) {
  const undone = [...before.journal].filter(([v]) => !tables.journal.has(v));
  const entries = [...undone, ...tables.journal].sort((a, b) => b[1][0] - a[1][0]);
  if (!entries.length) {
    const text = "The $journal$ is empty: there is nothing to undo.";
    return [el("p", "muted", ...rich(trace, text))];
  }
  const row = (/** @type {[number, JournalEntry]} */ [v, [, level, parent, up]]) =>
    el(
      "tr",
      classes("", { changed: before.journal.has(v), undone: !tables.journal.has(v) }),
      el("th", { scope: "row" }, label(trace, v)),
      el("td", {}, levelLabel(level)),
      el("td", {}, parent === null ? "none" : label(trace, parent)),
      trace.lists === "upper" && el("td", {}, `{${up.map((u) => label(trace, u)).join(", ")}}`),
    );
  const header = ["newest first", "old level", "old parent"];
  if (trace.lists === "upper") header.push("old $UP$ list");
  const hidden = entries.length - MOST_ROWS;
  return [
    table(trace, header, entries.slice(0, MOST_ROWS).map(row)),
    hidden > 0 && el("p", "muted", `And ${hidden} older entries.`),
  ];
}
