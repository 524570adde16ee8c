const OPEN = "[data-testid=stPopoverBody], [role=dialog], [role=listbox]";
const STEPPING = ["ArrowLeft", "ArrowRight", "PageUp", "PageDown"];

/** Not from one of the page's open menus or dialogs, which would close. */
export function mayTakeFocus() {
  return !document.querySelector(OPEN);
}

/**
 * Let the stepping keys reach `root` also when the focus was left on one of the page's own buttons
 * or closed menus, and its other keys when nothing has the focus.
 * @param {HTMLElement} root
 */
export function claimSteppingKeys(root) {
  /** @param {KeyboardEvent} event */
  const listener = (event) => {
    if (!root.isConnected) return document.removeEventListener("keydown", listener, true);
    const idle = document.activeElement?.matches(
      "body, button, a, section, [role=combobox], [type=checkbox]",
    );
    const typed = (event.key.length === 1 || event.key === "Enter") && !event.ctrlKey;
    const ours =
      STEPPING.includes(event.key) || (typed && document.activeElement === document.body);
    if (!idle || !ours || event.altKey || event.metaKey || !mayTakeFocus()) return;
    event.preventDefault();
    event.stopPropagation();
    root.focus({ preventScroll: true });
    root.dispatchEvent(new KeyboardEvent("keydown", event));
  };
  document.addEventListener("keydown", listener, true);
}
