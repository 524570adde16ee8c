/** @import { Child } from "./dom.js" */
import { clamp, el, fill } from "./dom.js";

/** A card beside the button that opened it. One is open at a time. */
export class Popups {
  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    const attributes = { role: "dialog", tabindex: -1, "data-testid": "popup" };
    this.card = el("div", { class: "card popup", ...attributes });
    /** @type {{owner: HTMLElement, content: () => Child[]} | undefined} */
    this.shown = undefined;
    root.addEventListener("pointerdown", (event) => {
      const [path, owner] = [event.composedPath(), this.shown?.owner];
      if (owner && !path.includes(this.card) && !path.includes(owner)) this.close();
    });
  }

  /** A button that opens and closes a card. @param {string} title @param {Child} face @param {() => Child[]} content */
  button(title, face, content) {
    const onclick = () =>
      this.shown?.owner === button ? this.close() : this.open(button, title, content);
    const labels = { title, "aria-label": title, "aria-expanded": "false" };
    const button = el("button", { class: "tool", ...labels, onclick }, face);
    return button;
  }

  /** @param {HTMLElement} owner @param {string} title @param {() => Child[]} content */
  open(owner, title, content) {
    const { root, card } = this;
    this.close();
    this.shown = { owner, content };
    owner.ariaExpanded = "true";
    card.ariaLabel = title;
    card.removeAttribute("style");
    root.append(fill(card, ...content()));
    const [frame, box] = [root.getBoundingClientRect(), owner.getBoundingClientRect()];
    const above = box.top - Math.max(0, frame.top) - 8;
    const below = Math.min(innerHeight, frame.bottom) - box.bottom - 8;
    const left = clamp(box.right - frame.left, card.offsetWidth, frame.width) - card.offsetWidth;
    const side =
      above > below
        ? `bottom:${frame.bottom - box.top + 4}px`
        : `top:${box.bottom - frame.top + 4}px`;
    card.setAttribute("style", `left:${left}px;${side};max-height:${Math.max(above, below)}px`);
    card.focus({ preventScroll: true });
  }

  /** Fill an open card again, and keep the focus on its field. @param {HTMLElement} owner */
  renew(owner) {
    if (this.shown?.owner !== owner) return;
    const name = this.card.querySelector(":focus")?.getAttribute("name");
    const field = fill(this.card, ...this.shown.content()).querySelector(`[name="${name}"]`);
    (field instanceof HTMLElement ? field : this.card).focus({ preventScroll: true });
  }

  /** Whether there was one to close. */
  close() {
    const { shown, card } = this;
    if (!shown) return false;
    if (card.matches(":focus-within")) this.root.focus({ preventScroll: true });
    shown.owner.ariaExpanded = "false";
    this.shown = undefined;
    card.remove();
    return true;
  }
}

/** @param {Child[]} label @param {boolean} checked @param {(on: boolean) => void} change @param {string} [name] */
export function checkbox(label, checked, change, name) {
  const onchange = () => change(box.checked);
  const box = el("input", { type: "checkbox", name, checked, onchange });
  return el("label", "check", box, el("span", {}, ...label));
}
