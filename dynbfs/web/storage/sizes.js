/** @import { View } from "./types.js" */
import { clamp } from "../common/dom.js";
import { plain } from "./text.js";

const LETTER = 0.47; // em, on average

/**
 * The grid's sizes, as styles. They are fixed, so that a step lays out nothing again.
 * @param {View} view
 */
export function sizes(view) {
  /** @param {string[]} texts @param {number} least @param {number} most */
  const room = (texts, least, most) => {
    const longest = Math.max(...texts.map((text) => plain(view, text).length));
    return clamp(LETTER * longest + 1.6, least, most);
  };
  const columns = view.columns.map(({ text }, step) => {
    const entries = view.rows.map((row) => row.entries[step]?.join("  ") ?? "");
    return room([`${step}  + ${text}`, ...entries], 6, 14);
  });
  const names = view.rows.map((row) => `@${row.vertex}`);
  const name = room(names, 3.2, 9);
  const list = view.lists === "cursor" ? Math.min(6 * room(names, 2, 9), 24) : 0;
  const result = Math.max(8.5, ...columns);
  const width = columns.reduce((sum, column) => sum + column, name + list + result);
  const parts = Object.entries({ name, list, result, width, height: 2 + 3 * view.rows.length });
  return {
    table: parts.map(([part, size]) => `--${part}: ${size}em`).join(";"),
    columns: columns.map((size) => `width: ${size}em`),
  };
}
