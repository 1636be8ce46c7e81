// A small spreadsheet for counts, which keeps them in the link.

import { toolButton } from "../course/tool-button.js";
import { card } from "../page/card.js";
import { button, fill, h, onChange } from "../page/dom.js";
import { intakeButtons, takeText } from "../page/intake.js";
import { typingErrorLine } from "../page/problems.js";
import { t } from "../text.js";
import { cellInput, joined, showInCell, tablePreview } from "./cells.js";
import { pickerList } from "./pickers.js";
import { undoButtons } from "./undo-buttons.js";

/** @typedef {import("../page/app.js").App} App */

/** A plot, a time and four species, with room for a replicate's number and a note. */
const MOST_COLUMNS = 8;
const MOST_CELLS = 1200;
const BLANK_DAYS = 8;

function blankTable() {
  const days = (/** @type {string} */ culture) =>
    Array.from({ length: BLANK_DAYS }, (_, day) => [culture, String(day), "", ""]);
  return [
    ["culture", "day", t("Species A"), t("Species B")],
    ...[t("A alone"), t("B alone"), t("Together")].flatMap(days),
  ];
}

/**
 * Whether a table is sound so far, and no culture has been counted twice.
 * @param {string[][]} rows
 */
function isBeginning(rows) {
  const counted = rows.filter((row) => row.slice(Math.min(2, row.length - 1)).some(Boolean));
  const isSound = counted.every((row) => row.length > 3 && row.slice(1).every((cell) => /^[\d.,]*$/.test(cell)));
  return isSound && new Set(counted.map(([culture]) => culture)).size === counted.length;
}

/**
 * Keeps the cell in focus where it is on the screen, when results appear above it.
 * @param {App} app
 * @param {HTMLElement} grid
 * @param {AbortSignal} signal
 */
function holdInPlace(app, grid, signal) {
  const place = () => ({
    onScreen: grid.getBoundingClientRect().top,
    onPage: grid.getBoundingClientRect().top + scrollY,
  });
  const isTyping = () => grid.querySelector("input:focus") !== null;
  let last = place();
  const note = () => isTyping() && (last = place());
  grid.addEventListener("focusin", note);
  addEventListener("scroll", note, { signal });
  const hold = () => {
    if (isTyping() && Math.abs(place().onPage - last.onPage) > 1) scrollBy(0, place().onScreen - last.onScreen);
    note();
  };
  app.on("news", hold, signal);
}

