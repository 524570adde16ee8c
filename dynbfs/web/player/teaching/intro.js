import { el, fill, set } from "../../common/dom.js";

const KEY = "dynbfs.intro";

/** What the explorer is about, until the user moves on. The browser remembers a dismissal. */
export class Intro {
  /** @param {() => void} start */
  constructor(start) {
    this.seen = false;
    try {
      this.seen = localStorage.getItem(KEY) === "dismissed";
    } catch {
      // Without storage it is shown on every visit.
    }
    this.text = el("p");
    const dismiss = () => {
      this.close();
      localStorage.setItem(KEY, "dismissed");
    };
    const buttons = [
      el("button", { class: "tool play", onclick: start }, "Show me"),
      el("button", { class: "link", onclick: dismiss }, "Don't show this again"),
    ];
    const attributes = { class: "intro", "data-testid": "intro", hidden: true };
    const title = el("h2", {}, "Why predict?");
    this.element = el("div", attributes, title, this.text, el("div", "group", ...buttons));
  }

  /** @param {string} text nothing if there is to be no introduction */
  offer(text) {
    fill(this.text, text);
    set(this.element, "hidden", text && !this.seen ? null : "");
  }

  close() {
    this.seen = true;
    set(this.element, "hidden", "");
  }
}
