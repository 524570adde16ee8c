/** @import { Given, Mounted } from "../hosts/component.js" */
/** @import { Row } from "./work.js" */
import { claimSteppingKeys, mayTakeFocus } from "../common/focus.js";
import { recall } from "../common/storage.js";
import { component } from "../hosts/component.js";
import { Requests } from "../hosts/requests.js";
import { Comparison } from "./comparison.js";

/** @typedef {{caseId: string, traces: {id: string, json: string}[], titles: string[], work: Row[], answered: number}} Data */

export const mount = component(make);

/** @param {Given<Data>} first @returns {Mounted<Data>} */
function make({ parentElement }) {
  const requests = new Requests();
  const comparison = new Comparison(parentElement, (request) => requests.send(request));
  const explored = recall("player");
  let shown = { caseId: "", ids: "" };
  claimSteppingKeys(comparison.root);
  return {
    update({ data: { caseId, traces, titles, work, answered }, setStateValue }) {
      const ids = traces.map(({ id }) => id).join();
      requests.update(answered, setStateValue);
      if (shown.ids === ids) return comparison.refresh();
      comparison.load(
        traces.map(({ json }) => JSON.parse(json)),
        titles,
        work,
        shown.caseId === caseId,
        explored?.case === caseId ? explored.place : undefined,
      );
      shown = { caseId, ids };
      if (mayTakeFocus()) comparison.focus();
    },
    destroy: () => comparison.destroy(),
  };
}
