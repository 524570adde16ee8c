/** @import { Command, Contents, Reply } from "./types.js" */
import { keepCase, recentCases } from "../persistence/recent.js";

/** @typedef {"absent" | "loading" | "ready" | "working" | "failed"} State */

/**
 * The way to Python. Until that runs, a listed case or lesson is answered by its recorded reply,
 * and every command waits, so that Python then catches up with the page.
 */
export class Engine {
  /**
   * @param {Contents} contents
   * @param {{show: (reply: Reply, settled: boolean) => void, refuse: (why: string) => void, redraw: () => void}} site
   */
  constructor({ recorded, first, engine }, site) {
    this.site = site;
    this.files = engine;
    this.recorded = new Map(Object.entries(recorded));
    /** What a page's bare name stands for, among the recorded replies. */
    this.pages = new Map([...Object.entries(first), ["", first.explore]]);
    /** @type {State} */
    this.state = engine ? "loading" : "absent";
    this.failure = "";
    this.replayed = false;
    /** @type {Command[]} */
    this.queue = [];
    /** @type {Worker | undefined} */
    this.worker = undefined;
  }

  /** Whether the visitor has asked for something that only Python can answer. */
  get awaited() {
    return this.queue.some((command) => !this.#fileOf(command));
  }

  /** @param {Command} command */
  send(command) {
    const file = this.#fileOf(command);
    if (this.#running) {
      this.queue.push(command);
      this.#post();
    } else if (file) {
      this.queue = [...this.queue.filter((it) => this.#fileOf(it)), command];
      this.#replay(file, command);
    } else if (this.state === "loading") {
      this.queue.push(command);
      this.#start();
    } else this.#refuse();
    this.site.redraw();
  }

  get #running() {
    return this.state === "ready" || this.state === "working";
  }

  /** @param {Command} command */
  #fileOf(command) {
    if (command.kind !== "go") return undefined;
    return this.recorded.get(this.pages.get(command.address) ?? command.address);
  }

  /** The engine is fetched only afterwards, so that it does not slow the first frame.
   * @param {string} file @param {Command} command */
  async #replay(file, command) {
    this.replayed = true;
    try {
      /** @type {Reply} */
      const reply = await (await fetch(file)).json();
      if (
        !this.queue.includes(command) ||
        this.queue.findLast((it) => it.kind === "go") !== command
      )
        return;
      this.pages.set(reply.page, reply.address);
      this.site.show(reply, true);
    } catch {
      this.site.refuse(
        location.protocol === "file:"
          ? "A browser cannot run the site from a folder. Put it on a web host, or run “python -m http.server” in its folder."
          : "That could not be fetched. Check the connection, and reload the page.",
      );
    }
    if (location.protocol !== "file:") this.#start();
  }

  #start() {
    if (this.worker || !this.files) return;
    this.worker = new Worker(this.files.worker, { type: "module" });
    this.worker.onmessage = ({ data }) => this.#receive(data);
    this.worker.onerror = () => this.#receive({ failure: "its script could not be run" });
    this.worker.postMessage(this.files);
  }

  /** @param {{ready?: true, reply?: string, failure?: string}} message */
  #receive({ ready, reply, failure }) {
    this.state = ready || this.#running ? "ready" : "failed";
    if (ready) {
      const kept = recentCases().flatMap(({ key, packed }) => (packed ? [[key, packed]] : []));
      this.queue.unshift({ kind: "restore", cases: Object.fromEntries(kept) });
    } else if (reply) {
      /** @type {Reply} */
      const parsed = JSON.parse(reply);
      for (const [key, kept] of Object.entries(parsed.keep)) keepCase(key, kept);
      this.site.show(parsed, !this.queue.length);
    } else if (this.#running) this.site.refuse(`The engine could not do that: ${failure}`);
    else {
      this.failure = failure ?? "";
      this.queue = [];
      this.#refuse();
    }
    this.#post();
    this.site.redraw();
  }

  /** All that has gathered gets one reply. */
  #post() {
    if (this.state !== "ready" || !this.queue.length) return;
    this.worker?.postMessage(JSON.stringify(this.queue.splice(0)));
    this.state = "working";
  }

  #refuse() {
    this.site.refuse(
      this.files
        ? `The engine could not start (${this.failure}). The listed cases and lessons still play. Reload the page to try again.`
        : "This site is recorded-only: it plays the listed cases and lessons, but cannot change them or run any other.",
    );
    if (!this.replayed) this.send({ kind: "go", address: "" });
  }
}
