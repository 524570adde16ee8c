/**
 * Mark `root` as light or dark, to match the background that the page gives it.
 * @param {HTMLElement} root
 */
export function followTheme(root) {
  const [r, g, b] = (getComputedStyle(root).backgroundColor.match(/[\d.]+/g) ?? []).map(Number);
  root.dataset.theme = 0.3 * r + 0.6 * g + 0.1 * b < 128 ? "dark" : "light";
}
