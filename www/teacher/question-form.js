// The form in which a lecturer writes a step's questions.

import { MOST_QUESTIONS } from "../course/lesson-format.js";
import { button, fill, h } from "../page/dom.js";
import { messageOf, t } from "../text.js";
import { keyInWords } from "./desk-pages.js";
import { linesOf, menuField, numberOf, rightOptionField, textField } from "./forms.js";
import { keyOf } from "./marking.js";

/** @typedef {import("../types.js").Question} Question */
/** @typedef {import("../types.js").Lab["answers"]} Results */

/**
 * @param {Question} question
 * @param {() => void} save
 */
function choiceFields(question, save) {
  const right = h("div", {});
  const showRight = () => fill(right, rightOptionField(question, save));
  /** @param {string} text */
  function takeOptions(text) {
    const [earlier = [], options] = [question.options, linesOf(text)];
    // The right option stays right while it is being reworded.
    const reworded = earlier.length === options.length ? options[earlier.indexOf(String(question.right))] : undefined;
    Object.assign(question, { options, right: options.includes(String(question.right)) ? question.right : reworded });
    showRight();
    save();
  }
  showRight();
  return [textField(t("Its options, one on each line"), question.options?.join("\n") ?? "", takeOptions, 3), right];
}

/**
 * @param {Question} question
 * @param {Results} results
 * @param {() => void} save
 * @param {() => void} rebuild
 */
function resultFields(question, results, save, rebuild) {
  const isOutcome = question.kind === "outcome";
  const offered = results.filter(({ options }) => options.length > 0 === isOutcome);
  /** @type {[string, string][]} */
  const options = offered.map(({ name, label }) => [name, label]);
  if (question.result && !offered.some(({ name }) => name === question.result))
    options.push([question.result, t("{name}, which this view does not show", { name: question.result })]);
  /** @param {string} name */
  function take(name) {
    const result = offered.find((each) => each.name === name);
    Object.assign(question, {
      result: name || undefined,
      right: undefined,
      options: isOutcome ? result?.options : undefined,
    });
    question.ask ||= result?.label ?? "";
    rebuild();
  }
  const none = isOutcome ? t("Choose…") : t("A number that I give");
  const menu = menuField(t("The right answer is"), [["", none], ...options], question.result, take);
  if (isOutcome) return [menu];
  const numberField = (/** @type {string} */ label, /** @type {"right" | "row"} */ key) =>
    textField(label, String(question[key] ?? ""), (text) => ((question[key] = numberOf(text)), save()));
  return [
    menu,
    question.result
      ? numberField(t("Its row, if it has several (all when empty)"), "row")
      : numberField(t("The right number"), "right"),
    textField(
      t("Tolerance, as 2% or 0.05"),
      question.tolerance ?? "1%",
      (text) => ((question.tolerance = text), save()),
    ),
  ];
}

/**
 * Shows the author what will be marked right.
 * @param {Question} question
 * @param {Promise<import("../api.js").Results>} computed
 */
function keyNote(question, computed) {
  const note = h("p", { class: "note" }, t("Computing…"));
  const show = (/** @type {import("../api.js").Results} */ results) => {
    const key = keyInWords(keyOf(question, results));
    note.className = key ? "note" : "warning";
    note.textContent = key
      ? t("With these values it is: {key}", { key })
      : t("This scenario gives no such result, so it could not be marked.");
  };
  computed.then(show, (error) => (note.textContent = messageOf(error)));
  return note;
}

/**
 * @param {import("../types.js").Step} step Edited in place.
 * @param {Results} results Those that its view shows.
 * @param {{ save(): void, checkpoint(label: string): void }} draft
 * @param {() => Promise<import("../api.js").Results>} compute
 */
export function questionForms(step, results, draft, compute) {
  const [element, save] = [h("div", { class: "stack" }), () => draft.save()];
  /** @type {Promise<import("../api.js").Results> | undefined} */
  let computed;
  const hasOutcome = results.some(({ options }) => options.length > 0);

  /**
   * @param {Question} question
   * @param {number} index
   */
  function form(question, index) {
    const outcome = (hasOutcome || question.kind === "outcome") && { outcome: t("An outcome, such as who wins") };
    const kinds = { text: t("The student's own words"), number: t("A number"), choice: t("A choice"), ...outcome };
    const changeKind = (/** @type {string} */ kind) => {
      if (question.options?.length || question.right !== undefined)
        draft.checkpoint(t("Bring back the question as it was"));
      const cleared = { options: undefined, right: undefined, result: undefined, row: undefined, tolerance: undefined };
      Object.assign(question, cleared, { kind });
      rebuild();
    };
    const remove = () => {
      draft.checkpoint(t("Bring back the removed question"));
      step.questions?.splice(index, 1);
      rebuild();
    };
    return h(
      "fieldset",
      { class: "stack question-form" },
      h("legend", {}, t("Question {n}", { n: index + 1 })),
      textField(t("What to ask"), question.ask, (text) => ((question.ask = text), save()), 2),
      menuField(t("The answer is"), Object.entries(kinds), question.kind, changeKind),
      ...(question.kind === "choice" ? choiceFields(question, save) : []),
      ...(["number", "outcome"].includes(question.kind) ? resultFields(question, results, save, rebuild) : []),
      question.result !== undefined && keyNote(question, (computed ??= compute())),
      textField(t("Points"), String(question.points ?? 1), (text) => ((question.points = numberOf(text)), save())),
      h("div", { class: "row" }, button(t("Remove this question"), remove, { class: "small" })),
    );
  }

  const controls = () =>
    /** @type {HTMLElement[]} */ ([...element.querySelectorAll("input, select, textarea, button")]);
  function show() {
    const { questions = [] } = step;
    const add = () => ((step.questions = [...questions, { ask: "", kind: "text" }]), rebuild());
    const more = button(t("Add a question"), add, { disabled: questions.length >= MOST_QUESTIONS });
    fill(element, ...questions.map(form), h("div", { class: "row" }, more));
  }
  function rebuild() {
    const focused = controls().indexOf(/** @type {HTMLElement} */ (document.activeElement));
    show();
    controls()[focused]?.focus();
    save();
  }
  show();
  return element;
}
