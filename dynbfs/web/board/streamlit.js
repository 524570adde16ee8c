/** @import { Flags } from "./board.js" */
/** @import { Drawing } from "./drawing.js" */
import { followTheme } from "../common/theme.js";
import { isOnline, watchConnection } from "../persistence/connection.js";
import { keepEdit } from "../persistence/unsent.js";
import { Board } from "./board.js";

/**
 * The board sends its whole drawing, with the `stamp` of the last one that it was given and its own
 * `revision`. The page changes the stamp whenever the case changes by other means.
 * @typedef {{stamp: string, revision: number, title: string, drawing: Drawing, flags: Flags, error: string, note: string, texts: string[]}} Data
 */

/** @type {WeakMap<ShadowRoot, {board: Board, stamp: string, revision: number, stop?: () => void}>} */
const mounted = new WeakMap();

/** @param {{data: Data, parentElement: ShadowRoot, setStateValue: (name: string, value: unknown) => void}} given */
export function mount({ data, parentElement, setStateValue }) {
  // Streamlit drops what is sent while it is offline, so that goes once more when it is back.
  const send = (/** @type {Drawing} */ drawing) => {
    const edit = { stamp: state.stamp, revision: ++state.revision, drawing };
    keepEdit(edit, data.title);
    if (isOnline()) setStateValue("edit", edit);
  };
  const { stamp, revision } = data;
  const state = mounted.get(parentElement) ?? {
    board: new Board(parentElement, data.drawing, send),
    stamp,
    revision,
  };
  const { board } = state;
  mounted.set(parentElement, state);
  state.stop ??= watchConnection(() => {
    if (isOnline() && board.root.dataset.saved === "false") board.send(board.drawing);
  });
  const unmount = () => {
    mounted.delete(parentElement);
    state.stop?.();
    board.destroy();
  };
  // A server that has restarted shows a sample until it has the tab's work back.
  if (document.documentElement.hasAttribute("data-restoring")) return unmount;
  board.send = send;
  board.surface.appliedTexts = data.texts;
  if (stamp !== state.stamp) {
    Object.assign(state, { stamp, revision });
    board.receive(data.drawing, data.note);
  }
  if (revision === state.revision) board.settle(data.drawing, data.flags);
  followTheme(board.root);
  if (data.error) board.tell(data.error);
  else board.render();
  return unmount;
}
