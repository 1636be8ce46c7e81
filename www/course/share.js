// The Share dialog: link, QR code and iframe snippet, with a live preview.

import { qrCode } from "../engine.js";
import { field, fill, h, openDialog, svg, tick } from "../page/dom.js";
import { t } from "../text.js";
import { copyBox } from "./transfer.js";

/** @typedef {import("../page/app.js").App} App */

/** The width of a typical course page's column, at which the preview is laid out. */
const PREVIEW_WIDTH = 800;

/** @type {Map<string, Record<string, string>>} What was set up in each view, so that closing the dialog loses nothing. */
const drafts = new Map();
const placeOf = (/** @type {App} */ app) => `${app.lab.id} ${app.view.id}`;

/** @param {string} text */
const escaped = (text) => text.replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`);

/**
 * @param {string} address
 * @param {string} title
 * @param {number} height
 */
function snippet(address, title, height) {
  return `<iframe src="${escaped(address)}" title="${escaped(title)}" width="100%" height="${height}" frameborder="0" loading="lazy" allow="clipboard-write"></iframe>`;
}

/** @param {string} address */
function qrPicture(address) {
  /** @type {[number, string] | undefined} */
  const code = qrCode(address);
  if (!code) return h("p", { class: "note" }, t("This link is too long for a QR code."));
  const [side, path] = code;
  const attributes = { viewBox: `-4 -4 ${side + 8} ${side + 8}`, role: "img", "aria-label": t("QR code of the link") };
  const picture = svg("svg", attributes, svg("path", { d: path }));
  const enlarge = () => openDialog(t("Scan to open"), h("div", { class: "qr huge" }, picture.cloneNode(true)));
  return h(
    "button",
    { type: "button", class: "qr", onclick: enlarge, title: t("Enlarge for the lecture hall") },
    picture,
  );
}

/**
 * A group of checkboxes that reads as a comma list.
 * @param {string} legend
 * @param {[key: string, label: string][]} options
 * @param {(key: string) => boolean} isChecked
 */
function checklist(legend, options, isChecked) {
  const ticks = options.map(([value, label]) => tick(label, { value, checked: isChecked(value) }));
  const element = h(
    "details",
    {},
    h("summary", {}, legend),
    h("div", { class: "checklist", role: "group", "aria-label": legend }, ...ticks),
  );
  const chosen = () => [...element.querySelectorAll("input")].filter((box) => box.checked).map((box) => box.value);
  return { element, chosen, isFull: () => chosen().length === options.length };
}

/**
 * The form in which an instructor dresses the page.
 * @param {App} app
 */
function setupForm(app) {
  const value = (/** @type {string} */ key) => drafts.get(placeOf(app))?.[key] ?? app.value(key);
  const items = (/** @type {string} */ key) => value(key).split(",").filter(Boolean);
  const { slots } = app.view;
  const titleOf = (/** @type {string} */ id) => document.querySelector(`[data-slot="${id}"] h2`)?.textContent ?? id;
  const panels = slots.filter(({ kind }) => kind !== "player" && kind !== "toolbar");
  const params = app.lab.params.filter(({ place }) => place.at !== "hidden");
  /** @type {[string, string][]} */
  const keys = params.map(({ key, label }) => [key, `${label} (${key})`]);
  const allOr = (/** @type {string} */ list) => (/** @type {string} */ key) =>
    items(list).length === 0 || items(list).includes(key);
  const shown = checklist(
    t("Figures to show"),
    panels.map(({ id }) => [id, titleOf(id)]),
    allOr("show"),
  );
  // At least one figure stays.
  shown.element.addEventListener("click", (event) => shown.chosen().length === 0 && event.preventDefault());
  const controls = checklist(t("Controls to show"), keys, allOr("controls"));
  const locked = checklist(t("Parameters to lock"), keys, (key) => items("lock").includes(key));
  const frames = app.lab.params.find(({ key }) => key === "chrome")?.kind;
  const chrome = h(
    "select",
    {},
    ...(frames?.type === "choice" ? frames.options : []).map(([key, label]) => h("option", { value: key }, label)),
  );
  const title = h("input", { type: "text", maxlength: 120, value: value("title") });
  const question = h("textarea", { maxlength: 1000, rows: 2 }, value("question"));
  const ask = tick(t("Ask each student for a name, which sets their seed"), { checked: value("ask") === "1" });
  chrome.value = value("chrome");
  const parts = [field(t("Frame"), chrome), field(t("Title"), title), field(t("Question"), question), ask];
  return {
    element: h("div", { class: "stack" }, ...parts, shown.element, controls.element, locked.element),
    changes: () => ({
      chrome: chrome.value,
      title: title.value,
      question: question.value,
      ask: ask.querySelector("input")?.checked ? "1" : "0",
      show: shown.isFull() ? "" : shown.chosen().join(),
      controls: controls.isFull() ? "" : controls.chosen().join() || "none",
      lock: locked.chosen().join(),
      // Readers get their own system's theme, not the author's.
      theme: "",
    }),
  };
}

/** @param {App} app */
export function openShare(app) {
  const form = setupForm(app);
  const [link, embed] = [copyBox(t("Link"), 2), copyBox(t("Embed code"), 3)];
  const qr = h("div", {});
  const linkNow = () => app.session.linkWith(new URLSearchParams(form.changes()).toString());
  // The query lets a page frame itself, which browsers otherwise refuse.
  const preview = h("iframe", {
    title: t("Preview"),
    src: app.address(linkNow()).replace("#", "?preview#"),
    width: PREVIEW_WIDTH,
  });
  const stage = h("div", { class: "preview" }, preview);
  let height = 700;

  function refresh() {
    const address = app.address(linkNow());
    link.set(address);
    embed.set(snippet(address, form.changes().title || app.lab.title, height));
    fill(qr, qrPicture(address));
    preview.height = String(height);
    preview.style.zoom = String(Math.min(1, stage.clientWidth / PREVIEW_WIDTH) || 1);
  }
  const showInPreview = () =>
    preview.contentWindow?.postMessage(
      { type: "ecostab:set", link: linkNow(), data: app.file?.bytes, unasked: true },
      "*",
    );

  const closed = new AbortController();
  addEventListener(
    "message",
    ({ source, data }) => {
      if (source !== preview.contentWindow) return;
      if (data?.type === "ecostab:ready") showInPreview();
      if (data?.type === "ecostab:height") height = Number(data.height);
      refresh();
    },
    { signal: closed.signal },
  );
  form.element.addEventListener("input", () => {
    drafts.set(placeOf(app), form.changes());
    refresh();
    showInPreview();
  });

  const isLocal = location.protocol === "file:" || ["localhost", "127.0.0.1"].includes(location.hostname);
  const dialog = openDialog(
    t("Share this scenario"),
    app.file &&
      !app.value("m") &&
      h(
        "p",
        { class: "error" },
        t("Your file does not fit in a link. Use “Save scenario” at the foot of the page, and share that file."),
      ),
    isLocal &&
      h("p", { class: "note" }, t("This address works only on this computer. For a class, share from a hosted copy.")),
    h(
      "div",
      { class: "share" },
      h("div", { class: "stack" }, h("div", { class: "link-and-code" }, link.element, qr), embed.element, form.element),
      h("div", { class: "stack" }, h("h3", {}, t("Preview")), stage),
    ),
  );
  dialog.classList.add("broad");
  app.emit("animation", "hold");
  dialog.addEventListener("close", () => {
    closed.abort();
    app.emit("animation", "release");
  });
  refresh();
}
