/** @import { Picture } from "./picture.js" */
/** @import { Moment } from "./types.js" */
import { classes, el, patch } from "../common/dom.js";
import { label, levelLabel } from "./rich.js";

/** @typedef {{vertex: number, order: number, change: "" | "arrived" | "left"}} Entry */

/** The level bands behind the tree, each with its own L_L on the left and L_R on the right. */
export class Bands {
  constructor() {
    this.element = el("div", "bands");
    /** @type {[Picture, string] | undefined} */
    this.shown = undefined;
    this.content = "";
  }

  /**
   * @param {Picture} picture
   * @param {number} origin where the top of the picture is on screen
   * @param {number} scale
   * @param {number} unit
   * @param {number} limit the height of the stage
   */
  render(picture, origin, scale, unit, limit) {
    const view = `${origin} ${scale} ${unit} ${limit}`;
    if (this.shown?.[0] === picture && this.shown[1] === view) return;
    const { moment, geometry } = picture;
    const fresh = this.shown?.[0].moment !== moment;
    const { L, R } = moment.tables;
    const content = JSON.stringify([
      view,
      moment.caption.level,
      ...[L, R, moment.before.L, moment.before.R].map((it) => [...it]),
    ]);
    const same = this.shown?.[0].geometry === geometry && this.content === content;
    [this.shown, this.content] = [[picture, view], content];
    if (same) return;

    const perLine = moment.trace.grid.label <= 2 ? 3 : moment.trace.grid.label <= 4 ? 2 : 1;
    const bands = [...geometry.bands].flatMap(([band, place], i) => {
      const [start, size] = geometry.whole
        ? [(limit * place.top) / geometry.bottom, (limit * place.size) / geometry.bottom]
        : [origin + place.top * scale, place.size * scale];
      const [from, to] = [Math.max(0, start), Math.min(limit, start + size)];
      if (to <= from) return [];
      const room = perLine * Math.max(1, Math.floor((to - from) / (21 * unit)));
      const apart = band > 0 && !geometry.bands.has(band - 1);
      const flags = { odd: i % 2, "after-gap": apart, swept: band === moment.caption.level };
      const style = `top:${from.toFixed(1)}px;height:${(to - from).toFixed(1)}px`;
      return el(
        "div",
        { class: classes("band", flags), style, "data-level": levelLabel(band) },
        el("span", "level", to - from > 11 * unit && levelLabel(band)),
        queue(moment, "L", band, room),
        queue(moment, "R", band, room),
      );
    });
    patch(this.element, ...bands);
    this.element.classList.toggle("apart", geometry.whole);
    this.element.classList.toggle("fresh", fresh);
  }
}

/** @param {Moment} moment @param {"L" | "R"} name @param {number} level @param {number} room */
function queue(moment, name, level, room) {
  const all = entries(moment, name, level);
  const important = [...all].sort((a, b) => Number(!a.change) - Number(!b.change));
  const kept = new Set(all.length > room ? important.slice(0, Math.max(1, room - 1)) : all);
  const hidden = all.filter((entry) => !kept.has(entry) && entry.change !== "left");
  const chips = all
    .filter((entry) => kept.has(entry))
    .map(({ vertex, change }) =>
      el(
        change === "left" ? "del" : "bdi",
        { class: `entry ${change}`, "data-vertex": vertex },
        label(moment.trace, vertex),
      ),
    );
  const tip = hidden.map(({ vertex }) => moment.trace.names[vertex]).join(", ");
  const more =
    hidden.length > 0 && el("span", { class: "more", "data-tip": tip }, `+${hidden.length}`);
  return el("div", `queue queue-${name}`, ...chips, more);
}

/**
 * A queue's entries on one level, first to last, with those that this frame took out.
 * @param {Moment} moment @param {"L" | "R"} name @param {number} level
 */
function entries({ tables, before }, name, level) {
  /** @type {Entry[]} */
  const found = [];
  const on = (/** @type {[number, number][] | undefined} */ own) =>
    own?.find(([at]) => at === level);
  for (const vertex of new Set([...tables[name].keys(), ...before[name].keys()])) {
    const now = on(tables[name].get(vertex));
    const old = before[name].has(vertex) ? on(before[name].get(vertex)) : now;
    const entry = now ?? old;
    if (entry)
      found.push({ vertex, order: entry[1], change: !now ? "left" : old ? "" : "arrived" });
  }
  return found.sort((a, b) => a.order - b.order);
}
