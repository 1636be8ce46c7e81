// Where data comes in, with what was understood and the choices left.

import { card } from "../page/card.js";
import { controlGroup, paramsBeside } from "../page/controls.js";
import { h } from "../page/dom.js";
import { intakeButtons, takeText } from "../page/intake.js";
import { errorLine } from "../page/problems.js";
import { tablePreview } from "./cells.js";
import { matrixGrid } from "./grid.js";
import { pickerList } from "./pickers.js";
import { undoButtons } from "./undo-buttons.js";

/** @typedef {import("../page/app.js").App} App */

/**
 * @param {App} app
 * @param {import("../types.js").Slot} slot
 * @returns {import("../types.js").SlotView}
 */
export function sourceSlot(app, slot) {
  const closed = new AbortController();
  const [pickers, grid, preview] = [pickerList(app), matrixGrid(app, (text) => takeText(app, text)), tablePreview()];
  const switches = controlGroup(app, paramsBeside(app, slot.id), h("div", { class: "toolbar" }));
  const [ways, undo] = [intakeButtons(app), undoButtons(app, closed.signal)];
  const body = h(
    "div",
    { class: "stack" },
    h("div", { class: "toolbar" }, ways.element, undo.element, switches.element),
    errorLine(app, closed.signal),
    pickers.element,
    grid.element,
    preview.element,
  );
  const frame = card(app, slot.id, body);
  frame.element.classList.add("source");

  return {
    element: frame.element,
    update() {
      switches.update();
      ways.update();
      undo.update(app.undo.hasFile && (app.undo.canGo(-1) || app.undo.canGo(1)));
    },
    show(panel) {
      frame.show(panel, true);
      // Only the panel of a finished reading has anything in it.
      if (!panel) return;
      pickers.show(panel.pickers);
      grid.show(panel.grid);
      preview.show(panel.table);
      // A small matrix goes into the link, so that the link works without the file.
      const keys = new URLSearchParams(app.file && panel.grid?.keys);
      if ([...keys].some(([key, value]) => app.value(key) !== value))
        setTimeout(() => app.file && app.edit(keys.toString(), "amend"));
    },
    dispose: () => closed.abort(),
  };
}
