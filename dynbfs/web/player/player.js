/** @import { Place } from "./cursor.js" */
/** @import { Trace } from "./types.js" */
import { clamp, el, iconButton } from "../common/dom.js";
import { followTheme } from "../common/theme.js";
import { Cursor } from "./cursor.js";
import { addKeys, keyHelp } from "./keys.js";
import { addTips } from "./tips.js";
import { Transport } from "./transport.js";
import { View } from "./view.js";

/**
 * What the page around the player does for it.
 * @typedef {object} Host
 * @property {(step: number) => void} fetchStep load a trace in which this step is filmed
 * @property {(place: Place) => void} onPlace
 */

/** A view, its transport bar and the keyboard. Made once, then given traces. */
export class Player {
  /** @param {Element | ShadowRoot} parent @param {Host} host */
  constructor(parent, host) {
    this.host = host;
    /** Set by `load`. */
    this.cursor = /** @type {Cursor} */ (/** @type {unknown} */ (undefined));
    /** A step that the host was asked for. @type {{step: number, browsing: boolean} | undefined} */
    this.wanted = undefined;
    this.view = new View(() => this.cursor);
    this.help = keyHelp();
    this.transport = new Transport(
      () => this.cursor,
      [
        iconButton("Keys (?)", "M5.5 5.5a2.5 2.5 0 1 1 3.7 2.2C8.4 8.2 8 8.6 8 9.8M8 13v.1", () =>
          this.help.toggleAttribute("hidden"),
        ),
        iconButton("Fullscreen (F)", "M9.5 2H14v4.5M14 2L9.5 6.5M6.5 14H2V9.5M2 14l4.5-4.5", () =>
          this.toggleFullscreen(),
        ),
      ],
    );
    this.root = el(
      "div",
      {
        class: "dynbfs player",
        tabindex: 0,
        role: "group",
        "aria-label": "Player",
        "data-testid": "player",
      },
      this.view.element,
      this.transport.element,
      this.help,
    );
    Object.assign(this.root, { player: this }); // for browser tests and the console
    parent.append(this.root);
    addKeys(this);
    addTips(this.root);
    this.observer = new ResizeObserver(() => this.refresh());
    this.observer.observe(this.root);
    document.fonts.ready.then(() => this.root.isConnected && this.refresh());
  }

  /**
   * @param {Trace} trace
   * @param {boolean} sameCase whether only the options or the filmed steps differ from the last
   * @param {Place} [place] where to start
   */
  load(trace, sameCase, place) {
    const { wanted } = this;
    this.wanted = undefined;
    this.root.ariaBusy = null;
    if (!wanted) this.transport.pause();
    if (!sameCase) this.view.stage.reset(trace.names.length);
    const missing = (/** @type {number} */ step, /** @type {boolean} */ browsing) => {
      this.wanted = { step, browsing };
      this.root.ariaBusy = "true";
      this.host.fetchStep(step);
    };
    const cursor = new Cursor(trace, () => this.#render(), missing);
    this.cursor = cursor;
    if (wanted && sameCase) {
      cursor.reel = wanted.browsing ? cursor.snapshots : cursor.run;
      cursor.reel.seek(cursor.reel.starts.get(wanted.step) ?? 0);
    } else if (place && cursor.run.starts.has(place.step)) cursor.run.seek(cursor.find(place));
    else if (place && place.step <= trace.real.length) missing(place.step, false);
    this.refresh();
  }

  /** Take up a new size or theme. Type grows with the player, as in fullscreen. */
  refresh() {
    if (!this.cursor) return;
    const { root } = this;
    const unit = clamp(Math.min(root.clientWidth / 1300, root.clientHeight / 660), 1, 3);
    root.style.fontSize = `${14 * unit}px`;
    followTheme(root);
    this.#mark();
    this.view.refresh(this.cursor.reel.moment(), unit);
  }

  toggleFullscreen() {
    if (document.fullscreenElement) document.exitFullscreen();
    else this.root.requestFullscreen?.();
  }

  dismiss() {
    this.help.hidden = true;
    this.view.stage.pin(undefined);
    this.cursor.go(this.cursor.run.index, this.cursor.run);
  }

  destroy() {
    this.transport.pause();
    this.observer.disconnect();
    this.view.stage.destroy();
    this.root.remove();
  }

  #render() {
    const tree = /** @type {Document | ShadowRoot} */ (this.root.getRootNode());
    const focused = this.root.contains(tree.activeElement);
    this.#mark();
    this.view.render(this.cursor.reel.moment(), this.transport.glide);
    // The control that had the focus may be gone or disabled now.
    if (focused && !tree.activeElement?.matches(":not(body, :disabled)")) this.root.focus();
    this.host.onPlace(this.cursor.place());
  }

  #mark() {
    const { run, reel, step } = this.cursor;
    const { phase, kind } = reel.caption(reel.index);
    const marks = { frame: run.index, frames: run.frames.length, step, phase, kind };
    Object.assign(this.root.dataset, marks);
    this.transport.render();
  }
}
