// Reads a hand-in from a sheet or a code, and trusts nothing in it.

import { fromBase64, gunzip } from "../compute/bytes.js";
import { FORMAT, LONGEST_ANSWER, OPENING, VERSION } from "../course/hand-in.js";
import { MOST_QUESTIONS, MOST_STEPS } from "../course/lesson-format.js";
import { t } from "../text.js";

/** @typedef {import("../types.js").HandIn} HandIn */

const LARGEST_BYTES = 2_500_000;

const damaged = () => new Error(t("It is damaged, or was cut short."));
const newer = () => new Error(t("It was made with a newer EcoStab."));

/**
 * Only the known fields, each of its type and within its length.
 * @param {any} data
 * @returns {HandIn}
 */
function checked(data) {
  const text = (/** @type {unknown} */ value, /** @type {number} */ longest) => {
    if (typeof value !== "string" || value.length > longest) throw damaged();
    return value;
  };
  const list = (/** @type {unknown} */ value, /** @type {number} */ longest) => {
    if (!Array.isArray(value) || value.length > longest) throw damaged();
    return value;
  };
  const steps = list(data.steps, MOST_STEPS).map((step) => ({
    prediction: text(step?.prediction, LONGEST_ANSWER),
    answers: list(step.answers, MOST_QUESTIONS).map((answer) => text(answer, LONGEST_ANSWER)),
    student: step.student === undefined ? undefined : text(step.student, 200),
  }));
  return {
    name: text(data.name, 200),
    time: text(data.time, 40),
    lesson: data.lesson
      ? { id: text(data.lesson.id, 40), title: text(data.lesson.title, 200_000).slice(0, 200) }
      : undefined,
    steps,
    counts: data.counts ? text(data.counts, 40_000) : undefined,
  };
}

/** @param {string} json */
function parsed(json) {
  try {
    return JSON.parse(json) ?? {};
  } catch {
    throw damaged();
  }
}

/**
 * The hand-in within a sheet, if it has one. The sheet is searched as text, and never parsed as a page.
 * @param {string} sheet
 */
export function fromMarkup(sheet) {
  const start = sheet.indexOf(OPENING) + OPENING.length;
  if (start < OPENING.length) return undefined;
  const data = parsed(sheet.slice(start, Math.max(start, sheet.indexOf("<", start))));
  if (data.format === FORMAT && data.version > VERSION) throw newer();
  if (data.format !== FORMAT || data.version !== VERSION) throw damaged();
  return checked(data);
}

/**
 * Each code in some text, whole or not. A course platform may have wrapped it in lines or in markup.
 * @param {string} text
 */
export function codesIn(text) {
  const plain = text
    .replace(/<\/?[a-z][^<>]{0,2000}>|&nbsp;/gi, "")
    .replace(/&#(x[\da-f]{1,2}|\d{1,3});/gi, (_, code) => String.fromCharCode(Number(`0${code}`)))
    .replace(/[\s\u00ad\u200b]/g, "");
  return plain.split(/(?=ECOSTAB\d{1,3}\.)/).filter((piece) => /^ECOSTAB\d{1,3}\./.test(piece));
}

/** @param {string} code As `codesIn` finds it. */
export async function fromCode(code) {
  const [head, letters, end = ""] = code.split(".", 3);
  if (Number(head.slice("ECOSTAB".length)) > VERSION) throw newer();
  let bytes;
  try {
    bytes = end.startsWith("END") && (await gunzip(fromBase64(letters), LARGEST_BYTES));
  } catch {
    throw damaged();
  }
  const fields = bytes && parsed(new TextDecoder().decode(bytes));
  if (!Array.isArray(fields) || !Array.isArray(fields[4]) || !fields[4].every(Array.isArray)) throw damaged();
  const [name, time, id, title, rows, counts] = fields;
  const steps = rows.map((/** @type {unknown[]} */ [prediction, answers, student]) => ({
    prediction,
    answers,
    student,
  }));
  return checked({ name, time, lesson: id && { id, title }, steps, counts });
}
