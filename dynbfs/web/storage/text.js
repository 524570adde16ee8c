/** @import { Entry, InList, View } from "./types.js" */
import { classes, el } from "../common/dom.js";
import { rich } from "../common/markup.js";

/** @param {View} view @param {string} text */
export function typeset(view, text) {
  return rich({ mentions: view.names, glossary: view.glossary }, text);
}

/** Markup as plain text, with names in full. @param {View} view @param {string} text */
export function plain(view, text) {
  return text.replace(/@(\d+)/g, (_, v) => view.names[Number(v)]);
}

/** @param {View} view @param {Entry} entry */
export function entryLabel(view, [level, parent, rest]) {
  const more = rest && (view.lists === "UP" ? `UP ${rest}` : `cursor at place ${rest.slice(1)}`);
  const tip = [`level ${level}`, parent && `parent ${parent}`, more].filter(Boolean).join(", ");
  return el(
    "span",
    { class: "entry", "data-tip": plain(view, tip) },
    el("b", {}, level),
    parent && el("span", "parent", " ↑", ...typeset(view, parent)),
    rest && el("span", "rest", " ", ...typeset(view, rest)),
  );
}

/** @param {View} view @param {InList} list */
export function inListLabel(view, { places, earlier, later }) {
  const items = places.map(({ place, text, cursor, gone }) => {
    const tip = `place ${place}: ${plain(view, text)}${gone ? `, deleted by step ${view.target}` : ""}`;
    const attributes = { class: classes("place", { cursor, gone }), "data-tip": tip };
    return el("span", attributes, ...typeset(view, text));
  });
  return el("span", "places", earlier && "…", ...items, later && "…");
}
