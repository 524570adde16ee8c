/** @import { Point } from "../common/points.js" */
/** @import { Drawing, Sequence, Update } from "./drawing.js" */
/** @import { ShownEdge, Target } from "./surface.js" */
import { el, iconButton } from "../common/dom.js";
import { edgeLabel, edgesAfter, keyOf, removeEdge, removeVertex, rename } from "./drawing.js";
import { listen } from "./gestures.js";
import { History } from "./history.js";
import { Surface } from "./surface.js";
import { drawTool, recordTool } from "./tools.js";
import { UpdateTable } from "./update_table.js";

/** @type {Sequence[]} */
const SEQUENCES = ["predicted", "real"];
const RECORDING =
  "Click an edge to delete it, and a dotted one to insert it. Drag between two vertices to insert any other.";
const MODES = {
  draw: [
    "Draw",
    "Click to add a vertex, and drag from one to add an edge. Shift-drag moves; a double click renames.",
  ],
  move: ["Move", "Drag a vertex to move it."],
  predicted: ["Record predicted", RECORDING],
  real: ["Record real", RECORDING],
};

/** @typedef {keyof typeof MODES} Mode */
/** @typedef {Record<Sequence, Record<number, string>>} Flags */

/** The drawing board, and the two sequences beside it. */
export class Board {
  /** @param {Element | ShadowRoot} parent @param {Drawing} drawing @param {(drawing: Drawing) => void} send */
  constructor(parent, drawing, send) {
    this.send = send;
    this.history = new History(drawing);
    /** @type {Mode} */
    this.mode = "draw";
    /** While recording, the updates that the graph on show has had. */
    this.point = 0;
    /** @type {Target} */
    this.selected = {};
    /** @type {Flags} */
    this.flags = { predicted: {}, real: {} };
    this.surface = new Surface();
    this.tables = SEQUENCES.map((name) => this.#table(name));
    this.hint = el("span", "muted");
    this.status = el("span", { role: "status", "data-testid": "board-status" });
    /** @param {string} text @param {() => void} onclick @param {string} [title] */
    const button = (text, onclick, title) => el("button", { class: "tool", onclick, title }, text);
    this.modes = /** @type {Mode[]} */ (Object.keys(MODES)).map((mode) => ({
      mode,
      element: button(MODES[mode][0], () => this.setMode(mode)),
    }));
    this.buttons = {
      rename: button("Rename", () => this.startRename(this.selected.vertex), "F2"),
      source: button("Make source", () => this.#makeSource()),
      remove: button("Delete", () => this.#remove(), "Delete"),
      start: button("From the start", () => this.setMode(this.mode, 0)),
      undo: iconButton("Undo (Ctrl+Z)", "M6 3L3 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7", () =>
        this.#travel(-1),
      ),
      redo: iconButton("Redo (Ctrl+Y)", "M10 3l3 3-3 3M13 6H6.5a3.5 3.5 0 0 0 0 7H9", () =>
        this.#travel(1),
      ),
    };
    const bar = el(
      "div",
      "bar",
      el("div", "group", ...this.modes.map(({ element }) => element)),
      el("div", "group", ...Object.values(this.buttons)),
    );
    const pad = el(
      "div",
      "pad",
      bar,
      this.surface.element,
      el("div", "foot", this.hint, this.status),
    );
    const attributes = {
      class: "dynbfs board",
      tabindex: 0,
      role: "group",
      "aria-label": "Drawing board",
      "data-testid": "board",
    };
    this.root = el("div", attributes, pad, ...this.tables.map(({ element }) => element));
    this.root.addEventListener("keydown", (event) => this.#key(event));
    parent.append(this.root);
    listen(this.surface, () =>
      this.#sequence ? recordTool(this, this.#sequence) : drawTool(this, this.mode === "move"),
    );
    this.surface.fit(drawing, true);
    this.observer = new ResizeObserver(() => {
      this.surface.fit(this.drawing, false);
      this.render();
    });
    this.observer.observe(this.surface.element);
  }

  get drawing() {
    return this.history.present;
  }

  /** A change made here. @param {Drawing} drawing @param {string} message */
  commit(drawing, message) {
    this.history.push(drawing);
    this.#changed(message);
  }

  /** A change made elsewhere on the page, which can be undone here too. @param {Drawing} drawing @param {string} message */
  receive(drawing, message) {
    const names = new Set(this.drawing.vertices.map(({ name }) => name));
    const other = drawing.vertices.filter(({ name }) => names.has(name)).length < names.size;
    if (JSON.stringify(drawing) !== JSON.stringify(this.drawing)) this.history.push(drawing);
    this.selected = {};
    this.surface.fit(drawing, other);
    this.tell(message);
  }

  /**
   * The host has every change. It has placed any vertex that a row brought in, and flagged the rows.
   * @param {Drawing} drawing @param {Flags} flags
   */
  settle(drawing, flags) {
    this.history.present = drawing;
    this.flags = flags;
    this.root.dataset.saved = "true";
    this.surface.fit(drawing, false);
  }

  /** @param {string} message */
  tell(message) {
    this.status.textContent = message;
    this.render();
  }

  /** @param {Target} target */
  select(target) {
    this.selected = target;
    this.render();
  }

  /** @param {Mode} mode @param {number} point by default, the end of the sequence */
  setMode(mode, point = Infinity) {
    this.mode = mode;
    this.point = point;
    this.selected = {};
    this.tell("");
  }

  /** @param {string | undefined} name */
  startRename(name) {
    const vertex = this.drawing.vertices.find((it) => it.name === name);
    if (!vertex) return;
    const { x, y } = this.surface.toScreen(vertex);
    const onblur = () => {
      const fresh = input.value.trim();
      input.remove();
      if (!fresh || fresh === vertex.name) return;
      if (this.drawing.vertices.some((it) => it.name === fresh))
        this.tell(`There is a vertex ${fresh} already.`);
      else
        this.commit(
          rename(this.drawing, vertex.name, fresh),
          `Renamed ${vertex.name} to ${fresh}.`,
        );
    };
    const attributes = {
      type: "text",
      value: vertex.name,
      maxlength: 200,
      "aria-label": "Name",
      style: `left:${x}px;top:${y}px`,
    };
    const input = el("input", { ...attributes, onblur });
    input.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") input.value = "";
      if (key === "Escape" || key === "Enter") this.root.focus();
    });
    this.surface.element.append(input);
    input.select();
  }

  /** @param {Drawing} drawing @param {{from: string, to: Point}} [rubber] */
  render(drawing = this.drawing, rubber = undefined) {
    const [sequence, { vertex, edge }, { buttons }] = [this.#sequence, this.selected, this];
    if (sequence) this.point = Math.min(this.point, drawing[sequence].length);
    this.surface.render(drawing, this.#edges(drawing), this.selected, rubber);
    for (const table of this.tables) {
      table.render(
        drawing[table.name],
        this.flags[table.name],
        table.name === sequence ? this.point : undefined,
      );
    }
    for (const { mode, element } of this.modes) element.ariaPressed = String(mode === this.mode);
    const when = this.point ? `after ${sequence} update ${this.point}` : "at the start";
    this.hint.textContent = (sequence ? `The graph ${when}. ` : "") + MODES[this.mode][1];
    buttons.rename.hidden = buttons.source.hidden = buttons.remove.hidden = Boolean(sequence);
    buttons.start.hidden = !sequence;
    buttons.start.disabled = this.point === 0;
    buttons.rename.disabled = !vertex;
    buttons.source.disabled = !vertex || vertex === drawing.source;
    buttons.remove.disabled = !edge && !(vertex && drawing.vertices.length > 1);
    buttons.undo.disabled = !this.history.past.length;
    buttons.redo.disabled = !this.history.future.length;
  }

  destroy() {
    this.observer.disconnect();
    this.root.remove();
  }

  get #sequence() {
    return SEQUENCES.find((name) => name === this.mode);
  }

  /** While recording, every edge that the case mentions, present or not. @param {Drawing} drawing @returns {ShownEdge[]} */
  #edges(drawing) {
    const done = this.#sequence ? drawing[this.#sequence].slice(0, this.point) : [];
    const [present, initial] = [edgesAfter(drawing, done), edgesAfter(drawing, [])];
    const all = this.#sequence ? [...drawing.predicted, ...drawing.real] : [];
    const mentioned = edgesAfter(
      drawing,
      all.map(([, u, v]) => ["+", u, v]),
    );
    const latest = done.slice(-1).map(([, u, v]) => keyOf(drawing, [u, v]));
    return [...mentioned].map(([key, edge]) => {
      const look = present.has(key) ? (initial.has(key) ? "" : "inserted") : "absent";
      return { edge, look: latest.includes(key) ? `${look} latest` : look };
    });
  }

  /** @param {Sequence} name */
  #table(name) {
    return new UpdateTable(name, {
      change: (updates, message) => this.commit({ ...this.drawing, [name]: updates }, message),
      showAfter: (count) => this.setMode(name, count),
      blank: () => {
        const { source, vertices } = this.drawing;
        return /** @type {Update} */ (["+", source, vertices[vertices.length - 1].name]);
      },
    });
  }

  #makeSource() {
    const source = this.selected.vertex;
    if (source) this.commit({ ...this.drawing, source }, `${source} is the source.`);
  }

