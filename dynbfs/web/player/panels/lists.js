/** @import { Trace } from "../../common/schema.js" */
/** @import { Moment } from "../replay.js" */
import { el } from "../../common/dom.js";

const TAGS = /** @type {const} */ ({
  "": "bdi",
  added: "ins",
  removed: "del",
  cursor: "mark",
  gone: "s",
});

/** @typedef {"" | "added" | "removed" | "cursor" | "gone"} Mark */
/** @typedef {{vertex: number, mark: Mark}} Member */

/** How the list that each vertex keeps is written, if it keeps one. @param {Trace} trace */
export function listStyle({ method: { lists } }) {
  if (lists === "cursor") return { name: "In", open: "[", close: "]" };
  return lists === "upper" ? { name: "UP", open: "{", close: "}" } : undefined;
}

/** UP[v] with the members that this frame added and removed, or In[v] with its cursor.
 * @param {Moment} moment @param {number} v */
export function listLabel(moment, v) {
  const { trace } = moment;
  const { open, close } = listStyle(trace) ?? {};
  const members = trace.method.lists === "cursor" ? inList(moment, v) : upperList(moment, v);
  const parts = members.flatMap(({ vertex, mark }, i) => [
    i ? ", " : "",
    el(TAGS[mark], {}, trace.labels[vertex]),
  ]);
  return el("span", {}, open, ...parts, close);
}

/** @param {Moment} moment @param {number} v */
function upperList({ state, before, caption }, v) {
  const now = state.up.get(v) ?? [];
  const marked = before.up.has(v) && caption.kind !== "bfs";
  const old = marked ? (before.up.get(v) ?? []) : now;
  return [
    ...old.filter((u) => !now.includes(u)).map((u) => member(u, "removed")),
    ...now.map((u) => member(u, !marked || old.includes(u) ? "" : "added")),
  ];
}

/** @param {Moment} moment @param {number} v */
function inList({ trace, state }, v) {
  const cursor = state.level.has(v) && v !== trace.source ? (state.cursor.get(v) ?? 0) : -1;
  return trace.in_lists[v].map(([u, edge], at) => {
    const gone =
      !state.edge.has(edge) || (state.mark.get(edge) === "deleted" && !state.pending.has(edge));
    return member(u, at === cursor ? "cursor" : gone ? "gone" : "");
  });
}

/** @param {number} vertex @param {Mark} mark */
function member(vertex, mark) {
  return { vertex, mark };
}
