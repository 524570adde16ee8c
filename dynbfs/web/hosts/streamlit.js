/** @import { Given, Mounted } from "./component.js" */
/** @import { Place, Showing } from "../common/schema.js" */
import { claimSteppingKeys, mayTakeFocus } from "../common/focus.js";
import { recall, remember } from "../common/storage.js";
import { component } from "./component.js";
import { Connection } from "./connection.js";
import { Requests } from "./requests.js";

/**
 * @typedef {object} Data
 * @property {Showing} showing
 * @property {number} answered
 * @property {{id: string, place: Place, vertex: string | null, drawn?: boolean} | null} jump obeyed once
 */

export const mount = component(make);

/** @param {Given<Data>} first @returns {Mounted<Data>} */
function make({ parentElement }) {
  const requests = new Requests();
  const connection = new Connection(parentElement, (it) => requests.send(it));
  const { player } = connection;
  claimSteppingKeys(player.root);
  return {
    update({ data: { showing, answered, jump }, setStateValue }) {
      requests.update(answered, setStateValue);
      const fresh = connection.show(showing, !requests.open.length);
      if (fresh && mayTakeFocus() && !player.root.matches(":focus-within")) player.focus();
      if (jump && jump.id !== recall("jump")) {
        remember("jump", jump.id);
        player.jump(jump.place, Boolean(jump.drawn), jump.vertex);
      }
    },
    destroy: () => player.destroy(),
  };
}
