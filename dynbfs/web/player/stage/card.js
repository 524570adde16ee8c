/** @import { Point } from "../../common/points.js" */
/** @import { Band, Error } from "../../common/schema.js" */
/** @import { Moment } from "../replay.js" */
/** @import { Stage } from "./stage.js" */
import { clamp, el, fill } from "../../common/dom.js";
import { levelLabel, rich } from "../../common/markup.js";
import { listLabel, listStyle } from "../panels/lists.js";
import { bandName } from "./bands.js";
import { locate } from "./fit.js";

const MOST_FOLDED = 300;

/** What there is to know about the vertex that is pointed at or picked, or what a pill holds. */
export class Card {
  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
    this.element = el("div", { class: "card", "data-testid": "vertex-card", hidden: true });
    /** @type {unknown[]} */
    this.shown = [];
  }

  /** @param {Moment} moment */
  render(moment) {
    const { element, stage } = this;
    const hovered = !stage.editor && (stage.hovered ?? Infinity) < moment.trace.names.length;
    const subject = stage.opened ?? (hovered ? stage.hovered : stage.pinned);
    const at =
      !stage.element.querySelector(".choosing, .graphs:not([hidden])") &&
      stage.places.get(stage.nodeOf(subject) ?? -1);
    if (element.hidden !== !at) element.hidden = !at;
    if (!at || subject === undefined) return;
    const band = [...moment.picture.band.values()].find(([, , pill]) => pill === subject);
    if (this.shown[0] !== moment || this.shown[1] !== subject) {
      this.shown = [moment, subject];
      element.classList.toggle("folded", Boolean(band));
      fill(
        element,
        ...(band ? folded(moment, band, stage.onPick) : vertex(moment, subject, stage.hidden)),
      );
    }
    this.#place(moment, at);
  }

  /** On the stage or beside it, wherever it hides least. @param {Moment} moment @param {Point} at */
  #place({ trace, picture }, at) {
    const { element, stage } = this;
    const frame = (element.offsetParent ?? element).getBoundingClientRect();
    const box = stage.viewport.getBoundingClientRect();
    const [left, top] = [box.left - frame.left, box.top - frame.top];
    const spot = (/** @type {Point} */ point, /** @type {number} */ cost, reach = 0) => {
      const [{ x, y }, { scale }] = [stage.camera.toScreen(point), stage.camera.view];
      return { x: x + left, y: y + top, cost, w: 5 + reach * scale, h: reach ? 20 * scale : 5 };
    };
    const spots = [...stage.places].map(([node, point]) => {
      const cost = point === at || picture.named.has(node) ? 1e6 : 300;
      return spot(point, cost, picture.node.get(node)?.[1]);
    });
    for (const [tail, head, route] of picture.line.values()) {
      const [tip, a, b] = [trace.routes[route][1], stage.places.get(tail), stage.places.get(head)];
      if (tip && a && b) spots.push(spot(locate(tip, a, b, stage.stretch), 1e5));
    }
    const [own, width, height] = [spot(at, 0), element.offsetWidth, element.offsetHeight];
    const whole = stage.element.getBoundingClientRect();
    const [start, end] = [whole.left - frame.left, whole.right - frame.left];
    const xs = [own.x + 45, own.x - 45 - width, start, end - width, left + box.width];
    const ys = [own.y - height / 2, own.y + 30, top, top + box.height - height, top - height];
    const lesson = element.offsetParent?.querySelector(".lesson:not([hidden])");
    const highest = lesson ? lesson.getBoundingClientRect().bottom - frame.top : 0;
    const lowest = Math.max(highest, top + box.height - height);
    const places = xs.flatMap((wishX) =>
      ys.map((wishY) => {
        const [x, y] = [clamp(wishX, 0, frame.width - width), clamp(wishY, highest, lowest)];
        const [cx, cy] = [x + width / 2, y + height / 2];
        const under = spots.filter(
          (it) => Math.abs(it.x - cx) < it.w + width / 2 && Math.abs(it.y - cy) < it.h + height / 2,
        );
        const far = Math.hypot(cx - own.x, cy - own.y);
        return { x, y, cost: under.reduce((sum, it) => sum + it.cost, far) };
      }),
    );
    const { x, y } = places.reduce((best, it) => (it.cost < best.cost ? it : best));
    Object.assign(element.style, { left: `${x}px`, top: `${y}px` });
  }
}

