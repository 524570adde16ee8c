import { Player } from "./player.js";

/** Play the trace that an exported page holds. It is filmed whole, so no step is ever fetched. */
export function start() {
  const data = /** @type {HTMLElement} */ (document.getElementById("trace"));
  const parent = /** @type {HTMLElement} */ (document.querySelector("main"));
  const player = new Player(parent, { fetchStep() {}, onChange() {} });
  player.load(JSON.parse(data.textContent ?? ""), false);
  player.root.focus({ preventScroll: true });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => player.refresh());
}
