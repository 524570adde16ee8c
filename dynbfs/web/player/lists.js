/** @import { Moment, Trace } from "./types.js" */

/** @typedef {"" | "added" | "removed" | "cursor" | "gone"} Mark */
/** @typedef {{vertex: number, mark: Mark}} Member */

/** How the list that each vertex keeps is written, if it keeps one. @param {Trace} trace */
export function listStyle({ lists }) {
  if (lists === "cursor") return { name: "In", open: "[", close: "]" };
  return lists === "upper" ? { name: "UP", open: "{", close: "}" } : undefined;
}

/**
 * UP[v] with the members that this frame added and removed, or In[v] with its cursor.
 * @param {Moment} moment @param {number} v
 * @returns {Member[]}
 */
export function members(moment, v) {
  return moment.trace.lists === "cursor" ? inList(moment, v) : upperList(moment, v);
}

/** @param {Moment} moment @param {number} v */
function upperList({ tables, before, caption }, v) {
  const now = tables.up.get(v) ?? [];
  const marked = before.up.has(v) && caption.kind !== "bfs";
  const old = marked ? (before.up.get(v) ?? []) : now;
  return [
    ...old.filter((u) => !now.includes(u)).map((u) => member(u, "removed")),
    ...now.map((u) => member(u, !marked || old.includes(u) ? "" : "added")),
  ];
}

/** @param {Moment} moment @param {number} v */
function inList({ trace, tables }, v) {
  const cursor = tables.level.has(v) && v !== trace.source ? (tables.cursor.get(v) ?? 0) : -1;
  return trace.in_lists[v].map(([u, edge], at) => {
    const gone = !tables.edge.has(edge) || tables.mark.get(edge) === "deleted";
    return member(u, at === cursor ? "cursor" : gone ? "gone" : "");
  });
}

/** @param {number} vertex @param {Mark} mark */
function member(vertex, mark) {
  return { vertex, mark };
}