/** @param {Moment} moment @param {Band} band @param {(v: number) => void} pick */
function folded({ trace, state, picture }, band, pick) {
  const level = (/** @type {number} */ v) => state.level.get(v) ?? -1;
  const members = [...trace.names.keys()]
    .filter((v) => band[0] <= level(v) && level(v) <= band[1] && !picture.place.has(v))
    .sort((a, b) => level(a) - level(b));
  /** @type {Map<string, HTMLElement[]>} */
  const groups = new Map();
  for (const v of members.slice(0, MOST_FOLDED)) {
    const under = state.parent.has(v) ? `under @${state.parent.get(v)}` : "no parent";
    const name = band[1] > band[0] ? `level ${level(v)}` : under;
    const button = el("button", { class: "pill", onclick: () => pick(v) }, trace.labels[v]);
    groups.set(name, [...(groups.get(name) ?? []), button]);
  }
  const rows = [...groups].flatMap(([name, buttons]) => [
    el("dt", {}, ...rich(trace, name)),
    el("dd", {}, ...buttons),
  ]);
  const levels = `level${band[1] > band[0] ? "s" : ""} ${bandName(band)}`;
  const rest = `These are the first ${MOST_FOLDED}. Press / to find any other by name.`;
  return [
    el("h3", {}, `${members.length.toLocaleString("en")} folded on ${levels}`),
    el("dl", "sets", ...rows),
    members.length > MOST_FOLDED && el("p", "muted", rest),
  ];
}

/** @param {Moment} moment @param {number} v @param {Set<string>} untaught */
function vertex(moment, v, untaught) {
  const { trace, state, detail } = moment;
  const [parent, was] = [state.parent.get(v), state.was.get(v)];
  const row = (/** @type {string} */ name, /** @type {(Node | string)[]} */ ...value) => [
    el("dt", {}, ...rich(trace, name)),
    el("dd", {}, ...value),
  ];
  const moved = was === undefined ? "" : ` (${levelLabel(was)} before the repair)`;
  const rows = [
    ...row("level", levelLabel(state.level.get(v)) + moved),
    ...row("parent", parent === undefined ? "none" : el("bdi", {}, trace.names[parent])),
  ];
  const list = listStyle(trace)?.name;
  if (list && !untaught.has("UP lists")) rows.push(...row(`$${list}$`, listLabel(moment, v)));
  for (const [name, queue] of Object.entries({ L: state.left, R: state.right })) {
    for (const [level] of queue.get(v) ?? [])
      rows.push(...row("queued", ...rich(trace, `in $L_${name}$[${level}]`)));
  }
  if (detail && !untaught.has("Errors")) {
    const { base } = trace.results[moment.step - 1];
    const tree = base === null ? "last answer" : `snapshot ${base}`;
    rows.push(...row(tree, ...rich(trace, share(detail.corrected, v))));
    if (base !== detail.prefix)
      rows.push(...row(`snapshot ${detail.prefix}`, ...rich(trace, share(detail.uncorrected, v))));
  }
  const title = el("h3", {}, el("bdi", {}, trace.names[v]), v === trace.source && " (the source)");
  return [title, el("dl", {}, ...rows)];
}

/** @param {Error} error @param {number} v */
function share({ shares, totals }, v) {
  const [, degree, gap] = shares.find(([vertex]) => vertex === v) ?? [v, 0, 0];
  if (!gap) return "has its level right";
  return (
    `is ${gap} ${gap === 1 ? "level" : "levels"} off, so degree ${degree} adds ` +
    `${degree} to $eta_v$ (${totals[1]} in all) and ${degree * gap} to $eta_v_star$ (${totals[2]})`
  );
}
