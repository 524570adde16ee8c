/** @import { Place } from "./cursor.js" */
import { Player } from "./player.js";

/**
 * @typedef {object} Arguments
 * @property {{caseId: string, traceId: string, trace: string}} data
 * @property {ShadowRoot} parentElement
 * @property {(name: string, value: unknown) => void} setStateValue
 */

/** @type {WeakMap<ShadowRoot, {player: Player, caseId: string, traceId: string}>} */
const mounted = new WeakMap();

/** Where the user was. It outlives the component, which a page switch destroys.
 * @type {{caseId: string, place: Place} | undefined} */
let latest;

/** Streamlit calls this again on new data and on a change of theme. @param {Arguments} given */
export function mount({ data, parentElement, setStateValue }) {
  const { caseId, traceId } = data;
  const host = {
    fetchStep: (/** @type {number} */ step) => setStateValue("wanted", { caseId, step }),
    onPlace: (/** @type {Place} */ place) => {
      latest = { caseId, place };
    },
  };
  const old = mounted.get(parentElement);
  const player = old?.player ?? new Player(parentElement, host);
  player.host = host;
  mounted.set(parentElement, { player, caseId, traceId });
  if (old?.traceId === traceId) player.refresh();
  else {
    const place = latest?.caseId === caseId ? latest.place : undefined;
    player.load(JSON.parse(data.trace), old?.caseId === caseId, place);
    player.root.focus({ preventScroll: true });
  }
  return () => {
    mounted.delete(parentElement);
    player.destroy();
  };
}
