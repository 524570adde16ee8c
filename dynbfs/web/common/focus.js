/** Not from one of the page's open menus or dialogs, which would close. */
export function mayTakeFocus() {
  return !document.querySelector("[data-testid=stPopoverBody], [role=dialog]");
}
