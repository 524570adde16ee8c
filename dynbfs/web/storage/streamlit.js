/** @import { Given, Mounted } from "../hosts/component.js" */
import { component } from "../hosts/component.js";
import { StorageView } from "./view.js";

/** @typedef {{caseId: string, gridId: string, view: string}} Data */

export const mount = component(make);

/** @param {Given<Data>} first @returns {Mounted<Data>} */
function make({ parentElement }) {
  const storage = new StorageView(parentElement);
  /** @type {Data | undefined} */
  let shown;
  return {
    update({ data, setStateValue }) {
      storage.request = (before, target) =>
        setStateValue("wanted", { caseId: data.caseId, before, target });
      storage.refresh();
      const sameGrid = shown?.gridId === data.gridId;
      if (!sameGrid || shown?.view !== data.view) storage.load(JSON.parse(data.view), sameGrid);
      if (shown?.caseId !== data.caseId) storage.root.focus({ preventScroll: true });
      shown = data;
    },
    destroy: () => storage.destroy(),
  };
}
