/** @import { Moment, Share } from "./types.js" */
import { el } from "../common/dom.js";
import { levelLabel, rich, upperLabel } from "./rich.js";

/** What there is to know about one vertex in this frame. @param {Moment} moment @param {number} v */
export function vertexCard(moment, v) {
  const { trace, tables, detail } = moment;
  const [parent, was] = [tables.parent.get(v), tables.was.get(v)];
  const row = (/** @type {string} */ name, /** @type {(Node | string)[]} */ ...value) => [
    el("dt", {}, ...rich(trace, name)),
    el("dd", {}, ...value),
  ];
  const moved = was === undefined ? "" : ` (${levelLabel(was)} in the snapshot)`;
  const rows = [
    ...row("level", levelLabel(tables.level.get(v)) + moved),
    ...row("parent", parent === undefined ? "none" : el("bdi", {}, trace.names[parent])),
    ...row("$UP$", upperLabel(moment, v)),
  ];
  for (const name of /** @type {const} */ (["L", "R"])) {
    const entry = tables[name].get(v);
    if (entry) rows.push(...row("queued", ...rich(trace, `in $L_${name}$[${entry[0]}]`)));
  }
  if (detail) {
    const { base } = trace.steps[moment.step - 1];
    const own = share(detail.corrected_shares, detail.corrected, v, base);
    rows.push(...row("error", ...rich(trace, own)));
    if (base !== detail.prefix) {
      const plain = share(detail.shares, detail.errors, v, detail.prefix);
      rows.push(...row("uncorrected", ...rich(trace, plain)));
    }
  }
  const title = el("h3", {}, el("bdi", {}, trace.names[v]), v === trace.source && " (the source)");
  return [title, el("dl", {}, ...rows)];
}

/** @param {Share[]} shares @param {number[]} totals @param {number} v @param {number} k */
function share(shares, totals, v, k) {
  const [, degree, gap] = shares.find(([vertex]) => vertex === v) ?? [v, 0, 0];
  if (!gap) return `none: snapshot ${k} has its real level`;
  return (
    `snapshot ${k} is off by ${gap}, and its degree is ${degree}: ` +
    `${degree} of $eta_v$ = ${totals[1]}, ${degree * gap} of $eta_v_star$ = ${totals[2]}`
  );
}
