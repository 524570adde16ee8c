/** @import { Picture } from "./picture.js" */
/** @import { Point } from "./types.js" */
import { distance, mix } from "./curves.js";

export const TAG_HEIGHT = 17;

/** @typedef {{left: number, right: number, top: number, bottom: number}} Box */

/** Finds each vertex's list a place beside it that covers no vertex, no other list, and few edges. */
export class TagPlaces {
  /** @param {Picture} picture */
  constructor({ geometry, vertices, ghosts, edges }) {
    this.geometry = geometry;
    /** @type {Box[]} */
    this.taken = [...vertices.values(), ...ghosts.values()].map(({ x, y, vertex }) =>
      box(
        { x: x - geometry.reach[vertex] + 2, y },
        2 * geometry.reach[vertex] - 4,
        2 * geometry.radius - 4,
      ),
    );
    this.ink = geometry.roomy ? edges.flatMap(({ path }) => samples(path)) : [];
  }

  /**
   * The left end of the tag, or nothing if there is no room.
   * @param {Point} centre @param {number} reach from the centre to the tag @param {number} width
   */
  find(centre, reach, width) {
    const { geometry } = this;
    const drop = geometry.radius + 2;
    const places = [0, -drop, drop].flatMap((dy) => {
      const dx = dy ? reach - 5 : reach;
      return [centre.x + dx, centre.x - dx - width].map((x) => ({ x, y: centre.y + dy }));
    });
    const costs = places.map((place) => {
      const own = box(place, width, TAG_HEIGHT - 3);
      const inside =
        own.left > 0 &&
        own.right < geometry.width &&
        own.top > geometry.top &&
        own.bottom < geometry.bottom;
      const padded = { ...own, left: own.left - 2, right: own.right + 2 };
      // It must be plainly nearer to its own vertex than to the next.
      const far = place.x > centre.x ? { right: own.right + 12 } : { left: own.left - 12 };
      if (!inside || this.taken.some((other) => overlap({ ...own, ...far }, other)))
        return Infinity;
      return this.ink.filter(({ x, y }) =>
        overlap(padded, { left: x, right: x, top: y, bottom: y }),
      ).length;
    });
    const least = Math.min(...costs);
    if (least === Infinity) return undefined;
    const place = places[costs.indexOf(least)];
    this.taken.push(box(place, width, TAG_HEIGHT));
    return place;
  }
}

/** @param {Point} start the middle of its left side @param {number} width @param {number} height @returns {Box} */
function box({ x, y }, width, height) {
  return { left: x, right: x + width, top: y - height / 2, bottom: y + height / 2 };
}

/** @param {Box} a @param {Box} b */
function overlap(a, b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/** @param {Point[]} path */
function samples(path) {
  return path.slice(1).flatMap((end, i) => {
    const count = Math.ceil(distance(path[i], end) / 6);
    return Array.from({ length: count }, (_, k) => mix(path[i], end, (k + 1) / count));
  });
}
