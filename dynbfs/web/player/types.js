/** The trace, as `docs/architecture.md` describes it, and what the player makes of it. */

/** @typedef {{x: number, y: number}} Point */
/** @typedef {[band: number, row: number, column: number]} Spot */
/** @typedef {[sign: string, u: number, v: number, misfit: string | null, matches: boolean]} Update */
/** @typedef {[table: keyof Tables, key: number | string, value: unknown]} Change */
/** @typedef {[step: number, caption: number, changes: Change[]]} Frame */
/** @typedef {[sign: string, edge: number]} SignedEdge */
/** @typedef {[vertex: number, degree: number, gap: number]} Share */
/** @typedef {[order: number, level: number | null, parent: number | null, up: number[]]} JournalEntry */
/** @typedef {[band: number, rows: number][]} Bands */
/** @typedef {[prompt: string, options: [text: string, valid: boolean, why: string][]]} Question */
/** @typedef {{outcome: string, base: number | null, batch_size: number, work: number}} Step */

/**
 * @typedef {object} Caption
 * @property {string} phase
 * @property {string} kind
 * @property {string[]} calls
 * @property {string} text
 * @property {number[]} vertices
 * @property {number[]} edges
 * @property {number | null} level
 * @property {string[]} also
 * @property {Question | null} question
 */

/**
 * What a plain BFS says of an answer of the printed algorithm.
 * @typedef {{wrong: boolean, text: string, frame: number | null, vertex: number | null}} Verdict
 */

/**
 * The fields from `distances` to `real_only`, and `corrections`, need a strategy that predicts.
 * @typedef {object} Detail
 * @property {number} prefix
 * @property {number | null} budget
 * @property {number[]} distances
 * @property {SignedEdge[]} matched
 * @property {SignedEdge[]} predicted_only
 * @property {SignedEdge[]} real_only
 * @property {number[]} errors
 * @property {number[]} corrected
 * @property {Share[]} shares
 * @property {Share[]} corrected_shares
 * @property {Record<string, Step>} corrections
 * @property {Verdict} [verdict]
 */

/**
 * @typedef {object} Trace
 * @property {string} title
 * @property {string} notes
 * @property {string[]} names
 * @property {number} source
 * @property {boolean} directed
 * @property {[number, number][]} edges
 * @property {[number, number][] | null} positions
 * @property {Update[]} predicted
 * @property {Update[]} real
 * @property {{setting: string, correction: string, fallback: boolean, strategy: string, printed: boolean}} options
 * @property {string} heading
 * @property {[phase: string, name: string][]} phases
 * @property {string} queues
 * @property {"upper" | "cursor" | "none"} lists
 * @property {[tail: number, edge: number][][]} in_lists
 * @property {string} rule
 * @property {{name: string, depth: number, text: string}[]} code
 * @property {Record<string, {text: string, sub: string, sup: string, meaning: string}>} glossary
 * @property {number} prefix
 * @property {Step[]} steps
 * @property {Record<number, Detail>} details
 * @property {{columns: number, label: number, bands: Bands, crowded: Record<number, Bands>}} grid
 * @property {Frame[]} run
 * @property {Frame[]} snapshots
 * @property {Caption[]} captions
 */

/**
 * @typedef {object} Tables
 * @property {Map<number, number>} level
 * @property {Map<number, number>} parent
 * @property {Map<number, number[]>} up
 * @property {Map<number, number>} was
 * @property {Map<number, Spot>} spot
 * @property {Map<number, Spot>} ghost
 * @property {Map<number, 1>} unreached
 * @property {Map<number, [level: number, order: number][]>} L
 * @property {Map<number, [level: number, order: number][]>} R
 * @property {Map<number, JournalEntry>} journal
 * @property {Map<number, 1>} edge
 * @property {Map<number, string>} mark
 * @property {Map<number, 1>} waiting
 * @property {Map<number, number>} cursor
 * @property {Map<number, 1>} wrong
 * @property {Map<string, any>} status
 */

/**
 * One frame, ready to draw. Whatever is on screen is a function of this alone.
 * @typedef {object} Moment
 * @property {Trace} trace
 * @property {boolean} browsing whether this is a predicted snapshot, not a frame of the run
 * @property {number} index
 * @property {number} step the real update, or the snapshot when browsing
 * @property {Caption} caption
 * @property {Tables} tables
 * @property {Tables} before the old value of each key that this frame changed
 * @property {Detail | undefined} detail known once the base is chosen
 */

export const UNREACHABLE = -1;
