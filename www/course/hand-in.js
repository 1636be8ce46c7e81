// A hand-in as data: within a sheet, or as a short code. docs/api.md has both formats.

import { packed } from "../compute/bytes.js";

/** @typedef {import("../types.js").HandIn} HandIn */

export const FORMAT = "ecostab-hand-in";
export const VERSION = 1;
export const LONGEST_ANSWER = 3000;
export const OPENING = `<script type="application/json" id="${FORMAT}">`;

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
