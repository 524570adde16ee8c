/** @import { View, Write } from "./types.js" */
import { clamp, classes, el, fill } from "../common/dom.js";
import { marksAt } from "./marks.js";
import { sizes } from "./sizes.js";
import { entryLabel, inListLabel, plain, typeset } from "./text.js";

/** Vertices by predicted steps, and beside them the snapshot being filled in. */
export class Grid {
  /** @param {(end: "before" | "target", step: number) => void} pick */
  constructor(pick) {
    this.pick = pick;
    this.element = el("div", { class: "grid", tabindex: 0, role: "region", "aria-label": "Grid" });
    /** @type {Map<number, {head: HTMLElement, cells: HTMLElement[], list: HTMLElement, result: HTMLElement, write?: Write}>} */
    this.rows = new Map();
    /** @type {HTMLElement[]} */
    this.heads = [];
    /** @type {[HTMLElement, string][]} */
    this.marked = [];
    this.resultHead = el("th", { class: "result", scope: "col" });
    this.listHead = el("th", { class: "list", scope: "col" });
  }

  /** @param {View} view */
  build(view) {
    const cursors = view.lists === "cursor";
    const styles = sizes(view);
    this.heads = styles.columns.map((style, step) =>
      el("th", { scope: "col", style }, this.#stepButton(view, step)),
    );
    this.rows.clear();
    const body = view.rows.map(({ vertex, entries, repeats }) => {
      const name = view.names[vertex];
      const head = el("th", { scope: "row", "data-tip": name }, el("bdi", {}, name));
      const cells = view.columns.map((_, step) => {
        if (!entries[step]) return el("td", "empty");
        const look = classes("stored", { repeat: repeats.includes(step) });
        return el("td", look, entryLabel(view, entries[step]));
      });
      const [list, result] = [el("td", "list"), el("td", "result")];
      this.rows.set(vertex, { head, cells, list, result });
      return el("tr", {}, head, ...cells, cursors && list, result);
    });
    const corner = el("th", { class: "corner", scope: "col" }, "step");
    fill(this.listHead, ...typeset(view, "$In$[v]"));
    const top = el("tr", {}, corner, ...this.heads, cursors && this.listHead, this.resultHead);
    const table = el("table", { style: styles.table }, el("thead", {}, top));
    table.append(el("tbody", {}, ...body));
    fill(this.element, table).scrollTo(0, 0);
  }

  /** @param {View} view @param {number} index */
  paint(view, index) {
    const { frame, snapshot, taken, read } = marksAt(view.frames, index);
    for (const [element, name] of this.marked.splice(0)) element.classList.remove(name);
    this.#mark(this.heads[view.before], "before");
    this.#mark(this.heads[view.target], "target");
    for (const [v, step] of read) this.#mark(this.#cell(v, step), "read");
    for (const [v, step] of taken) this.#mark(this.#cell(v, step), "taken");
    for (const [v, step] of frame.reads) this.#mark(this.#cell(v, step), "now");
    if (frame.span) {
      const [v, first, last] = frame.span;
      this.rows.get(v)?.cells.forEach((cell, step) => {
        if (step < first || step > last) this.#mark(cell, "out");
      });
    }
    const written = frame.kind === "start" ? [] : frame.writes.map((write) => write.vertex);
    for (const v of written) {
      this.#mark(this.rows.get(v)?.result, "now");
      this.#mark(this.rows.get(v)?.list, "now");
    }
    const active = [...frame.reads.map(([v]) => v), ...written];
    for (const v of active) this.#mark(this.rows.get(v)?.head, "now");
    this.#fillSnapshot(view, snapshot, frame.kind === "done");
    const [v] = active;
    if (v !== undefined) this.#reveal(v, frame.reads[0]?.[1] ?? taken.get(v) ?? view.target);
    else if (index === 0) this.#reveal(view.rows[0].vertex, view.target);
  }

  /** @param {View} view @param {Map<number, Write>} snapshot @param {boolean} done */
  #fillSnapshot(view, snapshot, done) {
    fill(this.resultHead, done ? `snapshot ${view.target} ✓` : `loading ${view.target}…`);
    for (const [v, row] of this.rows) {
      const write = snapshot.get(v);
      if (write && write === row.write) continue;
      row.write = write;
      fill(row.result, write?.entry ? entryLabel(view, write.entry) : el("span", "unknown", "?"));
      fill(row.list, write?.list && inListLabel(view, write.list));
    }
  }

  /** Scroll a cell into the part that the fixed headers and columns leave free.
   * @param {number} v @param {number} step */
  #reveal(v, step) {
    const cell = this.#cell(v, step)?.getBoundingClientRect();
    const name = this.rows.get(v)?.head.getBoundingClientRect();
    if (!cell || !name) return;
    const { element } = this;
    const side = (
      this.listHead.isConnected ? this.listHead : this.resultHead
    ).getBoundingClientRect();
    const bottom = element.getBoundingClientRect().top + element.clientHeight;
    element.scrollLeft += clamp(0, cell.right - side.left, cell.left - name.right);
    element.scrollTop += clamp(0, cell.bottom - bottom, cell.top - side.bottom);
  }

  /** @param {View} view @param {number} step */
  #stepButton(view, step) {
    const { sign, text, idle } = view.columns[step];
    const update = `${sign}${plain(view, text)}${idle ? " changes nothing" : ""}`;
    const attributes = {
      class: classes("step", { idle }),
      tabindex: -1, // the two number fields do the same from the keyboard
      "data-tip": `${update}. Click to load snapshot ${step}; Shift-click if it was loaded before.`,
      onclick: (/** @type {Event} */ event) =>
        this.pick(/** @type {MouseEvent} */ (event).shiftKey ? "before" : "target", step),
    };
    const mark = sign && el("b", sign === "+" ? "plus" : "minus", sign === "+" ? "+" : "−");
    const label = el("span", "update", mark, ...typeset(view, text));
    return el("button", attributes, el("span", "number", step), label);
  }

  /** @param {number} v @param {number} step */
  #cell(v, step) {
    return this.rows.get(v)?.cells[step];
  }

  /** @param {HTMLElement | undefined} element @param {string} name */
  #mark(element, name) {
    if (!element) return;
    element.classList.add(name);
    this.marked.push([element, name]);
  }
}
