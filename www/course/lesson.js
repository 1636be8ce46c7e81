// Guided lessons: predict, try, answer, explain. Each step is a link, whose results wait for a prediction.

import { without } from "../links.js";
import { button, fill, h, onChange, setHidden, setText } from "../page/dom.js";
import { t } from "../text.js";
import { LESSON_KEYS, loadLesson } from "./lesson-file.js";
import { plainName } from "./lesson-format.js";
import { explanation, handInPage, namePage, predictionPage, setUpLine } from "./lesson-pages.js";
import { complain, goTo, leaveLesson } from "./lesson-path.js";
import { questionList } from "./questions.js";
import { readLink, strayed } from "./set-up.js";
import { snapshot } from "./snapshot.js";
import { storageWarning } from "./storage.js";
import { Worksheet } from "./worksheet.js";

/** @typedef {import("../page/app.js").App} App */

const BARE_KEYS = ["v", "lab", "chrome", "theme", ...LESSON_KEYS];

export class LessonPanel {
  /** Above the figures. */
  element = h("section", { class: "lesson", "aria-label": t("Lesson"), hidden: true });
  /** Below them, so that a phone shows the figure first. */
  questions = h("section", { class: "questions", "aria-label": t("Questions"), hidden: true });
  #stray = h("p", { class: "warning", role: "status" });
  #reset = button(t("Reset this step"), () => this.#resetStep(), { class: "small" });
  /** @type {Worksheet | undefined} */
  #sheet;
  #isHandingIn = false;
  /** Whether a step that has been explained is being tried again. */
  #isRetrying = false;
  #isFillingIn = false;
  #app;
  #stage;

