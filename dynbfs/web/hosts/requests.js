/** @import { Request } from "../common/schema.js" */

/**
 * Requests on their way to Streamlit, which loses values that are sent in quick succession.
 * So all that it has not answered are sent again with each new one.
 */
export class Requests {
  constructor() {
    /** @type {{id: number, request: Request}[]} */
    this.open = [];
    this.last = 0;
    /** @type {(name: string, value: unknown) => void} */
    this.post = () => {};
  }

  /** @param {Request} request */
  send(request) {
    this.open = [...this.open, { id: ++this.last, request }];
    this.post("requests", this.open);
  }

  /** @param {number} answered the id of the last one @param {Requests["post"]} post */
  update(answered, post) {
    this.open = this.open.filter(({ id }) => id > answered);
    this.last = Math.max(this.last, answered);
    this.post = post;
  }
}
