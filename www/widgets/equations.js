// Equations, with what each term stands for written under it.

import { card } from "../page/card.js";
import { fill, h, onChange } from "../page/dom.js";
import { t } from "../text.js";

/**
 * @param {string} above
 * @param {string} below
 */
function fraction(above, below) {
  if (!below) return h("span", {}, above);
  const over = h("span", { class: "visually-hidden" }, ` ${t("divided by")} `);
  return h("span", { class: "fraction" }, h("span", {}, above), over, h("span", {}, below));
}

/** @param {import("../types.js").Equation} equation */
function line({ subject, terms }) {
  const parts = terms.map(({ isLoss, above, below, meaning }, index) =>
    h(
      "span",
      { class: "term" },
      h("span", { class: "sign" }, isLoss ? " − " : index > 0 ? " + " : ""),
      fraction(above, below),
      h("small", {}, ` ${meaning} `),
    ),
  );
  return h("li", {}, h("span", { class: "subject" }, fraction(`d ${subject}`, "dt"), " = "), ...parts);
}

/**
 * @param {import("../page/app.js").App} app
 * @param {import("../types.js").Slot} slot
 * @returns {import("../types.js").SlotView}
 */
export function equationsSlot(app, slot) {
  const list = h("ul", { class: "equations" });
  const frame = card(app, slot.id, list);
  /** @type {(equations: import("../types.js").Equation[]) => void} */
  const write = onChange((equations) => fill(list, ...equations.map(line)));
  return {
    element: frame.element,
    show(panel) {
      frame.show(panel, panel !== undefined);
      write(panel?.equations ?? []);
    },
  };
}
