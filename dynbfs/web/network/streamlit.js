/** @import { NetworkData } from "../common/schema.js" */
import { el } from "../common/dom.js";
import { NetworkView } from "../common/network.js";
import { followTheme } from "../common/theme.js";

/** The starting graph of a case. @param {{data: NetworkData, parentElement: ShadowRoot}} given */
export function mount({ data, parentElement }) {
  const view = new NetworkView("The graph as it was read");
  const root = el("div", { class: "dynbfs preview", "data-testid": "preview" }, view.element);
  parentElement.querySelector(".preview")?.remove();
  parentElement.append(root);
  followTheme(root);
  view.render(data, (edge) => (edge < data.initial ? "plain" : "absent"), new Set());
  return () => view.destroy();
}
