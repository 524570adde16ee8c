import { StorageView } from "./view.js";

/**
 * @typedef {object} Arguments
 * @property {{caseId: string, gridId: string, view: string}} data
 * @property {ShadowRoot} parentElement
 * @property {(name: string, value: unknown) => void} setStateValue
 */

/** @type {WeakMap<ShadowRoot, {storage: StorageView, data: Arguments["data"]}>} */
const mounted = new WeakMap();

/** Streamlit calls this again on new data and on a change of theme. @param {Arguments} given */
export function mount({ data, parentElement, setStateValue }) {
  const old = mounted.get(parentElement);
  const storage = old?.storage ?? new StorageView(parentElement);
  mounted.set(parentElement, { storage, data });
  storage.request = (before, target) =>
    setStateValue("wanted", { caseId: data.caseId, before, target });
  storage.refresh();
  const sameGrid = old?.data.gridId === data.gridId;
  if (!sameGrid || old?.data.view !== data.view) storage.load(JSON.parse(data.view), sameGrid);
  if (old?.data.caseId !== data.caseId) storage.root.focus({ preventScroll: true });
  return () => {
    mounted.delete(parentElement);
    storage.destroy();
  };
}
