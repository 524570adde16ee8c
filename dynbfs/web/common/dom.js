/** @typedef {Node | string | number | null | false | undefined} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | EventListener>} Attributes */

/**
 * Make an element. Strings become text nodes, never markup.
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {string | Attributes} [attributes] a class list, or attributes and `on…` listeners
 * @param {...Child} children
 */
export function el(tag, attributes = {}, ...children) {
  return furnish(document.createElement(tag), attributes, children);
}

/**
 * Make an SVG element, as `el` does an HTML one.
 * @template {keyof SVGElementTagNameMap} T
 * @param {T} tag @param {Attributes} attributes @param {...Child} children
 */
export function svg(tag, attributes, ...children) {
  return furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @template {Element} E @param {E} element @param {string | Attributes} attributes @param {Child[]} children */
function furnish(element, attributes, children) {
  const all = typeof attributes === "string" ? { class: attributes } : attributes;
  for (const [name, value] of Object.entries(all)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value != null && value !== false) element.setAttribute(name, String(value));
  }
  return fill(element, ...children);
}

/**
 * Replace an element's children, leaving out the empty ones.
 * @template {Element} E
 * @param {E} element
 * @param {...Child} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...nodes(children));
  return element;
}

/**
 * As `fill`, but keep the nodes that are already right, which spares the browser most of its
 * layout and painting. A kept element keeps its old listeners. One with a `data-key` is kept even
 * if it changes place or class.
 * @param {Element} element @param {...Child} children
 */
export function patch(element, ...children) {
  const fresh = nodes(children);
  const keys = new Set(fresh.map(keyOf));
  /** @type {Map<string, Element>} */
  const keyed = new Map();
  for (const child of [...element.children]) {
    const key = keyOf(child);
    if (key && keys.has(key)) keyed.set(key, child);
    else if (key) child.remove();
  }
  fresh.forEach((node, i) => {
    const there = element.childNodes[i] ?? null;
    const key = keyOf(node);
    const twin = key ? keyed.get(key) : there && !keyOf(there) ? there : undefined;
    if (twin !== there) element.insertBefore(twin ?? node, there);
    if (twin) update(twin, node);
  });
  while (element.childNodes.length > fresh.length) element.lastChild?.remove();
}

/** @param {ChildNode} old @param {Node} fresh */
function update(old, fresh) {
  if (old.isEqualNode(fresh)) return;
  if (!(old instanceof Element && fresh instanceof Element)) return old.replaceWith(fresh);
  if (keyOf(old)) set(old, "class", fresh.getAttribute("class"));
  if (old.cloneNode().isEqualNode(fresh.cloneNode())) patch(old, ...fresh.childNodes);
  else old.replaceWith(fresh);
}

/** @param {Node} node */
function keyOf(node) {
  return node instanceof Element ? node.getAttribute("data-key") : null;
}

/** @param {Child[]} children @returns {Node[]} */
function nodes(children) {
  const kept = children.filter((child) => child != null && child !== false && child !== "");
  return kept.map((child) => (child instanceof Node ? child : new Text(String(child))));
}

/**
 * Set an attribute, or with null remove it, only if that changes it.
 * @param {Element} element @param {string} name @param {string | null} value
 */
export function set(element, name, value) {
  if (element.getAttribute(name) === value) return;
  if (value === null) element.removeAttribute(name);
  else element.setAttribute(name, value);
}

/**
 * A class list of `base` and the names whose condition holds.
 * @param {string} base
 * @param {Record<string, unknown>} conditions
 */
export function classes(base, conditions) {
  return [base, ...Object.keys(conditions).filter((name) => conditions[name])].join(" ");
}

/**
 * A small line drawing.
 * @param {string} path SVG path data on a 16 × 16 grid
 */
export function icon(path) {
  const attributes = { viewBox: "0 0 16 16", class: "icon", "aria-hidden": "true" };
  return svg("svg", attributes, svg("path", { d: path }));
}

/**
 * A button that shows only an icon.
 * @param {string} label
 * @param {string} path
 * @param {EventListener} onclick
 */
export function iconButton(label, path, onclick) {
  return el("button", { class: "tool", title: label, "aria-label": label, onclick }, icon(path));
}

/** Hand the user a file. @param {string} name @param {string} text @param {string} type */
export function download(name, text, type) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {number} value @param {number} low @param {number} high */
export function clamp(value, low, high) {
  return Math.max(low, Math.min(high, value));
}
