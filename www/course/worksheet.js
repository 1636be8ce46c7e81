// A student's work on a lesson, kept on their device.

import { hashOf, lessonId } from "./lesson-format.js";
import { recall, remember } from "./storage.js";

/** @typedef {import("../types.js").Lesson} Lesson */
/** @typedef {import("../types.js").Work} Work */

/** @type {WeakMap<Lesson, Worksheet>} */
const sheets = new WeakMap();

export class Worksheet {
  /** @type {{ name: string, steps: (Work | null)[] }} */
  #kept;
  #key;

  /** @param {Lesson} lesson */
  static of(lesson) {
    const sheet = sheets.get(lesson) ?? new Worksheet(lesson);
    sheets.set(lesson, sheet);
    return sheet;
  }

  /** @param {Lesson} lesson */
  constructor(lesson) {
    this.lesson = lesson;
    // An edited lesson is another lesson, and does not take this one's answers.
    const hasQuestions = lesson.steps.some(({ questions }) => questions?.length);
    const predictions = JSON.stringify(lesson.steps.map(({ link, predict }) => [link, predict]));
    this.#key = `answers ${hasQuestions ? lessonId(lesson) : hashOf(predictions)}`;
    const kept = recall(this.#key);
    this.#kept = Array.isArray(kept?.steps) ? kept : { name: "", steps: [] };
  }

  get name() {
    return this.#kept.name;
  }

  set name(name) {
    remember(this.#key, Object.assign(this.#kept, { name }));
  }

  /** Whether some step's numbers depend on the name. */
  get isPersonal() {
    return this.lesson.steps.some(({ personal }) => personal);
  }

  /**
   * @param {number} step Counted from 1.
   * @returns {Work}
   */
  work(step) {
    return this.#kept.steps[step - 1] ?? {};
  }

  /**
   * @param {number} step
   * @param {Work} changes
   */
  record(step, changes) {
    this.#kept.steps[step - 1] = { ...this.work(step), ...changes };
    remember(this.#key, this.#kept);
  }

  /** Returns a function that undoes it. */
  clear() {
    const erased = this.#kept;
    remember(this.#key, (this.#kept = { name: "", steps: [] }));
    return () => remember(this.#key, (this.#kept = erased));
  }

  /** The steps that lack a prediction or an answer. */
  unfinished() {
    const isFinished = (
      /** @type {import("../types.js").Step} */ { predict, questions = [] },
      /** @type {Work} */ work,
    ) =>
      (predict === "" || work.prediction !== undefined) && questions.every((_, index) => work.answers?.[index]?.trim());
    return this.lesson.steps.flatMap((step, index) => (isFinished(step, this.work(index + 1)) ? [] : [index + 1]));
  }

  /** @returns {import("../types.js").HandIn} */
  handIn() {
    const steps = this.lesson.steps.map(({ questions = [], personal }, index) => {
      const { prediction = "", answers, student } = this.work(index + 1);
      return {
        prediction,
        answers: questions.map((_, place) => answers?.[place] ?? ""),
        student: personal ? student : undefined,
      };
    });
    const typed = this.lesson.steps.map(({ link }, index) => {
      const [given, left] = [link, this.work(index + 1).link].map((each) => new URLSearchParams(each).get("counts"));
      return left === given ? undefined : left;
    });
    const lesson = { id: lessonId(this.lesson), title: this.lesson.title };
    return {
      name: this.name.trim(),
      time: new Date().toISOString(),
      lesson,
      steps,
      counts: typed.findLast(Boolean) ?? undefined,
    };
  }
}
