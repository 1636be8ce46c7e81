// What the user's table was read as, and whatever is left to settle.

import { card } from "../page/card.js";
import { button, fill, h, onChange } from "../page/dom.js";
import { doubtList, errorLine } from "../page/problems.js";

/**
 * @param {import("../page/app.js").App} app
 * @param {import("../types.js").Slot} slot
 * @returns {import("../types.js").SlotView}
 */
export function readingSlot(app, slot) {
  const closed = new AbortController();
  const onward = h("div", { class: "row" });
  const body = h("div", { class: "stack" }, errorLine(app, closed.signal), doubtList(app, closed.signal), onward);
  const frame = card(app, slot.id, body);
  /** @type {(actions: import("../types.js").Action[]) => void} */
  const showOnward = onChange((actions) =>
    fill(onward, ...actions.map(({ label, link }) => button(label, () => app.follow(link), { class: "primary" }))),
  );
  return {
    element: frame.element,
    show(panel) {
      frame.show(panel && { ...panel, actions: [] }, true);
      showOnward(panel?.actions ?? []);
    },
    dispose: () => closed.abort(),
  };
}
