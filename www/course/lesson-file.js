// Finds a lesson, wherever it is kept.

import { content } from "../compute/assets.js";
import { unpacked } from "../compute/bytes.js";
import { t } from "../text.js";
import { LARGEST_BYTES, lessonText, parseLesson } from "./lesson-format.js";
import { recall, remember } from "./storage.js";

/** @typedef {import("../types.js").Lesson} Lesson */

/** The names of a lesson from the visitor's own disk, and of one in the link's `worksheet` key. */
export const OWN_FILE = "own-file";
export const OWN_LINK = "own-link";
/** The keys that say where in a lesson a link is. */
export const LESSON_KEYS = ["lesson", "step", "worksheet"];

/** @type {Map<string, Lesson>} */
const loaded = new Map();

/** @param {File} file */
export async function readLesson(file) {
  const text = await file.slice(0, LARGEST_BYTES + 1).text();
  if (!text.trimStart().startsWith("{")) throw new Error(t("{name} is not a lesson file.", { name: file.name }));
  return parseLesson(text);
}

/**
 * @param {string} name
 * @param {Lesson} lesson
 */
export function supplyLesson(name, lesson) {
  loaded.set(name, lesson);
  if (name === OWN_FILE) remember("lesson file", JSON.parse(lessonText(lesson)));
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
