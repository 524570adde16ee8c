/** @import { Lesson, Menus, Place } from "../common/schema.js" */
import { claimSteppingKeys, mayTakeFocus } from "../common/focus.js";
import { recall, remember } from "../common/storage.js";
import { Player } from "../player/player.js";
import { Requests } from "./requests.js";

/**
 * @typedef {object} Data
 * @property {string} caseId the same under all options
 * @property {{id: string, json: string}} trace
 * @property {Menus} menus
 * @property {number} answered
 * @property {{id: string, place: Place, vertex: string | null, drawn?: boolean} | null} jump obeyed once
 * @property {Lesson | null} lesson
 */

/** @type {WeakMap<ShadowRoot, {player: Player, requests: Requests, data: Data}>} */
const mounted = new WeakMap();

/**
 * Streamlit calls this again on new data and on a change of theme. A page switch or a reload
 * destroys the player, so the tab remembers where it was.
 * @param {{data: Data, parentElement: ShadowRoot, setStateValue: Requests["post"]}} given
 */
export function mount({ data, parentElement, setStateValue }) {
  const { caseId, lesson, jump } = data;
  const old = mounted.get(parentElement);
  const requests = old?.requests ?? new Requests();
  const player = old?.player ?? new Player(parentElement, (request) => requests.send(request));
  requests.update(data.answered, setStateValue);
  player.onChange = () => {
    if (lesson) remember(`lesson.${player.lesson.lesson?.id}`, player.lesson.at);
    else remember("player", { caseId, traceId: data.trace.id, ...player.saved() });
  };
  if (!old) claimSteppingKeys(player.root);
  mounted.set(parentElement, { player, requests, data });
  if (old?.data.trace.id === data.trace.id) player.refresh();
  else {
    const last = recall("player");
    const kept = !lesson && last?.caseId === caseId ? last : undefined;
    const sameCase = old?.data.caseId === caseId;
    player.load(JSON.parse(data.trace.json), sameCase, kept?.place);
    if (kept && !sameCase) player.restore(kept, kept.traceId === data.trace.id);
    if (mayTakeFocus() && !player.popups.shown) player.focus();
  }
  player.offer(data.menus);
  if (jump && jump.id !== recall("jump")) {
    remember("jump", jump.id);
    player.view.drawn ||= Boolean(jump.drawn);
    if (jump.vertex !== null)
      player.view.arrange("Vertex", player.playhead.trace.names.indexOf(jump.vertex));
    player.playhead.goToPlace(jump.place);
    player.focus();
  }
  if (lesson?.id !== old?.data.lesson?.id) {
    player.view.hide(lesson?.hide ?? []);
    player.lesson.start(lesson, recall(`lesson.${lesson?.id}`) ?? 0);
    player.refresh();
  }
  return () => {
    mounted.delete(parentElement);
    player.destroy();
  };
}
