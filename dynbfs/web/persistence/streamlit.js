/** @import { Given } from "../hosts/component.js" */
/** @import { Case } from "./recent.js" */
/** @import { Receipt, Stamps } from "./unsent.js" */
import { flush, recall, remember } from "../common/storage.js";
import { component } from "../hosts/component.js";
import { offlineNotice } from "./notice.js";
import { keepCase } from "./recent.js";
import { keepTyping, settleEdit, settleTexts, unsentEdit, unsentTexts } from "./unsent.js";

/**
 * @typedef {object} Data
 * @property {string} id of the server's session
 * @property {boolean} restored
 * @property {string | null} work
 * @property {Receipt} board
 * @property {Stamps} boxes
 * @property {(Case & {serial: number})[]} recent
 */

document.addEventListener("input", keepTyping);

/** What this page has stored under each key, so that a deleted case stays so until it changes. @type {Map<string, string | undefined>} */
const stored = new Map();

export const mount = component(({ parentElement }) => ({
  update,
  destroy: offlineNotice(parentElement),
}));

/**
 * Save the session's work. If the tab holds that of an earlier session, hand it back first, and
 * keep the page hidden until it is in place.
 * @param {Given<Data>} given
 */
function update({ data, setStateValue }) {
  const saved = recall("work");
  const restoring = Boolean(saved?.work) && saved.id !== data.id && !data.restored;
  document.documentElement.toggleAttribute("data-restoring", restoring);
  if (restoring) {
    const unsent = { edit: unsentEdit(), typed: unsentTexts() };
    setStateValue("saved", { id: data.id, work: saved.work, ...unsent });
  } else save(data, saved);
}

/** @param {Data} data @param {{id: string, work: string | null, boxes: Stamps} | null} saved */
function save({ id, work, board, boxes, recent }, saved) {
  remember("work", { id, work: work ?? saved?.work, boxes });
  for (const { serial, ...kept } of recent) {
    const key = `${id}.${serial}`;
    if (stored.get(key) !== kept.packed) keepCase(key, kept);
    stored.set(key, kept.packed);
  }
  settleEdit(board);
  if (saved?.id === id) settleTexts(saved.boxes, boxes);
  else remember("typed", null);
  flush();
}
