// What a lesson is, and whether a file is one. docs/api.md has the format.

import { itemsOf, without } from "../links.js";
import { t } from "../text.js";

/** @typedef {import("../types.js").Lesson} Lesson */
/** @typedef {import("../types.js").Step} Step */
/** @typedef {import("../types.js").Question} Question */

export const LARGEST_BYTES = 200_000;
export const MOST_STEPS = 50;
export const MOST_QUESTIONS = 12;
const MOST_OPTIONS = 12;
const VERSION = 3;

const isText = (/** @type {unknown} */ text) => typeof text === "string";
const hasOptions = (/** @type {unknown} */ options) =>
  Array.isArray(options) && options.length > 1 && options.length <= MOST_OPTIONS && options.every(isText);

/**
 * How far a number may be out: a share of the right one if `isShare`, and else an amount.
 * @param {string} [text] Such as "2%" or "0.05".
 */
export function readTolerance(text = "1%") {
  const [, size, percent] = /^\s*±?\s*(\d+[.,]?\d*|[.,]\d+)\s*(%?)\s*$/.exec(text) ?? [];
  return size ? { size: Number(size.replace(",", ".")) / (percent ? 100 : 1), isShare: percent !== "" } : undefined;
}

/** @param {any} question */
function faultOfQuestion(question) {
  const { ask, kind, options, result, row, right, tolerance, points } = question ?? {};
  if (!isText(ask) || ask.trim() === "") return t("It has no words.");
  if (!["choice", "number", "outcome", "text"].includes(kind))
    return t("Its kind must be choice, number, outcome or text.");
  if (kind === "outcome" && !isText(result)) return t("Choose which outcome is its right answer.");
  if (["choice", "outcome"].includes(kind) && !hasOptions(options)) return t("A choice needs 2 to 12 options.");
  if (kind === "choice" && new Set(options).size < options.length) return t("Two of its options are the same.");
  if (kind === "choice" && right !== undefined && !options.includes(right))
    return t("Its right answer is none of its options.");
  if (kind === "number" && right !== undefined && !Number.isFinite(right)) return t("Its right answer is no number.");
  if (result !== undefined && !isText(result)) return t("It must name a result.");
  if (row !== undefined && !(Number.isInteger(row) && row > 0)) return t("Its row must be a whole number from 1.");
  if (tolerance !== undefined && !(isText(tolerance) && readTolerance(tolerance)))
    return t("Write its tolerance as 2% or as 0.05.");
  if (points !== undefined && !(Number.isFinite(points) && points >= 0 && points <= 1000))
    return t("Its points must be a number from 0 to 1000.");
  return undefined;
}

/** @param {any} step */
function faultOfStep(step) {
  if (!["title", "link", "predict", "try", "explain"].every((key) => isText(step?.[key])))
    return t("It needs title, link, predict, try and explain, each as text.");
  if (step.kind === "choice" && !hasOptions(step.options)) return t("A choice needs 2 to 12 options.");
  const { questions = [] } = step;
  if (!Array.isArray(questions) || questions.length > MOST_QUESTIONS)
    return t("It can have up to {most} questions.", { most: MOST_QUESTIONS });
  const faults = questions.map(faultOfQuestion);
  const first = faults.findIndex(Boolean);
  return first < 0 ? undefined : t("Question {n}: {fault}", { n: first + 1, fault: String(faults[first]) });
}

/**
 * Versions 1 and 2 have no questions, and nothing that varies by student.
 * @param {any} step
 * @returns {Step}
 */
const fromEarlierVersion = (step) => step && { ...step, questions: undefined, personal: undefined };

/**
 * @param {string} text
 * @returns {Lesson}
 */
export function parseLesson(text) {
  const file = text.length <= LARGEST_BYTES && JSON.parse(text);
  const { title, version, level, minutes, goals } = file ?? {};
  if (file?.format === "ecostab-lesson" && version > VERSION) throw new Error(t("It was made with a newer EcoStab."));
  if (!isText(title) || !Array.isArray(file.steps) || file.steps.length === 0 || file.steps.length > MOST_STEPS)
    throw new Error(t("A lesson has a title and 1 to 50 steps, in at most 200 kB."));
  /** @type {Step[]} */
  const steps = version === VERSION ? file.steps : file.steps.map(fromEarlierVersion);
  for (const [index, fault] of steps.map(faultOfStep).entries())
    if (fault) throw new Error(t("Step {n}: {fault}", { n: index + 1, fault }));
  return {
    title,
    level: isText(level) && level ? level : undefined,
    minutes: Number.isFinite(minutes) && minutes > 0 ? minutes : undefined,
    goals: Array.isArray(goals) && goals.length > 0 ? goals.filter(isText) : undefined,
    steps,
  };
}

/** @param {Lesson} lesson */
export const lessonText = ({ title, level, minutes, goals, steps }) =>
  JSON.stringify({ format: "ecostab-lesson", version: VERSION, title, level, minutes, goals, steps }, null, 2);

/**
 * The copy that students get, without the right answers that were typed into it.
 * @param {Lesson} lesson
 * @returns {Lesson}
 */
export function forStudents(lesson) {
  const bare = (/** @type {Question} */ question) => ({ ...question, right: undefined });
  return { ...lesson, steps: lesson.steps.map((step) => ({ ...step, questions: step.questions?.map(bare) })) };
}

/** @param {string} text */
export const hashOf = (text) => [...text].reduce((hash, letter) => (Math.imul(hash, 31) + letter.charCodeAt(0)) | 0, 0);

/**
 * Tells one lesson from another by what students are asked. Right answers, points and explanations can change.
 * @param {Lesson} lesson
 */
export function lessonId({ steps }) {
  const asked = steps.map(({ link, predict, options, personal, questions = [] }) => [
    [link, predict, options, Boolean(personal)],
    questions.map((question) => [question.ask, question.kind, question.options]),
  ]);
  return (hashOf(JSON.stringify(asked)) >>> 0).toString(36);
}

/**
 * A link that asks for results, as the lesson of one step that it is.
 * @param {string} link As the engine writes it.
 * @param {import("../types.js").Lab} lab
 * @returns {Lesson | undefined}
 */
export function lessonOfAssignment(link, lab) {
  const keys = new URLSearchParams(link);
  const asked = lab.answers.filter(({ name }) => itemsOf(keys.get("answers") ?? "").includes(name));
  if (keys.get("ask") !== "1" || asked.length === 0) return undefined;
  /** @type {Question[]} */
  const questions = asked.map(({ name, label, options }) =>
    options.length > 0
      ? { ask: label, kind: "outcome", options, result: name }
      : { ask: label, kind: "number", result: name },
  );
  const title = keys.get("title") || lab.name;
  const own = without(link, ["student", "chrome", "theme", "show", "controls", "speed"]);
  const step = {
    title,
    link: own,
    predict: "",
    try: keys.get("question") ?? "",
    explain: "",
    personal: true,
    questions,
  };
  return { title, steps: [step] };
}

/**
 * A name as the seed takes it: case and extra spaces do not count.
 * @param {string} name
 */
export const plainName = (name) => name.trim().replace(/\s+/g, " ").toLowerCase();
