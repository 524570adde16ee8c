import { clamp, el } from "./dom.js";

/**
 * Explain any element under `root` that has a `data-tip`, when it is pointed at or focused.
 * @param {HTMLElement} root
 */
export function addTips(root) {
  const tip = el("div", { class: "tip", role: "tooltip", hidden: true });
  /** @param {Event} event */
  const show = (event) => {
    const owner = /** @type {Element} */ (event.target).closest("[data-tip]");
    tip.hidden = !owner;
    if (!owner) return;
    tip.textContent = owner.getAttribute("data-tip");
    const [box, frame] = [owner.getBoundingClientRect(), root.getBoundingClientRect()];
    const left = box.left + box.width / 2 - frame.left - tip.offsetWidth / 2;
    const below = box.bottom - frame.top + 6;
    const fits = below + tip.offsetHeight < frame.height;
    tip.style.left = `${clamp(left, 0, frame.width - tip.offsetWidth)}px`;
    tip.style.top = `${fits ? below : box.top - frame.top - tip.offsetHeight - 6}px`;
  };
  root.addEventListener("pointerover", show);
  root.addEventListener("focusin", show);
  for (const type of ["pointerleave", "keydown"]) {
    root.addEventListener(type, () => {
      tip.hidden = true;
    });
  }
  root.append(tip);
}
