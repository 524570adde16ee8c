/** @import { Lesson, NetworkData, Trace } from "../common/schema.js" */
import { download, el } from "../common/dom.js";
import { Player } from "../player/player.js";

/**
 * @typedef {object} Contents
 * @property {string} title
 * @property {Trace} trace
 * @property {NetworkData} network
 * @property {Lesson} [lesson]
 * @property {{name: string, text: string} | null} [source] the file of a lesson that the app lacks
 */

/** Play the trace that an exported page holds. It is whole and has no menus, so nothing is asked. */
export function start() {
  const data = /** @type {HTMLElement} */ (document.getElementById("trace"));
  const player = new Player(/** @type {HTMLElement} */ (document.querySelector("main")), () => {});
  /** @type {Contents} */
  const { title, trace, network, lesson, source } = JSON.parse(data.textContent ?? "");
  player.view.graphs.data = network;
  player.sandbox.button.hidden = true;
  const [step] = trace.method.printed ? [] : (trace.check?.wrong ?? []);
  const fault = { step, phase: step ? "answer" : "start", offset: 1 };
  player.load(trace, false, step === undefined ? undefined : fault);
  player.bar.refresh(undefined, title);
  if (lesson) teach(player, lesson, source);
  player.focus();
  printAsShown();
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => player.refresh());
}

/** The canvas is not laid out again for paper, so the sheet takes the window's size. */
function printAsShown() {
  const sheet = document.head.appendChild(el("style"));
  const fit = () => {
    sheet.textContent = `@page { size: ${innerWidth}px ${innerHeight}px; margin: 0 }`;
  };
  addEventListener("resize", fit);
  fit();
}

/** With no engine there is no sandbox, and no next lesson.
 * @param {Player} player @param {Lesson} lesson @param {Contents["source"]} source */
function teach(player, lesson, source) {
  const bar = player.lesson;
  const { arrange } = bar;
  bar.arrange = (stop, start) => {
    arrange(stop, start);
    player.sandbox.turn(false);
  };
  const onclick = () => source && download(source.name, source.text, "application/toml");
  const save = el("button", { class: "tool", onclick }, "Save the lesson");
  bar.end.replaceWith(source ? save : "");
  bar.end = save;
  player.teach(lesson, 0);
}
