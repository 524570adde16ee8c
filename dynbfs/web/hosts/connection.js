/** @import { Request, Showing } from "../common/schema.js" */
import { recall, remember } from "../common/storage.js";
import { Player } from "../player/player.js";

/** A player and its host. The tab remembers where the player was, through a reload or a page switch. */
export class Connection {
  /** @param {Element | ShadowRoot} parent @param {(request: Request) => void} send */
  constructor(parent, send) {
    /** After a reload its case may come only second, so it is held until the user asks for anything. */
    this.saved = recall("player");
    this.player = new Player(parent, (request) => {
      this.saved = undefined;
      send(request);
    });
    /** @type {Showing | undefined} */
    this.last = undefined;
  }

  /**
   * @param {Showing} showing @param {boolean} settled whether the host has answered every request
   * @returns {boolean} whether the trace is a new one
   */
  show(showing, settled) {
    const { player, last } = this;
    const { trace, lesson, branch } = showing;
    const [sameCase, fresh] = [last?.case === showing.case, last?.trace.id !== trace.id];
    const kept = !lesson && this.saved?.case === showing.case ? this.saved : undefined;
    if (kept) this.saved = undefined;
    this.last = showing;
    player.onChange = () => {
      if (lesson) remember(`lesson.${player.lesson.lesson?.id}`, player.lesson.at);
      else remember("player", { case: showing.case, traceId: trace.id, ...player.saved() });
    };
    if (fresh || !sameCase) player.load(JSON.parse(trace.json), sameCase, kept?.place);
    player.offer(showing, settled);
    if (kept) player.restore(kept, kept.traceId === trace.id, branch.edits.length > 0);
    if (lesson?.id !== last?.lesson?.id) player.teach(lesson, recall(`lesson.${lesson?.id}`) ?? 0);
    return fresh;
  }
}
