/** Recent cases in `localStorage`, one item each, so that no tab writes over another's. */

/** @import { Drawing } from "../board/drawing.js" */
/**
 * A case as the server packed it, or a drawing that has not reached the server.
 * @typedef {{title: string, summary: string, packed?: string, drawing?: Drawing}} Case
 * @typedef {Case & {key: string, time: number}} Entry
 */

const PREFIX = "dynbfs.recent.";
export const MOST = 20;
/** Sent to the window when this tab changes the list, as `storage` is for other tabs. */
export const CHANGED = "dynbfs-recent";

/** The latest first. @returns {Entry[]} */
export function recentCases() {
  return keys()
    .flatMap((key) => {
      try {
        const entry = JSON.parse(localStorage.getItem(PREFIX + key) ?? "");
        return Number.isFinite(entry.time) ? [{ ...entry, key }] : [];
      } catch {
        return [];
      }
    })
    .sort((a, b) => b.time - a.time);
}

/** Store a case in place of any equal one. The oldest give way. @param {string} key @param {Case} kept */
export function keepCase(key, kept) {
  const others = recentCases().filter((entry) => entry.key !== key);
  const rest = others.filter(({ packed }) => !packed || packed !== kept.packed);
  const time = Math.max(Date.now(), (others[0]?.time ?? 0) + 1);
  const text = JSON.stringify({ ...kept, time });
  const stale = [...others.filter((entry) => !rest.includes(entry)), ...rest.splice(MOST - 1)];
  for (const entry of stale) remove(entry.key);
  while (!write(key, text) && rest.length) remove(rest.splice(-1)[0].key);
  dispatchEvent(new Event(CHANGED));
}

/** @param {string} key */
export function forgetCase(key) {
  remove(key);
  dispatchEvent(new Event(CHANGED));
}

/** The storage may be denied or full, here and below. */
function keys() {
  try {
    const own = Object.keys(localStorage).filter((name) => name.startsWith(PREFIX));
    return own.map((name) => name.slice(PREFIX.length));
  } catch {
    return [];
  }
}

/** @param {string} key @param {string} text */
function write(key, text) {
  try {
    localStorage.setItem(PREFIX + key, text);
    return true;
  } catch {
    return false;
  }
}

/** @param {string} key */
function remove(key) {
  if (keys().includes(key)) localStorage.removeItem(PREFIX + key);
}
