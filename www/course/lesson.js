// Guided lessons: predict, try, explain. Each step is a link, and each lesson a JSON file.

import { content } from "../compute/assets.js";
import { button, fileButton, fill, h, onChange } from "../page/dom.js";
import { messageOf, t } from "../text.js";

/** @typedef {import("../page/app.js").App} App */
/** @typedef {import("../types.js").Lesson} Lesson */

/** The name that a lesson opened from the visitor's own disk goes by. */
const OWN = "own-file";
const BARE_KEYS = ["v", "lab", "lesson", "step", "chrome", "theme"];
const LARGEST_BYTES = 200_000;
/** @type {Map<string, Lesson>} */
const loaded = new Map();
/** @type {string | undefined} The scenario to go back to when the lesson is left. */
let before;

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
 * @param {import("../page/app.js").Cause} [cause]
 */
async function goTo(app, name, step, cause = "navigate") {
  const { steps } = await load(name);
  const keys = new URLSearchParams(steps[Math.min(step, steps.length) - 1].link.split("#").at(-1));
  for (const key of ["chrome", "theme"]) keys.set(key, app.value(key));
  keys.set("lesson", name);
  keys.set("step", String(step));
  if (app.value("lesson") === "") before = app.session.link();
  // Without the student's seed or an instructor's locks, since the text quotes this link's numbers.
  app.open(keys.toString(), cause);
  app.emit("animation", "restart");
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
  let isFillingIn = false;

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
    const leave = button(t("Leave"), () =>
      before ? app.open(before, "navigate") : app.edit({ lesson: "", step: "" }),
    );
    fill(
      element,
      h(
        "div",
        { class: "row" },
        heading,
        h("span", { class: "note" }, title),
        h("div", { class: "row" }, move(t("Previous"), number - 1), move(t("Next"), number + 1), leave),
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
  app.on("scenario", (cause) => {
    const [name, step] = [app.value("lesson"), app.value("step")];
    const isBare = [...new URLSearchParams(app.session.link()).keys()].every((key) => BARE_KEYS.includes(key));
    // A link that names only a lesson and a step stands for that step's scenario.
    if (cause === "open" && name !== "" && isBare && !isFillingIn) {
      isFillingIn = true;
      goTo(app, name, Number(step), "open")
        .catch((error) => complain(app, error))
        .finally(() => (isFillingIn = false));
    }
    follow([name, step, loaded.get(OWN)]);
  });
  return element;
}
