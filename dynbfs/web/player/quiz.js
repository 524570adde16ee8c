/** @import { Cursor } from "./cursor.js" */
/** @import { Question } from "./types.js" */
import { el, fill } from "../common/dom.js";
import { rich } from "./rich.js";

export const QUIZ_KEYS = [..."abcde"];

/** Before a decision is shown, the student makes it. The trace holds the questions and verdicts. */
export class Quiz {
  /** @param {() => Cursor} cursor @param {() => void} onToggle */
  constructor(cursor, onToggle) {
    this.cursor = cursor;
    this.on = false;
    /** The option chosen, by the frame that reveals the decision. @type {Map<number, number>} */
    this.answers = new Map();
    this.right = this.asked = 0;
    const onclick = () => {
      this.on = !this.on;
      this.reset();
      onToggle();
    };
    const title = "Make each decision yourself before it is shown (Q)";
    this.button = el("button", { class: "tool", title, "aria-pressed": "false", onclick }, "Quiz");
    this.text = el("p", { role: "status" });
    this.options = el("div", "group");
    this.score = el("b", { "data-testid": "score" });
    const attributes = { class: "quiz", "data-testid": "quiz", hidden: true };
    this.element = el("div", attributes, this.text, this.options, this.score);
  }

  reset() {
    this.answers.clear();
    this.right = this.asked = 0;
  }

  /** The open question, if the frame after `index` reveals a decision. @param {number} index */
  pending(index = this.cursor().reel.index) {
    const { reel } = this.cursor();
    const next = this.on && reel.frames[index + 1] && !this.answers.has(index + 1);
    return next ? reel.caption(index + 1).question : null;
  }

  /** @param {number} option */
  answer(option) {
    const [cursor, question] = [this.cursor(), this.pending()];
    if (!question?.[1][option]) return;
    this.answers.set(cursor.reel.index + 1, option);
    this.asked++;
    if (question[1][option][1]) this.right++;
    cursor.go(cursor.reel.index + 1);
  }

  render() {
    this.element.hidden = !this.on;
    this.button.ariaPressed = String(this.on);
    if (!this.on) return;
    const { trace, reel } = this.cursor();
    const [question, last] = [this.pending(), reel.caption(reel.index).question];
    const chosen = reel.browsing ? undefined : this.answers.get(reel.index);
    const verdict = last && chosen !== undefined ? this.#verdict(last, chosen) : undefined;
    const prompt = question
      ? rich(trace, question[0])
      : verdict
        ? []
        : ["Step on to the next question."];
    fill(this.text, verdict, el("span", question ? "prompt" : "muted", ...prompt));
    const options = (question?.[1] ?? []).map(([text], i) =>
      el(
        "button",
        { class: "tool", onclick: () => this.answer(i) },
        el("kbd", { "aria-hidden": "true" }, QUIZ_KEYS[i]),
        ...rich(trace, text),
      ),
    );
    fill(this.options, ...options);
    this.score.textContent = `score ${this.right} of ${this.asked}`;
  }

  /** @param {Question} question @param {number} chosen */
  #verdict(question, chosen) {
    const [, valid, why] = question[1][chosen];
    const word = el("b", valid ? "plus" : "minus", valid ? "✓ Right: " : "✗ No: ");
    return el("span", {}, word, ...rich(this.cursor().trace, why));
  }
}
