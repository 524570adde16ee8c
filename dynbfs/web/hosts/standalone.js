import { Player } from "../player/player.js";

/** Play the trace that an exported page holds. It is whole and has no menus, so nothing is asked. */
export function start() {
  const data = /** @type {HTMLElement} */ (document.getElementById("trace"));
  const player = new Player(/** @type {HTMLElement} */ (document.querySelector("main")), () => {});
  player.load(JSON.parse(data.textContent ?? ""), false);
  player.offer();
  player.focus();
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => player.refresh());
}
