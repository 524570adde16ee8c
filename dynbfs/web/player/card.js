/** @import { Moment, Point, Share } from "./types.js" */
import { clamp, el } from "../common/dom.js";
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
    const tree = base === null ? "last answer" : `snapshot ${base}`;
    rows.push(...row(tree, ...rich(trace, share(detail.corrected_shares, detail.corrected, v))));
    if (base !== detail.prefix) {
      rows.push(
        ...row(`snapshot ${detail.prefix}`, ...rich(trace, share(detail.shares, detail.errors, v))),
      );
    }
  }
  const title = el("h3", {}, el("bdi", {}, trace.names[v]), v === trace.source && " (the source)");
  return [title, el("dl", {}, ...rows)];
}

/** @param {Share[]} shares @param {number[]} totals @param {number} v */
function share(shares, totals, v) {
  const [, degree, gap] = shares.find(([vertex]) => vertex === v) ?? [v, 0, 0];
  if (!gap) return "has its level right";
  return (
    `is ${gap} ${gap === 1 ? "level" : "levels"} off, so degree ${degree} adds ` +
    `${degree} to $eta_v$ (${totals[1]} in all) and ${degree * gap} to $eta_v_star$ (${totals[2]})`
  );
}

/**
 * Put the card beside its vertex or in a corner, wherever it covers the fewest vertices.
 * @param {HTMLElement} card @param {HTMLElement} stage @param {Point} at @param {number} gap @param {Point[]} vertices
 */
export function placeCard(card, stage, at, gap, vertices) {
  const [width, height] = [card.offsetWidth, card.offsetHeight];
  const [right, bottom] = [stage.clientWidth - width, stage.clientHeight - height];
  const places = [at.x + gap, at.x - gap - width, right, 0].flatMap((x) =>
    [at.y - height / 2, at.y - height, at.y, 0, bottom].map((y) => ({
      x: clamp(x, 0, right),
      y: clamp(y, 0, bottom),
    })),
  );
  const covered = places.map(({ x, y }) => {
    const under = (/** @type {Point} */ it) =>
      it.x > x - 12 && it.x < x + width + 12 && it.y > y - 12 && it.y < y + height + 12;
    return under(at) ? Infinity : vertices.filter(under).length;
  });
  const { x, y } = places[covered.indexOf(Math.min(...covered))];
  Object.assign(card.style, { left: `${x}px`, top: `${y}px` });
}
