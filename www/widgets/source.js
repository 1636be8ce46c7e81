// Where data comes in: a file, a drop or a paste, with what was understood and the choices left.

import { fileButton } from "../course/scenario-file.js";
import { card } from "../page/card.js";
import { controlGroup, paramsBeside } from "../page/controls.js";
import { button, field, fill, h, onChange, openDialog } from "../page/dom.js";
import { tableElement } from "../page/table.js";
import { messageOf, t } from "../text.js";
import { matrixGrid } from "./grid.js";
import { errorLine, pickerList } from "./pickers.js";

/** @typedef {import("../page/app.js").App} App */

const LARGEST_FILE = 20 * 1024 * 1024;
/** Each lab's last paste, so that a mistake in it can be mended. */
const pasted = new Map();
let pastes = 0;

/**
 * @param {App} app
 * @param {string} name
 * @param {Blob} content
 */
async function take(app, name, content) {
  try {
    if (content.size > LARGEST_FILE) throw new Error(t("{name} is larger than the limit of 20 MB.", { name }));
    const file = { name: name.slice(0, 200), bytes: new Uint8Array(await content.arrayBuffer()) };
    const problem = app.edit({ file: file.name }, "navigate", file);
    if (problem) throw new Error(problem);
  } catch (error) {
    app.alert([messageOf(error)]);
  }
}

/**
 * @param {App} app
 * @param {string} text
 */
function takeText(app, text) {
  pasted.set(app.lab.id, text);
  // Numbered, so that going back to an earlier paste does not show this one.
  take(app, t("paste {n}", { n: ++pastes }), new Blob([text]));
}

/** @param {App} app */
function openPaste(app) {
  const box = h("textarea", {
    rows: 10,
    spellcheck: "false",
    wrap: "off",
    autofocus: true,
    oninput: () => pasted.set(app.lab.id, box.value),
  });
  box.value = pasted.get(app.lab.id) ?? "";
  const use = () => {
    takeText(app, box.value);
    dialog.close();
  };
  const dialog = openDialog(
    t("Paste a table"),
    field(t("From a spreadsheet, R, MATLAB or a PDF"), box),
    button(t("Use this table"), use, { class: "primary" }),
  );
}

/**
 * A file dropped anywhere on the page is opened, not navigated to.
 * @param {App} app
 * @param {HTMLElement} target
 * @param {AbortSignal} signal
 */
function acceptDrops(app, target, signal) {
  /** @param {DragEvent} event */
  const onDrag = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    target.classList.toggle("dropping", event.type === "dragover");
    const [file] = event.type === "drop" ? event.dataTransfer.files : [];
    if (file) take(app, file.name, file);
  };
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"]))
    addEventListener(type, onDrag, { signal });
}

/**
 * @param {App} app
 * @param {import("../types.js").Slot} slot
 * @returns {import("../types.js").SlotView}
 */
export function sourceSlot(app, slot) {
  const closed = new AbortController();
  const [pickers, grid, preview] = [
    pickerList(app),
    matrixGrid(app, (text) => takeText(app, text)),
    h("div", { class: "preview-table" }),
  ];
  const switches = controlGroup(app, paramsBeside(app, slot.id), h("div", { class: "toolbar" }));
  const open = fileButton(t("Open file"), ".csv,.tsv,.txt,.dat,.xlsx", (file) => take(app, file.name, file));
  const ways = h(
    "div",
    { class: "row" },
    open,
    button(t("Paste"), () => openPaste(app)),
  );
  const body = h(
    "div",
    { class: "stack" },
    h("div", { class: "toolbar" }, ways, switches.element),
    errorLine(app, closed.signal),
    pickers.element,
    grid.element,
    preview,
  );
  const frame = card(app, slot.id, body);
  frame.element.classList.add("source");
  acceptDrops(app, frame.element, closed.signal);
  /** @type {(table: import("../types.js").TableView | undefined) => void} */
  const showPreview = onChange((table) => fill(preview, table && tableElement(table, t("The start of the table"))));

  return {
    element: frame.element,
    update() {
      switches.update();
      ways.hidden = app.isLocked("file");
    },
    show(panel) {
      frame.show(panel, true);
      // Only the panel of a finished reading has anything in it.
      if (!panel) return;
      pickers.show(panel.pickers);
      grid.show(panel.grid);
      showPreview(panel.table);
      // A small matrix goes into the link, so that the link works without the file.
      const keys = new URLSearchParams(app.file && panel.grid?.keys);
      if ([...keys].some(([key, value]) => app.value(key) !== value))
        setTimeout(() => app.file && app.edit(keys.toString(), "amend"));
    },
    dispose: () => closed.abort(),
  };
}
