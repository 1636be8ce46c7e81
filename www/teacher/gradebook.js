// A class's hand-ins and marks, kept on this device.

import { lessonId, plainName } from "../course/lesson-format.js";
import { recall, remember } from "../course/storage.js";
import { t } from "../text.js";
import { MOST_HAND_INS } from "./hand-in-files.js";
import { keyOf, verdictOn } from "./marking.js";

/** @typedef {import("../types.js").Lesson} Lesson */
/** @typedef {import("./hand-in-files.js").Found} Found */
/**
 * @typedef {object} Entry
 * @property {string} source
 * @property {import("../types.js").HandIn} handIn
 * @property {Record<string, number>} marks Those that the lecturer gave, by the question's label.
 * @property {boolean} [counts] The lecturer's choice among hand-ins of one name.
 */
/** @typedef {{ label: string, step: number, index: number, question: import("../types.js").Question, points: number }} Column */

/** @param {import("../types.js").HandIn} handIn */
const substance = ({ name, lesson, steps, counts }) => JSON.stringify([name, lesson?.id, steps, counts]);

export class Gradebook {
  /** @type {{ lesson?: Lesson, entries: Entry[], refused: Found[] }} */
  #kept = recall("desk") ?? { entries: [], refused: [] };
  /**
   * The results of each step, by `resultsName`. They are worked out anew each time that the desk opens.
   * @type {Map<string, import("../api.js").Results | undefined>}
   */
  results = new Map();

  get lesson() {
    return this.#kept.lesson;
  }

  set lesson(lesson) {
    this.#kept.lesson = lesson;
    this.results.clear();
    this.save();
  }

  get entries() {
    return this.#kept.entries;
  }

  get refused() {
    return this.#kept.refused;
  }

  save() {
    remember("desk", this.#kept);
  }

  /** @param {Found[]} all */
  add(all) {
    const known = new Map(this.entries.map((entry) => [substance(entry.handIn), entry.source]));
    for (const { source, handIn, problem } of all) {
      const twin = handIn && known.get(substance(handIn));
      if (!handIn) this.refused.push({ source, problem });
      else if (twin)
        this.refused.push({
          source,
          problem: t("It is a copy of {name}'s hand-in in {twin}, which counts once.", { name: handIn.name, twin }),
        });
      else if (this.entries.length >= MOST_HAND_INS)
        this.refused.push({ source, problem: t("The desk holds up to {most} hand-ins.", { most: MOST_HAND_INS }) });
      else {
        this.entries.push({ source, handIn, marks: {} });
        known.set(substance(handIn), source);
      }
    }
    this.save();
  }

  /** Empties the desk. What it held stays on the device until the next clearing. */
  clear() {
    remember("cleared desk", this.#kept);
    this.#kept = { entries: [], refused: [] };
    this.lesson = undefined;
  }

  get canRestore() {
    return recall("cleared desk") !== undefined;
  }

  /** Swaps the desk with the one that was cleared. */
  restore() {
    const [cleared, now] = [recall("cleared desk"), this.#kept];
    remember("cleared desk", now.entries.length > 0 ? now : undefined);
    this.#kept = cleared;
    this.lesson = cleared.lesson;
  }

  /** The hand-ins to the desk's lesson, and those to others. Counts alone are neither. */
  sorted() {
    const id = this.lesson && lessonId(this.lesson);
    const withLesson = this.entries.filter(({ handIn }) => handIn.lesson);
    return {
      own: withLesson.filter(({ handIn }) => handIn.lesson?.id === id),
      others: withLesson.filter(({ handIn }) => handIn.lesson?.id !== id),
    };
  }

  /** For each name, its hand-ins from the latest on. The latest counts, unless the lecturer says otherwise. */
  namesakes(entries = this.sorted().own) {
    /** @type {Map<string, Entry[]>} */
    const groups = new Map();
    for (const entry of entries.toSorted((first, second) => second.handIn.time.localeCompare(first.handIn.time))) {
      const name = plainName(entry.handIn.name);
      groups.set(name, [...(groups.get(name) ?? []), entry]);
    }
    return [...groups.values()];
  }

  /** The hand-ins whose name is also on another. */
  doubled() {
    return new Set(this.namesakes().flatMap((group) => (group.length > 1 ? group : [])));
  }

  /** The hand-ins that count, by name. */
  students(entries = this.sorted().own) {
    const counted = this.namesakes(entries).flatMap((group) =>
      group.filter(({ counts }, place) => counts ?? place === 0),
    );
    return counted.sort((first, second) =>
      first.handIn.name.localeCompare(second.handIn.name, undefined, { numeric: true }),
    );
  }

  /** @returns {Column[]} */
  columns() {
    return (this.lesson?.steps ?? []).flatMap(({ questions = [] }, step) =>
      questions.map((question, index) => ({
        label: `${step + 1}${String.fromCharCode(97 + index)}`,
        step,
        index,
        question,
        points: question.points ?? 1,
      })),
    );
  }

  /**
   * The name whose numbers a student had in a step, or nothing if all had the same.
   * @param {Entry} entry
   * @param {number} step
   */
  seedName({ handIn }, step) {
    return this.lesson?.steps[step].personal ? (handIn.steps[step]?.student ?? handIn.name) : "";
  }

  /**
   * @param {Entry} entry
   * @param {number} step
   */
  resultsName(entry, step) {
    return `${step} ${this.seedName(entry, step)}`;
  }

  /**
   * The other names, if any, whose numbers a student answered for.
   * @param {Entry} entry
   */
  aliases(entry) {
    const names = (this.lesson?.steps ?? []).flatMap(({ personal }, step) =>
      personal ? [this.seedName(entry, step)] : [],
    );
    return [...new Set(names.filter((name) => plainName(name) !== plainName(entry.handIn.name)))];
  }

  /**
   * @param {Entry} entry
   * @param {Column} column
   */
  cell(entry, { label, step, index, question, points }) {
    const answer = entry.handIn.steps[step]?.answers[index] ?? "";
    const key = keyOf(question, this.results.get(this.resultsName(entry, step)));
    const verdict = verdictOn(question, key, answer);
    const earned = { right: points, wrong: 0, blank: 0, open: points === 0 ? 0 : undefined }[verdict];
    /** @type {number | undefined} */
    const own = entry.marks[label];
    return { answer, key, verdict, mark: own ?? earned, isChanged: own !== undefined };
  }

  /**
   * The sum of a student's marks, and how many are still to give.
   * @param {Entry} entry
   * @param {Column[]} columns
   */
  total(entry, columns) {
    const marks = columns.map((column) => this.cell(entry, column).mark);
    const sum = marks.reduce((/** @type {number} */ soFar, mark) => soFar + (mark ?? 0), 0);
    return { sum: Number(sum.toPrecision(10)), unmarked: marks.filter((mark) => mark === undefined).length };
  }
}
