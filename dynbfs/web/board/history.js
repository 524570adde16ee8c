const DEPTH = 200;

/**
 * Undo and redo, over values that are never modified.
 * @template T
 */
export class History {
  /** @param {T} present */
  constructor(present) {
    this.present = present;
    /** @type {T[]} */
    this.past = [];
    /** @type {T[]} */
    this.future = [];
  }

  /** @param {T} value */
  push(value) {
    this.past = [...this.past.slice(-DEPTH), this.present];
    this.future = [];
    this.present = value;
  }

  /** Whether there was a step to take. @param {number} direction −1 undoes, and +1 redoes */
  travel(direction) {
    const [from, to] = direction < 0 ? [this.past, this.future] : [this.future, this.past];
    const value = from.pop();
    if (value === undefined) return false;
    to.push(this.present);
    this.present = value;
    return true;
  }
}
