/** @import { Child } from "../common/dom.js" */
import { el, fill } from "../common/dom.js";

/** A card above the transport bar. One is open at a time. */
export class Popups {
  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.card = el("div", {
      class: "card popup",
      role: "dialog",
      tabindex: -1,
      "data-testid": "popup",
    });
    /** @type {HTMLElement | undefined} */
    this.owner = undefined;
    root.addEventListener("pointerdown", (event) => {
      const path = event.composedPath();
      if (this.owner && !path.includes(this.card) && !path.includes(this.owner)) this.close();
    });
  }

  /** A button that opens and closes a card. @param {string} title @param {Child} face @param {() => Child[]} content */
  button(title, face, content) {
    const onclick = () => {
      const again = this.owner === button;
      this.close();
      if (again) return;
      this.owner = button;
      button.ariaExpanded = "true";
      this.card.ariaLabel = title;
      this.root.append(fill(this.card, ...content()));
      this.card.focus({ preventScroll: true });
    };
    const attributes = {
      class: "tool",
      title,
      "aria-label": title,
      "aria-expanded": "false",
      onclick,
    };
    const button = el("button", attributes, face);
    return button;
  }

  /** Whether there was one to close. */
  close() {
    const { owner, card } = this;
    if (!owner) return false;
    if (card.matches(":focus-within")) this.root.focus({ preventScroll: true });
    owner.ariaExpanded = "false";
    this.owner = undefined;
    card.remove();
    return true;
  }
}

/** @param {Child[]} label @param {boolean} checked @param {(on: boolean) => void} change */
export function checkbox(label, checked, change) {
  const box = el("input", { type: "checkbox", checked, onchange: () => change(box.checked) });
  return el("label", "check", box, el("span", {}, ...label));
}
