// Boxes that edit one property of an object in place.

import { field, h } from "../page/dom.js";
import { t } from "../text.js";

/**
 * @param {string} label
 * @param {string} value
 * @param {(text: string) => void} take
 * @param {number} [rows] More than 1 for a longer text.
 */
export function textField(label, value, take, rows = 1) {
  const oninput = () => take(box.value);
  const box =
    rows > 1
      ? h("textarea", { rows, maxlength: 1000, oninput }, value)
      : h("input", { type: "text", maxlength: 120, oninput, value });
  return field(label, box);
}

/**
 * @param {string} label
 * @param {[value: string, label: string][]} options
 * @param {string | undefined} chosen
 * @param {(value: string) => void} take
 */
export function menuField(label, options, chosen, take) {
  const items = options.map(([value, words]) => h("option", { value, selected: value === chosen }, words));
  const menu = h("select", { onchange: () => take(menu.value) }, ...items);
  return field(label, menu);
}

/**
 * @param {import("../types.js").Question} question Edited in place.
 * @param {() => void} onChoice
 */
export function rightOptionField(question, onChoice) {
  const options = (question.options ?? []).map((option) => /** @type {[string, string]} */ ([option, option]));
  return menuField(
    t("The right option"),
    [["", t("I will mark it myself")], ...options],
    String(question.right),
    (option) => {
      question.right = option || undefined;
      onChoice();
    },
  );
}

/** @param {string} text */
export const linesOf = (text) =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);

/**
 * The number that is typed, or nothing for an empty box. Other text is kept, so that the lesson's check names it.
 * @param {string} text
 * @returns {any}
 */
export function numberOf(text) {
  const number = Number(text.replace("−", "-").replace(",", "."));
  if (text.trim() === "") return undefined;
  return Number.isFinite(number) ? number : text;
}