  #remove() {
    const [{ vertex, edge }, { drawing }] = [this.selected, this];
    if (edge) this.commit(removeEdge(drawing, edge), `Deleted ${edgeLabel(drawing, edge)}.`);
    else if (vertex)
      this.commit(removeVertex(drawing, vertex), `Deleted ${vertex}, with its edges and updates.`);
  }

  /** @param {number} direction */
  #travel(direction) {
    const atEnd = this.#sequence && this.point === this.drawing[this.#sequence].length;
    if (!this.history.travel(direction)) return;
    if (atEnd) this.point = Infinity;
    this.surface.fit(this.drawing, false);
    this.#changed(direction < 0 ? "Undone." : "Redone.");
  }

  /** @param {string} message */
  #changed(message) {
    const pressed = this.root.querySelector("button:focus");
    this.selected = {};
    this.tell(message);
    if (pressed && !pressed.matches(":focus:enabled")) this.root.focus({ preventScroll: true });
    this.root.dataset.saved = "false";
    this.send(this.drawing);
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    event.stopPropagation(); // or Streamlit takes R and C for its own
    if (event.target instanceof HTMLInputElement) return;
    const key = (event.ctrlKey || event.metaKey ? "^" : "") + event.key.toLowerCase();
    const { rename, remove, undo, redo } = this.buttons;
    /** @type {Record<string, HTMLButtonElement>} */
    const buttons = {
      f2: rename,
      delete: remove,
      backspace: remove,
      "^z": event.shiftKey ? redo : undo,
      "^y": redo,
    };
    if (key === "escape") this.select({});
    else if (Object.hasOwn(buttons, key) && !buttons[key].hidden) {
      event.preventDefault();
      buttons[key].click();
    }
  }
}
