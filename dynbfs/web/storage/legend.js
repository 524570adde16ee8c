/** @import { View } from "./types.js" */
import { el } from "../common/dom.js";
import { typeset } from "./text.js";

const REST = { UP: " {$UP$ list}", cursor: " #place of the $cursor$ in $In$[v]" };

/** How to read a cell, and the marks that this store's look-ups make. @param {View} view */
export function legend(view) {
  /** @param {string} kind @param {string} text */
  const key = (kind, text) => el("span", {}, el("i", `swatch ${kind}`), text);
  const rest = view.lists ? REST[view.lists] : "";
  return [
    el("span", {}, el("b", {}, "level"), ...typeset(view, ` ↑parent${rest}`)),
    key("empty", "nothing stored"),
    view.rows.some((row) => row.repeats.length) && key("stored repeat", "stored again, unchanged"),
    key("stored now", "read now"),
    key("stored read", "read earlier"),
    key("stored taken", "in the snapshot"),
    view.searches && key("stored out", "ruled out"),
    view.lists === "cursor" && el("span", "place cursor", "cursor"),
    view.lists === "cursor" && el("span", "place gone", "deleted"),
  ];
}
