/** The messages of `site/messages.py`, and the contents that `site/build.py` puts in the page. */

/** @import { Flags } from "../board/board.js" */
/** @import { Drawing } from "../board/drawing.js" */
/** @import { Request, Showing } from "../common/schema.js" */
/** @import { Case } from "../persistence/recent.js" */

/**
 * @typedef {Request
 *   | {kind: "go", address: string}
 *   | {kind: "restore", cases: Record<string, string>}
 *   | {kind: "new"}
 *   | {kind: "load", file: string, data: string}
 *   | {kind: "draw", drawing: Drawing}
 *   | {kind: "type", box: string, text: string | null}
 *   | {kind: "detail", name: "title" | "directed", value: string | boolean}} Command
 */

/**
 * @typedef {object} Editing
 * @property {Drawing | null} drawing
 * @property {Flags} flags
 * @property {Record<string, {text: string, error: string}>} boxes
 * @property {string} note
 * @property {boolean} directed
 */

/**
 * @typedef {object} Reply
 * @property {"explore" | "learn" | "edit"} page
 * @property {string} address
 * @property {string} title
 * @property {string} file
 * @property {Showing | null} showing
 * @property {Editing | null} editing
 * @property {Record<string, Case>} keep
 * @property {string} problem
 */

/** @typedef {{runtime: string, python: string, worker: string}} EngineFiles */

/**
 * @typedef {object} Contents
 * @property {Record<string, string>} recorded the file of the reply to each address
 * @property {Record<string, string>} first the address at which each page opens
 * @property {EngineFiles | null} engine
 * @property {string} boardStyles
 */

export {};
