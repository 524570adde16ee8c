import { Player } from "../player/player.js";

/** Play the trace that an exported page holds. It is whole and has no menus, so nothing is asked. */
export function start() {
  const data = /** @type {HTMLElement} */ (document.getElementById("trace"));
  const player = new Player(/** @type {HTMLElement} */ (document.querySelector("main")), () => {});
  const { trace, network } = JSON.parse(data.textContent ?? "");
  player.view.graphs.data = network;
  player.sandbox.button.hidden = true;
  const [step] = trace.method.printed ? [] : (trace.check?.wrong ?? []);
  const fault = { step, phase: step ? "answer" : "start", offset: 1 };
  player.load(trace, false, step === undefined ? undefined : fault);
  player.bar.refresh(undefined, trace.title || "Dynamic BFS with predictions");
  player.focus();
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => player.refresh());
}