/** @param {App} app */
function countsGrid(app) {
  const table = h("table", { class: "grid counts" });
  /** @type {HTMLInputElement[][]} The headings, then each row. */
  let inputs = [];
  const typed = () => inputs.map((row) => row.map(({ value }) => value));

  /**
   * Returns why not, if it cannot.
   * @param {string[][]} rows
   */
  function save(rows) {
    const isNewTable = String(rows[0]) !== String(inputs[0]?.map(({ defaultValue }) => defaultValue));
    // Clearing the file also clears the keys that name its columns.
    const changes = { ...((isNewTable || app.value("file")) && { file: "" }), counts: rows.map(joined).join(";") };
    if (rows.flat().length > MOST_CELLS) return void takeText(app, rows.map((row) => row.join("\t")).join("\n"));
    const problem = app.edit(changes);
    return problem && app.inWords(problem);
  }

  /** @param {string[][]} rows */
  function commit(rows) {
    const problem = save(rows);
    if (problem) app.alert([problem]);
  }

  /**
   * A block of cells fills the grid from the cell that it is pasted into. A whole table replaces it.
   * @param {ClipboardEvent} event
   * @param {number} row
   * @param {number} column
   */
  function paste(event, row, column) {
    const text = (event.clipboardData?.getData("text") ?? "").replace(/[\r\n]+$/, "");
    if (!/[\t\r\n]/.test(text)) return;
    event.preventDefault();
    const block = text.split(/\r\n?|\n/, MOST_CELLS + 1).map((line) => line.split("\t"));
    const hasHeadings =
      block.length > 1 && /\p{L}/u.test(block[0].at(-1) ?? "") && /^[\d.,]*$/.test(block[1].at(-1) ?? "");
    const isDivided = block[0].length > 1 || block.every(([cell]) => /^[^,; ]*$|^\d+,\d+$/.test(cell.trim()));
    const width = Math.max(inputs[0].length, ...block.map((cells) => column + cells.length));
    if (!isDivided || block.length > MOST_CELLS || width > MOST_COLUMNS) return takeText(app, text);
    if (hasHeadings && block[0].length > 1) return commit(block);
    const [now, top] = [typed(), hasHeadings ? 0 : row];
    const cell = (/** @type {number} */ i, /** @type {number} */ j) =>
      block[i - top]?.[j - column] ?? now[i]?.[j] ?? "";
    commit(
      Array.from({ length: Math.max(now.length, top + block.length) }, (_, i) =>
        Array.from({ length: width }, (_, j) => cell(i, j)),
      ),
    );
  }

  /**
   * @param {number} row
   * @param {number} column
   */
  function cell(row, column) {
    const input = cellInput({
      commit: () => commit(typed()),
      paste: (event) => paste(event, row, column),
      neighbour: (down) => inputs[row + down]?.[column],
    });
    if (row > 0 && column > 0) input.inputMode = "decimal";
    return input;
  }

  /** @type {(shape: [rows: number, columns: number]) => void} */
  const build = onChange(([rows, columns]) => {
    inputs = Array.from({ length: rows }, (_, row) =>
      Array.from({ length: columns }, (_, column) => cell(row, column)),
    );
    const line = (/** @type {HTMLElement[]} */ cells) => h("tr", {}, ...cells.map((input) => h("td", {}, input)));
    fill(table, h("thead", {}, line(inputs[0])), h("tbody", {}, ...inputs.slice(1).map(line)));
  });

  const addRows = () => {
    const rows = typed();
    commit([...rows, ...Array.from({ length: 5 }, () => rows[0].map(() => ""))]);
  };
  const addSpecies = () =>
    commit(typed().map((row, index) => [...row, index === 0 ? t("Species {n}", { n: row.length - 1 }) : ""]));
  const wider = button(t("Add species"), addSpecies, { class: "small" });
  const buttons = h(
    "div",
    { class: "row" },
    button(t("Empty table"), () => commit(blankTable()), { class: "small" }),
    button(t("Add rows"), addRows, { class: "small" }),
    wider,
  );
  // Simulated counts are no part of a student's own.
  const own = () => (app.value("counts") ? typed() : blankTable());
  const enter = toolButton(t("Enter day by day"), (tools) => tools.openCountsForm(own(), save));
  enter.classList.add("primary");
  const handIn = toolButton(t("Hand in these counts"), (tools) => tools.openCountsHandIn(app));
  const atBench = h("div", { class: "row" }, enter, handIn);
  const hint = h("p", { class: "note blank-counts" }, t("Type your counts. The fit appears once there are enough."));
  const element = h("div", { class: "stack" }, atBench, h("div", { class: "scroller" }, table), buttons, hint);
  return {
    element,
    /** @param {import("../types.js").Grid | undefined} grid */
    show(grid) {
      element.hidden = !grid;
      if (!grid) return;
      const rows = [grid.names, ...grid.rows];
      buttons.hidden = app.isLocked("counts") || app.isLocked("file");
      atBench.hidden = buttons.hidden || grid.names.length < 3;
      element.classList.toggle("own-counts", app.value("counts") !== "");
      hint.hidden = !isBeginning(grid.rows);
      handIn.hidden = !hint.hidden || app.value("counts") === "" || app.value("lesson") !== "";
      wider.disabled = grid.names.length >= MOST_COLUMNS;
      build([rows.length, grid.names.length]);
      inputs.forEach((line, row) =>
        line.forEach((input, column) => {
          showInCell(input, rows[row][column]);
          // As wide as its words, so that names are never cut short.
          if (row === 0 || column === 0)
            input.style.minWidth = `${Math.min(rows[row][column].length, 16) + (row === 0 ? 0 : 1)}ch`;
          input.readOnly = buttons.hidden === true;
          const label =
            row === 0 ? t("Heading {n}", { n: column + 1 }) : t("{name}, row {n}", { name: rows[0][column], n: row });
          input.setAttribute("aria-label", label);
        }),
      );
    },
  };
}

/**
 * @param {App} app
 * @param {import("../types.js").Slot} slot
 * @returns {import("../types.js").SlotView}
 */
export function countsSlot(app, slot) {
  const closed = new AbortController();
  const [ways, pickers, grid] = [intakeButtons(app), pickerList(app), countsGrid(app)];
  const [preview, undo] = [tablePreview(), undoButtons(app, closed.signal)];
  const tools = h("div", { class: "stack" }, h("div", { class: "row" }, ways.element, undo.element), pickers.element);
  const frame = card(
    app,
    slot.id,
    h("div", { class: "stack" }, tools, grid.element, preview.element, typingErrorLine(app, closed.signal)),
  );
  frame.element.classList.add("source");
  holdInPlace(app, grid.element, closed.signal);
  return {
    element: frame.element,
    update() {
      ways.update();
      undo.update(!app.isLocked("counts") && (app.undo.canGo(-1) || app.undo.canGo(1)));
    },
    show(panel) {
      frame.show(panel, true);
      pickers.show(panel?.pickers ?? []);
      grid.show(panel?.grid);
      preview.show(panel?.table);
    },
    dispose: () => closed.abort(),
  };
}
