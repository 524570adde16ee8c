/** @import { Place } from "../common/schema.js" */
import { el } from "../common/dom.js";

/**
 * The card with a link to this frame, which is also copied.
 * @param {string | null} link its query or, with a #, its fragment; nothing if the case is too long for one
 * @param {Place} place @param {boolean} drawn @param {() => void} offerFile
 */
export function shareCard(link, { step, phase, offset }, drawn, offerFile) {
  const title = el("h3", {}, "Share");
  if (!link) {
    const why = el(
      "p",
      {},
      "This case is too long for a link, which holds 8 kB. Send its file instead.",
    );
    return [title, why, el("button", { class: "tool", onclick: offerFile }, "Get the file")];
  }
  const [isCase, onSite] = [/^#?case=/.test(link), link.startsWith("#")];
  const query = `${onSite ? "" : "?"}${link}${isCase ? `&at=${step}.${phase}.${offset}${drawn ? "&drawn=1" : ""}` : ""}`;
  const value = new URL(query, location.href).href;
  const box = el("input", {
    value,
    readonly: true,
    "aria-label": "Link",
    onfocus: () => box.select(),
  });
  const note = el("p", { role: "status" }, "Copy this link.");
  navigator.clipboard?.writeText(value).then(
    () => note.replaceChildren("The link is copied."),
    () => {},
  );
  const about = `${isCase ? "It holds the case, its options and this frame, and" : "It"} opens ${onSite ? "for anyone who can reach this site" : "wherever dynbfs runs at this address"}.`;
  return [title, note, box, el("p", "muted", about)];
}
