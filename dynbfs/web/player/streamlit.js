/** @import { Place } from "./cursor.js" */
/** @import { Lesson } from "./lesson.js" */
import { claimSteppingKeys, mayTakeFocus } from "../common/focus.js";
import { recall, remember } from "../common/storage.js";
import { Player } from "./player.js";

/**
 * @typedef {object} Data
 * @property {string} caseId the same under all options
 * @property {{id: string, json: string}} trace
 * @property {string | null} link
 * @property {string[]} [actions]
 * @property {{id: string, place: Place, vertex: string | null, drawn?: boolean} | null} [jump] obeyed once
 * @property {Lesson} [lesson]
 */

/** @typedef {(name: string, value: unknown) => void} Send */

/** @type {WeakMap<ShadowRoot, {player: Player, data: Data}>} */
const mounted = new WeakMap();

/**
 * Streamlit calls this again on new data and on a change of theme. A page switch or a reload
 * destroys the player, so the tab remembers where it was.
 * @param {{data: Data, parentElement: ShadowRoot, setStateValue: Send, setTriggerValue: Send}} given
 */
export function mount({ data, parentElement, setStateValue, setTriggerValue }) {
  const { caseId, lesson, jump } = data;
  const old = mounted.get(parentElement);
  const host = {
    link: data.link,
    actions: data.actions,
    fetchStep: (/** @type {number} */ step) => setStateValue("wanted", { caseId, step }),
    onChange: () => {
      if (lesson) remember(`lesson.${player.lesson.lesson?.id}`, player.lesson.at);
      else remember("player", { caseId, traceId: data.trace.id, ...player.saved() });
    },
    act: (/** @type {string} */ name) =>
      setTriggerValue("action", {
        name,
        place: player.cursor.place(),
        drawn: player.view.stage.drawn,
      }),
  };
  /** @type {Player} */
  const player = old?.player ?? new Player(parentElement, host);
  player.host = host;
  if (!old) claimSteppingKeys(player.root);
  mounted.set(parentElement, { player, data });
  if (old?.data.trace.id === data.trace.id) player.refresh();
  else {
    const last = recall("player");
    const kept = !lesson && last?.caseId === caseId ? last : undefined;
    const sameCase = old?.data.caseId === caseId;
    player.load(JSON.parse(data.trace.json), sameCase, kept?.place);
    if (kept && !sameCase) player.restore(kept, kept.traceId === data.trace.id);
    if (mayTakeFocus()) player.focus();
  }
  if (jump && jump.id !== recall("jump")) {
    remember("jump", jump.id);
    if (jump.drawn) player.view.stage.setDrawn(true);
    if (jump.vertex !== null)
      player.view.arrange("Vertex", player.cursor.trace.names.indexOf(jump.vertex));
    player.cursor.goToPlace(jump.place);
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
