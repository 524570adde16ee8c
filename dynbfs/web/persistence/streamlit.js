import { recall, remember } from "../common/storage.js";

// Text in one of the editor's boxes reaches the server only when it is applied.
document.addEventListener("input", ({ target }) => {
  if (!(target instanceof HTMLTextAreaElement)) return;
  const box = target.closest("[class*=st-key-text_]")?.className.match(/st-key-text_([a-z]+)/)?.[1];
  if (box) remember("typing", { box, text: target.value });
});
// Leaving the box applies the text, which the saved work then holds. A reload ends the timer first.
document.addEventListener("focusout", () => {
  const left = JSON.stringify(recall("typing"));
  setTimeout(() => JSON.stringify(recall("typing")) === left && remember("typing", null), 1000);
});

/**
 * Save the session's work. If the tab holds that of an earlier session, hand it back first, and
 * keep the page hidden until it is in place.
 * @param {{data: {id: string, restored: boolean, work: string | null},
 *   setStateValue: (name: string, value: unknown) => void}} given
 */
export function mount({ data, setStateValue }) {
  const saved = recall("work");
  const restoring = Boolean(saved?.work) && saved.id !== data.id && !data.restored;
  document.documentElement.toggleAttribute("data-restoring", restoring);
  if (restoring) setStateValue("saved", { work: saved.work, typing: recall("typing") });
  else {
    if (saved?.id !== data.id) remember("typing", null);
    remember("work", { id: data.id, work: data.work ?? saved?.work });
  }
}
