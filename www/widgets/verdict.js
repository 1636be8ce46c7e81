// An outcome in one sentence, with the buttons that lead to the others.

import { card } from "../page/card.js";
import { h } from "../page/dom.js";

/**
 * @param {import("../page/app.js").App} app
 * @param {import("../types.js").Slot} slot
 * @returns {import("../types.js").SlotView}
 */
export function verdictSlot(app, slot) {
  const frame = card(app, slot.id, h("div", {}));
  frame.title.setAttribute("aria-live", "polite");
  return { element: frame.element, show: (panel) => frame.show(panel, true) };
}
