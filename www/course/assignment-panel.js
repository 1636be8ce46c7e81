// A link that asks for a name and for results: the name above the figures, and the answers below.

import { variedKeys, without } from "../links.js";
import { controlGroup } from "../page/controls.js";
import { button, fill, h, onChange, setHidden, setText } from "../page/dom.js";
import { t } from "../text.js";
import { handInButtons } from "./hand-in-form.js";
import { lessonOfAssignment, plainName } from "./lesson-format.js";
import { questionList } from "./questions.js";
import { strayed } from "./set-up.js";
import { snapshot } from "./snapshot.js";
import { tab } from "./storage.js";
import { variedLabel } from "./web-values.js";
import { Worksheet } from "./worksheet.js";

/** @typedef {import("../page/app.js").App} App */

const KEPT = "assignment";
const isAssigned = (/** @type {App} */ app) => app.value("ask") === "1" && app.value("lesson") === "";

/**
 * The student's name box, with what is their own and what they are to report.
 * @param {App} app
 */
export function nameBox(app) {
  const [element, brief] = [h("div", { class: "name-box" }), h("p", {})];
  /** @type {{ element: HTMLElement, update(): void } | undefined} */
  let box;
  const build = onChange((/** @type {boolean} */ asks) => {
    const params = app.lab.params.filter(({ key }) => key === "student");
    box = asks ? controlGroup(app, params, h("div", { class: "toolbar" }), true) : undefined;
    fill(element, box?.element, asks && brief);
  });
  app.on("scenario", () => {
    build(isAssigned(app));
    if (!box) return;
    box.update();
    const own = variedKeys(app.value("vary")).map(
      (key) => `${variedLabel(app.lab, key, (own) => app.value(own))} = ${app.value(key)}`,
    );
    const asked = app.lab.answers.filter(({ name }) => app.items("answers").includes(name)).map(({ label }) => label);
    const parts = [
      app.value("student") === ""
        ? t("Type it first: your numbers depend on it.")
        : own.length > 0 && t("Your values: {values}.", { values: own.join("; ") }),
      asked.length > 0 && t("Report: {results}. The boxes are under the figures.", { results: asked.join("; ") }),
    ];
    setText(brief, parts.filter(Boolean).join(" "));
  });
  return element;
}

/**
 * The link as it was set. After a reload the address holds the student's changes, so the tab remembers it.
 * @param {App} app
 * @returns {string}
 */
function linkAsSet(app) {
  const kept = tab.recall(KEPT);
  return kept?.left === app.session.link() ? kept.set : app.session.link();
}

/**
 * @param {App} app
 * @param {HTMLElement} stage
 */
export function assignmentAnswers(app, stage) {
  const element = h("section", { class: "questions", "aria-label": t("Questions"), hidden: true });
  const [stray, renamed] = [h("p", { class: "warning", role: "status" }), h("p", { class: "warning", role: "status" })];
  let set = "";
  /** @type {Worksheet | undefined} */
  let sheet;
  /** @type {ReturnType<typeof handInButtons> | undefined} */
  let ways;
  function putBack() {
    const left = app.session.link();
    app.open(`${without(set, ["student"])}&${new URLSearchParams({ student: app.value("student") })}`, "edit");
    app.offer(t("The scenario is as it was set."), t("Undo"), () => app.open(left, "edit"));
  }
  const reset = button(t("Put it back"), putBack, { class: "small" });

  function begin() {
    set = linkAsSet(app);
    const lesson = lessonOfAssignment(set, app.lab);
    const own = (sheet = lesson && Worksheet.of(lesson));
    if (!own) return;
    const handIn = () => (own.record(1, { seen: snapshot(app, stage) }), own.handIn());
    ways = handInButtons(app, handIn, () => document.querySelector(".name-box input"), own);
    const questions = questionList(own, 1, () => (ways?.outdate(), warn()));
    fill(
      element,
      h("h2", {}, t("Your answers")),
      h("div", { class: "row" }, stray, reset),
      renamed,
      questions,
      ways.element,
    );
  }

  function warn() {
    const other = sheet?.work(1).student;
    const isRenamed = other !== undefined && plainName(other) !== plainName(app.value("student"));
    setText(
      renamed,
      isRenamed ? t("These answers were typed under another name, and so for other numbers. Type them again.") : "",
    );
    setText(stray, strayed(app, set));
    setHidden(renamed, !isRenamed);
    for (const part of [stray, reset]) setHidden(part, stray.textContent === "");
  }

  app.on("scenario", (cause) => {
    const isOtherLab = new URLSearchParams(set).get("lab") !== app.lab.id;
    if (!isAssigned(app)) sheet = undefined;
    else if (!sheet || cause === "open" || isOtherLab) begin();
    setHidden(element, !sheet);
    if (!sheet) return;
    sheet.name = app.value("student");
    tab.remember(KEPT, { set, left: app.session.link() });
    ways?.outdate();
    warn();
  });
  return element;
}
