// A feeding link's functional response, as a small curve.

import { h, setAttribute, setText, svg } from "../page/dom.js";

/** The plotting box, in the picture's own units. */
const [LEFT, RIGHT, TOP, BOTTOM] = [4, 116, 15, 58];

export function responseCurve() {
  const line = svg("polyline", { class: "response" });
  const text = (/** @type {number} */ x, /** @type {number} */ y, /** @type {string} */ anchor) =>
    svg("text", { x: String(x), y: String(y), "text-anchor": anchor });
  const [across, up, kind] = [
    text(LEFT, BOTTOM + 12, "start"),
    text(LEFT, TOP - 4, "start"),
    text(RIGHT + 6, 40, "start"),
  ];
  const axes = svg("polyline", { points: `${LEFT},${TOP} ${LEFT},${BOTTOM} ${RIGHT},${BOTTOM}` });
  const picture = svg("svg", { viewBox: "0 0 240 74", role: "img" }, axes, line, across, up, kind);
  return {
    element: h("div", { class: "web-curve" }, picture),
    /** @param {import("./types.js").Curve} curve */
    show({ points, axes: titles, caption }) {
      const pixels = points.map(([x, y]) => [LEFT + x * (RIGHT - LEFT), BOTTOM + y * (TOP - BOTTOM)]);
      setAttribute(line, "points", String(pixels));
      [across, up].forEach((title, index) => setText(title, titles[index]));
      setText(kind, caption);
      setAttribute(picture, "aria-label", [caption, ...titles].join(". "));
    },
  };
}
