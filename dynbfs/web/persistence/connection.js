/** Whether the page can reach its server. Streamlit tells components only by this attribute. */
const STATE = "data-test-connection-state";

export function isOnline() {
  return document.querySelector(`[${STATE}]:not([${STATE}="CONNECTED"])`) === null;
}

/** @param {() => void} changed @returns {() => void} stops watching */
export function watchConnection(changed) {
  const observer = new MutationObserver(changed);
  observer.observe(document.body, { subtree: true, attributeFilter: [STATE] });
  return () => observer.disconnect();
}
