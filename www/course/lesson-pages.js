// What the lesson's panel holds at each stage: the name, the prediction, the task, the explanation and the hand-in.

import { button, field, h, setHidden, setText } from "../page/dom.js";
import { t } from "../text.js";
import { printOrExplain } from "./blocked.js";
import { handInButtons } from "./hand-in-form.js";
import { plainName } from "./lesson-format.js";
import { offlineButton } from "./offline.js";
import { answerBox } from "./questions.js";
import { listOf, setUp } from "./set-up.js";
import { blankSheet } from "./sheet.js";

/** @typedef {import("../page/app.js").App} App */
/** @typedef {import("./worksheet.js").Worksheet} Worksheet */

const NUMBER = { pattern: "\\s*[\\-−+]?[0-9]*[.,]?[0-9]+\\s*%?\\s*", maxlength: 30 };

/**
 * A form that is sent by its button or by Enter, and not by submission, which a sandboxed frame forbids.
 * @param {HTMLElement} input
 * @param {string} label
 * @param {() => void} act
 */
function formOf(input, label, act) {
  const send = () => form.reportValidity() && act();
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    if (event.key !== "Enter" || event.isComposing || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    send();
  };
  /** @type {HTMLFormElement} */
  const form = h(
    "form",
    { class: "stack", onkeydown },
    input,
    h("div", { class: "row" }, button(label, send, { class: "primary" })),
  );
  return form;
}

/** @param {string} value */
const nameInput = (value) => h("input", { type: "text", maxlength: 100, autocomplete: "name", required: true, value });

/**
 * @param {Worksheet} sheet
 * @param {() => void} begin
 */
export function namePage(sheet, begin) {
  const name = nameInput(sheet.name);
  const act = () => {
    if (name.value.trim() === "") return;
    sheet.begin(name.value.trim());
    begin();
  };
  return [
    h("p", {}, t("This lesson gives you numbers of your own, which follow from your name or student number.")),
    formOf(field(t("Your name"), name), t("Begin"), act),
  ];
}

/**
 * The student's own values, and before a prediction also the others that have no control in sight.
 * @param {App} app
 * @param {boolean} isWhole
 */
export function setUpLine(app, isWhole) {
  const inSight = [...document.querySelectorAll(".main-controls > .control:not([hidden])")].map(
    (each) => each.getAttribute("data-key") ?? "",
  );
  const values = setUp({ lab: app.lab, value: (key) => app.value(key) }, inSight);
  const line = (/** @type {string} */ label, /** @type {typeof values} */ some) =>
    some.length > 0 && h("p", { class: "set-up" }, h("strong", {}, label, " "), listOf(some));
  return [
    line(
      t("Your values"),
      values.filter(({ isOwn }) => isOwn),
    ),
    isWhole &&
      line(
        t("Set-up"),
        values.filter(({ isOwn }) => !isOwn),
      ),
  ];
}

/**
 * @param {App} app
 * @param {Worksheet} sheet
 */
const blankButton = (app, sheet) =>
  button(t("Print a blank worksheet"), () => printOrExplain(app.address(), blankSheet(sheet.lesson)), {
    class: "small",
  });

/**
 * @param {App} app
 * @param {Worksheet} sheet
 * @param {number} number
 * @param {(prediction: string) => void} commit
 */
export function predictionPage(app, sheet, number, commit) {
  const step = sheet.lesson.steps[number - 1];
  const labels = {
    choice: t("Your prediction"),
    number: t("Your prediction, as a number"),
    text: t("Your prediction, in a sentence"),
  };
  const rules = { required: true, ...(step.kind === "number" && { ...NUMBER, title: t("A number, such as 2.5") }) };
  const label = new Map(Object.entries(labels)).get(String(step.kind)) ?? labels.text;
  const kind = step.kind === "choice" || step.kind === "number" ? step.kind : "text";
  const box = answerBox(
    label,
    { kind, options: step.options },
    sheet.work(number).draft ?? "",
    (draft) => sheet.record(number, { draft }),
    rules,
  );
  const act = () => {
    const prediction = sheet.work(number).draft?.trim();
    if (prediction) commit(prediction);
  };
  const present = button(t("Present"), () => app.emit("present"), { class: "small" });
  return [
    h("p", {}, step.predict),
    ...setUpLine(app, true),
    formOf(box, t("Commit to it"), act),
    h("div", { class: "row extras" }, blankButton(app, sheet), present, offlineButton(app, "small")),
  ];
}

/**
 * @param {import("../types.js").Step} step
 * @param {import("../types.js").Work} work
 */
export function explanation(step, { prediction, seen }) {
  const entry = (/** @type {string} */ label, /** @type {string} */ text) =>
    h("div", {}, h("dt", {}, label), h("dd", {}, text));
  const result = String(step.answer ?? seen?.words ?? "");
  return [
    step.predict !== "" &&
      h("dl", { class: "compared" }, entry(t("You predicted"), prediction || "–"), entry(t("The result"), result)),
    step.explain !== "" && h("p", {}, step.explain),
  ];
}

/**
 * @param {App} app
 * @param {Worksheet} sheet
 * @param {(step: number) => void} visit
 * @param {() => void} erase
 */
export function handInPage(app, sheet, visit, erase) {
  const [name, renamed] = [nameInput(sheet.name), h("p", { class: "warning", role: "status" })];
  const ways = handInButtons(
    app,
    () => sheet.handIn(),
    () => name,
    sheet,
  );
  function follow() {
    const other = plainName(sheet.student) !== plainName(sheet.name) && sheet.student;
    setText(
      renamed,
      other
        ? t("Your numbers were drawn for “{other}”. Your sheet will say so, and be marked on those.", { other })
        : "",
    );
    setHidden(renamed, !other);
  }
  name.addEventListener("input", () => {
    sheet.name = name.value;
    ways.outdate();
    follow();
  });
  follow();
  const missing = sheet
    .unfinished()
    .map((step) => button(t("Step {n}", { n: step }), () => visit(step), { class: "small" }));
  return [
    h("p", {}, t("Your sheet holds your predictions and answers, and the figures as you left them.")),
    missing.length > 0 && h("div", { class: "row" }, h("p", { class: "error" }, t("Not finished:")), ...missing),
    h("form", { onsubmit: (event) => event.preventDefault() }, field(t("Your name"), name)),
    renamed,
    ways.element,
    h(
      "div",
      { class: "row extras" },
      blankButton(app, sheet),
      button(t("Erase my answers"), erase, { class: "small" }),
    ),
  ];
}
