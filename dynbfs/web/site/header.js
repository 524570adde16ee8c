/** @import { State } from "./engine.js" */
import { el, fill, set } from "../common/dom.js";
import { followTheme } from "../common/theme.js";

const PAGES = { explore: "Explore", learn: "Learn", edit: "Edit" };
/** @type {Record<State, [text: string, about: string]>} */
const STATES = {
  absent: ["Recorded only", "This site plays its cases and lessons, but cannot change them."],
  loading: ["Engine loading…", "You can play meanwhile. Changes need the engine."],
  ready: ["Engine ready", "Everything runs in your browser."],
  working: ["Working…", "Everything runs in your browser."],
  failed: ["No engine", "Reload the page to try again."],
};
const WAITING = "This needs the engine, which is still loading. It goes on by itself in a moment.";

/** The links to the pages, the engine's state, and a message. */
export class Header {
  /** @param {Element} main */
  constructor(main) {
    this.links = Object.entries(PAGES).map(([page, label]) => el("a", { href: `#${page}` }, label));
    this.state = el("span", { "data-testid": "engine" });
    this.problem = "";
    this.waits = false;
    this.message = el("p", { role: "alert" });
    this.dismiss = el("button", { class: "link", onclick: () => this.tell("") }, "Dismiss");
    this.notice = el("div", { class: "notice", hidden: true }, this.message, this.dismiss);
    const notices = el("a", { href: "notices.html", class: "muted" }, "Notices");
    const nav = el("nav", {}, ...this.links);
    this.root = el("header", "dynbfs", nav, this.notice, this.state, notices);
    main.before(this.root);
    this.refresh();
  }

  /** @param {string} page */
  showPage(page) {
    for (const link of this.links)
      set(link, "aria-current", link.hash === `#${page}` ? "page" : null);
  }

  /** @param {State} state @param {boolean} awaited whether the visitor is waiting for it */
  showEngine(state, awaited) {
    [this.state.textContent, this.state.title] = STATES[state];
    this.state.dataset.state = state;
    this.waits = awaited && state === "loading";
    this.tell(this.problem);
  }

  /** @param {string} problem or nothing, to take it away */
  tell(problem) {
    this.problem = problem;
    const text = problem || (this.waits ? WAITING : "");
    const sentence = text.replace(/^(the|some) /, (it) => it[0].toUpperCase() + it.slice(1));
    if (sentence !== this.message.textContent) fill(this.message, sentence);
    this.notice.hidden = !text;
    this.notice.classList.toggle("problem", Boolean(problem));
    this.dismiss.hidden = !problem;
  }

  refresh() {
    followTheme(this.root);
  }
}
