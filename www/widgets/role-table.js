// The user's own table, tinted by what each column is taken for, with a menu at each head.

import { card } from "../page/card.js";
import { fill, h, onChange, setText } from "../page/dom.js";
import { intakeButtons } from "../page/intake.js";
import { t } from "../text.js";
import { menuOf, pickerList } from "./pickers.js";
import { rowFilter } from "./row-filter.js";
import { undoButtons } from "./undo-buttons.js";

/** @typedef {import("../page/app.js").App} App */
/** @typedef {import("../types.js").RoleTable} RoleTable */

/**
 * @param {App} app
 * @param {import("../types.js").Head} head
 * @param {"col" | "row"} scope
 */
function headCell(app, { name, tint, menu }, scope) {
  const select = menu && menuOf(app, menu.options);
  select?.setAttribute("aria-label", menu?.label ?? "");
  const label = scope === "col" && h("span", { title: name }, name);
  return h("th", { scope, "data-tint": tint }, label, select);
}

/**
 * @param {App} app
 * @param {RoleTable} table
 */
function build(app, { columns, rows }) {
  const body = rows.map(({ line, head, cells }) =>
    h(
      "tr",
      {},
      head ? headCell(app, head, "row") : h("th", { scope: "row", class: "line" }, String(line)),
      ...cells.map((cell, column) => h("td", { "data-tint": (head ?? columns[column]).tint }, cell)),
    ),
  );
  const heads = columns.map((head) => headCell(app, head, "col"));
  return h(
    "table",
    { class: "roles" },
    h("thead", {}, h("tr", {}, h("th", { scope: "col", class: "line" }, t("Line")), ...heads)),
    h("tbody", {}, ...body),
  );
}

/**
 * @param {App} app
 * @param {import("../types.js").Slot} slot
 * @returns {import("../types.js").SlotView}
 */
export function roleTableSlot(app, slot) {
  const closed = new AbortController();
  const [ways, undo] = [intakeButtons(app), undoButtons(app, closed.signal)];
  const [pickers, rows] = [pickerList(app), rowFilter(app)];
  const scroller = h("div", { class: "scroller", tabindex: 0, role: "region", "aria-label": t("Your table") });
  const extent = h("p", { class: "note" });
  const tools = h("div", { class: "table-tools" }, ways.element, undo.element);
  const frame = card(
    app,
    slot.id,
    h("div", { class: "stack" }, tools, pickers.element, scroller, extent, rows.element),
  );
  const menus = () => [...scroller.querySelectorAll("select")];
  /** @type {(table: RoleTable | undefined) => void} */
  const showTable = onChange((table) => {
    // By its name, since a split adds menus.
    const focused = menus().find((menu) => menu === document.activeElement)?.ariaLabel;
    const { scrollLeft, scrollTop } = scroller;
    fill(scroller, table && build(app, table));
    scroller.hidden = !table;
    scroller.scrollTo(scrollLeft, scrollTop);
    menus()
      .find((menu) => menu.ariaLabel === focused)
      ?.focus({ preventScroll: true });
    setText(extent, table?.extent ?? "");
  });
  return {
    element: frame.element,
    update() {
      ways.update();
      undo.update(true);
    },
    show(panel) {
      frame.show(panel, true);
      pickers.show(panel?.pickers ?? []);
      showTable(panel?.roles);
      rows.show(panel?.roles?.filters ?? []);
    },
    dispose: () => closed.abort(),
  };
}
