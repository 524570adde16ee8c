/** The tab's own storage: it survives a reload, and no other tab sees it. It may be denied or full. */

/** @param {string} name @returns {any} */
export function recall(name) {
  try {
    return JSON.parse(sessionStorage.getItem(`dynbfs.${name}`) ?? "null");
  } catch {
    return null;
  }
}

/** @param {string} name @param {unknown} value */
export function remember(name, value) {
  try {
    sessionStorage.setItem(`dynbfs.${name}`, JSON.stringify(value));
  } catch {
    // Nothing is lost until a reload.
  }
}
