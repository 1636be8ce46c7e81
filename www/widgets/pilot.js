// What a pilot survey says, under the ways to open one and to group its plots.

import { h } from "../page/dom.js";
import { intakeButtons } from "../page/intake.js";
import { textSlot } from "../page/text-slot.js";
import { pickerList } from "./pickers.js";

/**
 * @param {import("../page/app.js").App} app
 * @param {import("../types.js").Slot} slot
 * @returns {import("../types.js").SlotView}
 */
export function pilotSlot(app, slot) {
  const [facts, ways, pickers] = [textSlot(app, slot), intakeButtons(app), pickerList(app)];
  facts.element.querySelector(".text-body")?.before(h("div", { class: "toolbar" }, ways.element, pickers.element));
  return {
    element: facts.element,
    update: ways.update,
    show(panel) {
      facts.show?.(panel);
      pickers.show(panel?.pickers ?? []);
    },
  };
}
