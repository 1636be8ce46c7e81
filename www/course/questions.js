// The boxes in which a student predicts and answers. Every keystroke is passed on, so that none is lost.

import { field, h, tick, uniqueId } from "../page/dom.js";
import { t } from "../text.js";
import { LONGEST_ANSWER } from "./hand-in.js";

/**
 * @param {string} label
 * @param {{ kind?: string, options?: string[] }} asked
 * @param {string} value
 * @param {(value: string) => void} onInput
 * @param {Parameters<typeof h>[1]} [attributes] For its inputs.
 */
export function answerBox(label, { kind, options = [] }, value, onInput, attributes = {}) {
  const oninput = (/** @type {{ target: HTMLInputElement }} */ { target }) => onInput(target.value);
  if (kind === "choice" || kind === "outcome") {
    const name = uniqueId();
    const radios = options.map((option) =>
      tick(option, { type: "radio", name, value: option, checked: option === value, oninput, ...attributes }),
    );
    return h("fieldset", { class: "answer" }, h("legend", {}, label), ...radios);
  }
  const common = { autocomplete: "off", oninput, ...attributes };
  const box =
    kind === "number"
      ? h("input", { type: "text", maxlength: 300, value, ...common })
      : h("textarea", { rows: 3, maxlength: LONGEST_ANSWER, ...common }, value);
  return h("div", { class: "answer" }, field(label, box));
}

/**
 * A step's questions.
 * @param {import("./worksheet.js").Worksheet} worksheet
 * @param {number} step Counted from 1.
 * @param {() => void} [onInput]
 */
export function questionList(worksheet, step, onInput) {
  const { questions = [] } = worksheet.lesson.steps[step - 1];
  const boxes = questions.map((question, index) =>
    answerBox(question.ask, question, worksheet.work(step).answers?.[index] ?? "", (value) => {
      worksheet.answer(step, index, value);
      onInput?.();
    }),
  );
  const hasNumber = questions.some(({ kind }) => kind === "number");
  const advice = t("Give numbers as the page shows them. If a result has several, put semicolons between them.");
  return h("div", { class: "stack" }, ...boxes, hasNumber && h("p", { class: "note" }, advice));
}
