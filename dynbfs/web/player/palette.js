const NAMES = /** @type {const} */ ([
  "paper",
  "ink",
  "muted",
  "faint",
  "line",
  "wash",
  "accent",
  "upper",
  "left",
  "left-wash",
  "right",
  "right-wash",
  "deleted",
  "inserted",
  "waiting",
  "glow",
  "glow-wash",
]);

/** @typedef {Record<typeof NAMES[number], string>} Palette */

/** The style sheet's colours, for the canvas. @param {Element} element @returns {Palette} */
export function readPalette(element) {
  const style = getComputedStyle(element);
  const pairs = NAMES.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]);
  return Object.fromEntries(pairs);
}
