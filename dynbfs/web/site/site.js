/** @import { Request, Showing } from "../common/schema.js" */
/** @import { Command, Contents, Reply } from "./types.js" */
import { download } from "../common/dom.js";
import { claimSteppingKeys } from "../common/focus.js";
import { Connection } from "../hosts/connection.js";
import { Editor } from "./editor.js";
import { Engine } from "./engine.js";
import { Header } from "./header.js";

export function start() {
  const site = new Site(JSON.parse(document.getElementById("contents")?.textContent ?? ""));
  // The app's links have their case in the query.
  const query = new URLSearchParams(location.search);
  if (!location.hash && ["case", "sample", "lesson"].some((name) => query.has(name)))
    history.replaceState(null, "", `${location.pathname}#${query}`);
  // By the time of the event, a reply may have put its own address in `location`.
  addEventListener("hashchange", ({ newURL }) => site.follow(new URL(newURL).hash));
  addEventListener("beforeunload", (event) => {
    if (site.editor?.hasUnappliedText) event.preventDefault();
  });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => site.refresh());
  site.follow(location.hash);
}

/** The static site's host of the player and the board. The fragment says what is on show. */
class Site {
  /** @param {Contents} contents */
  constructor(contents) {
    this.main = /** @type {HTMLElement} */ (document.querySelector("main"));
    this.boardStyles = contents.boardStyles;
    this.header = new Header(this.main);
    this.engine = new Engine(contents, {
      show: (reply, settled) => this.#show(reply, settled),
      refuse: (why) => this.#refuse(why),
      redraw: () => this.header.showEngine(this.engine.state, this.engine.awaited),
    });
    /** @type {Reply | undefined} */
    this.reply = undefined;
    /** @type {Connection | undefined} */
    this.connection = undefined;
    /** @type {Editor | undefined} */
    this.editor = undefined;
    /** The frame that a link names, until its case has come. @type {{at: string, drawn: boolean} | undefined} */
    this.linked = undefined;
  }

  /** @param {string} fragment with its # */
  follow(fragment) {
    const fields = fragment.slice(1).split("&");
    const at = fields.find((field) => field.startsWith("at="))?.slice(3);
    const drawn = fields.includes("drawn=1");
    this.linked = at || drawn ? { at: at ?? "0.start.0", drawn } : undefined;
    const address = fields.filter((field) => !/^(at|drawn)=/.test(field)).join("&");
    this.header.tell("");
    this.engine.send({ kind: "go", address });
  }

  refresh() {
    this.header.refresh();
    this.connection?.player.refresh();
    this.editor?.refresh();
  }

  /** @param {Reply} reply @param {boolean} settled whether every command is answered */
  #show(reply, settled) {
    if (reply.problem) this.header.tell(reply.problem);
    if (!settled) return;
    if (reply.page !== this.reply?.page) {
      this.connection?.player.destroy();
      this.editor?.destroy();
      this.connection = this.editor = undefined;
    }
    const arrives = !this.reply;
    this.reply = reply;
    history.replaceState(null, "", `#${reply.address}`);
    document.title = `${reply.title || "Untitled"} · dynbfs`;
    this.header.showPage(reply.page);
    if (reply.showing) this.#play(reply.showing, !reply.problem, arrives);
    if (reply.editing) {
      this.editor ??= new Editor(
        this.main,
        this.boardStyles,
        (command) => this.#ask(command),
        () => this.#save(),
      );
      this.editor.show(reply.editing, reply.title);
    }
  }

  /**
   * @param {Showing} showing @param {boolean} asLinked whether it is what the link asked for
   * @param {boolean} arrives whether the visit begins here, and so has the introduction
   */
  #play(showing, asLinked, arrives) {
    const { linked } = this;
    const isNew = !this.connection;
    this.connection ??= new Connection(this.main, (request) => this.#request(request));
    const { player } = this.connection;
    if (isNew) claimSteppingKeys(player.root);
    if (isNew && !arrives) player.intro.close();
    this.linked = undefined;
    if (this.connection.show(showing, true) && !player.root.matches(":focus-within"))
      player.focus();
    const [, step, phase, offset] = linked?.at.match(/^(\d+)\.([a-z]+)\.(\d+)$/) ?? [];
    if (linked && phase && asLinked)
      player.jump({ step: Number(step), phase, offset: Number(offset) }, linked.drawn, null);
  }

  /** What opens a case or a lesson goes by the fragment, so that the Back button works. @param {Request} request */
  #request(request) {
    const action = request.kind === "action" && request.name;
    const picker = this.reply?.showing?.menus.picker;
    const names = picker?.groups.flatMap(({ entries }) => entries.map(({ name }) => name)) ?? [];
    const next = names[(names.indexOf(picker?.current ?? "") + 1) % names.length];
    if (request.kind === "open" || action === "next-lesson") {
      const field = this.reply?.page === "learn" ? "lesson" : "sample";
      const name = request.kind === "open" ? request.name : next;
      location.hash = String(new URLSearchParams({ [field]: name }));
    } else if (action === "export") this.#save();
    else this.#ask(request);
  }

  /** @param {Command} command */
  #ask(command) {
    this.header.tell("");
    this.engine.send(command);
  }

  /** The page stays as the last reply left it. @param {string} why */
  #refuse(why) {
    const player = this.connection?.player;
    this.linked = undefined;
    this.header.tell(why);
    player?.want(undefined);
    player?.popups.close();
    player?.present(false);
    if (this.reply) this.#show({ ...this.reply, problem: why }, true);
  }

  #save() {
    const { title, file } = /** @type {Reply} */ (this.reply);
    download(`${title || "case"}.json`, file, "application/json");
  }
}