  /**
   * @param {App} app
   * @param {HTMLElement} stage
   */
  constructor(app, stage) {
    this.#app = app;
    this.#stage = stage;
    stage.dataset.veil = t("The result appears here once you commit to a prediction.");
    const follow = onChange((/** @type {string[]} */ [name, worksheet]) => this.#load(name, worksheet));
    app.on("scenario", (cause) => {
      const [name, step] = [app.value("lesson"), app.value("step")];
      const isBare = [...new URLSearchParams(app.session.link()).keys()].every((key) => BARE_KEYS.includes(key));
      // A link that names only a lesson and a step stands for that step's scenario.
      if (cause === "open" && name !== "" && isBare && !this.#isFillingIn) {
        this.#isFillingIn = true;
        goTo(app, name, Number(step), { cause }).finally(() => ((this.#isFillingIn = false), this.#show()));
      }
      follow([name, app.value("worksheet"), step]);
      if (cause === "edit" && !app.isDragging) this.#keepScenario();
    });
    app.on("rest", () => this.#keepScenario());
  }

  get #count() {
    return this.#sheet?.lesson.steps.length ?? 1;
  }

  get #number() {
    return Math.min(Number(this.#app.value("step")), this.#count);
  }

  /** @returns {"name" | "predict" | "try" | "explained" | "hand in"} */
  get #phase() {
    const sheet = /** @type {Worksheet} */ (this.#sheet);
    const [step, work] = [sheet.lesson.steps[this.#number - 1], sheet.work(this.#number)];
    if (this.#isHandingIn) return "hand in";
    // A link from another device may carry its owner's name.
    if (step.personal && (sheet.student === "" || plainName(this.#app.value("student")) !== plainName(sheet.student)))
      return "name";
    if (step.predict !== "" && work.prediction === undefined) return "predict";
    const hasExplanation = step.predict !== "" || step.explain !== "";
    return work.seen && hasExplanation && !this.#isRetrying ? "explained" : "try";
  }

  /**
   * @param {string} name
   * @param {string} worksheet
   */
  async #load(name, worksheet) {
    const [app, root] = [this.#app, document.documentElement];
    [this.#isHandingIn, this.#isRetrying] = [false, false];
    if (name !== "") root.dataset.lesson = "hidden";
    const lesson = name === "" ? undefined : await loadLesson(name, worksheet).catch((error) => complain(app, error));
    if (app.value("lesson") !== name) return;
    this.#sheet = lesson ? Worksheet.of(lesson) : undefined;
    if (this.#sheet) return this.#show();
    for (const element of [this.element, this.questions]) element.hidden = true;
    delete root.dataset.lesson;
    app.freeze(false);
  }

  /** So that coming back to a step finds its sliders as they were left. */
  #keepScenario() {
    if (!this.#sheet || this.#app.value("lesson") === "" || !["try", "explained"].includes(this.#phase)) return;
    const link = without(this.#app.session.link(), [...LESSON_KEYS, "chrome", "theme"]);
    if (link !== this.#sheet.work(this.#number).link) this.#sheet.record(this.#number, { link });
    this.#checkScenario();
  }

  #checkScenario() {
    const step = this.#sheet?.lesson.steps[this.#number - 1];
    let warning = "";
    try {
      warning = step?.questions?.some(({ result }) => result)
        ? strayed(this.#app, readLink(this.#app, step.link).link)
        : "";
    } catch {
      // The page has named the link's fault already.
    }
    setText(this.#stray, warning);
    for (const element of [this.#stray, this.#reset]) setHidden(element, warning === "");
  }

  async #resetStep() {
    const [sheet, number, link] = [this.#sheet, this.#number, this.#sheet?.work(this.#number).link];
    const reopen = async (/** @type {string | undefined} */ left) => {
      sheet?.record(number, { link: left });
      await this.#visit(number);
    };
    await reopen(undefined);
    this.#app.offer(t("The step is as it was set."), t("Undo"), () => reopen(link));
  }

  /** @param {number} step */
  async #visit(step) {
    this.#isHandingIn = false;
    await goTo(this.#app, this.#app.value("lesson"), step);
    this.#show();
  }

  /** @param {string} prediction */
  #commit(prediction) {
    this.#sheet?.record(this.#number, { prediction, draft: undefined });
    this.#play();
  }

  #play() {
    this.#show();
    this.#app.setPaused(false);
    this.#app.emit("animation", "restart");
  }

  /** Keeps the figure for the sheet, and moves on to the explanation or else to the next step. */
  #conclude() {
    this.#sheet?.record(this.#number, { seen: snapshot(this.#app, this.#stage) });
    this.#isRetrying = false;
    if (this.#phase === "explained") this.#show();
    else this.#turn(1);
    scrollTo(0, 0);
  }

  /** @param {number} way */
  #turn(way) {
    const to = this.#number + (this.#isHandingIn ? 1 : 0) + way;
    if (to < 1 || to > this.#count + 1) return;
    this.#isHandingIn = to > this.#count;
    if (this.#isHandingIn) this.#show();
    else this.#visit(to);
  }

  /** @param {Worksheet} sheet */
  #erase(sheet) {
    sheet.erase();
    this.#visit(1);
  }

  /**
   * What stands above the figures, and what below.
   * @param {Worksheet} sheet
   * @returns {import("../page/dom.js").Child[][]}
   */
  #page(sheet) {
    const [app, number, phase] = [this.#app, this.#number, this.#phase];
    const step = sheet.lesson.steps[number - 1];
    if (phase === "hand in")
      return [
        handInPage(
          app,
          sheet,
          (to) => this.#visit(to),
          () => this.#erase(sheet),
        ),
        [],
      ];
    if (phase === "name") return [namePage(sheet, () => this.#visit(number)), []];
    if (phase === "predict") return [predictionPage(app, sheet, number, (prediction) => this.#commit(prediction)), []];

    const onward = number < this.#count ? t("Next step") : t("Finish");
    const retry = () => ((this.#isRetrying = true), this.#play());
    const buttons =
      phase === "explained"
        ? [button(onward, () => this.#turn(1), { class: "primary" }), button(t("Try again"), retry)]
        : [button(step.predict || step.explain ? t("Explain") : onward, () => this.#conclude(), { class: "primary" })];
    const row = h("div", { class: "row" }, ...buttons);
    const task = [step.try !== "" && h("p", {}, h("strong", {}, t("Try"), " "), step.try), ...setUpLine(app, false)];
    const words = phase === "explained" ? explanation(step, sheet.work(number)) : task;
    if (!step.questions?.length) return [[...words, row], []];
    const asked = [
      h("h2", {}, t("Questions")),
      h("div", { class: "row" }, this.#stray, this.#reset),
      questionList(sheet, number),
    ];
    return phase === "explained" ? [[...words, row], asked] : [words, [...asked, row]];
  }

  /** @param {Worksheet} sheet */
  #head(sheet) {
    const number = this.#number;
    const title = this.#isHandingIn
      ? t("Hand it in")
      : `${number}/${this.#count} · ${sheet.lesson.steps[number - 1].title}`;
    const arrow = (/** @type {number} */ way, /** @type {boolean} */ disabled) =>
      button(way < 0 ? "‹" : "›", () => this.#turn(way), {
        class: "square",
        "aria-label": way < 0 ? t("Previous") : t("Next"),
        disabled,
      });
    return h(
      "div",
      { class: "row lesson-head" },
      h("h2", { tabindex: -1 }, h("small", {}, sheet.lesson.title), " ", title),
      arrow(-1, number === 1 && !this.#isHandingIn),
      arrow(1, this.#isHandingIn),
      button(t("Leave"), () => leaveLesson(this.#app)),
    );
  }

  #show() {
    const [sheet, { element, questions }] = [this.#sheet, this];
    if (!sheet || this.#app.value("lesson") === "") return;
    // A frame that loads on a course page must not take the keyboard from it.
    const hadFocus = [element, questions].some((part) => part.contains(document.activeElement));
    const takesFocus =
      hadFocus || (document.hasFocus() && (element.hidden || document.activeElement === document.body));
    const phase = this.#phase;
    document.documentElement.dataset.lesson = {
      name: "hidden",
      "hand in": "hidden",
      predict: "asking",
      try: "open",
      explained: "open",
    }[phase];
    this.#app.freeze(phase === "predict");
    const [above, below] = this.#page(sheet);
    const bringBack = () => (sheet.restore(), this.#visit(this.#number));
    const undo = sheet.canRestore && h("div", { class: "row" }, button(t("Bring back my answers"), bringBack));
    const warning = storageWarning() !== "" && h("p", { class: "warning" }, storageWarning());
    fill(element, this.#head(sheet), undo, ...above, warning);
    fill(questions, ...below);
    [element.hidden, questions.hidden] = [false, below.length === 0];
    this.#checkScenario();
    if (takesFocus) element.querySelector("h2")?.focus({ preventScroll: true });
  }

  /**
   * For a lecturer's clicker: reveals, then explains, then turns the page. False outside a lesson.
   * @param {number} way
   */
  move(way) {
    if (!this.#sheet) return false;
    if (way > 0 && this.#phase === "predict") this.#commit("");
    else if (way > 0 && this.#phase === "try") this.#conclude();
    else this.#turn(way);
    return true;
  }
}
