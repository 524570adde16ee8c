/** @import { Given, Mounted } from "../hosts/component.js" */
/** @import { Flags } from "./board.js" */
/** @import { Drawing } from "./drawing.js" */
import { followTheme } from "../common/theme.js";
import { component } from "../hosts/component.js";
import { isOnline, watchConnection } from "../persistence/connection.js";
import { keepEdit } from "../persistence/unsent.js";
import { Board } from "./board.js";

/**
 * The board sends its whole drawing, with the `stamp` of the last one that it was given and its own
 * `revision`. The page changes the stamp whenever the case changes by other means.
 * @typedef {{stamp: string, revision: number, title: string, drawing: Drawing, flags: Flags, error: string, note: string, texts: string[]}} Data
 */

export const mount = component(make);

/** @param {Given<Data>} first @returns {Mounted<Data>} */
function make({ data: first, parentElement, setStateValue }) {
  let { stamp, revision, title } = first;
  // Streamlit drops what is sent while it is offline, so that goes once more when it is back.
  const board = new Board(parentElement, first.drawing, (drawing) => {
    const edit = { stamp, revision: ++revision, drawing };
    keepEdit(edit, title);
    if (isOnline()) setStateValue("edit", edit);
  });
  const stop = watchConnection(() => {
    if (isOnline() && board.root.dataset.saved === "false") board.send(board.drawing);
  });
  return {
    update({ data }) {
      // A server that has restarted shows a sample until it has the tab's work back.
      if (document.documentElement.hasAttribute("data-restoring")) return;
      title = data.title;
      board.surface.appliedTexts = data.texts;
      if (data.stamp !== stamp) {
        ({ stamp, revision } = data);
        board.receive(data.drawing, data.note);
      }
      if (data.revision === revision) board.settle(data.drawing, data.flags);
      followTheme(board.root);
      if (data.error) board.tell(data.error);
      else board.render();
    },
    destroy() {
      stop();
      board.destroy();
    },
  };
}
