/** @import { Costs, Formula, Measure, View } from "./types.js" */
import { classes, el } from "../common/dom.js";
import { typeset } from "./text.js";

const HEADS = ["entries stored", "this look-up", "worst look-up", "all in increasing order"];
const SAMPLED = "The largest in a sample of look-ups: there are too many to try them all.";

/** The stores side by side, each count against its bounds. @param {View} view */
export function costTable(view) {
  const heads = HEADS.map((text, i) => el("th", { scope: "col", colspan: i === 1 ? 1 : 2 }, text));
  const caption = `Here ${view.sizes}; $E$ is a store's entries, and log is to base 2. A look-up is counted in $steps$. After → is the value inside O( ), with no constant: a count may exceed it.`;
  return el(
    "table",
    { "data-testid": "costs" },
    el("caption", {}, ...typeset(view, caption)),
    el("thead", {}, el("tr", {}, el("th", { scope: "col" }, "store"), ...heads)),
    el("tbody", {}, ...view.costs.map((costs) => row(view, costs))),
  );
}

/** @param {View} view @param {Costs} costs */
function row(view, { store, up_members, now, entries, worst, total }) {
  return el(
    "tr",
    { class: classes("", { chosen: store === view.store }), "data-store": store },
    el("th", { scope: "row" }, store),
    ...measure(view, entries, up_members ? `+ ${number(up_members)} in UP lists` : ""),
    el("td", "count alone", el("b", {}, number(now))),
    ...measure(view, worst),
    ...measure(view, total),
  );
}

/** @param {View} view @param {Measure} measure @param {string} [aside] */
function measure(view, { count, exact, holds, paper, note }, aside = "") {
  const shown = el("b", { "data-tip": exact ? null : SAMPLED }, exact ? "" : "≥ ", number(count));
  const claim = paper ? `paper: O(${paper.text})${value(paper, "→")}` : "not in the paper";
  const why = { class: "why", tabindex: 0, role: "note", "aria-label": note, "data-tip": note };
  return [
    el("td", "count", shown, aside && el("div", "muted", aside)),
    el(
      "td",
      "bound",
      el("div", {}, ...typeset(view, `≤ ${holds.text}${value(holds, "=")}`), el("span", why, "?")),
      el("div", "muted", ...typeset(view, claim)),
    ),
  ];
}

/** @param {Formula} formula @param {string} sign */
function value({ text, value }, sign) {
  return text === String(value) ? "" : ` ${sign} ${number(value)}`;
}

/** @param {number} value */
function number(value) {
  return value.toLocaleString("en", { maximumFractionDigits: value < 100 ? 1 : 0 });
}
