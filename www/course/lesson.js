// Guided lessons: predict, try, explain. Each step is a link, whose results wait for a prediction.

import { linkOf, without } from "../links.js";
import { button, field, fileButton, fill, h, onChange, openDialog, tick, uniqueId } from "../page/dom.js";
import { messageOf, t } from "../text.js";
import { LESSON_KEYS, loadLesson, OWN_FILE, readLesson, supplyLesson } from "./lesson-file.js";
import { offlineButton } from "./offline.js";
import { storageWarning } from "./storage.js";
import { Worksheet } from "./worksheet.js";

/** @typedef {import("../page/app.js").App} App */
/** @typedef {import("../types.js").Step} Step */

const BARE_KEYS = ["v", "lab", "chrome", "theme", ...LESSON_KEYS];
/** Views with a lesson of their own. Every other view has its lab's. */
const VIEWS_WITH_LESSONS = ["outcomes", "disturbance"];
/** Labs with several lessons, from which the visitor chooses. */
const COURSES = new Map([["web", ["web", "cascades", "enrichment"]]]);
const SNAPSHOT = { width: 110, height: 70, title: true, caption: false, link: false };
/** @type {string | undefined} The scenario to go back to when the lesson is left. */
let before;

/**
 * @param {App} app
 * @param {unknown} error
 */
const complain = (app, error) =>
  app.alert([t("The lesson could not be opened: {problem}", { problem: messageOf(error) })]);

/**
 * @param {App} app
 * @param {string} name
 * @param {number} step Counted from 1.
 * @param {{ cause?: import("../page/app.js").Cause, worksheet?: string }} [options]
 */
export async function goTo(app, name, step, { cause = "navigate", worksheet = app.value("worksheet") } = {}) {
  try {
    const { steps } = await loadLesson(name, worksheet);
    const keys = new URLSearchParams(linkOf(steps[Math.min(step, steps.length) - 1].link));
    const place = {
      chrome: app.value("chrome"),
      theme: app.value("theme"),
      lesson: name,
      step: String(step),
      worksheet,
    };
    for (const [key, value] of Object.entries(place)) keys.set(key, value);
    if (app.value("lesson") === "") before = app.session.link();
    // Without the name or the locks of the page it is opened from, since the text quotes this link's numbers.
    app.open(keys.toString(), cause);
    app.emit("animation", "restart");
    scrollTo(0, 0);
  } catch (error) {
    complain(app, error);
  }
}

/** @param {App} app */
export async function startLesson(app) {
  const names = COURSES.get(app.lab.id);
  if (!names) return goTo(app, VIEWS_WITH_LESSONS.includes(app.view.id) ? app.view.id : app.lab.id, 1);
  try {
    const lessons = await Promise.all(names.map((name) => loadLesson(name, "")));
    const start = (/** @type {string} */ name) => {
      dialog.close();
      goTo(app, name, 1);
    };
    const choices = lessons.map(({ title }, index) => button(title, () => start(names[index])));
    const dialog = openDialog(t("Choose a lesson"), h("div", { class: "stack" }, ...choices));
  } catch (error) {
    complain(app, error);
  }
}

/** @param {App} app */
export function openLessonButton(app) {
  return fileButton(t("Open lesson"), ".json", async (file) => {
    try {
      supplyLesson(OWN_FILE, await readLesson(file));
      await goTo(app, OWN_FILE, 1);
    } catch (error) {
      complain(app, error);
      scrollTo(0, 0);
    }
  });
}

/**
 * @param {Step} step
 * @param {(prediction: string) => void} commit
 */
