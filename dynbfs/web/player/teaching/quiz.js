/** @import { Playhead } from "../playhead.js" */
/** @import { Question } from "../../common/schema.js" */
import { el, fill, set } from "../../common/dom.js";
import { rich } from "../../common/markup.js";

export const QUIZ_KEYS = [..."abcde"];

/** Before a decision is shown, the student makes it. The trace holds the questions and verdicts. */
export class Quiz {
  /** @param {() => Playhead} playhead @param {() => void} onToggle */
  constructor(playhead, onToggle) {
    this.playhead = playhead;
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
  pending(index = this.playhead().frames.index) {
    const { frames } = this.playhead();
    const next = this.on && index + 1 < frames.length && !this.answers.has(index + 1);
    return next ? frames.caption(index + 1).question : null;
  }

  /** @param {number} option */
  answer(option) {
    const [playhead, question] = [this.playhead(), this.pending()];
    if (!question?.[1][option]) return;
    this.answers.set(playhead.frames.index + 1, option);
    this.asked++;
    if (question[1][option][1]) this.right++;
    playhead.go(playhead.frames.index + 1);
  }

  render() {
    set(this.element, "hidden", this.on ? null : "");
    set(this.button, "aria-pressed", String(this.on));
    if (!this.on) return;
    const { trace, frames } = this.playhead();
    const [question, last] = [this.pending(), frames.caption(frames.index).question];
    const chosen = frames.browsing ? undefined : this.answers.get(frames.index);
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
    return el("span", {}, word, ...rich(this.playhead().trace, why));
  }
}
