// Where a food web came from, and the ways to bring another.

import { card } from "../page/card.js";
import { controlGroup, paramsBeside } from "../page/controls.js";
import { button, h, setHidden } from "../page/dom.js";
import { intakeButtons } from "../page/intake.js";
import { freshSeed } from "../engine.js";
import { t } from "../text.js";
import { pickerList } from "./pickers.js";

/**
 * @param {import("../page/app.js").App} app
 * @param {import("../types.js").Slot} slot
 * @returns {import("../types.js").SlotView}
 */
export function originSlot(app, slot) {
  const [ways, pickers] = [intakeButtons(app), pickerList(app)];
  const sizes = controlGroup(app, paramsBeside(app, slot.id), h("div", { class: "toolbar" }));
  const another = button(t("Another web"), () => app.follow(`seed=${freshSeed()}`));
  const frame = card(
    app,
    slot.id,
    h("div", { class: "toolbar" }, ways.element, pickers.element, sizes.element, another),
  );
  return {
    element: frame.element,
    update() {
      ways.update();
      sizes.update();
      setHidden(another, !app.value("niche") || app.isLocked("seed"));
      const isInUse = Boolean(app.value("file") || app.value("niche"));
      // Another web would replace the one that an instructor has fixed.
      const isFixed = app.items("lock").length > 0 || app.value("ask") === "1";
      setHidden(frame.element, isFixed && !isInUse);
      frame.element.classList.toggle("in-use", isInUse);
    },
    show(panel) {
      frame.show(panel, true);
      pickers.show(panel?.pickers ?? []);
    },
  };
}
