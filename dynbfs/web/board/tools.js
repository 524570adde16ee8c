/** @import { Board } from "./board.js" */
/** @import { Edge, Sequence } from "./drawing.js" */
/** @import { Gestures } from "./gestures.js" */
import { addEdge, edgeLabel, edgesAfter, freshName, keyOf, place } from "./drawing.js";

/** What each gesture does while the starting graph is drawn. @param {Board} board @param {boolean} moving @returns {Gestures} */
export function drawTool(board, moving) {
  return {
    click(target, at) {
      const { drawing, selected } = board;
      const chosen = target.vertex ?? target.edge;
      if (chosen || moving || selected.vertex || selected.edge) return board.select(target);
      const name = freshName(drawing);
      board.commit(place(drawing, name, at), `Added ${name}.`);
    },
    doubleClick: (vertex) => board.startRename(vertex),
    drag(from, to, shift) {
      if (moving || shift) board.render(place(board.drawing, from, to));
      else board.render(board.drawing, { from, to });
    },
    drop(from, { vertex }, at, shift) {
      const { drawing } = board;
      if (moving || shift) return board.commit(place(drawing, from, at), `Moved ${from}.`);
      if (vertex === from) return board.render();
      /** @type {Edge} */
      const edge = [from, vertex ?? freshName(drawing)];
      const label = edgeLabel(drawing, edge);
      if (edgesAfter(drawing, []).has(keyOf(drawing, edge)))
        board.tell(`${label} is there already.`);
      else
        board.commit(
          addEdge(vertex ? drawing : place(drawing, edge[1], at), edge),
          `Added ${label}.`,
        );
    },
    cancel: () => board.render(),
  };
}

/** What each gesture does while a sequence is recorded. @param {Board} board @param {Sequence} sequence @returns {Gestures} */
export function recordTool(board, sequence) {
  /** Delete the edge if it is there at this point, and else insert it. @param {Edge} edge */
  const record = (edge) => {
    const { drawing, point } = board;
    const there = edgesAfter(drawing, drawing[sequence].slice(0, point)).has(keyOf(drawing, edge));
    const updates = drawing[sequence].toSpliced(point, 0, [there ? "-" : "+", ...edge]);
    const message = `Recorded ${sequence} update ${point + 1}: ${there ? "delete" : "insert"} ${edgeLabel(drawing, edge)}.`;
    board.point++;
    board.commit({ ...drawing, [sequence]: updates }, message);
  };
  return {
    click({ vertex, edge }) {
      const from = board.selected.vertex;
      if (edge) record(edge);
      else if (from && vertex && from !== vertex) record([from, vertex]);
      else board.select(from ? {} : { vertex });
    },
    doubleClick: () => board.select({}),
    drag: (from, to) => board.render(board.drawing, { from, to }),
    drop: (from, { vertex }) =>
      vertex && vertex !== from ? record([from, vertex]) : board.render(),
    cancel: () => board.render(),
  };
}
