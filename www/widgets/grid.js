// The editable matrix.

import { button, fill, h, onChange, setText } from "../page/dom.js";
import { t } from "../text.js";
import { cellInput, joined, showInCell } from "./cells.js";

/** @typedef {import("../types.js").Grid} Grid */

const MOST_SPECIES = 30;

/**
 * @param {import("../page/app.js").App} app
 * @param {(text: string) => void} pasteTable Takes a whole table that was pasted into one cell.
 */
export function matrixGrid(app, pasteTable) {
  const table = h("table", { class: "grid" });
  const note = h("span", { class: "note" });
  const add = button(t("Add species"), () => commit(1), { class: "small" });
  const remove = button(t("Remove last"), () => commit(-1), { class: "small" });
  const element = h(
    "div",
    { class: "stack" },
    h("div", { class: "scroller" }, table),
    h("div", { class: "row" }, add, remove, note),
  );
  /** @type {HTMLInputElement[][]} Each row's name, then its cells. */
  let inputs = [];
  /** @type {HTMLElement[]} */
  let heads = [];

  /** @param {number} change Species to add at the end. */
  function commit(change) {
    const size = inputs.length + change;
    const places = Array.from({ length: size }, (_, index) => index);
    const own = { competition: "1", discrete: "0.5" }[app.value("kind")] ?? "-1";
    const rows = places.map((i) => joined(places.map((j) => inputs[i]?.[j + 1]?.value ?? (i === j ? own : "0"))));
    const names = places.map((i) => inputs[i]?.[0].value ?? String(i + 1));
    // Clearing the file also clears transpose and negate, which the cells on show have already had.
    const changes = {
      file: "",
      m: rows.join(";"),
      names: names.every((name, i) => name === String(i + 1)) ? "" : joined(names),
    };
    app.follow(new URLSearchParams(changes).toString());
  }

  /**
   * @param {number} row
   * @param {number} column
   */
  function cell(row, column) {
    const paste = (/** @type {ClipboardEvent} */ event) => {
      const text = event.clipboardData?.getData("text") ?? "";
      if (!/[\n\r;]/.test(text.trim())) return;
      event.preventDefault();
      pasteTable(text);
    };
    const input = cellInput({ commit: () => commit(0), paste, neighbour: (down) => inputs[row + down]?.[column] });
    input.classList.toggle("own", column === row + 1);
    return input;
  }

  const build = onChange((/** @type {number} */ size) => {
    inputs = Array.from({ length: size }, (_, row) =>
      Array.from({ length: size + 1 }, (_, column) => cell(row, column)),
    );
    heads = inputs.map(() => h("th", { scope: "col" }));
    const rows = inputs.map(([name, ...cells]) =>
      h("tr", {}, h("td", {}, name), ...cells.map((input) => h("td", {}, input))),
    );
    fill(
      table,
      h("thead", {}, h("tr", {}, h("th", { scope: "col", class: "note" }, t("on ↓ of →")), ...heads)),
      h("tbody", {}, ...rows),
    );
  });

  return {
    element,
    /** @param {Grid | undefined} grid */
    show(grid) {
      element.hidden = !grid;
      if (!grid) return;
      const { names, rows, bad, size } = grid;
      const isFixed = size > MOST_SPECIES || app.isLocked("m");
      build(names.length);
      inputs.forEach((line, row) => {
        setText(heads[row], names[row]);
        line.forEach((input, column) => {
          showInCell(input, column === 0 ? names[row] : rows[row][column - 1]);
          input.readOnly = isFixed;
          input.setAttribute(
            "aria-label",
            column === 0
              ? t("Name of species {n}", { n: row + 1 })
              : t("Effect of {of} on {on}", { of: names[column - 1], on: names[row] }),
          );
          input.setAttribute("aria-invalid", String(column > 0 && bad.includes(row * names.length + column - 1)));
        });
      });
      add.disabled = isFixed || size >= MOST_SPECIES;
      remove.disabled = isFixed || size <= 2;
      setText(
        note,
        size > MOST_SPECIES
          ? t("The first {most} of {size} species. Edit a matrix this large in its file.", { most: MOST_SPECIES, size })
          : "",
      );
    },
  };
}
