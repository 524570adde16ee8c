/** @import { Given } from "../hosts/component.js" */
import { recall, remember } from "../common/storage.js";
import { component } from "../hosts/component.js";

export const mount = component(() => ({ update }));

/**
 * Note the ticket under which the server keeps this tab's results. A new session has none, and is
 * handed the last one.
 * @param {Given<{ticket: string | null}>} given
 */
function update({ data, setStateValue }) {
  if (data.ticket) remember("lab", data.ticket);
  else if (data.ticket === null && recall("lab")) setStateValue("ticket", recall("lab"));
}
