// The Share dialog: link, QR code and iframe snippet, with a live preview.

import { packedIfSmall } from "../compute/linked-data.js";
import { itemsOf } from "../links.js";
import { paramOf } from "../page/app.js";
import { field, fill, h, isTicked, openDialog, setText, tick } from "../page/dom.js";
import { messageOf, t } from "../text.js";
import { assignmentForm } from "./assignment.js";
import { checklist, figuresAndControls, leadingPanels, parameterOptions } from "./checklists.js";
import { iframeCode } from "./iframe.js";
import { qrPicture } from "./qr.js";
import { tab } from "./storage.js";
import { copyBox } from "./transfer.js";

/** They have no control of their own, but the editor heeds a lock on each. */
const WEB_TABLES = ["species", "eats", "competes", "events", "looks"];

/** @typedef {import("../page/app.js").App} App */

/** The width of a typical course page's column, at which the preview is laid out. */
const PREVIEW_WIDTH = 800;

/** Where the tab keeps what was set up in a view, so that closing the dialog loses nothing. */
const placeOf = (/** @type {App} */ app) => `share ${app.lab.id} ${app.view.id}`;

/**
 * The scenario's link, as the Share dialog last dressed it.
 * @param {App} app
 */
export function sharedLink(app) {
  return app.session.linkWith(new URLSearchParams(tab.recall(placeOf(app))).toString());
}

/**
 * The form in which an instructor dresses the page.
 * @param {App} app
 */
function setupForm(app) {
  const value = (/** @type {string} */ key) => tab.recall(placeOf(app))?.[key] ?? app.value(key);
  const [picks, assignment] = [figuresAndControls(app, value), assignmentForm(app, value)];
  const locks = itemsOf(value("lock"));
  const locked = checklist(t("Parameters to lock"), parameterOptions(app, [...locks, ...WEB_TABLES]), (key) =>
    locks.includes(key),
  );
  const frames = paramOf(app.lab, "chrome")?.kind;
  const chrome = h(
    "select",
    {},
    ...(frames?.type === "choice" ? frames.options : []).map(([key, label]) => h("option", { value: key }, label)),
  );
  const title = h("input", { type: "text", maxlength: 120, value: value("title") });
  const question = h("textarea", { maxlength: 1000, rows: 2 }, value("question"));
  chrome.value = value("chrome");
  const parts = [field(t("Frame"), chrome), field(t("Title"), title), field(t("Question"), question)];
  return {
    element: h("div", { class: "stack" }, ...parts, ...picks.elements, locked.element, ...assignment.elements),
    changes: () => ({
      chrome: chrome.value,
      title: title.value,
      question: question.value,
      lock: locked.chosen().join(),
      ...picks.changes(),
      ...assignment.changes(),
      // Readers get their own system's theme, not the author's.
      theme: "",
    }),
  };
}

/**
 * Offers to put the user's file in the link, once they have read what that means.
 * @param {App} app
 */
function fileOffer(app) {
  const element = h("div", {});
  const offer = tick(t("Put my file in the link. Anyone who has the link can then read it."), {});
  /** @type {string | undefined} */
  let data;
  if (app.file && !app.file.origin && !app.value("m")) {
    const tooLarge = t(
      "Your file does not fit in a link. Put it in your site's content/data/ and add dataset= to the link, or share an offline copy.",
    );
    packedIfSmall(app.file.bytes).then((letters) => {
      data = letters;
      fill(element, letters ? offer : h("p", { class: "error" }, tooLarge));
    });
  }
  return { element, changes: () => (data && isTicked(offer) ? { packed: data } : undefined) };
}

/** @param {App} app */
export function openShare(app) {
  const [form, file] = [setupForm(app), fileOffer(app)];
  const [link, embed] = [copyBox(t("Link"), 2), copyBox(t("Embed code"), 3)];
  const [qr, problem] = [h("div", {}), h("p", { class: "error", role: "alert" })];
  const brief = tick(t("Embed one screenful, unless figures are picked below"), { checked: true });
  const linkWith = (/** @type {Record<string, string> | undefined} */ more) =>
    app.session.linkWith(new URLSearchParams({ ...form.changes(), ...file.changes(), ...more }).toString());
  function embedLink() {
    const { chrome, show } = form.changes();
    const isBrief = isTicked(brief) && app.value("lesson") === "";
    return linkWith(
      isBrief ? { chrome: chrome === "full" ? "compact" : chrome, show: show || leadingPanels(app) } : {},
    );
  }
  // The query lets a page frame itself, which browsers otherwise refuse.
  const preview = h("iframe", {
    title: t("Preview"),
    src: app.address(embedLink()).replace("#", "?preview#"),
    width: PREVIEW_WIDTH,
  });
  const scaled = h("div", {}, preview);
  const stage = h("div", { class: "preview" }, scaled);
  let height = 500;

  function refresh() {
    const scale = Math.min(1, stage.clientWidth / PREVIEW_WIDTH) || 1;
    preview.height = String(height);
    preview.style.transform = `scale(${scale})`;
    scaled.style.height = `${height * scale}px`;
    try {
      const address = app.address(linkWith({}));
      link.set(address);
      embed.set(
        iframeCode(app.address(embedLink()), form.changes().title || (app.view.title ?? app.lab.title), height),
      );
      fill(qr, qrPicture(address));
      setText(problem, "");
      return true;
    } catch (error) {
      [link, embed].forEach((box) => box.set(""));
      fill(qr);
      setText(problem, app.inWords(messageOf(error)));
      return false;
    }
  }
  const showInPreview = () =>
    preview.contentWindow?.postMessage(
      { type: "ecostab:set", link: embedLink(), data: app.file?.bytes, unasked: true },
      "*",
    );

  const closed = new AbortController();
  addEventListener(
    "message",
    ({ source, data }) => {
      if (source !== preview.contentWindow) return;
      if (data?.type === "ecostab:height") height = Number(data.height);
      if (refresh() && data?.type === "ecostab:ready") showInPreview();
    },
    { signal: closed.signal },
  );
  const oninput = () => {
    if (!refresh()) return;
    tab.remember(placeOf(app), form.changes());
    showInPreview();
  };

  const isLocal = location.protocol === "file:" || ["localhost", "127.0.0.1"].includes(location.hostname);
  const dialog = openDialog(
    t("Share this scenario"),
    isLocal &&
      h("p", { class: "note" }, t("This address works only on this computer. For a class, share from a hosted copy.")),
    h(
      "div",
      { class: "share", oninput },
      h(
        "div",
        { class: "stack" },
        file.element,
        h("div", { class: "link-and-code" }, link.element, qr),
        embed.element,
        brief,
        form.element,
        problem,
      ),
      h("div", { class: "stack" }, h("h3", {}, t("Preview of the embed")), stage),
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
