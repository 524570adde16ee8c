/** @import { Row } from "./work.js" */
import { claimSteppingKeys, mayTakeFocus } from "../common/focus.js";
import { recall } from "../common/storage.js";
import { Requests } from "../hosts/requests.js";
import { Comparison } from "./comparison.js";

/** @typedef {{caseId: string, traces: {id: string, json: string}[], titles: string[], work: Row[], answered: number}} Data */

/** @type {WeakMap<ShadowRoot, {comparison: Comparison, requests: Requests, caseId: string, ids: string}>} */
const mounted = new WeakMap();

/** @param {{data: Data, parentElement: ShadowRoot, setStateValue: (name: string, value: unknown) => void}} given */
export function mount({
  data: { caseId, traces, titles, work, answered },
  parentElement,
  setStateValue,
}) {
  const old = mounted.get(parentElement);
  const requests = old?.requests ?? new Requests();
  const comparison =
    old?.comparison ?? new Comparison(parentElement, (request) => requests.send(request));
  const ids = traces.map(({ id }) => id).join();
  if (!old) claimSteppingKeys(comparison.root);
  requests.update(answered, setStateValue);
  mounted.set(parentElement, { comparison, requests, caseId, ids });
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
