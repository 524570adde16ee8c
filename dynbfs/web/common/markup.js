/** @import { Trace } from "./schema.js" */
import { el } from "./dom.js";

/** @typedef {{mentions: Record<number, string>, glossary: Trace["glossary"]}} Words */

/**
 * Typeset the markup of a trace: `@3` is a vertex, `$UP$` a symbol that explains itself.
 * @param {Words} words @param {string} text
 */
export function rich(words, text) {
  return text.split(/(@\d+|\$\w+\$)/).map((part, i) => {
    if (i % 2 === 0) return part;
    if (part[0] === "@") return el("bdi", "name", words.mentions[Number(part.slice(1))]);
    return symbol(words, part.slice(1, -1));
  });
}

/** A user's own text, in which only the glossary's symbols are typeset. @param {Words} words @param {string} text */
export function withSymbols(words, text) {
  return text.split(/(\$\w+\$)/).map((part, i) => {
    const name = part.slice(1, -1);
    return i % 2 && Object.hasOwn(words.glossary, name) ? symbol(words, name) : part;
  });
}

/** @param {Words} words @param {string} name */
export function symbol(words, name) {
  const { text, sub, sup, meaning } = words.glossary[name];
  const marks = [sup && el("sup", {}, sup), sub && el("sub", {}, sub)];
  return el("span", { class: "symbol", "data-tip": meaning }, text, ...marks);
}

/** @param {string} name @param {number} most */
export function shorten(name, most) {
  const letters = [...name];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : name;
}

/** @param {Trace} trace @param {boolean} inserts @param {number} u @param {number} v */
export function updateLabel({ labels, directed }, inserts, u, v) {
  return [
    el("b", inserts ? "plus" : "minus", inserts ? "+" : "−"),
    el("bdi", {}, labels[u]),
    directed ? "→" : "–",
    el("bdi", {}, labels[v]),
  ];
}

/** @param {number | null | undefined} level */
export function levelLabel(level) {
  return level == null || level < 0 ? "∞" : String(level);
}

/**
 * @param {Words} words @param {string[]} header @param {HTMLElement[]} rows
 * @param {boolean} even whether the columns keep their widths whatever they hold
 */
export function table(words, header, rows, even = false) {
  const cells = header.map((text) => el("th", { scope: "col" }, ...rich(words, text)));
  return el(
    "table",
    even ? "even" : "",
    el("thead", {}, el("tr", {}, ...cells)),
    el("tbody", {}, ...rows),
  );
}
