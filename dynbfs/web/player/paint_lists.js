/** @import { Palette } from "./palette.js" */
/** @import { Picture } from "./picture.js" */
/** @import { Occupant } from "./routes.js" */
/** @import { Point } from "./types.js" */
import { clamp } from "../common/dom.js";
import { along } from "./curves.js";
import { listStyle, members } from "./lists.js";

/** @typedef {{text: string, mark: string}} Word */

/** @type {Record<string, keyof Palette>} */
const MARK_COLOURS = { added: "inserted", removed: "deleted", cursor: "accent", gone: "faint" };

/**
 * Write UP lists beside the vertices: all of them in a roomy picture, else that of the frame's
 * main vertex. A list is shortened to the room before the next vertex.
 * @param {CanvasRenderingContext2D} context @param {Picture} picture @param {Palette} palette
 * @param {(v: number) => Point} position
 */
export function paintLists(context, picture, palette, position) {
  const { moment, geometry } = picture;
  const { tables, caption, trace } = moment;
  const style = listStyle(trace);
  if (!style) return;
  const main = caption.vertices.length === 1 ? caption.vertices[0] : undefined;
  context.save();
  context.font = geometry.smallFont;
  context.textAlign = "left";
  context.textBaseline = "middle";
  for (const [v, spot] of picture.vertices) {
    const listed = v !== trace.source && tables.level.has(v) && !tables.unreached.has(v);
    if (!listed || !(geometry.roomy || v === main)) continue;
    const names = members(moment, v).map(({ vertex, mark }) => ({
      text: (mark === "cursor" ? "▸" : "") + geometry.labels[vertex],
      mark,
    }));
    const forms = wordings(names, style);
    const width = (/** @type {Word[]} */ words) =>
      context.measureText(words.map((word) => word.text).join("")).width;
    const offset = geometry.reach[v] + (v === main ? 10 : 5);
    const [before, after] = room(picture, spot);
    const { x, y } = position(v);
    const dodge = geometry.whole && crossed(picture, spot, 1) ? geometry.radius : 0;
    const right = forms.find((words) => width(words) <= after - offset - 5);
    const left =
      right &&
      !dodge &&
      width(right) <= before - offset - 5 &&
      crossed(picture, spot, 1) &&
      !crossed(picture, spot, -1);
    const words = right ?? (v === main ? forms.find((form) => width(form) < 190) : undefined);
    if (!words) continue;
    const below = y + geometry.radius + 20 < geometry.bottom ? 1 : -1;
    const at = right
      ? { x: left ? x - offset - width(words) : x + offset, y: y + dodge }
      : {
          x: clamp(x - width(words) / 2, 4, geometry.width - width(words) - 4),
          y: y + (geometry.radius + 11) * below,
        };
    const changed = v === main || names.some(({ mark }) => mark === "added" || mark === "removed");
    tag(context, palette, words, at, width(words), changed);
  }
  context.restore();
}

/**
 * Ways to write a list, longest first.
 * @param {Word[]} names @param {{name: string, open: string, close: string}} style
 * @returns {Word[][]}
 */
function wordings(names, { name, open, close }) {
  const plain = (/** @type {string} */ text) => ({ text, mark: "" });
  const dull = (/** @type {Word} */ word) => Number(!word.mark || word.mark === "gone");
  const markedFirst = [...names].sort((a, b) => dull(a) - dull(b));
  const sizes = [...new Set([names.length, 3, 2, 1])].filter((size) => size <= names.length);
  return sizes.flatMap((size) => {
    const shown = names.filter((word) => size === names.length || markedFirst.indexOf(word) < size);
    const words = shown.flatMap((word, i) => (i ? [plain(", "), word] : [word]));
    const end = plain((size < names.length ? ", …" : "") + close);
    return [`${name} ${open}`, open].map((start) => [plain(start), ...words, end]);
  });
}

/**
 * The room to the left and to the right of a vertex. A neighbour on the left keeps some for its list.
 * @param {Picture} picture @param {Point} spot
 */
function room({ router, geometry }, spot) {
  const row = Math.floor(spot.y / geometry.pitchY);
  let [left, right] = [0, geometry.width];
  for (const { x, y, vertex } of [row - 1, row, row + 1].flatMap(
    (near) => router.rows[near] ?? [],
  )) {
    if (Math.abs(y - spot.y) > geometry.radius + 9) continue;
    if (x > spot.x) right = Math.min(right, x - geometry.reach[vertex]);
    if (x < spot.x) left = Math.max(left, x + geometry.reach[vertex] + 120);
  }
  return [spot.x - left, right - spot.x];
}

/** Whether an edge meets a vertex nearly level, on one side. @param {Picture} picture @param {Occupant} spot @param {number} side */
function crossed({ edges }, spot, side) {
  return edges.some(({ tail, head, path }) => {
    if (tail !== spot.vertex && head !== spot.vertex) return false;
    const { x, y } = along(tail === spot.vertex ? path : path.toReversed(), 10);
    return (x - spot.x) * side > 0 && Math.abs(y - spot.y) < 13;
  });
}

/**
 * @param {CanvasRenderingContext2D} context @param {Palette} palette @param {Word[]} words
 * @param {Point} at @param {number} width @param {boolean} marked
 */
function tag(context, palette, words, { x, y }, width, marked) {
  context.beginPath();
  context.roundRect(x - 3, y - 8.5, width + 6, 17, 4);
  context.globalAlpha = marked ? 1 : 0.8;
  context.fillStyle = marked ? palette["glow-wash"] : palette.paper;
  context.fill();
  context.globalAlpha = 1;
  let left = x;
  for (const { text, mark } of words) {
    const length = context.measureText(text).width;
    context.fillStyle = palette[MARK_COLOURS[mark] ?? (marked ? "ink" : "muted")];
    context.fillText(text, left, y);
    if (mark)
      context.fillRect(
        left - 1,
        y + (mark === "added" || mark === "cursor" ? 6 : 0),
        length + 2,
        1.3,
      );
    left += length;
  }
}
