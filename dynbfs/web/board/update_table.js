/** @import { Sequence, Update } from "./drawing.js" */
import { clamp, el, iconButton } from "../common/dom.js";

const PAGE = 100;

/**
 * @typedef {object} Owner
 * @property {(updates: Update[], message: string) => void} change
 * @property {(count: number) => void} showAfter show the graph after so many updates
 * @property {() => Update} blank
 */

/** One sequence as rows that can be edited, reordered and removed. Rows are reused, to keep the focus. */
export class UpdateTable {
  /** @param {Sequence} name @param {Owner} owner */
  constructor(name, owner) {
    this.name = name;
    this.owner = owner;
    /** @type {Update[]} */
    this.updates = [];
    /** @type {Record<number, string>} */
    this.flags = {};
    /** @type {number | undefined} */
    this.point = undefined;
    this.first = 0;
    this.dragged = -1;
    this.list = el("div", "rows");
    this.count = el("span", "muted");
    this.pager = [-1, 1].map((way) =>
      iconButton(
        way < 0 ? "Earlier updates" : "Later updates",
        way < 0 ? "M10 4L6 8l4 4" : "M6 4l4 4-4 4",
        () => {
          this.first += way * PAGE;
          this.render(this.updates, this.flags, this.point);
        },
      ),
    );
    const add = () => {
      this.first = this.updates.length;
      owner.change([...this.updates, owner.blank()], `Added a ${name} update.`);
      this.list.lastElementChild?.querySelector("input")?.select();
    };
    const tools = el(
      "div",
      "group",
      ...this.pager,
      el("button", { class: "tool", onclick: add, "aria-label": `Add a ${name} update` }, "Add"),
    );
    const head = el("div", "head", el("span", {}, el("b", {}, name), " ", this.count), tools);
    this.element = el("div", { class: "updates", "data-testid": `${name}-table` }, head, this.list);
  }

  /** @param {Update[]} updates @param {Record<number, string>} flags @param {number | undefined} point */
  render(updates, flags, point) {
    const moved = point !== undefined && point !== this.point;
    Object.assign(this, { updates, flags, point });
    const wanted = clamp(moved ? point - 1 : this.first, 0, Math.max(0, updates.length - 1));
    this.first = wanted - (wanted % PAGE);
    const shown = updates.slice(this.first, this.first + PAGE);
    while (this.list.children.length > shown.length) this.list.lastElementChild?.remove();
    while (this.list.children.length < shown.length)
      this.list.append(this.#row(this.list.children.length));
    shown.forEach(([sign, ...ends], i) => {
      const [row, step] = [this.list.children[i], this.first + i + 1];
      const [number, signButton] = row.querySelectorAll("button");
      number.textContent = String(step);
      signButton.textContent = sign === "+" ? "+" : "−";
      signButton.className = sign === "+" ? "tool plus" : "tool minus";
      row.querySelectorAll("input").forEach((input, end) => {
        if (input.defaultValue !== ends[end] || !input.matches(":focus")) input.value = ends[end];
        input.defaultValue = ends[end];
      });
      row.ariaLabel = `${this.name} update ${step}`;
      row.classList.toggle("point", step === point);
      /** @type {HTMLElement} */ (row.lastElementChild).textContent = flags[step] ?? "";
      if (moved && step === point) row.scrollIntoView({ block: "nearest" });
    });
    const flagged = Object.keys(flags).length;
    this.count.textContent = `${updates.length}${flagged ? `, ${flagged} flagged` : ""}`;
    this.pager.forEach((button, later) => {
      button.hidden = updates.length <= PAGE;
      button.disabled = later ? this.first + PAGE >= updates.length : this.first === 0;
    });
  }

  /** @param {number} slot */
  #row(slot) {
    const index = () => this.first + slot;
    /** @param {number} field @param {string} value */
    const set = (field, value) => {
      const update = /** @type {Update} */ (this.updates[index()].with(field, value));
      this.owner.change(
        this.updates.with(index(), update),
        `Changed ${this.name} update ${index() + 1}.`,
      );
    };
    const name = (/** @type {number} */ field) => {
      const onchange = () => set(field, input.value.trim() || input.defaultValue);
      const input = el("input", {
        type: "text",
        maxlength: 200,
        "aria-label": field === 1 ? "From" : "To",
        onchange,
      });
      return input;
    };
    const shift = (/** @type {number} */ way) => {
      const label = way < 0 ? "Move up" : "Move down";
      return iconButton(label, way < 0 ? "M4 10l4-4 4 4" : "M4 6l4 4 4-4", () => {
        this.#move(index(), index() + way);
        const follower = this.list.children[slot + way]?.querySelector(`[title="${label}"]`);
        /** @type {HTMLElement | undefined} */ (follower)?.focus();
      });
    };
    const number = {
      class: "number",
      draggable: "true",
      title: "Show the graph after this update, to record from there. Drag to reorder.",
      onclick: () => this.owner.showAfter(index() + 1),
      ondragstart: () => Object.assign(this, { dragged: index() }),
      ondragend: () => Object.assign(this, { dragged: -1 }),
    };
    const row = {
      class: "row",
      role: "group",
      ondragover: (/** @type {Event} */ event) => this.dragged >= 0 && event.preventDefault(),
      ondrop: () => this.#move(this.dragged, index()),
    };
    const flip = () => set(0, this.updates[index()][0] === "+" ? "-" : "+");
    const remove = () =>
      this.owner.change(
        this.updates.toSpliced(index(), 1),
        `Removed ${this.name} update ${index() + 1}.`,
      );
    return el(
      "div",
      row,
      el("button", number),
      el("button", { title: "Insert (+) or delete (−): click to switch", onclick: flip }),
      name(1),
      name(2),
      shift(-1),
      shift(1),
      iconButton("Remove", "M4 4l8 8M12 4l-8 8", remove),
      el("div", "flag"),
    );
  }

  /** @param {number} from @param {number} to */
  #move(from, to) {
    if (!this.updates[from] || !this.updates[to]) return;
    const moved = this.updates.toSpliced(from, 1).toSpliced(to, 0, this.updates[from]);
    this.owner.change(moved, `Moved ${this.name} update ${from + 1} to place ${to + 1}.`);
  }
}
