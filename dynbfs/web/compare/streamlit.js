/** @import { Row } from "./work.js" */
import { claimSteppingKeys, mayTakeFocus } from "../common/focus.js";
import { recall } from "../common/storage.js";
import { Comparison } from "./comparison.js";

/** @typedef {{caseId: string, traces: {id: string, json: string}[], titles: string[], work: Row[]}} Data */

/** @type {WeakMap<ShadowRoot, {comparison: Comparison, caseId: string, ids: string}>} */
const mounted = new WeakMap();

/** @param {{data: Data, parentElement: ShadowRoot, setStateValue: (name: string, value: unknown) => void}} given */
export function mount({ data: { caseId, traces, titles, work }, parentElement, setStateValue }) {
  const fetchStep = (/** @type {number} */ step) => setStateValue("wanted", { caseId, step });
  const old = mounted.get(parentElement);
  const comparison = old?.comparison ?? new Comparison(parentElement, fetchStep);
  const ids = traces.map(({ id }) => id).join();
  if (!old) claimSteppingKeys(comparison.root);
  comparison.fetchStep = fetchStep;
  mounted.set(parentElement, { comparison, caseId, ids });
  if (old?.ids === ids) comparison.refresh();
  else {
    const last = recall("player");
    comparison.load(
      traces.map(({ json }) => JSON.parse(json)),
      titles,
      work,
      old?.caseId === caseId,
      last?.caseId === caseId ? last.place : undefined,
    );
    if (mayTakeFocus()) comparison.focus();
  }
  return () => {
    mounted.delete(parentElement);
    comparison.destroy();
  };
}
