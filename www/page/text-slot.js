// A slot for a table or a list of facts.

import { card } from "./card.js";
import { fill, h, onChange, setText } from "./dom.js";
import { tableElement } from "./table.js";

/** @param {NonNullable<import("../types.js").PanelView["facts"]>} facts */
function factList(facts) {
  const entries = facts.map(({ label, value, meaning }) =>
    h("div", {}, h("dt", {}, label), h("dd", { class: "value" }, value), h("dd", {}, meaning)),
  );
  return h("dl", { class: "facts" }, ...entries);
}

/**
 * @param {import("./app.js").App} app
 * @param {import("../types.js").Slot} slot
 * @returns {import("../types.js").SlotView}
 */
export function textSlot(app, slot) {
  const body = h("div", { class: "text-body" });
  const frame = card(app, slot.id, body);
  /** @type {import("../types.js").PanelView | undefined} */
  let current;
  const rebuild = onChange(() => {
    fill(body, current?.table && tableElement(current.table, current.title), current?.facts && factList(current.facts));
  });
  return {
    element: frame.element,
    show(panel) {
      frame.show((current = panel));
      const columns = panel?.table?.columns ?? [];
      // A running table keeps its elements, and so its focus and scroll position.
      rebuild([panel?.facts, panel?.table?.rows, columns.map(([name]) => name)]);
      body.querySelectorAll("td").forEach((cell, index) => {
        setText(cell, columns[index % columns.length][2][Math.floor(index / columns.length)]);
      });
    },
  };
}
