/** @import { Breakpoints } from "../teaching/breakpoints.js" */
/** @import { Trace } from "../../common/schema.js" */
/** @import { Moment } from "../replay.js" */
import { el, fill, patch, set } from "../../common/dom.js";
import { rich } from "../../common/markup.js";

/** The pseudocode, scrolled to the procedure that is running, under the chain of its callers. */
export class Code {
  /** @param {Breakpoints} [breakpoints] */
  constructor(breakpoints) {
    this.breakpoints = breakpoints;
    this.current = "";
    this.stack = el("div", "stack");
    this.list = el("div", {
      class: "lines",
      tabindex: 0,
      role: "group",
      "aria-label": "Pseudocode. Up and down choose a line, and Enter sets a breakpoint on it.",
    });
    this.list.addEventListener("keydown", (event) => this.#rove(event));
    this.values = el("div", { class: "values", "data-testid": "values" });
    const parts = [this.stack, this.list, this.values];
    this.element = el("div", { class: "code box", "data-testid": "code" }, ...parts);
    /** The current line alone, for when there is no room for the rest. */
    this.running = el("div", { class: "running", "data-testid": "running" });
    /** @type {Map<string, {line: HTMLElement, head: HTMLElement, procedure: string}>} */
    this.lines = new Map();
  }

  /** @param {Trace} trace */
  refresh(trace) {
    const { breakpoints } = this;
    this.lines.clear();
    /** @type {{head: HTMLElement, procedure: string}} */
    let owner = { head: this.list, procedure: "" };
    const called = new Set(trace.captions.flatMap(({ calls }) => calls));
    for (const { name, depth, text, source, departure } of trace.method.code) {
      const attributes = { class: "line", "data-line": name, style: `--depth:${depth}` };
      const onclick = () => breakpoints?.toggle(breakpoints.lines, name);
      const line = called.has(name)
        ? el("button", { ...attributes, onclick, tabindex: -1 }, ...rich(trace, text))
        : el("div", attributes, ...rich(trace, text));
      if (source) line.append(el("small", {}, source));
      const mark = {
        class: "departs",
        "data-tip": `This line departs from the paper. ${departure}`,
      };
      if (departure) line.append(" ", el("small", mark, "≠ paper"));
      if (depth === 0) {
        line.classList.add("head");
        owner = { head: line, procedure: name };
      }
      this.lines.set(name, { ...owner, line });
    }
    fill(this.list, ...[...this.lines.values()].map(({ line }) => line));
  }

  /** @param {Moment} moment */
  render({ caption: { calls, values }, trace }) {
    const current = calls[calls.length - 1];
    for (const [name, { line }] of this.lines) {
      set(line, "aria-current", name === current ? "step" : null);
      if (line.matches("button"))
        set(line, "aria-pressed", String(this.breakpoints?.lines.has(name) ?? false));
      line.classList.toggle("caller", name !== current && calls.includes(name));
    }
    const procedures = calls.map((name) => this.lines.get(name)?.procedure);
    patch(this.stack, el("b", {}, trace.method.heading), el("span", {}, procedures.join(" › ")));
    this.current = current;
    const held = () =>
      values.map(([name, value]) => el("span", {}, ...rich(trace, `${name} = ${value}`)));
    patch(this.values, ...held());
    if (this.running.hidden) return;
    const text = trace.method.code.find(({ name }) => name === current)?.text ?? "";
    patch(
      this.running,
      el("b", {}, procedures.at(-1)),
      el("span", {}, ...rich(trace, text)),
      el("span", "values", ...held()),
    );
  }

  scroll() {
    const { line, head } = this.lines.get(this.current) ?? {};
    const bottom = line ? line.offsetTop + 2 * line.offsetHeight - this.list.clientHeight : 0;
    const least = Math.max(head?.offsetTop ?? 0, bottom);
    const first = [...this.lines.values()].find((it) => it.line.offsetTop >= least);
    this.list.scrollTop = first?.line.offsetTop ?? least;
  }

  /** Up and down move among the lines, which share one stop of the Tab key. @param {KeyboardEvent} event */
  #rove(event) {
    const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!direction) return;
    const buttons = [...this.list.querySelectorAll("button")];
    buttons[buttons.indexOf(/** @type {HTMLButtonElement} */ (event.target)) + direction]?.focus();
    event.preventDefault();
  }
}
