/**
 * What `trace/storage_view.py` sends. Texts are in the markup that `player/rich.js` reads.
 * @typedef {object} View
 * @property {string} store
 * @property {string} holds what the store keeps, as a phrase
 * @property {"UP" | "cursor" | null} lists what an entry has besides level and parent
 * @property {boolean} searches whether a look-up searches a list per vertex
 * @property {number} before the snapshot loaded last
 * @property {number} target the snapshot to load
 * @property {{sign: string, text: string, idle: boolean}[]} columns by predicted step
 * @property {Row[]} rows
 * @property {Frame[]} frames
 * @property {Costs[]} costs of every store that the case allows
 * @property {string} sizes the values of the letters in the bounds
 * @property {string} omitted what is left out for lack of room, if anything
 * @property {Record<number, string>} names of the vertices mentioned
 * @property {Record<string, {text: string, sub: string, sup: string, meaning: string}>} glossary
 */

/**
 * @typedef {object} Row
 * @property {number} vertex
 * @property {Record<number, Entry>} entries by predicted step
 * @property {number[]} repeats the steps whose entry equals that of the step before
 */

/** @typedef {[level: string, parent: string, rest: string]} Entry */
/** @typedef {[vertex: number, step: number]} Cell */

/**
 * @typedef {object} Frame
 * @property {string} kind a probe's kind, or start, copy, rest or done
 * @property {string} text
 * @property {number} spent look-up steps so far
 * @property {Cell[]} reads the entries that this frame looks at
 * @property {Cell[]} taken the entries from which the snapshot now has these vertices
 * @property {Write[]} writes
 * @property {[vertex: number, first: number, last: number]} [span] the steps still in question
 */

/** @typedef {{vertex: number, entry?: Entry, list?: InList}} Write a row of the snapshot */

/**
 * The part of In[v] around the cursor.
 * @typedef {object} InList
 * @property {{place: number, text: string, cursor: boolean, gone: boolean}[]} places
 * @property {boolean} earlier whether the list starts before these places
 * @property {boolean} later whether it goes on after them
 */

/**
 * @typedef {object} Costs
 * @property {string} store
 * @property {number} up_members
 * @property {number} now the steps of the look-up shown
 * @property {Measure} entries
 * @property {Measure} worst
 * @property {Measure} total
 */

/**
 * @typedef {object} Measure
 * @property {number} count
 * @property {boolean} exact false if the count is the largest in a sample
 * @property {Formula} holds
 * @property {Formula | null} paper
 * @property {string} note
 */

/** @typedef {{text: string, value: number}} Formula */

export {};