function predictionForm({ predict, kind, options = [] }, commit) {
  const [name, question] = ["prediction", h("p", { id: uniqueId() }, predict)];
  const asked = { name, required: true, autocomplete: "off", "aria-describedby": question.id };
  const input =
    kind === "choice"
      ? h(
          "div",
          { role: "radiogroup", "aria-labelledby": question.id },
          ...options.map((value) => tick(value, { type: "radio", name, value, required: true })),
        )
      : kind === "number"
        ? field(
            t("Your prediction, as a number"),
            h("input", {
              ...asked,
              type: "text",
              maxlength: 30,
              pattern: "\\s*[\\-−+]?[0-9]*[.,]?[0-9]+\\s*%?\\s*",
              title: t("A number, such as 2.5"),
            }),
          )
        : field(t("Your prediction, in a sentence"), h("textarea", { ...asked, rows: 3, maxlength: 500 }));
  // Not by the form's own submission, which a sandboxed frame forbids.
  const send = () => {
    const prediction = String(new FormData(form).get(name) ?? "").trim();
    if (form.reportValidity() && prediction) commit(prediction);
  };
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    send();
  };
  const form = h(
    "form",
    { class: "stack", onkeydown },
    input,
    h("div", { class: "row" }, button(t("Commit to it"), send, { class: "primary" })),
  );
  return [question, form];
}

/**
 * What the student has before them, for their sheet.
 * @param {App} app
 * @param {HTMLElement} stage
 */
function snapshot(app, stage) {
  const drawn = stage.querySelector(".card:not(.empty):has(.plot)")?.getAttribute("data-slot");
  const canvas = h("canvas");
  if (drawn) app.session.drawSheet(drawn, "", SNAPSHOT, canvas, 1.5);
  const facts = [...stage.querySelectorAll(".facts > div")].map(
    ({ children }) => `${children[0].textContent}: ${children[1].textContent}.`,
  );
  const captions = [...stage.querySelectorAll("figcaption")].slice(0, 2).map(({ textContent }) => textContent);
  return {
    // The scenario alone, so that the link opens on its results and not on the question.
    address: app.address(without(app.session.link(), LESSON_KEYS)),
    words: [...captions, ...facts].join(" ").trim(),
    picture: drawn ? canvas.toDataURL() : undefined,
  };
}

/**
 * @param {App} app
 * @param {HTMLElement} stage
 */
