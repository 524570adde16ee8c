/** @import { Band, Queue, Trace } from "../../common/schema.js" */
/** @import { Moment } from "../replay.js" */
import { classes, el, patch } from "../../common/dom.js";
import { levelLabel } from "../../common/markup.js";

/** The level bands behind the tree, each with its own L_L on the left and L_R on the right. */
export class Bands {
  /** @param {(pill: number) => void} open */
  constructor(open) {
    this.open = open;
    this.element = el("div", "bands");
    this.shown = "";
    /** How many entries fit across a queue, and how high each is, in pixels. */
    this.entry = { across: 1, height: 20 };
  }

  /** @param {Moment} moment @param {number} top of the picture, on the stage @param {number} bottom @param {number} limit */
  render({ trace, picture, caption, drawn }, top, bottom, limit) {
    const pitch = (bottom - top) / picture.band.size;
    const rows = [...picture.band].sort(([a], [b]) => a - b);
    const queues = rows.map(([row]) => [picture.left.get(row), picture.right.get(row)]);
    const view = [top, bottom, limit].map(Math.round);
    const content = JSON.stringify([view, rows, queues, caption.level, drawn, this.entry]);
    if (content === this.shown) return;
    this.shown = content;
    const bands = rows.map(([row, band]) => {
      const [first, last, pill] = band;
      const [from, to] = [Math.max(0, top + row * pitch), Math.min(limit, top + (row + 1) * pitch)];
      const room = this.entry.across * Math.max(1, Math.floor((to - from) / this.entry.height));
      const final = !trace.method.printed && last >= 0 && last < (caption.level ?? 0);
      const flags = { odd: row % 2, folded: last > first, swept: first === caption.level, final };
      const attributes = {
        class: classes("band", flags),
        style: `top:${Math.round(from)}px;height:${Math.round(to) - Math.round(from)}px`,
        "data-level": bandName(band),
      };
      const label = `Open the folded vertices of level ${bandName(band)}`;
      const level =
        pill === null
          ? el("span", "level", bandName(band))
          : el(
              "button",
              { class: "level", "aria-label": label, onclick: () => this.open(pill) },
              bandName(band),
            );
      const [left, right] = queues[row];
      const sides = [queue(trace, "left", left, room), queue(trace, "right", right, room)];
      return to - from > 8 && el("div", attributes, level, ...sides);
    });
    patch(this.element, ...bands);
    this.element.classList.toggle("apart", drawn);
  }
}

/** @param {Band} band */
export function bandName([first, last]) {
  return last > first ? `${first}–${last}` : levelLabel(first);
}

/** Entries that have just changed are the last to be left out.
 * @param {Trace} trace @param {string} side @param {Queue | undefined} own @param {number} room */
function queue(trace, side, [size, entries] = [0, []], room) {
  const fits = Math.max(size, entries.length) <= room ? room : Math.max(1, room - 1);
  const kept = entries.toSorted((a, b) => Number(!a[1]) - Number(!b[1])).slice(0, fits);
  const chips = entries
    .filter((entry) => kept.includes(entry))
    .map(([v, change]) =>
      el(change === "left" ? "del" : "bdi", `entry ${change}`, trace.labels[v]),
    );
  const more = size - kept.filter(([, change]) => change !== "left").length;
  return el("div", `queue queue-${side}`, ...chips, more > 0 && el("span", "more", `+${more}`));
}
