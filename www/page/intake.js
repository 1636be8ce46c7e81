// The ways that a table comes in: a chosen file, a drop or a paste.

import { prepare, problemOf, sizeProblem } from "../compute/files.js";
import { tab } from "../course/storage.js";
import { messageOf, t } from "../text.js";
import { button, field, fileButton, h, openDialog } from "./dom.js";
import { keepFile } from "./kept-files.js";

/** @typedef {import("./app.js").App} App */

const ENDINGS = ".csv,.tsv,.tab,.txt,.dat,.xlsx,.xlsm,.xlsb,.xls,.ods,.rds,.rda,.rdata,.gz,.bz2,.xz,.zip";
const TABLE_VIEW = "data";
/** Where the tab keeps a lab's last paste, so that a mistake in it can be mended. */
const pasteOf = (/** @type {App} */ app) => `paste ${app.lab.id}`;
let pastes = 0;

/**
 * Once a new file has been read, shows its table if there is something to settle, and else its results.
 * @param {App} app
 */
function showOutcome(app) {
  const hasTableView = app.lab.views.some(({ id }) => id === TABLE_VIEW);
  const showsOwnTable = app.view.slots.some(({ kind }) => kind === "counts");
  if (!hasTableView || showsOwnTable || app.isLocked("view") || app.value("show")) return;
  const waiting = new AbortController();
  /** @param {import("../types.js").News} news */
  const decide = ({ doubts, error }) => {
    if (!app.session.isFinished()) return;
    waiting.abort();
    if (error || doubts.length > 0) app.edit({ view: TABLE_VIEW }, "amend");
    else if (app.view.id === TABLE_VIEW) app.edit({ view: app.lab.views[0].id }, "amend");
  };
  app.on("news", decide, waiting.signal);
  app.on("scenario", () => waiting.abort(), waiting.signal);
}

/**
 * The bytes of a file that can be unpacked. Until then the scenario keeps the file that it has.
 * @param {App} app
 * @param {Blob} content
 * @param {NonNullable<App["opening"]>} opening
 * @param {string} encoding
 */
async function usableBytes(app, content, opening, encoding) {
  const tooLarge = sizeProblem(new Uint8Array(await content.slice(0, 4096).arrayBuffer()), content.size);
  if (tooLarge) throw new Error(tooLarge);
  const bytes = new Uint8Array(await content.arrayBuffer());
  const onShare = (/** @type {number} */ share) => {
    opening.share = share;
    app.emit("progress");
  };
  const { signal } = opening.stop;
  const problem = problemOf(await prepare(bytes, encoding, { inWorker: app.pool.hasWorkers, signal, onShare }));
  signal.throwIfAborted();
  if (problem) throw new Error(problem);
  return bytes;
}

/**
 * @param {App} app
 * @param {string} fullName
 * @param {Blob} content
 */
async function take(app, fullName, content) {
  const [lab, name] = [app.lab, fullName.slice(0, 200)];
  // A link's choices were made for its own file, so they stay when that file comes.
  const isAwaited = !app.file && name === app.value("file");
  app.opening?.stop.abort();
  const opening = (app.opening = { share: 0, stop: new AbortController() });
  const finish = () => {
    if (app.opening === opening) app.opening = undefined;
    app.emit("progress");
  };
  opening.stop.signal.addEventListener("abort", finish);
  app.emit("progress");
  try {
    const file = { name, bytes: await usableBytes(app, content, opening, isAwaited ? app.value("encoding") : "") };
    if (app.lab !== lab) return;
    if (isAwaited) app.open(app.session.link(), "amend", file);
    else {
      const problem = app.edit({ file: name }, "navigate", file);
      if (problem) throw new Error(problem);
      showOutcome(app);
    }
    keepFile(lab.id, name, content);
  } catch (error) {
    if (!opening.stop.signal.aborted)
      app.alert([t("{name} was not opened. {reason}", { name, reason: messageOf(error) })]);
  } finally {
    finish();
  }
}

/**
 * @param {App} app
 * @param {string} text
 * @param {string} [kind] What it is called, before its number.
 */
export function takeText(app, text, kind = t("paste")) {
  tab.remember(pasteOf(app), text);
  // Numbered, so that going back to an earlier paste does not show this one.
  const next = () => `${kind} ${++pastes}`;
  const name = next();
  take(app, app.file?.name === name ? next() : name, new Blob([text]));
}

/** @param {App} app */
function openPaste(app) {
  const box = h("textarea", {
    rows: 10,
    spellcheck: "false",
    wrap: "off",
    autofocus: true,
    oninput: () => tab.remember(pasteOf(app), box.value),
  });
  box.value = tab.recall(pasteOf(app)) ?? "";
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

/** @param {App} app */
export function openFileButton(app) {
  return fileButton(t("Open file"), ENDINGS, (file) => take(app, file.name, file));
}

/**
 * The buttons that open, paste and forget a table.
 * @param {App} app
 */
export function intakeButtons(app) {
  const forget = button(t("Forget this file"), () => app.forgetFile(), {
    class: "quiet",
    title: t("This browser keeps the file, so that it survives a reload of the tab."),
  });
  const paste = button(t("Paste"), () => openPaste(app));
  const element = h("div", { class: "row" }, openFileButton(app), paste, forget);
  return {
    element,
    update() {
      element.hidden = !app.takesFiles;
      forget.hidden = !app.file;
    },
  };
}

/**
 * A file dropped anywhere in a lab that takes files is opened, not navigated to.
 * @param {App} app
 * @param {HTMLElement} target What is outlined meanwhile.
 */
export function acceptDrops(app, target) {
  /** @param {DragEvent} event */
  const onDrag = (event) => {
    if (!app.lab.params.some(({ key }) => key === "file") || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    target.classList.toggle("dropping", event.type === "dragover");
    const [file] = event.type === "drop" ? event.dataTransfer.files : [];
    if (file) take(app, file.name, file);
  };
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) addEventListener(type, onDrag);
}
