/** @import { Moment, Trace } from "./types.js" */
import { el } from "../common/dom.js";
import { listStyle, members } from "./lists.js";

/**
 * Typeset the markup of a trace: `@3` is a vertex, `$UP$` a symbol that explains itself.
 * @param {Trace} trace
 * @param {string} text
 */
export function rich(trace, text) {
  return text.split(/(@\d+|\$\w+\$)/).map((part, i) => {
    if (i % 2 === 0) return part;
    if (part[0] === "@") return el("bdi", "name", shorten(trace.names[Number(part.slice(1))], 24));
    return symbol(trace, part.slice(1, -1));
  });
}

/** A user's own text, in which only the glossary's symbols are typeset. @param {Trace} trace @param {string} text */
export function withSymbols(trace, text) {
  return text.split(/(\$\w+\$)/).map((part, i) => {
    const name = part.slice(1, -1);
    return i % 2 && Object.hasOwn(trace.glossary, name) ? symbol(trace, name) : part;
  });
}

/** @param {Trace} trace @param {string} name */
export function symbol(trace, name) {
  const { text, sub, sup, meaning } = trace.glossary[name];
  const marks = [sup && el("sup", {}, sup), sub && el("sub", {}, sub)];
  return el("span", { class: "symbol", "data-tip": meaning }, text, ...marks);
}

/** @param {string} name @param {number} most */
export function shorten(name, most) {
  const letters = [...name];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : name;
}

/** A vertex's name where room is short. @param {Trace} trace @param {number} v */
export function label(trace, v) {
  return shorten(trace.names[v], trace.grid.label);
}

/** @param {Trace} trace @param {string} sign @param {number} u @param {number} v */
export function updateLabel(trace, sign, u, v) {
  const inserts = sign === "+";
  return [
    el("b", inserts ? "plus" : "minus", inserts ? "+" : "−"),
    el("bdi", {}, label(trace, u)),
    trace.directed ? "→" : "–",
    el("bdi", {}, label(trace, v)),
  ];
}

/** @param {number | null | undefined} level */
export function levelLabel(level) {
  return level == null || level < 0 ? "∞" : String(level);
}

const MEMBER_TAGS = /** @type {const} */ ({
  "": "bdi",
  added: "ins",
  removed: "del",
  cursor: "mark",
  gone: "s",
});

/** The list that v keeps, with its marks. @param {Moment} moment @param {number} v */
export function listLabel(moment, v) {
  const { open, close } = listStyle(moment.trace) ?? {};
  const parts = members(moment, v).flatMap(({ vertex, mark }, i) => [
    i ? ", " : "",
    el(MEMBER_TAGS[mark], {}, label(moment.trace, vertex)),
  ]);
  return el("span", {}, open, ...parts, close);
}

/** @param {string[]} header @param {HTMLElement[]} rows @param {Trace} trace */
export function table(trace, header, rows) {
  const cells = header.map((text) => el("th", { scope: "col" }, ...rich(trace, text)));
  return el("table", {}, el("thead", {}, el("tr", {}, ...cells)), el("tbody", {}, ...rows));
}
