/** @import { View, Write } from "./types.js" */
import { clamp, classes, el, fill } from "../common/dom.js";
import { marksAt } from "./marks.js";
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
    this.heads = view.columns.map((_, step) => this.#head(view, step));
    this.rows.clear();
    const body = view.rows.map(({ vertex, entries }) => {
      const name = view.names[vertex];
      const head = el("th", { scope: "row", "data-tip": name }, el("bdi", {}, name));
      const cells = view.columns.map((_, step) =>
        entries[step] ? el("td", "stored", entryLabel(view, entries[step])) : el("td", "empty"),
      );
      const [list, result] = [el("td", "list"), el("td", "result")];
      this.rows.set(vertex, { head, cells, list, result });
      return el("tr", {}, head, ...cells, cursors && list, result);
    });
    const corner = el("th", { class: "corner", scope: "col" }, "step");
    fill(this.listHead, ...typeset(view, "$In$[v]"));
    const top = el("tr", {}, corner, ...this.heads, cursors && this.listHead, this.resultHead);
    const table = el("table", { style: widths(view) }, el("thead", {}, top));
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
    this.#reveal(active[0] ?? view.rows[0].vertex, frame.reads[0]?.[1] ?? view.target);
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
  #head(view, step) {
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
    const button = el("button", attributes, el("span", "number", step), label);
    return el("th", { scope: "col" }, button);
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

/** Columns have fixed widths, so that a step lays out nothing again. @param {View} view */
function widths(view) {
  /** @param {string[]} texts @param {number} least @param {number} most */
  const room = (texts, least, most) => {
    const longest = texts.reduce((n, text) => Math.max(n, plain(view, text).length), 0);
    return clamp(0.47 * longest + 1.6, least, most);
  };
  const entries = view.rows.flatMap((row) => Object.values(row.entries).map((e) => e.join("  ")));
  const names = view.rows.map((row) => `@${row.vertex}`);
  const name = room(names, 3.2, 9);
  const cell = room([...entries, ...view.columns.map(({ text }) => `000+${text}`)], 6, 14);
  const list = view.lists === "cursor" ? 4 * name : 0;
  const result = Math.max(cell, 8.5);
  const all = name + cell * view.columns.length + Math.min(list, 24) + result;
  const sizes = Object.entries({ name, list: Math.min(list, 24), result, all });
  return sizes.map(([part, size]) => `--${part}: ${size}em`).join(";");
}
