/** @import { Transport } from "./transport.js" */
import { el } from "./dom.js";

/** @typedef {[keys: string[], shown: string, meaning: string, act: (key: string, event: KeyboardEvent) => void]} Key */

/** @param {Transport} transport @returns {Key[]} */
export function transportKeys(transport) {
  const step = (/** @type {number} */ direction, /** @type {KeyboardEvent} */ event) =>
    transport.step(direction, event.shiftKey ? "update" : undefined);
  return [
    [
      ["ArrowRight", "PageDown"],
      "→ PageDown",
      "step forward; with Shift, by an update",
      (_, e) => step(1, e),
    ],
    [["ArrowLeft", "PageUp"], "← PageUp", "step back", (_, e) => step(-1, e)],
    [
      ["Home", "End"],
      "Home End",
      "go to the start or the end",
      (key) => transport.jump(key === "End" ? 1 : -1),
    ],
    [[" "], "Space", "play or pause", () => transport.toggle()],
  ];
}

/** @param {HTMLElement} root @param {Key[]} keys */
export function addKeys(root, keys) {
  root.addEventListener("keydown", (event) => {
    event.stopPropagation(); // or Streamlit takes R and C for its own
    const target = /** @type {HTMLElement} */ (event.target);
    const typing = target.matches("select, .grid, input:not([type=range], [type=checkbox])");
    const pressing = event.key === " " && target.matches("button, input[type=checkbox]");
    const modified = event.ctrlKey || event.metaKey || event.altKey;
    if ((typing && event.key !== "Escape") || pressing || modified) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const act = keys.find(([names]) => names.includes(key))?.[3];
    if (!act) return;
    event.preventDefault();
    act(key, event);
  });
  // After a use of the mouse, the keys go on working: the control does not keep the focus.
  root.addEventListener("click", (event) => {
    const keeps = /** @type {Element} */ (event.target).closest("select, input, label, .popup");
    if (event.detail > 0 && !keeps) root.focus({ preventScroll: true });
  });
  root.addEventListener("change", (event) => {
    const target = /** @type {HTMLElement} */ (event.target);
    if (target.matches(".transport select:hover")) root.focus({ preventScroll: true });
  });
}

/** @param {Key[]} keys */
export function keyHelp(keys) {
  const rows = keys.flatMap(([, shown, meaning]) => [el("dt", {}, shown), el("dd", {}, meaning)]);
  return [el("h3", {}, "Keys"), el("dl", {}, ...rows)];
}
