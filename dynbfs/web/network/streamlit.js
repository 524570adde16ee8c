/** @import { NetworkData } from "../common/schema.js" */
/** @import { Given, Mounted } from "../hosts/component.js" */
import { el } from "../common/dom.js";
import { NetworkView } from "../common/network.js";
import { followTheme } from "../common/theme.js";
import { component } from "../hosts/component.js";

export const mount = component(make);

/** The starting graph of a case. @param {Given<NetworkData>} first @returns {Mounted<NetworkData>} */
function make({ parentElement }) {
  const view = new NetworkView("The graph as it was read");
  const root = el("div", { class: "dynbfs preview", "data-testid": "preview" }, view.element);
  parentElement.append(root);
  return {
    update({ data }) {
      followTheme(root);
      view.render(data, (edge) => (edge < data.initial ? "plain" : "absent"), new Set());
    },
    destroy: () => view.destroy(),
  };
}
