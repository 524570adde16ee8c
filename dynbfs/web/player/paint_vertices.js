/** @import { Geometry } from "./geometry.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Picture } from "./picture.js" */
/** @import { Point } from "./types.js" */

/**
 * @param {CanvasRenderingContext2D} context @param {Picture} picture @param {Palette} palette
 * @param {number} v @param {Point} at @param {boolean} picked
 */
export function paintVertex(context, { moment, geometry }, palette, v, at, picked) {
  const { tables, caption, trace } = moment;
  const queue = tables.L.has(v) ? "left" : tables.R.has(v) ? "right" : null;
  const lost = !tables.level.has(v) || tables.unreached.has(v);
  if (caption.vertices.includes(v)) {
    outline(context, geometry, v, at, geometry.roomy ? 7 : 4.5);
    context.fillStyle = palette.glow;
    context.fill();
  }
  outline(context, geometry, v, at, 0);
  context.fillStyle = queue ? palette[`${queue}-wash`] : lost ? palette.wash : palette.paper;
  context.fill();
  context.strokeStyle = picked ? palette.accent : palette[queue ?? (lost ? "faint" : "ink")];
  context.lineWidth = picked ? 3.5 : queue ? 2.4 : geometry.roomy ? 1.7 : 1.2;
  context.stroke();
  if (v === trace.source) {
    outline(context, geometry, v, at, 3);
    context.lineWidth = 1.2;
    context.stroke();
  }
  if (tables.wrong.has(v)) {
    outline(context, geometry, v, at, 6);
    context.strokeStyle = palette.deleted;
    context.lineWidth = 4;
    context.stroke();
  }
  write(context, geometry, v, at, lost ? palette.muted : palette.ink);
}

/**
 * The outline that a vertex leaves on its level in the snapshot.
 * @param {CanvasRenderingContext2D} context @param {Geometry} geometry @param {Palette} palette
 * @param {number} v @param {Point} at
 */
export function paintGhost(context, geometry, palette, v, at) {
  context.save();
  outline(context, geometry, v, at, 0);
  context.setLineDash([3, 3]);
  context.lineWidth = 1.2;
  context.strokeStyle = palette.faint;
  context.stroke();
  write(context, geometry, v, at, palette.faint);
  context.restore();
}

/**
 * @param {CanvasRenderingContext2D} context @param {Geometry} geometry @param {number} v
 * @param {Point} at @param {number} margin
 */
function outline(context, geometry, v, { x, y }, margin) {
  const [w, h] = [geometry.reach[v] + margin, geometry.radius + margin];
  context.beginPath();
  context.roundRect(x - w, y - h, 2 * w, 2 * h, h);
}

/**
 * @param {CanvasRenderingContext2D} context @param {Geometry} geometry @param {number} v
 * @param {Point} at @param {string} colour
 */
function write(context, geometry, v, { x, y }, colour) {
  context.font = geometry.font;
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.fillStyle = colour;
  context.fillText(geometry.labels[v], x, y + 0.5);
}
