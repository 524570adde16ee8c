/** @import { Child } from "../../common/dom.js" */
/** @import { Breakpoints } from "../teaching/breakpoints.js" */
/** @import { Playhead } from "../playhead.js" */
/** @import { Moment } from "../replay.js" */
import { el, fill, patch, set } from "../../common/dom.js";
import { rich, symbol } from "../../common/markup.js";
import { basePanel } from "./base.js";
import { batchPanel } from "./batch.js";
import { costPanel } from "./cost.js";
import { journalPanel, upperPanel } from "./tables.js";
import { VertexPanel } from "./vertex.js";

const PRIMER =
  "The tree after each predicted update is computed in advance: a $snapshot$. A real update is " +
  "answered from the nearest usable one, repaired where it is wrong, and the repair is then undone.";

const LIST_TITLES = { upper: "UP lists", cursor: "Cursors", none: "Levels" };

/** Tabs that follow the phase, unless the user holds one open. */
export class Panels {
  /** @param {() => Playhead} playhead @param {(v: number | undefined) => void} pick @param {Breakpoints} [breakpoints] */
  constructor(playhead, pick, breakpoints) {
    this.vertex = new VertexPanel(playhead, pick, breakpoints);
    /** @type {number | undefined} */
    this.picked = undefined;
    const length = {
      all: false,
      toggle: () => {
        length.all = !length.all;
        this.hold(this.held);
      },
    };
    /** @type {Record<string, (moment: Moment) => Child[]>} */
    this.panels = {
      Case: casePanel,
      Base: basePanel,
      Batch: batchPanel,
      Lists: (moment) => upperPanel(moment, pick, length),
      Journal: (moment) => journalPanel(moment, length),
      Cost: costPanel,
      Vertex: (moment) => this.vertex.render(moment, this.picked),
    };
    this.held = "";
    /** What a lesson has not come to. @type {Set<string>} */
    this.untaught = new Set();
    /** @type {Moment | undefined} */
    this.moment = undefined;
    this.tabs = Object.keys(this.panels).map((name) =>
      el("button", { role: "tab", name, onclick: () => this.hold(name) }, name),
    );
    const tip = "A tab that you click stays open. Click here to let the phase choose again.";
    const release = { class: "follow", "data-tip": tip, onclick: () => this.hold("") };
    this.follow = el("button", release, "auto");
    this.body = el("div", {
      class: "panel",
      role: "tabpanel",
      tabindex: 0,
      "data-testid": "panel",
    });
    const tabs = el("div", "tabs", el("div", { role: "tablist" }, ...this.tabs), this.follow);
    this.element = el("div", "panels box", tabs, this.vertex.head, this.body);
  }

  /** @param {Moment} moment */
  render(moment) {
    if (moment.trace !== this.moment?.trace) fill(this.body); // its listeners are the old trace's
    this.moment = moment;
    const { correction, lists, rolls_back, repairs } = moment.trace.method;
    /** @type {Record<string, boolean>} */
    const useless = {
      Case: this.untaught.has("Case"),
      Base: !correction || this.untaught.has("Correction"),
      Batch: !rolls_back || this.untaught.has("Correction"),
      Journal: !repairs || this.untaught.has("Prediction"),
      Cost: !correction || this.untaught.has("Errors"),
    };
    const name = this.held || (useless[panelFor(moment)] ? "Lists" : panelFor(moment));
    for (const tab of this.tabs) {
      set(tab, "aria-selected", String(tab.name === name));
      set(tab, "hidden", useless[tab.name] && tab.name !== name ? "" : null);
      if (tab.name === "Lists") patch(tab, LIST_TITLES[lists]);
    }
    set(this.vertex.head, "hidden", name === "Vertex" ? null : "");
    set(this.follow, "hidden", this.held ? null : "");
    set(this.body, "aria-label", name);
    if (!this.element.hidden) patch(this.body, ...this.panels[name](moment));
  }

  scroll() {
    const changed = this.body.querySelector(".changed");
    const overhang =
      changed && changed.getBoundingClientRect().bottom - this.body.getBoundingClientRect().bottom;
    this.body.scrollTop = overhang === null ? 0 : this.body.scrollTop + overhang + 8;
  }

  reset() {
    this.moment = this.picked = undefined;
    this.held = "";
  }

  /** @param {string} name @param {[vertex?: number]} pick a vertex, or none, if that changes too */
  hold(name, ...pick) {
    if (pick.length) this.picked = pick[0];
    this.held = name;
    if (this.moment) this.render(this.moment);
    this.scroll();
  }
}

/** @param {Moment} moment */
function panelFor({ caption: { phase, kind }, step, browsing }) {
  if (browsing) return "Lists";
  if (phase === "answer") return "Cost";
  if (phase === "start" || phase === "end" || (kind === "arrives" && step === 1)) return "Case";
  if (["restored", "released", "fallback"].includes(kind)) return "Journal";
  if (["difference", "batch", "floor"].includes(kind)) return "Batch";
  if (phase === "batch" && ["unused", "ignored", "waits"].includes(kind)) return "Batch";
  return phase === "base" && kind !== "arrives" ? "Base" : "Lists";
}

/** @param {Moment} moment */
function casePanel({ trace }) {
  const notes = trace.notes
    .split(/\b(L_[LR])\b/)
    .map((part, i) => (i % 2 ? symbol(trace, part) : part));
  return [
    el("h3", {}, trace.title || "Your case"),
    trace.notes && el("p", "notes", ...notes),
    trace.method.rolls_back && !trace.notes && el("p", "muted", ...rich(trace, PRIMER)),
  ];
}
