import { classes, el, fill, svg } from "../common/dom.js";

/** @typedef {{name: string, sides: number[], work: number[]}} Row */

const SIZE = { width: 620, height: 230, left: 50, right: 14, top: 12, bottom: 36 };
const MARKERS = [
  "M0-5l5 9h-10z",
  "M0 5l5-9h-10z",
  "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  "M0-5l5 5-5 5-5-5z",
  "M-4-4h8v8h-8z",
  "M-2-5h4v3h3v4h-3v3h-4v-3h-3v-4h3z",
];
const MOST_MARKERS = 40;
const COLUMNS = 8;

/** Work per update for every strategy, as a chart and a table. A click goes to the update. */
export class Work {
  /** @param {(step: number) => void} go */
  constructor(go) {
    this.go = go;
    /** @type {Row[]} */
    this.rows = [];
    this.updates = 0;
    this.step = -1;
    this.chart = el("figure");
    this.table = el("div", {
      class: "totals",
      tabindex: 0,
      role: "group",
      "aria-label": "Work by strategy",
    });
    this.now = svg("rect", {
      class: "now",
      y: SIZE.top,
      width: 14,
      height: SIZE.height - SIZE.top - SIZE.bottom,
    });
    this.element = el(
      "div",
      { class: "work-section", "data-testid": "work-section" },
      this.chart,
      this.table,
    );
  }

  /** @param {Row[]} rows @param {number} updates */
  load(rows, updates) {
    Object.assign(this, { rows, updates, step: -1 });
    const { width, height, left, right, top, bottom } = SIZE;
    const [most, spacing] = scale(
      rows.reduce((a, { work }) => work.reduce((b, c) => Math.max(b, c), a), 1),
    );
    const y = (/** @type {number} */ work) =>
      height - bottom - ((height - top - bottom) * work) / most;
    const grid = multiples(0, most, spacing).flatMap((work) => [
      svg("path", { class: "grid", d: `M${left} ${y(work)}H${width - right}` }),
      svg("text", { x: left - 6, y: y(work) + 4, "text-anchor": "end" }, work),
    ]);
    const ticks = multiples(1, updates, scale(updates / 2)[1]).map((step) =>
      svg("text", { x: this.#x(step), y: height - bottom + 15 }, step),
    );
    const series = rows.map(({ name, work, sides }, i) => {
      const points = work.map((amount, j) => [this.#x(j + 1), y(amount)]);
      const marks = (updates > MOST_MARKERS ? [] : points).map(([px, py], j) =>
        svg(
          "g",
          { "data-step": j + 1, "data-tip": `${name}: work ${work[j]} at update ${j + 1}` },
          marker(i, px, py),
        ),
      );
      const line = svg("polyline", { points: points.join(" ") });
      return svg(
        "g",
        { class: classes(`series series-${i}`, { shown: sides.length }) },
        line,
        ...marks,
      );
    });
    const onclick = (/** @type {Event} */ event) => {
      const box = picture.getBoundingClientRect();
      const { clientX } = /** @type {MouseEvent} */ (event);
      const x = ((clientX - box.left) * width) / box.width;
      const step = Math.ceil(((x - left) * updates) / (width - left - right));
      if (step >= 1 && step <= updates) this.go(step);
    };
    const label = svg("text", { x: (left + width) / 2, y: height - 4 }, "real update");
    const attributes = {
      viewBox: `0 0 ${width} ${height}`,
      role: "img",
      "aria-label": "Work per update. The table holds the same.",
      onclick,
    };
    const picture = svg("svg", attributes, this.now, ...grid, ...ticks, label, ...series);
    fill(
      this.chart,
      el("figcaption", {}, el("b", {}, "Work per update."), " Click a point to go there."),
      picture,
    );
  }

  /** @param {number} current */
  render(current) {
    if (current === this.step) return;
    this.step = current;
    this.now.setAttribute("x", String(current ? this.#x(current) - 7 : -99));
    const first = Math.max(1, Math.min(current - COLUMNS / 2, this.updates - COLUMNS + 1));
    const steps = multiples(first, Math.min(this.updates, first + COLUMNS - 1), 1);
    const flags = (/** @type {number} */ step) => classes("", { now: step === current });
    const heads = steps.map((step) =>
      el(
        "th",
        { scope: "col", class: flags(step) },
        el("button", { "aria-label": `Go to update ${step}`, onclick: () => this.go(step) }, step),
      ),
    );
    const rows = this.rows.map(({ name, work, sides }, i) => {
      const key = svg(
        "svg",
        { class: `series series-${i}`, viewBox: "-14 -7 28 14", "aria-hidden": "true" },
        svg("polyline", { points: "-14,0 14,0" }),
        marker(i, 0, 0),
      );
      const side =
        sides.length > 0 &&
        el("b", {}, ` (${sides.map((it) => ["left", "right"][it]).join(", ")})`);
      const total = work.reduce((a, b) => a + b, 0);
      const unfinished =
        work.length < this.updates && `Stopped after update ${work.length}, as it takes too long.`;
      return el(
        "tr",
        {},
        el("th", { scope: "row" }, key, name, side),
        ...steps.map((step) => el("td", flags(step), work[step - 1] ?? "–")),
        el("td", { "data-tip": unfinished }, el("b", {}, unfinished && "over ", total)),
      );
    });
    const head = el(
      "tr",
      {},
      el("th", { scope: "col" }, "update"),
      ...heads,
      el("th", { scope: "col" }, "total"),
    );
    fill(this.table, el("table", {}, el("thead", {}, head), el("tbody", {}, ...rows)));
  }

  /** @param {number} step */
  #x(step) {
    return SIZE.left + ((SIZE.width - SIZE.left - SIZE.right) * (step - 0.5)) / this.updates;
  }
}

/** @param {number} series @param {number} x @param {number} y */
function marker(series, x, y) {
  return svg("path", { d: MARKERS[series % MARKERS.length], transform: `translate(${x} ${y})` });
}

/** A round end for an axis that reaches `most`, and the spacing of its ticks. @param {number} most */
function scale(most) {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, most / 5)));
  const spacing = power * ([1, 2, 5].find((factor) => most <= 5 * factor * power) ?? 10);
  return [spacing * Math.ceil(most / spacing), spacing];
}

/** @param {number} from @param {number} to @param {number} spacing */
function multiples(from, to, spacing) {
  const first = Math.ceil(from / spacing);
  return Array.from(
    { length: Math.max(0, Math.floor(to / spacing) - first + 1) },
    (_, i) => (first + i) * spacing,
  );
}
