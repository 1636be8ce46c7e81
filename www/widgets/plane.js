// A figure with menus that choose what it shows.

import { figureSlot } from "../page/figure.js";
import { pickerList } from "./pickers.js";

/**
 * @param {import("../page/app.js").App} app
 * @param {import("../types.js").Slot} slot
 * @returns {import("../types.js").SlotView}
 */
export function planeSlot(app, slot) {
  const [figure, pickers] = [figureSlot(app, slot), pickerList(app)];
  figure.element.querySelector(".icons")?.before(pickers.element);
  return {
    ...figure,
    show(panel) {
      figure.show?.(panel);
      pickers.show(panel?.pickers ?? []);
    },
  };
}
