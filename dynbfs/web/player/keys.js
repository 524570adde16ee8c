/** @import { Player } from "./player.js" */
import { el } from "../common/dom.js";
import { STEP_SIZES } from "./cursor.js";

/** @type {[keys: string[], shown: string, meaning: string, act: (player: Player, event: KeyboardEvent) => void][]} */
const KEYS = [
  [
    ["ArrowRight", "ArrowLeft"],
    "→ ←",
    "step; with Shift, by a whole update",
    ({ transport }, { key, shiftKey }) =>
      transport.step(key === "ArrowRight" ? 1 : -1, shiftKey ? "update" : undefined),
  ],
  [
    ["Home", "End"],
    "Home End",
    "go to the start or the end",
    ({ transport }, { key }) => transport.jump(key === "End" ? 1 : -1),
  ],
  [[" "], "Space", "play or pause", ({ transport }) => transport.toggle()],
  [
    ["1", "2", "3", "4"],
    "1 2 3 4",
    "step by line, level, phase or update",
    ({ transport }, { key }) => {
      transport.size.value = STEP_SIZES[Number(key) - 1];
    },
  ],
  [
    ["+", "=", "-", "0"],
    "+ − 0",
    "zoom in, zoom out, fit the tree",
    ({ view: { stage } }, { key }) =>
      key === "0" ? stage.fit() : stage.camera.zoom(key === "-" ? 0.8 : 1.25),
  ],
  [["f"], "F", "fullscreen", (player) => player.toggleFullscreen()],
  [["Escape"], "Esc", "close a card; leave the snapshots", (player) => player.dismiss()],
  [["?"], "?", "show or hide these keys", ({ help }) => help.toggleAttribute("hidden")],
];

/** @param {Player} player */
export function addKeys(player) {
  const { root } = player;
  root.addEventListener("keydown", (event) => {
    event.stopPropagation(); // or Streamlit takes R and C for its own
    const target = /** @type {HTMLElement} */ (event.target);
    const native =
      target.matches("select, input:not([type=range])") ||
      (event.key === " " && target.matches("button"));
    if (native || event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const act = KEYS.find(([keys]) => keys.includes(key))?.[3];
    if (!act) return;
    event.preventDefault();
    act(player, event);
  });
  // After a use of the mouse, the keys go on working: the control does not keep the focus.
  root.addEventListener("click", (event) => {
    const keeps = /** @type {Element} */ (event.target).closest("select, input, label");
    if (event.detail > 0 && !keeps) root.focus({ preventScroll: true });
  });
  root.addEventListener("change", (event) => {
    const target = /** @type {HTMLElement} */ (event.target);
    if (target.matches("select:hover")) root.focus({ preventScroll: true });
  });
}

export function keyHelp() {
  const rows = KEYS.flatMap(([, shown, meaning]) => [el("dt", {}, shown), el("dd", {}, meaning)]);
  return el(
    "div",
    { class: "card help", hidden: true },
    el("h3", {}, "Keys"),
    el("dl", {}, ...rows),
  );
}
