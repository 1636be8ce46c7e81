// A student's work on a lesson, kept on their device.

import { hashOf, lessonId } from "./lesson-format.js";
import { recall, remember, tab } from "./storage.js";

/** @typedef {import("../types.js").Lesson} Lesson */
/** @typedef {import("../types.js").Work} Work */

/** @type {WeakMap<Lesson, Worksheet>} */
const sheets = new WeakMap();

export class Worksheet {
  /** @type {{ name: string, student?: string, steps: (Work | null)[] }} */
  #kept = { name: "", steps: [] };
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
    this.#refresh();
  }

  /** Before each change, since another tab may have the same lesson open. */
  #refresh() {
    const kept = recall(this.#key);
    this.#kept = Array.isArray(kept?.steps) ? kept : { name: "", steps: [] };
    return this.#kept;
  }

  get name() {
    return this.#kept.name;
  }

  set name(name) {
    remember(this.#key, Object.assign(this.#refresh(), { name }));
  }

  /** The name that sets the numbers. In a lesson it stays, however the name on the sheet is corrected. */
  get student() {
    return this.#kept.student ?? this.name;
  }

  /** @param {string} name */
  begin(name) {
    remember(this.#key, Object.assign(this.#refresh(), { name, student: this.#kept.student ?? name }));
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
    this.#refresh();
    this.#kept.steps[step - 1] = { ...this.work(step), ...changes };
    remember(this.#key, this.#kept);
  }

  /**
   * @param {number} step
   * @param {number} question Counted from 0.
   * @param {string} answer
   */
  answer(step, question, answer) {
    const earlier = this.#refresh().steps[step - 1]?.answers;
    const answers = this.lesson.steps[step - 1].questions?.map((_, place) =>
      place === question ? answer : (earlier?.[place] ?? ""),
    );
    this.record(step, { answers, student: this.student });
  }

  /** What is erased can be had back until the tab closes. */
  erase() {
    tab.remember(this.#key, this.#refresh());
    remember(this.#key, (this.#kept = { name: "", steps: [] }));
  }

  /** Whether there is erased work, and no new work that it would replace. */
  get canRestore() {
    const isBegun = this.#kept.steps.some((work) => work?.prediction !== undefined || work?.answers);
    return !isBegun && tab.recall(this.#key) !== undefined;
  }

  restore() {
    remember(this.#key, (this.#kept = tab.recall(this.#key)));
    tab.remember(this.#key, undefined);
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
    this.#refresh();
    const steps = this.lesson.steps.map(({ questions = [], personal }, index) => {
      const { prediction = "", answers, student } = this.work(index + 1);
      return {
        prediction,
        answers: questions.map((_, place) => answers?.[place] ?? ""),
        student: personal ? (student ?? this.student) : undefined,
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
