// Finds and checks a lesson, wherever it is kept. docs/api.md has the format.

import { content } from "../compute/assets.js";
import { unpacked } from "../compute/bytes.js";
import { t } from "../text.js";
import { recall, remember } from "./storage.js";

/** @typedef {import("../types.js").Lesson} Lesson */

/** The names of a lesson from the visitor's own disk, and of one in the link's `worksheet` key. */
export const OWN_FILE = "own-file";
export const OWN_LINK = "own-link";
/** The keys that say where in a lesson a link is. */
export const LESSON_KEYS = ["lesson", "step", "worksheet"];
const LARGEST_BYTES = 200_000;
export const MOST_STEPS = 50;
const VERSION = 2;

/** @type {Map<string, Lesson>} */
const loaded = new Map();

/** @param {any} step */
function isStep(step) {
  const isText = (/** @type {unknown} */ text) => typeof text === "string";
  const hasOptions =
    Array.isArray(step?.options) && step.options.length > 1 && step.options.length <= 12 && step.options.every(isText);
  return (
    ["title", "link", "predict", "try", "explain"].every((key) => isText(step?.[key])) &&
    (step.kind !== "choice" || hasOptions)
  );
}

/**
 * @param {string} text
 * @returns {Lesson}
 */
export function parseLesson(text) {
  const lesson = text.length <= LARGEST_BYTES && JSON.parse(text);
  const { title, steps, version } = lesson ?? {};
  if (lesson?.format === "ecostab-lesson" && version > VERSION) throw new Error(t("It was made with a newer EcoStab."));
  if (
    typeof title === "string" &&
    Array.isArray(steps) &&
    steps.length > 0 &&
    steps.length <= MOST_STEPS &&
    steps.every(isStep)
  )
    return { title, steps };
  throw new Error(
    t(
      "A lesson has a title and 1 to 50 steps, each with title, link, predict, try and explain, in at most 200 kB. A choice needs 2 to 12 options.",
    ),
  );
}

/** @param {File} file */
export const readLesson = async (file) => parseLesson(await file.slice(0, LARGEST_BYTES + 1).text());

/** @param {Lesson} lesson */
export const lessonText = ({ title, steps }) =>
  JSON.stringify({ format: "ecostab-lesson", version: VERSION, title, steps }, null, 2);

/**
 * @param {string} name
 * @param {Lesson} lesson
 */
export function supplyLesson(name, lesson) {
  loaded.set(name, lesson);
  if (name === OWN_FILE) remember("lesson file", lesson);
}

/**
 * @param {string} name
 * @param {string} worksheet
 */
async function textOf(name, worksheet) {
  if (name === OWN_LINK) {
    const bytes = await unpacked(worksheet, LARGEST_BYTES).catch(() => undefined);
    if (!bytes) throw new Error(t("The link is damaged, was cut short, or unpacks to more than 200 kB."));
    return new TextDecoder().decode(bytes);
  }
  if (name === OWN_FILE) {
    if (!recall("lesson file")) throw new Error(t("It is a file on someone's own device. Use “Open lesson”."));
    return JSON.stringify(recall("lesson file"));
  }
  // A bare name, so that no link can point the page at another folder or site.
  if (!/^[\w-]+$/.test(name)) throw new Error(t("A lesson's name has only letters, digits, - and _."));
  return content(`lessons/${name}.json`);
}

/**
 * @param {string} name
 * @param {string} worksheet The link's key of that name.
 */
export async function loadLesson(name, worksheet) {
  const key = name === OWN_LINK ? `${name} ${worksheet}` : name;
  const lesson = loaded.get(key) ?? parseLesson(await textOf(name, worksheet));
  loaded.set(key, lesson);
  return lesson;
}
