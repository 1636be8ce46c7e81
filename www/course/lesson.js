// Guided lessons: predict, try, explain. Each step is a link, and each lesson a JSON file.

import { content } from "../compute/assets.js";
import { button, fill, h, onChange } from "../page/dom.js";
import { messageOf, t } from "../text.js";
import { fileButton } from "./scenario-file.js";

/** @typedef {import("../page/app.js").App} App */
/** @typedef {import("../types.js").Lesson} Lesson */

/** The name that a lesson opened from the visitor's own disk goes by. */
const OWN = "own-file";
const LARGEST_BYTES = 200_000;
/** @type {Map<string, Lesson>} */
const loaded = new Map();

/**
 * @param {string} text
 * @returns {Lesson}
 */
function parse(text) {
  const lesson = text.length <= LARGEST_BYTES && JSON.parse(text);
  const isStep = (/** @type {any} */ step) =>
    ["title", "link", "predict", "try", "explain"].every((key) => typeof step?.[key] === "string");
  if (
    typeof lesson?.title === "string" &&
    Array.isArray(lesson.steps) &&
    lesson.steps.length > 0 &&
    lesson.steps.length <= 50 &&
    lesson.steps.every(isStep)
  ) {
    return lesson;
  }
  throw new Error(
    t("A lesson has a title and 1 to 50 steps, each with title, link, predict, try and explain, in at most 200 kB."),
  );
}

/** @param {string} name */
async function load(name) {
  // A bare name, so that no link can point the page at another folder or site.
  if (!/^[\w-]+$/.test(name)) throw new Error(t("A lesson's name has only letters, digits, - and _."));
  const lesson = loaded.get(name) ?? parse(await content(`lessons/${name}.json`));
  loaded.set(name, lesson);
  return lesson;
}

/**
 * @param {App} app
 * @param {string} name
 * @param {number} step Counted from 1.
 */
async function goTo(app, name, step) {
  const keys = new URLSearchParams((await load(name)).steps[step - 1].link.split("#").at(-1));
  keys.set("lesson", name);
  keys.set("step", String(step));
  app.navigate(keys.toString());
}

/**
 * @param {App} app
 * @param {unknown} error
 */
const complain = (app, error) =>
  app.alert([t("The lesson could not be opened: {problem}", { problem: messageOf(error) })]);

/** @param {App} app */
export function startLesson(app) {
  goTo(app, app.lab.id, 1).catch((error) => complain(app, error));
}

/** @param {App} app */
export function openLessonButton(app) {
  return fileButton(t("Open lesson"), ".json", async (file) => {
    try {
      loaded.set(OWN, parse(await file.slice(0, LARGEST_BYTES + 1).text()));
      await goTo(app, OWN, 1);
    } catch (error) {
      complain(app, error);
    }
    scrollTo(0, 0);
  });
}

/** @param {App} app */
export function lessonPanel(app) {
  const element = h("section", { class: "lesson", "aria-label": t("Lesson"), hidden: true });

  /**
   * @param {string} name
   * @param {Lesson} lesson
   */
  function show(name, { title, steps }) {
    const number = Math.min(Number(app.value("step")), steps.length);
    const step = steps[number - 1];
    const hadFocus = element.contains(document.activeElement);
    const heading = h("h2", { tabindex: -1 }, `${number}/${steps.length} · ${step.title}`);
    const move = (/** @type {string} */ label, /** @type {number} */ to) =>
      button(label, () => goTo(app, name, to), {
        disabled: to < 1 || to > steps.length,
        class: to > number ? "primary" : "",
      });
    const part = (/** @type {string} */ label, /** @type {string} */ text) =>
      h("div", {}, h("h3", {}, label), h("p", {}, text));
    const leave = button(t("Leave"), () => app.edit({ lesson: "", step: "" }));
    fill(
      element,
      h(
        "div",
        { class: "row" },
        heading,
        h("span", { class: "note" }, title),
        move(t("Previous"), number - 1),
        move(t("Next"), number + 1),
        leave,
      ),
      h(
        "div",
        { class: "parts" },
        part(t("Predict"), step.predict),
        part(t("Try"), step.try),
        h("details", {}, h("summary", {}, t("Explain")), h("p", {}, step.explain)),
      ),
    );
    element.hidden = false;
    if (hadFocus) heading.focus();
  }

  /** @type {(place: [string, string, unknown]) => void} */
  const follow = onChange(([name]) => {
    if (name === "") element.hidden = true;
    else
      load(name).then(
        (lesson) => app.value("lesson") === name && show(name, lesson),
        (error) => complain(app, error),
      );
  });
  app.on("scenario", () => follow([app.value("lesson"), app.value("step"), loaded.get(OWN)]));
  return element;
}
