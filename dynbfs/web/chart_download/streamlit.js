/** @import { Given } from "../hosts/component.js" */
import { download, el, svg } from "../common/dom.js";
import { component } from "../hosts/component.js";

const MARGIN = 16;

export const mount = component(() => ({ update }));

/**
 * A button that saves one of Streamlit's charts as it is drawn.
 * @param {Given<{chart: string, file: string, title: string}>} given `chart` is the chart's key
 */
function update({ data, parentElement }) {
  const attributes = {
    type: "button",
    "aria-label": `Download SVG: ${data.title}`,
    onclick: () => save(data.chart, data.file),
  };
  parentElement.querySelector("button")?.remove();
  parentElement.append(el("button", attributes, "Download SVG"));
}

/** @param {string} chart @param {string} file */
function save(chart, file) {
  const drawn = document.querySelector(`.st-key-${chart} svg.marks`);
  if (!(drawn instanceof SVGSVGElement)) return;
  // The margin leaves room for another reader's wider font. A dark theme's text needs its ground.
  const [width, height] = [drawn.width, drawn.height].map((it) => it.baseVal.value + 2 * MARGIN);
  const picture = svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}` },
    svg("rect", { width, height, fill: getComputedStyle(drawn).backgroundColor }),
    svg(
      "g",
      { transform: `translate(${MARGIN} ${MARGIN})` },
      ...[...drawn.children].map((part) => part.cloneNode(true)),
    ),
  );
  download(file, new XMLSerializer().serializeToString(picture), "image/svg+xml");
}
