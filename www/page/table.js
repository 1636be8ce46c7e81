// A table of results.

import { t } from "../text.js";
import { h } from "./dom.js";

/**
 * @param {import("../types.js").TableView} table
 * @param {string} label
 */
export function tableElement({ columns, rows }, label) {
  const shown = columns[0]?.[2].length ?? 0;
  const head = h(
    "tr",
    {},
    ...columns.map(([name, numeric]) => h("th", { scope: "col", class: numeric && "numeric" }, name)),
  );
  const body = Array.from({ length: shown }, (_, row) =>
    h("tr", {}, ...columns.map(([, numeric, cells]) => h("td", { class: numeric && "numeric" }, cells[row]))),
  );
  return h(
    "div",
    { class: "scroller", tabindex: 0, role: "group", "aria-label": label },
    h("table", {}, h("thead", {}, head), h("tbody", {}, ...body)),
    shown < rows &&
      h("p", { class: "note" }, t("The first {shown} of {rows} rows. The CSV has them all.", { shown, rows })),
  );
}
