import { recall, remember } from "../common/storage.js";

/**
 * Note the ticket under which the server keeps this tab's results. A new session has none, and is
 * handed the last one.
 * @param {{data: {ticket: string | null}, setStateValue: (name: string, value: unknown) => void}} given
 */
export function mount({ data, setStateValue }) {
  if (data.ticket) remember("lab", data.ticket);
  else if (data.ticket === null && recall("lab")) setStateValue("ticket", recall("lab"));
}
