import { el } from "../common/dom.js";
import { followTheme } from "../common/theme.js";
import { isOnline, watchConnection } from "./connection.js";

const GRACE = 700; // milliseconds, in which a reload or a brief drop passes unremarked
const TEXT = "Offline. What you draw is kept in this browser, and sent when the server is back.";

/** Say so while there is no connection. @param {ShadowRoot} parent @returns {() => void} removes the notice */
export function offlineNotice(parent) {
  const attributes = { class: "dynbfs offline", role: "alert", popover: "manual" };
  const notice = el("div", { ...attributes, "data-testid": "offline" }, TEXT);
  parent.append(notice);
  const show = () => {
    if (!notice.isConnected) return;
    followTheme(notice);
    notice.togglePopover(!isOnline());
  };
  const stop = watchConnection(() => (isOnline() ? show() : setTimeout(show, GRACE)));
  return () => {
    stop();
    notice.remove();
  };
}
