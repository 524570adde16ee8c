/** @import { Geometry } from "./geometry.js" */
/** @import { Palette } from "./palette.js" */
/** @import { Picture } from "./picture.js" */
/** @import { Point } from "./types.js" */
import { levelLabel } from "./rich.js";

/**
 * @param {CanvasRenderingContext2D} context @param {Picture} picture @param {Palette} palette
 * @param {number} v @param {Point} at @param {boolean} picked
 */
export function paintVertex(context, { moment, geometry }, palette, v, at, picked) {
  const { tables, trace } = moment;
  const queue = tables.L.has(v) ? "left" : tables.R.has(v) ? "right" : null;
  const lost = !tables.level.has(v) || tables.unreached.has(v);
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
  if (geometry.whole) {
    const [now, was] = [levelLabel(tables.level.get(v)), tables.was.get(v)];
    const text = was === undefined ? now : `${levelLabel(was)}→${now}`;
    paintLevel(
      context,
      geometry,
      palette,
      text,
      at.x - geometry.reach[v] + 3,
      at.y - geometry.radius,
    );
  }
}

/**
 * Where there are no bands, a vertex wears its level.
 * @param {CanvasRenderingContext2D} context @param {Geometry} geometry @param {Palette} palette
 * @param {string} text @param {number} right @param {number} y
 */
function paintLevel(context, geometry, palette, text, right, y) {
  context.font = geometry.smallFont;
  const width = context.measureText(text).width + 8;
  context.beginPath();
  context.roundRect(right - width, y - 8, width, 16, 4);
  context.fillStyle = palette.ink;
  context.fill();
  context.fillStyle = palette.paper;
  context.fillText(text, right - width / 2, y + 0.5);
}

/**
 * The glow around a vertex that the frame is about. It goes beneath the arrowheads.
 * @param {CanvasRenderingContext2D} context @param {Geometry} geometry @param {Palette} palette
 * @param {number} v @param {Point} at
 */
export function paintGlow(context, geometry, palette, v, at) {
  outline(context, geometry, v, at, geometry.roomy ? 7 : 4.5);
  context.fillStyle = palette.glow;
  context.fill();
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
  if (context.font !== geometry.font) context.font = geometry.font; // setting it is slow
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.fillStyle = colour;
  context.fillText(geometry.labels[v], x, y + 0.5);
}
