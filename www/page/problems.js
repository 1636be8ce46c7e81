// The lab's error and its open doubts, each with the buttons that settle it.

import { t } from "../text.js";
import { button, fill, h, onChange } from "./dom.js";
import { openFileButton } from "./intake.js";

/** @typedef {import("./app.js").App} App */
/** @typedef {import("../types.js").News} News */
/** @typedef {import("../types.js").Problem} Problem */

/**
 * @param {App} app
 * @param {Problem} problem
 * @param {boolean} offersFile
 */
function entry(app, { key, message, choices }, offersFile) {
  const buttons = [
    ...(offersFile && key === "file" && app.takesFiles ? [openFileButton(app)] : []),
    ...choices.map(({ label, link }) => button(label, () => app.follow(link))),
  ];
  return h("div", {}, h("p", {}, message), buttons.length > 0 && h("div", { class: "row" }, ...buttons));
}

/**
 * Fills `element` with the problems that `pick` finds in the news.
 * @param {App} app
 * @param {HTMLElement} element
 * @param {(news: News) => Problem[]} pick
 * @param {{ signal?: AbortSignal, offersFile?: boolean }} options
 */
function follow(app, element, pick, { signal, offersFile = false }) {
  /** @type {(problems: Problem[]) => void} */
  const show = onChange((problems) => {
    const hadFocus = element.contains(document.activeElement);
    fill(element, ...problems.map((problem) => entry(app, problem, offersFile)));
    // The button that was pressed has gone, and the keyboard goes on from the next thing to do.
    const next = element.querySelector("button") ?? document.querySelector(".stage button.primary, .stage button");
    if (hadFocus && next instanceof HTMLElement) next.focus({ preventScroll: true });
  });
  let [lab, file] = [app.lab, app.file];
  /** @param {News} news */
  const update = (news) => {
    const problems = pick(news);
    // They stay while the same file is worked on again, so that the page does not jump.
    if (problems.length > 0 || app.session.isFinished() || lab !== app.lab || file !== app.file) show(problems);
    [lab, file] = [app.lab, app.file];
  };
  app.on("news", update, signal);
  return element;
}

/**
 * The lab's error within a widget, beside what was entered.
 * @param {App} app
 * @param {AbortSignal} signal
 * @param {boolean} [offersFile] For a widget that has no button of its own to open one.
 */
export function errorLine(app, signal, offersFile = false) {
  const element = h("div", { class: "problem", role: "alert", "data-shows-errors": true });
  return follow(app, element, ({ error }) => (error ? [error] : []), { signal, offersFile });
}

/**
 * The lab's error beside a grid, while the data are typed there. A file's error stands above the results.
 * @param {App} app
 * @param {AbortSignal} signal
 */
export function typingErrorLine(app, signal) {
  const element = h("div", { class: "problem", role: "alert", "data-shows-typing-errors": true });
  return follow(app, element, ({ error }) => (error && !app.file ? [error] : []), { signal });
}

/**
 * @param {App} app
 * @param {AbortSignal} signal
 */
export function doubtList(app, signal) {
  const element = h("div", { class: "doubts", role: "status", "data-shows-doubts": true });
  return follow(app, element, ({ doubts }) => doubts, { signal });
}

/**
 * What stands above the results: the error and the doubts that no widget of the view shows.
 * @param {App} app
 * @param {HTMLElement} stage
 */
export function problemBanner(app, stage) {
  const errors = h("div", { class: "problem", role: "alert" });
  const doubts = h("div", { class: "doubts", role: "status", "aria-label": t("Doubts about the file") });
  app.on("scenario", () => {
    const isTyping = !app.file && stage.querySelector("[data-shows-typing-errors]") !== null;
    errors.hidden = isTyping || stage.querySelector("[data-shows-errors]") !== null;
    doubts.hidden = stage.querySelector("[data-shows-doubts]") !== null;
  });
  return h(
    "div",
    { class: "banner" },
    follow(app, errors, ({ error }) => (error && !errors.hidden ? [error] : []), { offersFile: true }),
    follow(app, doubts, (news) => (doubts.hidden ? [] : news.doubts), {}),
  );
}
