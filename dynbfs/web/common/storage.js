/** The tab's own storage: it survives a reload, and no other tab sees it. It may be denied or full. */

/** Values still to be written: writing would slow the step that made them. @type {Map<string, unknown>} */
const pending = new Map();
addEventListener("pagehide", flush);

/** @param {string} name @returns {any} */
export function recall(name) {
  flush();
  try {
    return JSON.parse(sessionStorage.getItem(`dynbfs.${name}`) ?? "null");
  } catch {
    return null;
  }
}

/** @param {string} name @param {unknown} value */
export function remember(name, value) {
  if (!pending.size) setTimeout(flush, 200);
  pending.set(name, value);
}

/** Write now, for another component to read. */
export function flush() {
  for (const [name, value] of pending) {
    try {
      sessionStorage.setItem(`dynbfs.${name}`, JSON.stringify(value));
    } catch {
      // Nothing is lost until a reload.
    }
  }
  pending.clear();
}
