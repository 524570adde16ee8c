/** @import { Choice } from "../../common/schema.js" */
/** @import { Playhead } from "../playhead.js" */
/** @import { Moment } from "../replay.js" */
import { classes, el, fill, set } from "../../common/dom.js";
import { matching } from "./matching.js";
import { thumbnail } from "./thumbnail.js";

const CHOOSING = ["base-moves", "base-stays", "difference"];
const FILING = ["released", "replanned"];
const FILING_PART = 0.22; // of the stage's height

/**
 * The snapshots as a strip of small trees. While the base is chosen it covers the stage, above the
 * two sequences. When a snapshot is filed away, or put back, it lies along the bottom.
 */
export class Shelf {
  /** @param {() => Playhead} playhead @param {HTMLElement} viewport */
  constructor(playhead, viewport) {
    this.playhead = playhead;
    this.viewport = viewport;
    this.element = el("div", { class: "snapshots", "data-testid": "shelf", hidden: true });
    /** What a lesson has not come to. @type {Set<string>} */
    this.untaught = new Set();
    /** The stage's width, in em. */
    this.width = 60;
  }

  /**
   * @param {Moment} moment @param {number} duration of an animation, in ms
   * @returns {{covered: number, grows: boolean}} the part of the stage that the tree must leave
   *   free, and whether the tree is on its way from the shelf
   */
  render(moment, duration) {
    const { trace, caption, detail, browsing, step } = moment;
    const { element, untaught } = this;
    const from = element.matches(".choosing") && element.querySelector(".chosen svg");
    const grows = Boolean(from) && caption.kind === "loaded" && duration > 0;
    if (from && grows) fly(this.viewport, from, duration);
    const choice = CHOOSING.includes(caption.kind) && !untaught.has("Correction") && detail?.choice;
    const filing = !untaught.has("Prediction") && (browsing || FILING.includes(caption.kind));
    set(element, "class", classes("snapshots", { choosing: choice, filing }));
    set(element, "hidden", choice || filing ? null : "");
    const base = browsing || caption.kind === "replanned" ? step : trace.results[step - 1]?.base;
    if (choice)
      fill(element, this.#strip(moment, base ?? 0, choice), matching(moment, choice, this.width));
    else fill(element, filing && this.#strip(moment, base ?? 0));
    const filed = filing && duration > 0 && (!browsing || caption.phase === "browse");
    const trees = filed
      ? element.querySelectorAll(caption.kind === "replanned" ? "svg" : ".chosen svg")
      : [];
    // Each comes from the one before, which must not have set off when it is measured.
    for (let i = trees.length - 1; i >= 0; i--)
      fly(trees[i], trees[i - 1] ?? this.viewport, duration, 0.7 * duration * i);
    return { covered: filing ? FILING_PART : 0, grows };
  }

  /** @param {Moment} moment @param {number} base @param {Choice} [choice] */
  #strip({ trace, forecast, browsing, caption }, base, choice) {
    const { origin, updates } = forecast;
    const pointers = Object.entries(choice?.corrections ?? {});
    const room = Math.max(pointers.length, Math.floor(this.width / (choice ? 8.5 : 6.5)));
    const last = browsing ? base : origin + updates.length; // in advance, the later are not yet made
    const near = Array.from({ length: 2 * room }, (_, i) => base + (i % 2 ? (i + 1) / 2 : -i / 2));
    const wanted = new Set([base, ...pointers.map(([, it]) => it.base ?? 0), ...near]);
    const shown = [...wanted].filter((k) => origin <= k && k <= last).slice(0, room);
    const items = shown
      .sort((a, b) => a - b)
      .map((k, i) => {
        const own = pointers.filter(([, result]) => result.base === k);
        const arcs = choice?.distances[k - choice.first] ?? own[0]?.[1].batch_size ?? 0;
        const edges = arcs / (trace.directed ? 1 : 2);
        const unmade = browsing && k === base && caption.phase !== "browse";
        const flags = { chosen: k === base, unmade, "after-gap": i > 0 && shown[i - 1] < k - 1 };
        const onclick = () => this.playhead().goToStep(k, this.playhead().snapshots);
        const names = own.map(([name]) =>
          el("i", classes("pointer", { used: name === trace.method.correction }), name),
        );
        return el(
          "button",
          { class: classes("snapshot", flags), "data-snapshot": k, onclick },
          choice && el("span", "pointers", ...names),
          thumbnail(trace, forecast, k),
          el("span", {}, choice && "snapshot ", k),
          choice && el("b", {}, edges ? `${edges} edge${edges > 1 ? "s" : ""} off` : "exact"),
        );
      });
    return el("div", "strip", ...items);
  }
}

/** Let an element come from where another is.
 * @param {Element} element @param {Element} origin @param {number} duration */
function fly(element, origin, duration, delay = 0) {
  const [to, from] = [element, origin].map((it) => it.getBoundingClientRect());
  const x = from.left + from.width / 2 - to.left - to.width / 2;
  const y = from.top + from.height / 2 - to.top - to.height / 2;
  const transform = [`translate(${x}px, ${y}px) scale(${from.height / to.height})`, "none"];
  const timing = { duration: 1.4 * duration, delay, easing: "ease-in-out" };
  element.animate({ transform, opacity: [delay ? 0 : 0.35, 1] }, { ...timing, fill: "backwards" });
}
