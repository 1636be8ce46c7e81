// A bar at the foot of the screen that offers one thing, such as to undo what has just replaced some work.

import { t } from "../text.js";
import { button, fill, h } from "./dom.js";

/** @typedef {{ words: string, label: string, act: () => unknown }} Offer */

/** @param {import("./app.js").App} app */
export function offerBar(app) {
  const element = h("div", { class: "offer", role: "status" });
  app.on("offer", (/** @type {Offer | null} */ offer) => {
    if (!offer) return fill(element);
    const dismiss = button("×", () => fill(element), { class: "square quiet", "aria-label": t("Dismiss") });
    fill(
      element,
      h("p", {}, offer.words),
      button(offer.label, () => (fill(element), offer.act()), { class: "primary" }),
      dismiss,
    );
  });
  return element;
}
