/** @import { Question } from "../../common/schema.js" */
/** @import { Playhead } from "../playhead.js" */
import { download, el, fill, set } from "../../common/dom.js";
import { rich } from "../../common/markup.js";

/** Before a decision is shown, the student makes it. The trace holds the questions and verdicts. */
export class Quiz {
  /** @param {() => Playhead} playhead @param {() => void} onChange */
  constructor(playhead, onChange) {
    this.playhead = playhead;
    this.onChange = onChange;
    this.on = false;
    /** The answer chosen, by the frame that settles the question. @type {Map<number, number>} */
    this.answers = new Map();
    const title = "About ten questions on this run (Q)";
    this.button = el(
      "button",
      { class: "tool", title, onclick: () => this.turn(!this.on) },
      "Quiz",
    );
    this.text = el("p", { role: "status" });
    this.options = el("div", "group");
    this.score = el("b", { "data-testid": "score" });
    this.name = el("input", { "aria-label": "Your name", placeholder: "your name", size: 12 });
    const onclick = () => download("quiz-result.txt", this.#result(), "text/plain");
    const save = el("button", { class: "tool", onclick }, "Save result");
    this.handIn = el("div", "group", this.name, save);
    const attributes = { class: "quiz", "data-testid": "quiz", hidden: true };
    this.element = el("div", attributes, this.text, this.options, this.handIn, this.score);
  }

  get questions() {
    return this.playhead().trace.quiz;
  }

  get right() {
    return this.questions.filter((it) => this.#chosen(it)?.[1]).length;
  }

  /** @param {boolean} on */
  turn(on) {
    this.on = on;
    this.answers.clear();
    if (on) this.next();
    this.onChange();
  }

  /** Go to the first question that is still open. */
  next() {
    const open = this.questions.find(([frame]) => !this.answers.has(frame));
    if (open) this.playhead().go(open[0] - 1, this.playhead().run);
  }

  /** The open question, if the frame after `index` settles one. @param {number} index */
  pending(index = this.playhead().index) {
    if (!this.on || this.playhead().frames.browsing || this.answers.has(index + 1))
      return undefined;
    return this.questions.find(([frame]) => frame === index + 1);
  }

  /** @param {number} chosen */
  answer(chosen) {
    const [frame] = this.pending() ?? [];
    if (frame === undefined) return;
    this.answers.set(frame, chosen);
    this.playhead().go(frame);
  }

  /** Up and down go through the answers, and a key that names one picks it. @param {string} key */
  press(key) {
    const buttons = [...this.options.querySelectorAll("button")];
    const direction = { ArrowDown: 1, ArrowUp: -1 }[key];
    if (this.on && direction && buttons.length) {
      const at = buttons.findIndex((button) => button.matches(":focus"));
      buttons.at((Math.max(at, direction < 0 ? 0 : -1) + direction) % buttons.length)?.focus();
      return true;
    }
    const short = /^(?:level |snapshot )?(.)$/u;
    const named = buttons.findIndex((button) => short.exec(button.textContent ?? "")?.[1] === key);
    if (!this.pending() || named < 0) return false;
    this.answer(named);
    return true;
  }

  render() {
    set(this.element, "hidden", this.on ? null : "");
    set(this.button, "aria-pressed", String(this.on));
    if (!this.on) return;
    const { trace, index, frames } = this.playhead();
    const { questions, answers, right } = this;
    const question = this.pending();
    const settled = questions.find(([frame]) => frame === index && answers.has(frame));
    const over = answers.size === questions.length;
    this.element.classList.toggle("over", over);
    set(this.handIn, "hidden", over && questions.length ? null : "");
    /** @param {() => void} onclick @param {...(Node | string)} face */
    const button = (onclick, ...face) => el("button", { class: "tool", onclick }, ...face);
    const verdict = settled && !frames.browsing && this.#verdict(settled);
    if (question) {
      fill(this.text, el("span", "prompt", ...rich(trace, question[1])));
      const own = question[2].map(([text], i) =>
        button(() => this.answer(i), ...rich(trace, text)),
      );
      fill(this.options, ...own);
    } else if (over) {
      const summary = questions.length
        ? `The quiz is over: ${right} of ${questions.length} right. A number leads back to its answer.`
        : "This run leaves nothing to ask. Try a case with a repair in it.";
      fill(this.text, verdict, el("span", "prompt", summary));
      const marks = questions.map((it, i) => {
        const mark = this.#chosen(it)?.[1] ? el("b", "plus", "✓") : el("b", "minus", "✗");
        return button(() => this.playhead().go(it[0], this.playhead().run), `${i + 1}`, mark);
      });
      fill(this.options, ...marks);
    } else {
      fill(
        this.text,
        verdict || el("span", "muted", "Step on, or go straight to the next question."),
      );
      fill(
        this.options,
        button(() => this.next(), "Next question"),
      );
    }
    const number = question ? questions.indexOf(question) + 1 : answers.size;
    fill(this.score, !over && `${number} of ${questions.length}, ${right} right`);
  }

  /** The finished quiz as plain text, to hand in. */
  #result() {
    const { trace, run } = this.playhead();
    const { heading, correction } = trace.method;
    /** @param {string} markup */
    const plain = (markup) => {
      const line = el("p", {}, ...rich(trace, markup));
      for (const subscript of line.querySelectorAll("sub")) subscript.prepend("_");
      return line.textContent;
    };
    const entries = this.questions.flatMap((question, i) => {
      const [frame, prompt, answers] = question;
      const [given, valid] = this.#chosen(question);
      const truth = answers.filter((it) => it[1]).map(([text]) => plain(text));
      return [
        "",
        `${i + 1}. Update ${run.step(frame)}. ${plain(prompt)}`,
        `   Answer: ${plain(given)}`,
        valid ? "   Right." : `   Wrong. The right answer: ${truth.join(" or ")}`,
      ];
    });
    const lines = [
      "Quiz result",
      `Name: ${this.name.value}`,
      `Case: ${trace.title || "untitled"}`,
      `Algorithm: ${heading}${correction ? `, correction ${correction}` : ""}`,
      `Saved: ${new Date().toISOString().slice(0, 16).replace("T", " ")} UTC`,
      `Score: ${this.right} of ${this.questions.length}`,
      ...entries,
    ];
    return lines.map((line) => `${line.replace(/[\r\n]+/g, " ")}\n`).join("");
  }

  /** @param {Question} question */
  #chosen([frame, , answers]) {
    return answers[this.answers.get(frame) ?? -1];
  }

  /** @param {Question} question */
  #verdict(question) {
    const [, valid, why] = this.#chosen(question);
    const truth = valid ? "" : `it is “${question[2].find((it) => it[1])?.[0]}”; `;
    const word = el("b", valid ? "plus" : "minus", valid ? "✓ Right: " : "✗ No: ");
    return el("span", {}, word, ...rich(this.playhead().trace, truth + why));
  }
}
