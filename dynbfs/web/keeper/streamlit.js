import { recall, remember } from "../common/storage.js";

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
  if (restoring) setStateValue("work", saved.work);
  else remember("work", { id: data.id, work: data.work ?? saved?.work });
}
