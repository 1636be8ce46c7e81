// Whether an answer is right.

import { readTolerance } from "../course/lesson-format.js";

/** @typedef {import("../types.js").Question} Question */
/** @typedef {string | number[] | undefined} Key The right option, the right numbers, or nothing if a person must judge. */

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/**
 * Every number that some text can fairly mean: "1,250" is 1250 or 1.25, and "45%" is 45 or 0.45.
 * A name before it and a unit after it are passed over. Text with a second number means none.
 * @param {string} text
 */
export function readings(text) {
  const plain = text
    .replace(/^[^=≈]*[=≈]/, "")
    .replace(/[−–]/g, "-")
    .replace(
      /10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)/,
      (_, power) => `10^${[...power].map((sign) => (sign === "⁻" ? "-" : SUPERSCRIPTS.indexOf(sign))).join("")}`,
    )
    .replace(/\s*[×x*·]\s*10\^/, "e")
    .replace(/(\d)[\s'](?=\d{3}(?!\d))/g, "$1")
    .replace(/^[^\d-]*-\s+(?=\d)/, "-");
  const [, digits, power = "", rest] = /^[^\d-]*?(-?[.,]?\d(?:[\d.,]*\d)?)(e[+-]?\d+)?(\D*)$/i.exec(plain) ?? [];
  if (digits === undefined) return [];
  const forms = [digits.replace(",", ".")];
  if (/^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(digits)) forms.push(digits.replaceAll(",", ""));
  if (/^-?[1-9]\d{0,2}(\.\d{3})+,\d+$/.test(digits)) forms.push(digits.replaceAll(".", "").replace(",", "."));
  const numbers = forms.map((form) => Number(form + power)).filter(Number.isFinite);
  return rest.includes("%") ? numbers.flatMap((number) => [number, number / 100]) : numbers;
}

/**
 * @param {Question} question
 * @param {number} given
 * @param {number} right
 */
function isNear({ tolerance }, given, right) {
  const { size = 0, isShare = false } = readTolerance(tolerance) ?? {};
  const allowed = isShare ? size * Math.abs(right) : size;
  // What the page shows is always near enough, and so is the very edge of the tolerance.
  return given === Number(right.toPrecision(4)) || Math.abs(given - right) <= allowed * (1 + 1e-9);
}

/**
 * @param {Question} question
 * @param {Key} key
 * @param {string} answer
 * @returns {"right" | "wrong" | "blank" | "open"} It is open if a person must judge it.
 */
export function verdictOn(question, key, answer) {
  if (answer.trim() === "") return "blank";
  if (key === undefined) return "open";
  if (typeof key === "string") return answer === key ? "right" : "wrong";
  const pieces = answer.split(key.length > 1 ? /;|,\s/ : /;/).filter((piece) => piece.trim() !== "");
  const given = pieces.map(readings);
  if (given.length !== key.length || given.some((numbers) => numbers.length === 0)) return "open";
  return key.every((right, index) => given[index].some((number) => isNear(question, number, right)))
    ? "right"
    : "wrong";
}

/**
 * A question's key, from the results of its step.
 * @param {Question} question
 * @param {import("../api.js").Results | undefined} results
 * @returns {Key}
 */
export function keyOf({ kind, options, right, result, row }, results) {
  if (kind === "text") return undefined;
  if (result === undefined) return typeof right === "number" ? [right] : right;
  if (!results) return undefined;
  const { summary, tables } = results;
  const column = (tables.main ?? tables.species)?.[result] ?? [];
  const values = result in summary ? [summary[result]] : column.slice(row ? row - 1 : 0, row);
  if (values.length === 0 || !values.every((value) => typeof value === "number")) return undefined;
  return kind === "outcome" ? options?.[values[0]] : values;
}
