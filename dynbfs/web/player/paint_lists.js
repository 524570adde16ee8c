/** @import { Palette } from "./palette.js" */
/** @import { Picture } from "./picture.js" */
/** @import { Point } from "./types.js" */
import { clamp } from "../common/dom.js";
import { listStyle, members } from "./lists.js";
import { TAG_HEIGHT, TagPlaces } from "./tag_places.js";

/** @typedef {{text: string, mark: string}} Word */

/** @type {Record<string, keyof Palette>} */
const MARK_COLOURS = { added: "inserted", removed: "deleted", cursor: "accent", gone: "faint" };

/** @typedef {{vertex: number, words: Word[], offset: Point, width: number, marked: boolean}} Tag */

/** @type {WeakMap<Picture, Tag[]>} */
const TAGS = new WeakMap();

/**
 * Write UP lists beside the vertices: all of them in a roomy picture, else that of the frame's
 * main vertex. A list is shortened to the room that there is.
 * @param {CanvasRenderingContext2D} context @param {Picture} picture @param {Palette} palette
 * @param {(v: number) => Point} position
 */
export function paintLists(context, picture, palette, position) {
  context.save();
  context.font = picture.geometry.smallFont;
  context.textAlign = "left";
  context.textBaseline = "middle";
  const tags = TAGS.get(picture) ?? arrange(context, picture);
  TAGS.set(picture, tags);
  for (const { vertex, words, offset, width, marked } of tags) {
    const { x, y } = position(vertex);
    tag(context, palette, words, { x: x + offset.x, y: y + offset.y }, width, marked);
  }
  context.restore();
}

/** The main vertex has the first choice of place. @param {CanvasRenderingContext2D} context @param {Picture} picture */
function arrange(context, picture) {
  const { moment, geometry, vertices } = picture;
  const { tables, caption, trace } = moment;
  const style = listStyle(trace);
  const main = caption.vertices.length === 1 ? caption.vertices : [];
  const wanted = new Set([
    ...main,
    ...(geometry.roomy ? [...vertices.keys()].sort((a, b) => a - b) : []),
  ]);
  if (!style || !wanted.size) return [];
  const places = new TagPlaces(picture);
  const measure = (/** @type {Word[]} */ words) =>
    context.measureText(words.map(({ text }) => text).join("")).width;
  return [...wanted].flatMap((vertex) => {
    const spot = vertices.get(vertex);
    if (
      !spot ||
      vertex === trace.source ||
      !tables.level.has(vertex) ||
      tables.unreached.has(vertex)
    )
      return [];
    const names = members(moment, vertex).map(({ vertex: u, mark }) => ({
      text: (mark === "cursor" ? "▸" : "") + geometry.labels[u],
      mark,
    }));
    const marked =
      vertex === main[0] || names.some(({ mark }) => mark === "added" || mark === "removed");
    const forms = wordings(names, style);
    const placed = (/** @type {Word[]} */ words, /** @type {Point} */ { x, y }) => [
      { vertex, words, marked, width: measure(words), offset: { x: x - spot.x, y: y - spot.y } },
    ];
    for (const words of forms) {
      const place = places.find(
        spot,
        geometry.reach[vertex] + (vertex === main[0] ? 10 : 6),
        measure(words),
      );
      if (place) return placed(words, place);
    }
    const words = vertex === main[0] && forms.find((form) => measure(form) < 190);
    if (!words) return [];
    const below = spot.y + geometry.radius + 20 < geometry.bottom ? 1 : -1;
    const x = clamp(spot.x - measure(words) / 2, 4, geometry.width - measure(words) - 4);
    return placed(words, { x, y: spot.y + (geometry.radius + 11) * below });
  });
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
 * @param {CanvasRenderingContext2D} context @param {Palette} palette @param {Word[]} words
 * @param {Point} at @param {number} width @param {boolean} marked
 */
function tag(context, palette, words, { x, y }, width, marked) {
  context.beginPath();
  context.roundRect(x - 3, y - TAG_HEIGHT / 2, width + 6, TAG_HEIGHT, 4);
  context.globalAlpha = marked ? 1 : 0.5;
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
