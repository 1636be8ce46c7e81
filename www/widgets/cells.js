// What the editable grids and the previews of files share.

import { fill, h, onChange } from "../page/dom.js";
import { tableElement } from "../page/table.js";
import { t } from "../text.js";

/** As `join_list` in src/text/query.rs. */
export const joined = (/** @type {string[]} */ items) =>
  items.map((item) => item.replace(/[%,;]/g, encodeURIComponent)).join(",");

/**
 * @param {object} handlers
 * @param {() => void} handlers.commit
 * @param {(event: ClipboardEvent) => void} handlers.paste
 * @param {(down: number) => HTMLElement | undefined} handlers.neighbour The cell that many rows below.
 */
export function cellInput({ commit, paste, neighbour }) {
  /** @type {HTMLInputElement} */
  const input = h("input", {
    type: "text",
    maxlength: 40,
    autocomplete: "off",
    spellcheck: "false",
    onchange: commit,
    onfocus: () => input.select(),
    onpaste: (event) => input.readOnly || paste(event),
    onkeydown: (/** @type {KeyboardEvent} */ { key }) => {
      const down = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[key];
      if (down) neighbour(down)?.focus();
    },
  });
  return input;
}

/**
 * Shows a result in a cell, unless the cell is being typed in and so is newer.
 * @param {HTMLInputElement} input
 * @param {string} value
 */
export function showInCell(input, value) {
  if (input !== document.activeElement || input.value === input.defaultValue) input.value = input.defaultValue = value;
}

export function tablePreview() {
  const element = h("div", { class: "preview-table" });
  /** @type {(table: import("../types.js").TableView | undefined) => void} */
  const show = onChange((table) => fill(element, table && tableElement(table, t("The start of the table"))));
  return { element, show };
}
