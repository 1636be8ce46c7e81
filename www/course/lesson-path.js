// Into a lesson, from step to step, and out again.

import { linkOf, without } from "../links.js";
import { fileButton } from "../page/dom.js";
import { messageOf, t } from "../text.js";
import { LESSON_KEYS, loadLesson, OWN_FILE, readLesson, supplyLesson } from "./lesson-file.js";
import { tab } from "./storage.js";
import { Worksheet } from "./worksheet.js";

/** @typedef {import("../page/app.js").App} App */

/** Where the tab keeps the scenario to go back to. */
const BEFORE = "before the lesson";

/**
 * @param {App} app
 * @param {unknown} error
 */
export const complain = (app, error) =>
  app.alert([t("The lesson could not be opened: {problem}", { problem: messageOf(error) })]);

/**
 * A step's link for one student. Only a personal step takes the name: the others' texts quote their numbers.
 * @param {import("../types.js").Step} step
 * @param {string} student
 * @param {string} [link] In place of the step's own.
 */
export function linkFor(step, student, link = step.link) {
  const keys = new URLSearchParams(linkOf(link));
  if (step.personal) Object.entries({ ask: "1", student }).forEach(([key, value]) => keys.set(key, value));
  return keys;
}

/**
 * Opens a step as the student left it.
 * @param {App} app
 * @param {string} name
 * @param {number} step Counted from 1.
 * @param {{ cause?: import("../page/app.js").Cause, worksheet?: string }} [options]
 */
export async function goTo(app, name, step, { cause = "navigate", worksheet = app.value("worksheet") } = {}) {
  try {
    const sheet = Worksheet.of(await loadLesson(name, worksheet));
    const number = Math.min(step, sheet.lesson.steps.length);
    const keys = linkFor(sheet.lesson.steps[number - 1], sheet.student, sheet.work(number).link);
    const place = {
      chrome: app.value("chrome"),
      theme: app.value("theme"),
      lesson: name,
      step: String(step),
      worksheet,
    };
    for (const [key, value] of Object.entries(place)) keys.set(key, value);
    if (app.value("lesson") === "") tab.remember(BEFORE, app.session.link());
    app.open(keys.toString(), cause);
    app.emit("animation", "restart");
    scrollTo(0, 0);
  } catch (error) {
    complain(app, error);
  }
}

/** @param {App} app */
export function leaveLesson(app) {
  const bare = without(app.session.link(), [...LESSON_KEYS, "show", "controls", "ask", "lock"]);
  app.open(tab.recall(BEFORE) ?? bare, "navigate");
  tab.remember(BEFORE, undefined);
  /** @type {HTMLElement | null} */ (document.querySelector(".open-lessons"))?.focus();
}

/** @param {App} app */
export function openLessonButton(app) {
  return fileButton(t("Open lesson"), ".json", async (file) => {
    try {
      supplyLesson(OWN_FILE, await readLesson(file));
      await goTo(app, OWN_FILE, 1, { worksheet: "" });
    } catch (error) {
      complain(app, error);
      scrollTo(0, 0);
    }
  });
}
