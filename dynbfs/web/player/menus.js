/** @import { Popups } from "../common/popups.js" */
/** @import { Menus, OptionField, Request } from "../common/schema.js" */
import { el, fill } from "../common/dom.js";
import { checkbox } from "../common/popups.js";

/** The case picker and the options. The host says what there is, and is asked for each change. */
export class CaseBar {
  /** @param {Popups} popups @param {(request: Request) => void} send */
  constructor(popups, send) {
    this.popups = popups;
    this.send = send;
    /** @type {Menus} */
    this.menus = {
      picker: null,
      options: [],
      summary: "",
      warnings: [],
      actions: [],
      link: null,
      intro: "",
      site: "",
    };
    this.title = el("h1");
    this.cases = popups.button("Choose", "", () => this.#cases());
    this.options = popups.button("Options", "", () => this.#options());
    const lines = () => this.menus.warnings.map((line) => el("p", {}, line));
    this.warnings = popups.button("Warnings", "", () => [el("h3", {}, "Warnings"), ...lines()]);
    this.cases.classList.add("choose");
    this.options.classList.add("choose");
    const second = el("div", "group", this.options, this.warnings);
    this.element = el("div", "case-bar", this.title, this.cases, second);
  }

  /** @param {Menus | undefined} menus @param {string} title shown if there is no picker */
  refresh(menus, title) {
    const changed = menus && JSON.stringify(menus.options) !== JSON.stringify(this.menus.options);
    this.menus = menus ?? this.menus;
    const { picker, options, summary, warnings } = this.menus;
    const entries = picker?.groups.flatMap((group) => group.entries) ?? [];
    const current = entries.find(({ name }) => name === picker?.current);
    fill(this.title, title).hidden = Boolean(picker);
    fill(this.cases, el("b", {}, current?.title)).hidden = !picker;
    this.cases.ariaLabel = this.cases.title = `${picker?.label}: ${current?.title}`;
    fill(this.options, el("span", {}, summary)).hidden = !options.length;
    this.options.ariaLabel = this.options.title = `Options: ${summary}`;
    const count = `${warnings.length} warning${warnings.length === 1 ? "" : "s"}`;
    fill(this.warnings, count).hidden = !warnings.length;
    this.warnings.ariaLabel = count;
    if (changed) this.popups.renew(this.options);
  }

  #cases() {
    const { picker } = this.menus;
    const groups = (picker?.groups ?? []).map(({ title, entries }) => {
      const buttons = entries.map(({ name, title, line }) => {
        const onclick = () => {
          this.popups.close();
          this.send({ kind: "open", name });
        };
        const attributes = { class: "item", "aria-current": name === picker?.current, onclick };
        return el("button", attributes, el("b", {}, title), el("span", "muted", line));
      });
      return el("section", {}, el("h3", {}, title), ...buttons);
    });
    return [el("div", "catalogue", ...groups)];
  }

  #options() {
    const rows = this.menus.options.map((field) =>
      el("div", "option", this.#control(field), el("p", "muted", field.help)),
    );
    return [el("h3", {}, "Options"), ...rows];
  }

  /** @param {OptionField} field */
  #control({ name, label, value, choices }) {
    const change = (/** @type {OptionField["value"]} */ value) =>
      this.send({ kind: "option", name, value });
    if (typeof value === "boolean") return checkbox([label], value, change, name);
    const options = choices.map((it) =>
      el("option", { selected: it === value }, String(it).replace("-", " ")),
    );
    const onchange = () => change(choices[select.selectedIndex]);
    const select = el("select", { name, "aria-label": label, onchange }, ...options);
    return el("label", {}, label, select);
  }
}
