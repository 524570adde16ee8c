/** @import { Moment, Share } from "./types.js" */
import { el } from "../common/dom.js";
import { listStyle } from "./lists.js";
import { levelLabel, listLabel, rich } from "./rich.js";

/** What there is to know about one vertex in this frame. @param {Moment} moment @param {number} v */
export function vertexCard(moment, v) {
  const { trace, tables, detail } = moment;
  const [parent, was] = [tables.parent.get(v), tables.was.get(v)];
  const row = (/** @type {string} */ name, /** @type {(Node | string)[]} */ ...value) => [
    el("dt", {}, ...rich(trace, name)),
    el("dd", {}, ...value),
  ];
  const moved = was === undefined ? "" : ` (${levelLabel(was)} before the repair)`;
  const rows = [
    ...row("level", levelLabel(tables.level.get(v)) + moved),
    ...row("parent", parent === undefined ? "none" : el("bdi", {}, trace.names[parent])),
  ];
  const list = listStyle(trace)?.name;
  if (list) rows.push(...row(`$${list}$`, listLabel(moment, v)));
  for (const name of /** @type {const} */ (["L", "R"])) {
    for (const [level] of tables[name].get(v) ?? []) {
      rows.push(...row("queued", ...rich(trace, `in $L_${name}$[${level}]`)));
    }
  }
  if (detail) {
    const { base } = trace.steps[moment.step - 1];
    const own = share(
      detail.corrected_shares,
      detail.corrected,
      v,
      base === null ? "the last answer" : `snapshot ${base}`,
    );
    rows.push(...row("error", ...rich(trace, own)));
    if (base !== detail.prefix) {
      const plain = share(detail.shares, detail.errors, v, `snapshot ${detail.prefix}`);
      rows.push(...row("uncorrected", ...rich(trace, plain)));
    }
  }
  const title = el("h3", {}, el("bdi", {}, trace.names[v]), v === trace.source && " (the source)");
  return [title, el("dl", {}, ...rows)];
}

/** @param {Share[]} shares @param {number[]} totals @param {number} v @param {string} tree */
function share(shares, totals, v, tree) {
  const [, degree, gap] = shares.find(([vertex]) => vertex === v) ?? [v, 0, 0];
  if (!gap) return `none: ${tree} has its real level`;
  return (
    `${tree} is off by ${gap}, and its degree is ${degree}: ` +
    `${degree} of $eta_v$ = ${totals[1]}, ${degree * gap} of $eta_v_star$ = ${totals[2]}`
  );
}
