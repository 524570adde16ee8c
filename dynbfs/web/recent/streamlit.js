/** @import { Given, Mounted } from "../hosts/component.js" */
/** @import { Entry } from "../persistence/recent.js" */
import { el, fill } from "../common/dom.js";
import { followTheme } from "../common/theme.js";
import { component } from "../hosts/component.js";
import { CHANGED, forgetCase, MOST, recentCases } from "../persistence/recent.js";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

class RecentList {
  /** @param {ShadowRoot} parent */
  constructor(parent) {
    this.root = el("div", { class: "dynbfs recent", "data-testid": "recent" });
    /** The packed case that the tab shows. @type {string | undefined} */
    this.open = undefined;
    /** @type {(entry: Entry) => void} */
    this.choose = () => {};
    /** The key of the entry whose deletion awaits a second click. */
    this.doomed = "";
    this.listening = new AbortController();
    for (const name of ["storage", CHANGED])
      addEventListener(name, () => this.render(), { signal: this.listening.signal });
    parent.append(this.root);
  }

  render() {
    const entries = recentCases();
    const about = entries.length
      ? `This browser keeps your last ${MOST} cases, from all its tabs.`
      : "There are none yet. This browser keeps the cases that you draw, change or open.";
    const rows = el("ul", {}, ...entries.map((entry) => this.#row(entry)));
    fill(this.root, el("p", "muted", about), rows);
  }

  /** @param {Entry} entry */
  #row(entry) {
    const [title, doomed] = [String(entry.title || "Untitled"), this.doomed === entry.key];
    const isOpen = Boolean(entry.packed) && entry.packed === this.open;
    const details = `${entry.summary} · ${isOpen ? "open now" : WHEN.format(entry.time)}`;
    /** @param {string} text @param {() => void} onclick @param {string} [kind] */
    const button = (text, onclick, kind = "") =>
      el("button", { class: `tool ${kind}`, "aria-label": `${text}: ${title}`, onclick }, text);
    const buttons = doomed
      ? [
          button("Delete for good", () => forgetCase(entry.key), "minus"),
          button("Keep", () => this.#doom("")),
        ]
      : [button("Reopen", () => this.choose(entry)), button("Delete", () => this.#doom(entry.key))];
    const text = el("div", "text", el("strong", { title }, title), el("span", "muted", details));
    return el("li", { "data-doomed": doomed }, text, el("div", "group", ...buttons));
  }

  /** @param {string} key */
  #doom(key) {
    this.doomed = key;
    this.render();
    const keep = this.root.querySelector("[data-doomed] button:last-child");
    if (keep instanceof HTMLElement) keep.focus();
  }
}

export const mount = component(make);

/** @param {Given<{open?: string}>} first @returns {Mounted<{open?: string}>} */
function make({ parentElement }) {
  const list = new RecentList(parentElement);
  return {
    update({ data, setTriggerValue }) {
      list.open = data.open;
      list.choose = (entry) => setTriggerValue("chosen", entry);
      followTheme(list.root);
      list.render();
    },
    destroy: () => list.listening.abort(),
  };
}
