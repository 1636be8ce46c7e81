// A hand-in as data: within a sheet, or as a short code. docs/api.md has both formats.

import { fromBase64, gunzip, packed } from "../compute/bytes.js";
import { t } from "../text.js";
import { MOST_QUESTIONS, MOST_STEPS } from "./lesson-format.js";

/** @typedef {import("../types.js").HandIn} HandIn */

const FORMAT = "ecostab-hand-in";
const VERSION = 1;
export const LONGEST_ANSWER = 3000;
const LARGEST_BYTES = 2_500_000;
const OPENING = `<script type="application/json" id="${FORMAT}">`;

/**
 * The element that carries a hand-in in its sheet. It is data, and never runs.
 * @param {HandIn} handIn
 */
export function asMarkup(handIn) {
  const json = JSON.stringify({ format: FORMAT, version: VERSION, ...handIn });
  return `${OPENING}${json.replaceAll("<", "\\u003c")}</${"script"}>`;
}

/**
 * In letters that no text box takes for formatting. Gzip's checksum shows any damage.
 * @param {HandIn} handIn
 */
export async function asCode({ name, time, lesson, steps, counts }) {
  const rows = steps.map(({ prediction, answers, student }) => [
    prediction,
    answers,
    ...(student === undefined ? [] : [student]),
  ]);
  const letters = await packed(JSON.stringify([name, time, lesson?.id, lesson?.title, rows, counts]));
  return `ECOSTAB${VERSION}.${letters.replaceAll("-", "+").replaceAll("_", "/")}.END`;
}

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

/**
 * A name that every system takes, after the student and the lesson.
 * @param {string[]} parts
 * @param {string} ending
 */
export function fileName(parts, ending) {
  const words = (/** @type {string} */ part) =>
    [...(part.match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join("-")].slice(0, 35).join("");
  return `${parts.map(words).filter(Boolean).join("_") || "ecostab"}.${ending}`;
}
