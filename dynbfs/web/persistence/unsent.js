/** What the user has drawn or typed, until the server confirms that it has it. */

/** @import { Drawing } from "../board/drawing.js" */
import { flush, recall, remember } from "../common/storage.js";
import { forgetCase, keepCase } from "./recent.js";

/** @typedef {{stamp: string, revision: number}} EditId */
/** @typedef {EditId & {drawing: Drawing}} Edit */
/** @typedef {{stamp: string, confirmed: EditId | null}} Receipt */
/** @typedef {Record<string, number>} Stamps by box, a number that changes with its text */

/** For this tab after a reload, and as a recent case if the tab is closed. @param {Edit} edit @param {string} title */
export function keepEdit(edit, title) {
  remember("unsent", edit);
  flush();
  const { drawing } = edit;
  const summary = `${drawing.vertices.length} vertices, as last drawn`;
  keepCase(edit.stamp, { title, summary, drawing });
}

/** @returns {Edit | null} */
export function unsentEdit() {
  return recall("unsent");
}

/** An edit to a case that has since given way to another stays only as a recent case. @param {Receipt} receipt */
export function settleEdit({ stamp, confirmed }) {
  const edit = unsentEdit();
  if (!edit) return;
  const arrived = confirmed?.stamp === edit.stamp && confirmed.revision >= edit.revision;
  if (arrived) forgetCase(edit.stamp);
  if (arrived || stamp !== edit.stamp) remember("unsent", null);
}

/** Note the text in one of the editor's boxes, which reaches the server only when it is applied. @param {Event} event */
export function keepTyping({ target }) {
  const box = boxOf(target);
  if (box && target instanceof HTMLTextAreaElement)
    remember("typed", { ...unsentTexts(), [box]: target.value });
}

/** @returns {Record<string, string>} */
export function unsentTexts() {
  return recall("typed") ?? {};
}

/** Forget the text of each box that the server has changed, unless the typing goes on. @param {Stamps} before @param {Stamps} now */
export function settleTexts(before, now) {
  const typing = boxOf(document.activeElement);
  const texts = Object.entries(unsentTexts());
  const open = texts.filter(([box]) => before[box] === now[box] || box === typing);
  if (open.length < texts.length) remember("typed", Object.fromEntries(open));
}

/** @param {EventTarget | null} element */
function boxOf(element) {
  if (!(element instanceof HTMLTextAreaElement)) return undefined;
  return element.closest("[class*=st-key-text_]")?.className.match(/st-key-text_([a-z]+)/)?.[1];
}
