/** @import { Menus, Place } from "../common/schema.js" */
import { el, fill } from "../common/dom.js";
import { checkbox } from "../common/popups.js";

const LOOPBACK = /^((.+\.)?localhost\.?|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/;

/**
 * The card with a link to this frame, which is also copied.
 * @param {Menus} menus their link is a query or, on a site, a fragment with its #
 * @param {Place} place @param {boolean} drawn @param {() => void} offerFile
 */
export function shareCard({ link, site, actions }, { step, phase, offset }, drawn, offerFile) {
  const title = el("h3", {}, "Share");
  const fileButton = (/** @type {string} */ label) =>
    el("button", { class: "tool", onclick: offerFile }, label);
  if (!link) {
    const why = "This case is too long for a link, which holds 8 kB. Send its file instead.";
    return [title, el("p", {}, why), fileButton("Get the file")];
  }
  const [isCase, onSite] = [/^#?case=/.test(link), link.startsWith("#")];
  const fields = isCase ? `${link}&at=${step}.${phase}.${offset}${drawn ? "&drawn=1" : ""}` : link;
  const hasHtml = !onSite && actions.some(({ name }) => name === "export");
  const box = el("input", { readonly: true, "aria-label": "Link", onfocus: () => box.select() });
  const [note, reach] = [el("p", { role: "status" }), el("div")];
  reach.style.width = "19em"; // the card is placed once, so it must not widen

  /** @param {boolean} published */
  const point = (published) => {
    const url = new URL(
      published ? `${site}#${fields}` : onSite ? fields : `?${fields}`,
      location.href,
    );
    box.value = url.href;
    fill(note, "Copy this link.");
    navigator.clipboard?.writeText(url.href).then(
      () => fill(note, "The link is copied."),
      () => {},
    );
    if (LOOPBACK.test(url.hostname)) {
      const instead = hasHtml && " To reach others, send the HTML file, which needs no server.";
      const warning = el("p", {}, el("b", {}, "This link works only on this machine."), instead);
      fill(reach, warning, hasHtml && fileButton("Get the HTML file"));
    } else {
      const where = published || onSite ? "the site" : "this server, while it runs";
      fill(reach, el("p", "muted", `It opens for anyone who can reach ${where}.`));
    }
  };

  point(Boolean(site));
  const choice = site ? [checkbox(["Point at the published site"], true, point)] : [];
  const holds = isCase ? [el("p", "muted", "It holds the case, its options and this frame.")] : [];
  return [title, note, box, ...choice, ...holds, reach];
}
