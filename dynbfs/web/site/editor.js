/** @import { Command, Editing } from "./types.js" */
import { Board } from "../board/board.js";
import { el, fill } from "../common/dom.js";
import { followTheme } from "../common/theme.js";

const BOXES = {
  edges: ["Edges", "one a line, such as: s a"],
  predicted: ["Predicted updates", "one a line, such as: + s b"],
  real: ["Real updates", "one a line, such as: - s a"],
};

/** The Edit page: the board, the same case as text, and its file. */
export class Editor {
  /** @param {Element} parent @param {string} boardStyles @param {(command: Command) => void} send @param {() => void} save */
  constructor(parent, boardStyles, send, save) {
    /** Whether the case is being changed by other means than the board, whose drawing is then old. */
    this.elsewhere = false;
    this.send = send;
    const change = (/** @type {Command} */ command) => {
      this.elsewhere = true;
      send(command);
    };
    /** @type {Board | undefined} */
    this.board = undefined;
    this.title = el("input", {
      "aria-label": "Title",
      placeholder: "Title",
      onchange: () => change({ kind: "detail", name: "title", value: this.title.value }),
    });
    this.directed = el("input", {
      type: "checkbox",
      onchange: () => change({ kind: "detail", name: "directed", value: this.directed.checked }),
    });
    const onchange = async () => {
      const [file] = picker.files ?? [];
      if (file) change({ kind: "load", file: file.name, data: await base64(file) });
      picker.value = "";
    };
    const picker = el("input", { type: "file", accept: ".json", hidden: true, onchange });
    /** @param {string} text @param {string} title @param {() => void} onclick */
    const tool = (text, title, onclick) => el("button", { class: "tool", title, onclick }, text);
    const tools = el(
      "div",
      "dynbfs edit-tools",
      this.title,
      el("label", "check", this.directed, "Directed"),
      tool("New", "Start from one vertex", () => change({ kind: "new" })),
      tool("Save", "Download the case as a file", save),
      tool("Open a saved case", "Read a file that Save has made", () => picker.click()),
      picker,
      el("a", { class: "tool primary", href: "#explore" }, "Open in Explore"),
    );
    this.boxes = Object.entries(BOXES).map(([name, words]) => new TextBox(name, words, change));
    // As in the app, the board's styles and the player's are kept apart.
    const slot = el("div");
    this.shadow = slot.attachShadow({ mode: "open" });
    this.shadow.append(el("style", {}, boardStyles));
    this.note = el("p", { hidden: true });
    const texts = el("div", "dynbfs edit-texts", ...this.boxes.map(({ element }) => element));
    this.parts = [tools, texts];
    this.root = el("div", "edit", tools, this.note, slot, texts);
    parent.append(this.root);
  }

  get hasUnappliedText() {
    return this.boxes.some(({ area, applied }) => area.ariaInvalid || area.value !== applied);
  }

  /** @param {Editing} editing @param {string} title */
  show({ drawing, flags, boxes, note, directed }, title) {
    if (!this.title.matches(":focus")) this.title.value = title;
    this.directed.checked = directed;
    for (const box of this.boxes) box.show(boxes[box.name]);
    fill(this.note, note).hidden = Boolean(drawing);
    if (drawing) {
      this.board ??= new Board(this.shadow, drawing, (drawing) => {
        if (!this.elsewhere) this.send({ kind: "draw", drawing });
      });
      const { board } = this;
      if (this.elsewhere) board.receive(drawing, note);
      board.settle(drawing, flags);
      board.surface.appliedTexts = this.boxes.map(({ applied }) => applied);
    } else {
      this.board?.destroy();
      this.board = undefined;
    }
    this.elsewhere = false;
    this.refresh();
  }

  refresh() {
    for (const part of this.parts) followTheme(part);
    if (this.board) followTheme(this.board.root);
    this.board?.render();
  }

  destroy() {
    this.board?.destroy();
    this.root.remove();
  }
}

/** Its text is applied by Ctrl+Enter, or as it loses the focus. */
class TextBox {
  /** @param {string} name @param {string[]} words @param {(command: Command) => void} send */
  constructor(name, [label, placeholder], send) {
    this.name = name;
    this.applied = "";
    const apply = () => {
      if (this.area.value === this.applied) return;
      this.applied = this.area.value;
      send({ kind: "type", box: name, text: this.applied });
    };
    this.area = el("textarea", { placeholder, spellcheck: "false", autocapitalize: "off" });
    this.area.addEventListener("blur", apply);
    this.area.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (key === "Enter" && (ctrlKey || metaKey)) apply();
    });
    const onclick = () => send({ kind: "type", box: name, text: null });
    this.discard = el("button", { class: "link", onclick }, "Discard that text");
    this.error = el("p", { class: "minus", role: "status" });
    const hint = el("span", { class: "muted", "aria-hidden": "true" }, "Ctrl+Enter applies it");
    this.element = el("div", {}, el("label", {}, el("b", {}, label), hint, this.area), this.error);
  }

  /** Text that is still being typed stays. @param {Editing["boxes"][string]} box */
  show({ text, error }) {
    const { area } = this;
    if (area.value === this.applied) {
      if (area.value.trimEnd() !== text.trimEnd()) area.value = text;
      this.applied = area.value;
    }
    area.ariaInvalid = error ? "true" : null;
    fill(this.error, ...(error ? [`Not applied: ${error}. `, this.discard] : []));
  }
}

/** @param {File} file @returns {Promise<string>} */
function base64(file) {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.readAsDataURL(file);
  });
}
