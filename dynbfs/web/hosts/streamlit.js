/** @import { Place, Showing } from "../common/schema.js" */
import { claimSteppingKeys, mayTakeFocus } from "../common/focus.js";
import { recall, remember } from "../common/storage.js";
import { Connection } from "./connection.js";
import { Requests } from "./requests.js";

/**
 * @typedef {object} Data
 * @property {Showing} showing
 * @property {number} answered
 * @property {{id: string, place: Place, vertex: string | null, drawn?: boolean} | null} jump obeyed once
 */

/** @type {WeakMap<ShadowRoot, {connection: Connection, requests: Requests}>} */
const mounted = new WeakMap();

/**
 * Streamlit calls this again on new data and on a change of theme.
 * @param {{data: Data, parentElement: ShadowRoot, setStateValue: Requests["post"]}} given
 */
export function mount({ data: { showing, answered, jump }, parentElement, setStateValue }) {
  const old = mounted.get(parentElement);
  const requests = old?.requests ?? new Requests();
  const connection = old?.connection ?? new Connection(parentElement, (it) => requests.send(it));
  const { player } = connection;
  requests.update(answered, setStateValue);
  if (!old) claimSteppingKeys(player.root);
  mounted.set(parentElement, { connection, requests });
  const fresh = connection.show(showing, !requests.open.length);
  if (fresh && mayTakeFocus() && !player.root.matches(":focus-within")) player.focus();
  if (jump && jump.id !== recall("jump")) {
    remember("jump", jump.id);
    player.jump(jump.place, Boolean(jump.drawn), jump.vertex);
  }
  return () => {
    mounted.delete(parentElement);
    player.destroy();
  };
}