export function lessonPanel(app, stage) {
  const element = h("section", { class: "lesson", "aria-label": t("Lesson"), hidden: true });
  const root = document.documentElement;
  /** @type {Worksheet | undefined} */
  let sheet;
  let isHandingIn = false;
  /** @type {(() => void) | undefined} Until the next prediction. */
  let undoErasure;
  const count = () => sheet?.lesson.steps.length ?? 1;
  const number = () => Math.min(Number(app.value("step")), count());

  /** @param {string} prediction */
  function commit(prediction) {
    undoErasure = undefined;
    sheet?.record(number(), { prediction });
    show();
    app.setPaused(false);
    app.emit("animation", "restart");
  }

  function explain() {
    sheet?.record(number(), { prediction: sheet.work(number())?.prediction ?? "", seen: snapshot(app, stage) });
    show();
  }

  /** @param {number} way */
  function turn(way) {
    const to = number() + (isHandingIn ? 1 : 0) + way;
    if (to < 1 || to > count() + 1) return;
    isHandingIn = to > count();
    if (isHandingIn || to === number()) show();
    else goTo(app, app.value("lesson"), to);
  }

  function leave() {
    app.open(before ?? without(app.session.link(), [...LESSON_KEYS, "show", "controls"]), "navigate");
  }

  function startAgain() {
    undoErasure = sheet?.clear();
    isHandingIn = false;
    show();
    goTo(app, app.value("lesson"), 1);
  }

  function bringBack() {
    undoErasure?.();
    undoErasure = undefined;
    show();
  }

  /** @param {Worksheet} worksheet */
  function body(worksheet) {
    const [step, work] = [worksheet.lesson.steps[number() - 1], worksheet.work(number())];
    const blank = button(t("Print a blank worksheet"), () => worksheet.print(true), { class: "small" });
    const present = button(t("Present"), () => app.emit("present"), { class: "small" });
    if (isHandingIn)
      return [
        worksheet.handIn(),
        h("div", { class: "row" }, blank, button(t("Erase my answers"), startAgain, { class: "small" })),
      ];
    if (!work)
      return [...predictionForm(step, commit), h("div", { class: "row" }, blank, present, offlineButton(app, "small"))];
    if (!work.seen)
      return [
        h("p", {}, h("strong", {}, t("Try"), " "), step.try),
        h("div", { class: "row" }, button(t("Explain"), explain, { class: "primary" })),
      ];
    const entry = (/** @type {string} */ label, /** @type {string} */ text) =>
      h("div", {}, h("dt", {}, label), h("dd", {}, text));
    const result = String(step.answer ?? work.seen.words);
    return [
      h("dl", { class: "compared" }, entry(t("You predicted"), work.prediction || "–"), entry(t("The result"), result)),
      h("p", {}, step.explain),
      h(
        "div",
        { class: "row" },
        button(number() < count() ? t("Next step") : t("Finish"), () => turn(1), { class: "primary" }),
        button(t("Try again"), () => commit(work.prediction)),
      ),
    ];
  }

  function show() {
    if (!sheet) return;
    const hadFocus =
      element.contains(document.activeElement) || (document.activeElement === document.body && !element.hidden);
    const title = isHandingIn
      ? sheet.lesson.title
      : `${number()}/${count()} · ${sheet.lesson.steps[number() - 1].title}`;
    const heading = h("h2", { tabindex: -1 }, title);
    const arrow = (/** @type {number} */ way, /** @type {boolean} */ disabled) =>
      button(way < 0 ? "‹" : "›", () => turn(way), {
        class: "square",
        "aria-label": way < 0 ? t("Previous") : t("Next"),
        disabled,
      });
    const head = h(
      "div",
      { class: "row" },
      heading,
      arrow(-1, number() === 1 && !isHandingIn),
      arrow(1, isHandingIn),
      button(t("Leave"), leave),
    );
    const undo = undoErasure && h("div", { class: "row" }, button(t("Bring back my answers"), bringBack));
    const warning = storageWarning() !== "" && h("p", { class: "note" }, storageWarning());
    fill(element, head, undo, ...body(sheet), warning);
    element.hidden = false;
    root.dataset.lesson = sheet.work(number()) && !isHandingIn ? "open" : "hidden";
    if (hadFocus) heading.focus({ preventScroll: true });
  }

  /** @type {(place: [name: string, worksheet: string, step: string]) => void} */
  const follow = onChange(async ([name, worksheet]) => {
    isHandingIn = false;
    if (name !== "") root.dataset.lesson = "hidden";
    const lesson = name === "" ? undefined : await loadLesson(name, worksheet).catch((error) => complain(app, error));
    if (app.value("lesson") !== name) return;
    if (sheet?.lesson !== lesson) undoErasure = undefined;
    sheet = lesson ? (sheet?.lesson === lesson ? sheet : new Worksheet(lesson)) : undefined;
    if (sheet) return show();
    element.hidden = true;
    delete root.dataset.lesson;
  });
  let isFillingIn = false;
  app.on("scenario", (cause) => {
    const [name, step] = [app.value("lesson"), app.value("step")];
    const isBare = [...new URLSearchParams(app.session.link()).keys()].every((key) => BARE_KEYS.includes(key));
    // A link that names only a lesson and a step stands for that step's scenario.
    if (cause === "open" && name !== "" && isBare && !isFillingIn) {
      isFillingIn = true;
      goTo(app, name, Number(step), { cause }).finally(() => (isFillingIn = false));
    }
    follow([name, app.value("worksheet"), step]);
  });

  return {
    element,
    /**
     * For a lecturer's clicker: reveals, then explains, then turns the page. False outside a lesson.
     * @param {number} way
     */
    move(way) {
      const work = sheet?.work(number());
      if (sheet && way > 0 && !isHandingIn && !work?.seen) (work ? explain : () => commit(""))();
      else if (sheet) turn(way);
      return sheet !== undefined;
    },
  };
}
